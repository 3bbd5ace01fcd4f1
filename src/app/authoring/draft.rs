//! The lesson that is being made.

use std::path::PathBuf;

use bevy::prelude::{MessageWriter, NonSend, On, Res, ResMut, Resource};

use crate::app::commands::{Action, Command, Purpose, Situation, Tab};
use crate::app::frame::Screen;
use crate::app::lessons::Course;
use crate::app::platform::{Delivery, Files, Kept, Storage, delivery};
use crate::app::widgets::question_box;
use crate::error::{Error, Result};
use crate::files::Content;
use crate::lesson::{Lesson, Step, format};

#[derive(Resource, Default)]
pub struct Draft {
    pub(super) lesson: Lesson,
    /// The index of the step in the form.
    pub(super) chosen: usize,
    /// The step that was last removed, with its index.
    pub(super) removed: Option<(usize, Step)>,
    /// The lesson as it was when it was opened or last saved.
    saved: Lesson,
    /// The file that it was last saved to.
    home: Option<PathBuf>,
    is_open: bool,
    /// Whether it has looked for an unsaved lesson from an earlier launch.
    has_begun: bool,
    /// What would take the place of unsaved work, while the user is asked about that.
    successor: Option<(Lesson, usize)>,
}

impl Draft {
    pub fn is_open(&self) -> bool {
        self.is_open
    }

    pub fn is_asking(&self) -> bool {
        self.successor.is_some()
    }

    pub(super) fn has_begun(&self) -> bool {
        self.has_begun
    }

    pub(super) fn is_unsaved(&self) -> bool {
        self.lesson != self.saved && !self.lesson.steps.is_empty()
    }

    /// Asks first if that would lose work.
    pub(super) fn replace(&mut self, lesson: Lesson, chosen: usize) {
        match () {
            () if lesson == self.lesson => self.chosen = chosen,
            () if self.is_unsaved() => self.successor = Some((lesson, chosen)),
            () => {
                (self.saved, self.lesson, self.chosen) = (lesson.clone(), lesson, chosen);
                (self.removed, self.home) = (None, None);
            }
        }
    }

    fn open(&mut self, storage: &Storage) -> Result<()> {
        self.is_open = true;
        if std::mem::replace(&mut self.has_begun, true) {
            return Ok(());
        }
        let read = |text: String| format::parse(&text, "".as_ref());
        let kept = storage.read(Kept::LessonDraft).and_then(|text| text.map(read).transpose()).map_err(|error| {
            let place =
                storage.set_aside(Kept::LessonDraft).map_or(String::new(), |aside| format!(" It is now {aside}."));
            Error::new(format!("Your unsaved lesson could not be read ({error}).{place}"))
        })?;
        self.lesson = kept.map(|loaded| loaded.content).unwrap_or_default();
        Ok(())
    }
}

pub(super) fn respond(
    command: On<Command>,
    (course, storage, situation): (Res<Course>, Res<Storage>, Res<Situation>),
    mut draft: ResMut<Draft>,
    mut out: MessageWriter<Command>,
) {
    match command.event() {
        Command::Do(action @ (Action::MakeLesson | Action::EditLesson)) => {
            out.write_batch(draft.open(&storage).err().as_ref().map(Command::complain));
            if let Some(tour) = course.tour().filter(|_| *action == Action::EditLesson) {
                draft.replace(Lesson::clone(tour.lesson()), tour.index());
            }
            out.write_batch([Command::ExitLesson, Command::Do(Action::Tab(Tab::Sandbox))]);
        }
        Command::Do(Action::CloseLessonEditor) => draft.is_open = false,
        Command::Do(Action::Save) if situation.shows_lesson_editor() => {
            out.write(match &draft.home {
                _ if draft.lesson.steps.is_empty() => Command::inform("The lesson has no step to save yet."),
                Some(path) => Command::WriteTo(Purpose::SaveLesson, path.clone()),
                None => Command::AskForFile(Purpose::SaveLesson),
            });
        }
        Command::UseFile(Purpose::SaveLesson, path) => {
            let written = format::write(&draft.lesson).and_then(|text| Files::write(path, text.as_bytes()));
            out.write(Command::report_writing(path, &written));
            if written.is_ok() && delivery() != Delivery::Doubtful {
                (draft.saved, draft.home) = (draft.lesson.clone(), Some(path.clone()));
                out.write_batch(Content::Lesson.misnamed(path).as_ref().map(Command::warn));
                out.write_batch(Files::lasting_path(path).map(Command::Remember));
            }
        }
        _ => {}
    }
}

pub(super) fn ask(screen: NonSend<Screen>, mut draft: ResMut<Draft>) {
    const TEXT: &str = "The lesson that you were making has changes that are not saved.";
    if draft.is_asking()
        && let Some(answer) =
            question_box(screen.ctx(), "Drop your lesson?", TEXT, &["Go on with it", "Drop it", "Cancel"])
        && let Some((lesson, chosen)) = draft.successor.take().filter(|_| answer == 1)
    {
        draft.lesson.steps.clear();
        draft.replace(lesson, chosen);
    }
}
