//! Everything that differs between a desktop and a browser: files, storage, the clock and background work.

#[cfg(target_arch = "wasm32")]
mod browser;
mod clock;
mod common;
#[cfg(not(target_arch = "wasm32"))]
mod desktop;
mod jobs;

use bevy::prelude::{App, IntoScheduleConfigs};

use crate::app::frame::{EachFrame, Phase};

#[cfg(target_arch = "wasm32")]
pub use browser::{Files, Output, RecoveryStore, Storage, copy_text, delivery, host, is_copied, own_address};
pub use clock::{Clock, Instant, Throttle};
pub use common::{Choice, Delivery, RecoveryChoice, StorageKey};
#[cfg(not(target_arch = "wasm32"))]
pub use desktop::{Files, Output, RecoveryStore, Storage, copy_text, delivery, is_copied, own_address};
pub use jobs::{Job, Jobs, Slice, Turn};

/// Whether Huddle runs in a web page, which cannot quit and cannot open a file by its name.
pub const IS_PAGE: bool = cfg!(target_arch = "wasm32");

pub fn plugin(app: &mut App) {
    app.init_resource::<Files>()
        .init_resource::<Clock>()
        .add_systems(EachFrame, (clock::read.in_set(Phase::Prepare), jobs::give_slices.in_set(Phase::Jobs)));
}
