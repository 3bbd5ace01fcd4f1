//! The gallery of bundled scenes, each with a picture from its run.

mod page;
mod thumbnails;
mod tiles;

use bevy::prelude::{App, IntoScheduleConfigs};

use crate::app::commands::{Tab, on_tab};
use crate::app::frame::{EachFrame, Phase};

pub use thumbnails::{StartPictures, Thumbnails};
pub use tiles::tiles;

pub fn plugin(app: &mut App) {
    app.init_resource::<Thumbnails>().add_systems(
        EachFrame,
        (thumbnails::collect.in_set(Phase::Collect), page::show.in_set(Phase::Panels).run_if(on_tab(Tab::Scenes))),
    );
}
