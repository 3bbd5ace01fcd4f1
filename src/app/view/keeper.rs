//! Loading and storing the preferences.

use bevy::prelude::{MessageWriter, Res, ResMut, Resource};

use super::preferences::Preferences;
use crate::app::commands::Command;
use crate::app::platform::{Kept, Storage, Throttle};
use crate::error::{Error, Result};
use crate::files::ron_text;

#[derive(Resource, Default)]
pub struct Keeper {
    stored: Preferences,
    throttle: Throttle,
    is_behind: bool,
}

impl Keeper {
    /// Preferences that cannot be used are set aside, and the error says where.
    pub(super) fn load(storage: &Storage) -> (Self, Option<Error>) {
        match storage.read(Kept::Preferences).and_then(|text| text.as_deref().map(Preferences::parse).transpose()) {
            Ok(stored) => (Self { stored: stored.unwrap_or_default(), ..Self::default() }, None),
            Err(error) => {
                let place = storage
                    .set_aside(Kept::Preferences)
                    .map_or(String::new(), |aside| format!(" They were set aside as {aside}."));
                (Self::default(), Some(Error::new(format!("Your preferences could not be read ({error}).{place}"))))
            }
        }
    }

    pub(super) fn stored(&self) -> &Preferences {
        &self.stored
    }

    /// Whether a change still waits to be stored.
    pub fn is_behind(&self) -> bool {
        self.is_behind
    }

    fn store(&mut self, preferences: &Preferences, storage: &Storage) -> Result<()> {
        if self.stored == *preferences {
            return Ok(());
        }
        self.stored = preferences.clone();
        let written = storage.write(Kept::Preferences, &ron_text::write(preferences, 1)?);
        written.map_err(|error| error.about("Your preferences could not be kept"))
    }
}

pub(super) fn store_in_time(
    preferences: Res<Preferences>,
    storage: Res<Storage>,
    mut keeper: ResMut<Keeper>,
    mut out: MessageWriter<Command>,
) {
    if keeper.stored != *preferences && keeper.throttle.allows() {
        out.write_batch(keeper.store(&preferences, &storage).err().as_ref().map(Command::complain));
    }
    keeper.is_behind = keeper.stored != *preferences;
}

pub(super) fn store_now(preferences: Res<Preferences>, storage: Res<Storage>, mut keeper: ResMut<Keeper>) {
    // There is no window left to complain in.
    let _ = keeper.store(&preferences, &storage);
}
