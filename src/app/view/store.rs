//! Loading and storing the preferences.

use bevy::prelude::{Res, ResMut, Resource};

use super::preferences::Preferences;
use crate::app::commands::{Command, Outbox};
use crate::app::platform::{Storage, StorageKey, Throttle};
use crate::error::{About, Error, Result, error};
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
        match storage.read(StorageKey::Preferences).and_then(|text| text.as_deref().map(Preferences::parse).transpose())
        {
            Ok(stored) => (Self { stored: stored.unwrap_or_default(), ..Self::default() }, None),
            Err(error) => {
                let place = storage
                    .set_aside(StorageKey::Preferences)
                    .map_or(String::new(), |aside| format!(" They were set aside as {aside}."));
                (Self::default(), Some(error!("Your preferences could not be read ({error}).{place}")))
            }
        }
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

pub(super) fn store_when_due(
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

pub(super) fn store_now(preferences: Res<Preferences>, storage: Res<Storage>, mut store: ResMut<PreferenceStore>) {
    // The window is closed, so an error cannot be shown.
    let _ = store.store(&preferences, &storage);
}
