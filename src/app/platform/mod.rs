//! Everything that differs between a desktop and a browser: files, storage, the clock and background work.

#[cfg(target_arch = "wasm32")]
mod browser;
mod clock;
mod common;
#[cfg(not(target_arch = "wasm32"))]
mod desktop;
mod jobs;

use bevy::prelude::{App, IntoScheduleConfigs};

use crate::app::frame::{Closing, EachFrame, Phase};
use crate::error::{Result, error};
use crate::language::tr;

#[cfg(target_arch = "wasm32")]
pub use browser::{Files, Output, RecoveryStore, Storage, copy_text, delivery, host, is_copied, own_address};
pub use clock::{Clock, Instant, StoreTimer};
pub use common::{Choice, Delivery, RecoveryChoice, StorageKey};
#[cfg(not(target_arch = "wasm32"))]
pub use desktop::{Files, Output, RecoveryStore, Storage, copy_text, delivery, is_copied, own_address};
pub use jobs::{Job, Jobs, Slice, Turn};

/// Whether Huddle runs in a web page, which cannot quit and cannot open a file by its name.
pub const IS_PAGE: bool = cfg!(target_arch = "wasm32");

/// What a teacher must know about the storage of a web page.
pub fn storage_warning() -> Option<&'static str> {
    IS_PAGE.then(|| tr!("A browser can delete what it stores. Your lesson is safe only as a file or a link."))
}

pub fn plugin(app: &mut App) {
    app.init_resource::<Files>()
        .init_resource::<Clock>()
        .init_resource::<StoreTimer>()
        .add_systems(EachFrame, (clock::read, clock::check_store_timer).in_set(Phase::Prepare))
        .add_systems(EachFrame, jobs::give_slices.in_set(Phase::Jobs))
        .add_systems(Closing, clock::allow_storing.before(Phase::Store));
}

/// Reads a stored text. One that cannot be used is set aside, and the error says where. `subject` names it for the user.
pub fn load<T>(storage: &Storage, key: StorageKey, failure: &str, parse: fn(&str) -> Result<T>) -> Result<Option<T>> {
    storage.read(key).and_then(|text| text.as_deref().map(parse).transpose()).map_err(|error| {
        let place = storage.set_aside(key).map(|aside| tr!("The text was set aside as {aside}.", aside));
        error!("{failure} ({error}). {}", place.unwrap_or_default())
    })
}
