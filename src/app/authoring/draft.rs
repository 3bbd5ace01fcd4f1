//! The lesson that the user is editing.

use std::path::PathBuf;
use std::sync::Arc;

use bevy::prelude::{NonSend, On, Res, ResMut, Resource};

use super::history::{History, Version};
use crate::app::commands::{
    Action, AuthoringCommand, Command, Destination, DocumentCommand, FilePurpose, LessonCommand, Outbox, Tab,
    ViewCommand,
};
use crate::app::frame::Screen;
use crate::app::lessons::OpenLesson;
use crate::app::platform::{Delivery, Files, Storage, StorageKey, StoreTimer, delivery, load};
use crate::app::playback::Simulation;
use crate::app::widgets::question_box;
use crate::error::{About, Result};
use crate::files::Content;
use crate::language::tr;
use crate::lesson::{Lesson, Step, format};

#[derive(Resource, Default)]
pub struct Draft {
    pub(super) lesson: Lesson,
    /// The index of the step in the form.
    pub(super) chosen: usize,
    pub(super) history: History,
    /// The lesson as it was when it was opened or last saved.
    saved: Lesson,
    /// The file to which the lesson was last saved.
    location: Option<PathBuf>,
    is_open: bool,
    /// Whether the editor has looked for an unsaved lesson from an earlier launch.
    has_begun: bool,
    /// The unsaved lesson of which a copy is stored.
    copied: Option<Lesson>,
    /// The lesson and step that will replace unsaved work, if the user agrees.
    successor: Option<(Lesson, usize)>,
}

impl Draft {
    pub fn is_open(&self) -> bool {
        self.is_open
    }

    pub fn is_asking(&self) -> bool {
        self.successor.is_some()
    }

    /// The lesson, or `None` while it has no step.
    pub fn lesson(&self) -> Option<&Lesson> {
        Some(&self.lesson).filter(|lesson| !lesson.steps.is_empty())
    }

    /// Puts the chosen step on the floor. It asks first if the floor has unsaved edits.
    pub(super) fn showing(&self) -> Option<Command> {
        let without_steps = AuthoringCommand::ShowStep { index: 0, records: false };
        (!self.is_asking())
            .then(|| self.lesson().map_or(without_steps.into(), |_| Destination::ForDraftStep(self.chosen).into()))
    }

    pub(super) fn is_unsaved(&self) -> bool {
        self.lesson != self.saved && !self.lesson.steps.is_empty()
    }

    /// Replaces the lesson. Asks first if that would lose work.
    pub(super) fn replace(&mut self, lesson: Lesson, chosen: usize) {
        match () {
            () if lesson == self.lesson => self.chosen = chosen,
            () if self.is_unsaved() => self.successor = Some((lesson, chosen)),
            () => {
                self.history = History::starting_at(Version { lesson: lesson.clone(), chosen });
                (self.saved, self.lesson, self.chosen, self.location) = (lesson.clone(), lesson, chosen, None);
            }
        }
    }

    fn open(&mut self, storage: &Storage) -> Result<()> {
        self.is_open = true;
        if std::mem::replace(&mut self.has_begun, true) {
            return Ok(());
        }
        let kept = load(storage, StorageKey::LessonDraft, tr!("Your unsaved lesson could not be read"), |text| {
            format::parse(text, None)
        })?;
        self.copied = kept.map(|loaded| loaded.content);
        self.lesson = self.copied.clone().unwrap_or_default();
        self.history = History::starting_at(Version { lesson: self.lesson.clone(), chosen: 0 });
        Ok(())
    }
}

