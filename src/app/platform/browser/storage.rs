//! What is kept from one visit to the next: preferences, and copies of unsaved work.

use bevy::prelude::Resource;

use super::host;
use crate::app::platform::common::{RecoveryChoice, StorageKey};
use crate::error::{Result, ensure};
use crate::language::tr;

fn no_room() -> &'static str {
    tr!("this browser has no room for it, or stores nothing for the page")
}

/// The browser's local storage. The default value stores nothing.
#[derive(Resource, Default)]
pub struct Storage {
    remembers: bool,
}

impl Storage {
    pub fn of_user() -> Self {
        Self { remembers: true }
    }

    pub fn read(&self, kept: StorageKey) -> Result<Option<String>> {
        Ok(host::load(kept.name()).filter(|_| self.remembers))
    }

    pub fn write(&self, kept: StorageKey, text: &str) -> Result<()> {
        if !self.remembers {
            return Ok(());
        }
        ensure!(host::store(kept.name(), text), no_room());
        // Only a teacher who writes a lesson has work here that is nowhere else for days.
        if kept == StorageKey::LessonDraft {
            host::keep_storage();
        }
        Ok(())
    }

    pub fn forget(&self, kept: StorageKey) {
        if self.remembers {
            host::remove(kept.name());
        }
    }

    /// Moves a stored text that cannot be used to another key. Returns where it is now.
    pub fn set_aside(&self, kept: StorageKey) -> Option<String> {
        let aside = format!("{}.damaged", kept.name());
        host::store(&aside, &host::load(kept.name())?).then(|| host::remove(kept.name()))?;
        Some(tr!("`{aside}` in the browser's local storage", aside))
    }

    pub fn recovery_store(&self) -> RecoveryStore {
        RecoveryStore { own: self.remembers.then(host::own_copy), found: None }
    }
}

/// Where tabs keep their unsaved work, each under a key of its own.
pub struct RecoveryStore {
    own: Option<String>,
    /// The work of another tab, while the user is asked about it.
    found: Option<String>,
}

impl RecoveryStore {
    /// The first work that a tab left behind and that `read` understands.
    pub fn find_abandoned<T>(&mut self, read: impl Fn(&str) -> Option<T>) -> Option<T> {
        self.own.as_ref()?;
        host::abandoned_copies()
            .into_iter()
            .find_map(|key| read(&host::load(&key)?).inspect(|_| self.found = Some(key)))
    }

    pub fn resolve_abandoned(&mut self, choice: RecoveryChoice) {
        let Some(key) = self.found.take().filter(|_| choice != RecoveryChoice::Leave) else { return };
        let text = host::load(&key);
        host::remove(&key);
        if let Some(text) = text.filter(|_| choice == RecoveryChoice::Adopt) {
            // The removed copy has just freed the space. If this fails anyway, the next copy reports it.
            let _ = self.keep(&text);
        }
    }

    pub fn keep(&mut self, text: &str) -> Result<()> {
        ensure!(self.own.as_ref().is_none_or(|key| host::store(key, text)), no_room());
        Ok(())
    }

    pub fn clear(&mut self) {
        self.own.iter().for_each(|key| host::remove(key));
    }
}
