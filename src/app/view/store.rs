//! Loading and storing the preferences.

use bevy::prelude::{Res, ResMut, Resource};

use super::preferences::Preferences;
use crate::app::commands::{Command, Outbox};
use crate::app::platform::{Storage, StorageKey, Throttle, load};
use crate::error::{About, Error, Result};
use crate::files::ron_text;

#[derive(Resource, Default)]
pub struct PreferenceStore {
    stored: Preferences,
    throttle: Throttle,
    is_out_of_date: bool,
}

impl PreferenceStore {
    /// Loads the preferences. If they cannot be used, they are moved away, and the error says where to.
    pub(super) fn load(storage: &Storage) -> (Self, Option<Error>) {
        let loaded = load(storage, StorageKey::Preferences, "Your preferences", Preferences::parse);
        (Self { stored: loaded.clone().ok().flatten().unwrap_or_default(), ..Self::default() }, loaded.err())
    }

    pub(super) fn stored(&self) -> &Preferences {
        &self.stored
    }

    /// Whether a change still waits to be stored.
    pub fn is_out_of_date(&self) -> bool {
        self.is_out_of_date
    }

    fn store(&mut self, preferences: &Preferences, storage: &Storage) -> Result<()> {
        if self.stored == *preferences {
            return Ok(());
        }
        self.stored = preferences.clone();
        let written = storage.write(StorageKey::Preferences, &ron_text::write(preferences, 1)?);
        written.about("Your preferences could not be kept")
    }
}

pub fn store_when_due(
    preferences: Res<Preferences>,
    storage: Res<Storage>,
    mut store: ResMut<PreferenceStore>,
    mut out: Outbox,
) {
    if store.stored != *preferences && store.throttle.allows() {
        out.send_all(store.store(&preferences, &storage).err().as_ref().map(Command::show_error));
    }
    store.is_out_of_date = store.stored != *preferences;
}

pub fn store_now(preferences: Res<Preferences>, storage: Res<Storage>, mut store: ResMut<PreferenceStore>) {
    // The window is closed, so an error cannot be shown.
    let _ = store.store(&preferences, &storage);
}
