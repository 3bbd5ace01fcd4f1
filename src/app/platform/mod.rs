//! All that differs between a desktop and a browser: files, storage, the clock and background work.

mod clock;
mod desktop;
mod jobs;
mod seam;

use bevy::prelude::{App, IntoScheduleConfigs};

use crate::app::frame::{EachFrame, Phase};

pub use clock::{Clock, Instant, Throttle};
pub use desktop::{Files, Output, Shelf, Storage, copy_text, own_address};
pub use jobs::{Job, Jobs, Slice, Turn};
pub use seam::{Choice, Fate};

pub fn plugin(app: &mut App) {
    app.init_resource::<Files>()
        .init_resource::<Clock>()
        .add_systems(EachFrame, (clock::read.in_set(Phase::Prepare), jobs::give_slices.in_set(Phase::Jobs)));
}
