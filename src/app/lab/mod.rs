//! The Lab: a sweep of the open scene, run in the background.

mod form;
mod plan;
mod results;
mod trials;

use bevy::prelude::{App, IntoScheduleConfigs};

use crate::app::commands::{Tab, on_tab};
use crate::app::frame::{EachFrame, Phase};

#[cfg(test)]
pub use plan::suggested_values;
pub use trials::Lab;

pub fn plugin(app: &mut App) {
    app.init_resource::<plan::Plan>().init_resource::<Lab>().add_observer(trials::save).add_systems(
        EachFrame,
        (
            trials::collect.in_set(Phase::Collect),
            (form::show, results::show).chain().in_set(Phase::Panels).run_if(on_tab(Tab::Lab)),
        ),
    );
}
