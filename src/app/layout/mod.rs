//! Where each panel goes, and the bars that belong to no single part.

mod bars;
mod sandbox;
mod tour_offer;

use bevy::prelude::{App, IntoScheduleConfigs};

use crate::app::commands::{Tab, on_tab};
use crate::app::frame::{EachFrame, Phase};

pub fn plugin(app: &mut App) {
    app.add_systems(
        EachFrame,
        (
            bars::menu_bar.in_set(Phase::Menus),
            sandbox::show.in_set(Phase::Panels).run_if(on_tab(Tab::Sandbox)),
            tour_offer::show.in_set(Phase::Dialogs).run_if(on_tab(Tab::Sandbox)),
        ),
    );
}
