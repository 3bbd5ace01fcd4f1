//! The floor: its camera, its picture, the pointer's tools, and the words and cards about what is on it.

mod canvas;
mod description;
mod fixture_card;
mod fixture_drag;
mod floor_picture;
mod inspector;
mod marks;
mod pointer;
mod status;
mod theorem;
mod tools;
mod verdict;
mod viewport;

use bevy::prelude::{App, IntoScheduleConfigs};

use crate::app::commands::{Tab, on_tab};
use crate::app::frame::{EachFrame, Phase};

pub use floor_picture::FloorPicture;
pub use inspector::inspector;

pub use theorem::{theorem_card, theorem_sides};
pub use tools::Tools;
pub use verdict::{has_verdict_line, verdict_line};
pub use viewport::Viewport;

pub fn plugin(app: &mut App) {
    app.init_resource::<Viewport>()
        .init_resource::<Tools>()
        .init_resource::<pointer::PointerState>()
        .add_observer(viewport::respond)
        .add_observer(tools::respond)
        .add_systems(EachFrame, tools::drop_hidden_tool.after(Phase::Commands).before(Phase::Menus))
        .add_systems(
            EachFrame,
            (canvas::divide, pointer::follow, viewport::steer, canvas::show)
                .chain()
                .in_set(Phase::Floor)
                .run_if(on_tab(Tab::Sandbox)),
        );
}
