//! A copy of the unsaved lesson, which the next launch opens again.

use bevy::prelude::{Res, ResMut, Resource};

use super::draft::Draft;
use crate::app::commands::{Command, Outbox};
use crate::app::platform::{Storage, StorageKey, Throttle};
use crate::error::Result;
use crate::lesson::{Lesson, format};

#[derive(Resource, Default)]
pub struct DraftBackup {
    /// What was last stored. `None` at first, because a copy from an earlier launch may exist.
    stored: Option<Option<Lesson>>,
    throttle: Throttle,
    is_out_of_date: bool,
}

impl DraftBackup {
    pub fn is_out_of_date(&self) -> bool {
        self.is_out_of_date
    }

    fn differs(&self, draft: &Draft) -> bool {
        draft.has_begun()
            && self.stored.as_ref().map(Option::as_ref) != Some(draft.is_unsaved().then_some(&draft.lesson))
    }

    fn store(&mut self, draft: &Draft, storage: &Storage) -> Result<()> {
        let Some(lesson) = self.stored.insert(draft.is_unsaved().then(|| draft.lesson.clone())) else {
            storage.forget(StorageKey::LessonDraft);
            return Ok(());
        };
        storage.write(StorageKey::LessonDraft, &format::write(lesson)?)
    }
}

pub fn store_when_due((draft, storage): (Res<Draft>, Res<Storage>), mut copy: ResMut<DraftBackup>, mut out: Outbox) {
    if copy.differs(&draft)
        && copy.throttle.allows()
        && let Err(error) = copy.store(&draft, &storage)
    {
        out.send(Command::show_error(&error.about("No safety copy of your lesson could be kept")));
    }
    copy.is_out_of_date = copy.differs(&draft);
}

pub fn store_now((draft, storage): (Res<Draft>, Res<Storage>), mut copy: ResMut<DraftBackup>) {
    if copy.differs(&draft) {
        // The window is closed, so an error cannot be shown.
        let _ = copy.store(&draft, &storage);
    }
}