pub fn respond(
    command: On<AuthoringCommand>,
    (open_lesson, storage, simulation): (Res<OpenLesson>, Res<Storage>, Res<Simulation>),
    mut draft: ResMut<Draft>,
    mut out: Outbox,
) {
    match command.event() {
        AuthoringCommand::Do(action @ (Action::MakeLesson | Action::EditLesson)) => {
            out.send_all(draft.open(&storage).err().as_ref().map(Command::show_error));
            if let Some(progress) = open_lesson.progress().filter(|_| *action == Action::EditLesson) {
                draft.replace(progress.shown_lesson().clone(), progress.index());
            }
            out.send_all([LessonCommand::Exit.into(), Command::Do(Action::Tab(Tab::Sandbox))]);
            out.send_all(draft.showing());
        }
        AuthoringCommand::Do(action @ (Action::Undo | Action::Redo)) => {
            let Draft { lesson, chosen, history, .. } = &mut *draft;
            history.follow(lesson, *chosen, None);
            let Some(version) = history.travel(*action == Action::Undo) else { return };
            let on_floor = |lesson: &Lesson, chosen: usize| {
                let Step { scene, compare, overlays, speed, slows_at_sightings, .. } =
                    lesson.steps.get(chosen)?.clone();
                Some((chosen, scene, compare, overlays, speed, slows_at_sightings))
            };
            let has_changed = on_floor(lesson, *chosen) != on_floor(&version.lesson, version.chosen);
            (*lesson, *chosen) = (version.lesson, version.chosen);
            out.send_all(draft.showing().filter(|_| has_changed));
        }
        AuthoringCommand::Do(Action::CloseLessonEditor) => draft.is_open = false,
        AuthoringCommand::Do(Action::Save) => {
            out.send(match &draft.location {
                _ if draft.lesson.steps.is_empty() => Command::inform(tr!("The lesson has no step to save yet.")),
                Some(path) => DocumentCommand::WriteAfterAsking(FilePurpose::SaveLesson, path.clone()).into(),
                None => DocumentCommand::AskForFile(FilePurpose::SaveLesson).into(),
            });
        }
        AuthoringCommand::Write(path) => {
            let written = format::write(&draft.lesson).and_then(|text| Files::write(path, text.as_bytes()));
            out.send(Command::report_writing(path, &written));
            if written.is_ok() && delivery() != Delivery::Doubtful {
                let lesson = draft.lesson.clone();
                let earlier = Some(Arc::new(std::mem::replace(&mut draft.saved, lesson.clone())));
                draft.location = Some(path.clone());
                let lacks = tr!(
                    "The lesson is saved. Your changes on the floor are not saved, because they are not part of a step."
                );
                out.send_all(simulation.snapshot().is_unsaved().then(|| Command::inform(lacks)));
                out.send_all(Content::Lesson.misnamed(path).as_ref().map(Command::warn));
                out.send_all(Files::lasting_path(path).map(ViewCommand::AddRecentFile));
                out.send(LessonCommand::AddToList {
                    lesson: Arc::new(lesson),
                    path: Files::lasting_path(path),
                    earlier,
                });
            }
        }
        _ => {}
    }
}

pub fn ask(screen: NonSend<Screen>, mut draft: ResMut<Draft>, mut out: Outbox) {
    let text = tr!("The lesson that you were making has changes that are not saved.");
    if draft.is_asking()
        && let Some(answer) = question_box(
            screen.ctx(),
            tr!("Discard your lesson?"),
            text,
            &[tr!("Continue editing"), tr!("Discard the lesson"), tr!("Cancel")],
        )
    {
        if let Some((lesson, chosen)) = draft.successor.take().filter(|_| answer == 1) {
            draft.lesson.steps.clear();
            draft.replace(lesson, chosen);
        }
        out.send_all(draft.showing());
    }
}

/// Stores a copy of the unsaved lesson, which the next launch opens again.
pub fn store_copy(storage: Res<Storage>, mut draft: ResMut<Draft>, mut timer: ResMut<StoreTimer>, mut out: Outbox) {
    if draft.copied.as_ref() != draft.is_unsaved().then_some(&draft.lesson) && timer.allows() {
        draft.copied = draft.is_unsaved().then(|| draft.lesson.clone());
        let Some(lesson) = &draft.copied else { return storage.forget(StorageKey::LessonDraft) };
        let written = format::write(lesson).and_then(|text| storage.write(StorageKey::LessonDraft, &text));
        out.report(written.about(tr!("Huddle could not keep a backup of your lesson")));
    }
}
