//! The Lab: sweeps, maps and discoveries of the open scene, run in the background.

mod batch;
mod discovery_form;
mod discovery_results;
mod fields;
mod lab_scene;
mod map_form;
mod map_results;
mod run_picture;
mod studies;
mod sweep_form;
mod sweep_results;

use bevy::prelude::{App, IntoScheduleConfigs, Res};

use crate::app::commands::{LabMode, Tab, UiState};
use crate::app::frame::{EachFrame, Phase};
use crate::experiment::discovery::Discovery;
use crate::experiment::map::Map;
use crate::experiment::sweep::Sweep;
#[cfg(test)]
pub use batch::Batch;
#[cfg(test)]
pub use fields::for_flags;

pub use studies::{Copier, Studies};

pub fn plugin(app: &mut App) {
    let shows = |wanted: LabMode| {
        move |ui_state: Res<UiState>, mode: Res<fields::Mode>| ui_state.tab == Tab::Lab && mode.0 == wanted
    };
    app.init_resource::<fields::Mode>()
        .init_resource::<sweep_form::Plan>()
        .init_resource::<map_form::Plan>()
        .init_resource::<map_results::Preview>()
        .init_resource::<discovery_form::Plan>()
        .init_resource::<lab_scene::LabScene>()
        .add_observer(lab_scene::respond)
        .add_observer(fields::switch_mode)
        .add_plugins((batch::plugin::<Sweep>, batch::plugin::<Map>, batch::plugin::<Discovery>))
        .add_systems(
            EachFrame,
            (
                (sweep_form::show.run_if(needs_form::<Sweep>), sweep_results::show)
                    .chain()
                    .run_if(shows(LabMode::Sweep)),
                (map_form::show.run_if(needs_form::<Map>), map_results::show).chain().run_if(shows(LabMode::Map)),
                (discovery_form::show.run_if(needs_form::<Discovery>), discovery_results::show)
                    .chain()
                    .run_if(shows(LabMode::Discovery)),
            )
                .chain()
                .in_set(Phase::Panels),
        );
}

/// Whether to show the form. While presenting, results get the whole window.
fn needs_form<S: batch::LabStudy>(ui_state: Res<UiState>, batch: Res<batch::Batch<S>>) -> bool {
    !ui_state.presenting || ui_state.wants_lab_form || batch.lab_results().is_none()
}
