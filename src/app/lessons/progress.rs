//! How far the class has got with a lesson's step.

use std::sync::Arc;

use super::attempts::{Attempts, Help};
use crate::app::commands::{Command, PlaybackCommand, StepInfo};
use crate::language::{Language, tr};
use crate::lesson::{Lesson, Step, bundled};
use crate::model::rules::Moment;
use crate::session::Snapshot;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Question {
    /// The step waits for the class's prediction before it plays.
    Open,
    Playing,
    /// The user asked for the answer, and the run is advancing to the moment of the question.
    Hurrying,
    Answered,
}

/// A lesson in progress.
pub struct LessonProgress {
    /// The lesson in the window's language, and that language.
    shown: (Lesson, Language),
    lesson: Arc<Lesson>,
    index: usize,
    /// The lesson's index among the bundled ones. A changed copy of a bundled lesson has none.
    place_in_course: Option<usize>,
    pub(super) question: Option<Question>,
    /// The class's prediction, counted from 1.
    pub guess: Option<usize>,
    pub attempts: Attempts,
    /// Whether the step is paused and only needs to be played.
    awaits_play: bool,
    /// Whether this step replaced edits that Undo can bring back.
    pub(super) replaced_edits: bool,
}

pub enum Next {
    Show,
    Answer,
    Play,
    Help(Help),
    Step,
    Lesson(&'static Lesson),
    Finish,
}

pub fn side_names(progress: Option<&LessonProgress>) -> [&str; 2] {
    progress.map_or(["A", "B"], |progress| progress.step().side_names())
}

impl LessonProgress {
    pub(super) fn new(lesson: Arc<Lesson>, index: usize, replaced_edits: bool, reduces_motion: bool) -> Self {
        let step = &lesson.steps[index];
        let question = step.predict.as_ref().map(|_| Question::Open);
        let awaits_play = (!step.play || reduces_motion)
            && step.predict.is_none()
            && step.task.is_none()
            && step.scene.disc_count() > 0;
        let place_in_course = bundled::place_of(&lesson);
        Self {
            shown: (bundled::translated(&lesson), Language::current()),
            lesson,
            index,
            place_in_course,
            question,
            guess: None,
            attempts: Attempts::default(),
            awaits_play,
            replaced_edits,
        }
    }

    pub fn lesson(&self) -> &Arc<Lesson> {
        &self.lesson
    }

    /// The lesson with its texts in the window's language.
    pub fn shown_lesson(&self) -> &Lesson {
        &self.shown.0
    }

    pub(super) fn follow_language(&mut self) {
        if self.shown.1 != Language::current() {
            self.shown = (bundled::translated(&self.lesson), Language::current());
        }
    }

    pub fn index(&self) -> usize {
        self.index
    }

    pub fn step(&self) -> &Step {
        &self.shown.0.steps[self.index]
    }

    /// An id for the step's scroll area, so that each step starts at its top.
    pub fn step_name(&self) -> String {
        format!("{} {}", self.lesson.title, self.index)
    }

    pub fn step_info(&self) -> StepInfo {
        StepInfo {
            is_first: self.previous().is_none(),
            is_last: matches!(self.next(), Next::Finish),
            asks_class: self.question == Some(Question::Open),
            has_task: self.step().task.is_some(),
            parts: self.step().show,
        }
    }

    /// The bundled lesson that comes `places` later, if this lesson is bundled.
    fn neighbour(&self, places: isize) -> Option<&'static Lesson> {
        bundled::course().get(self.place_in_course?.checked_add_signed(places)?)
    }

    /// What the Next key does. For a clicker, this one key plays a step, gives its answer or help, and goes on.
    pub(super) fn next(&self) -> Next {
        match self.question {
            Some(Question::Open) => Next::Show,
            Some(Question::Playing | Question::Hurrying) => Next::Answer,
            _ if self.awaits_play => Next::Play,
            _ if let Some(help) = self.step().task.as_ref().and_then(|task| self.attempts.next_help(task)) => {
                Next::Help(help)
            }
            _ if self.index + 1 < self.lesson.steps.len() => Next::Step,
            _ => self.neighbour(1).map_or(Next::Finish, Next::Lesson),
        }
    }

    /// The label of the Next button.
    pub fn next_words(&self, presenting: bool) -> &'static str {
        match self.next() {
            Next::Show => tr!("Show"),
            Next::Answer => tr!("Answer"),
            Next::Play => tr!("Start"),
            Next::Help(Help::Shown) => tr!("Solution"),
            Next::Help(_) => tr!("Hint"),
            Next::Step => tr!("Next"),
            Next::Lesson(sequel) if bundled::all().iter().all(|lesson| lesson.title != sequel.title) => tr!("Recap"),
            Next::Lesson(_) => tr!("Next lesson"),
            Next::Finish if presenting => tr!("The end"),
            Next::Finish => tr!("Finish"),
        }
    }

    pub fn is_answered(&self) -> bool {
        self.question == Some(Question::Answered)
    }

    /// The previous step, and its lesson if that is another lesson.
    pub(super) fn previous(&self) -> Option<(Option<&'static Lesson>, usize)> {
        match self.index.checked_sub(1) {
            Some(index) => Some((None, index)),
            None => self.neighbour(-1).map(|lesson| (Some(lesson), lesson.steps.len() - 1)),
        }
    }

    pub(super) fn is_before_stop(&self, snapshot: &Snapshot) -> bool {
        self.step().stop().is_some_and(|stop| snapshot.now() < stop)
    }

    /// Follows the run, so that the card always agrees with the floor.
    pub(super) fn follow(&mut self, snapshot: &Snapshot, playing: bool) -> Option<Command> {
        match self.question {
            Some(Question::Open) if playing => self.question = Some(Question::Playing),
            Some(Question::Hurrying) if !playing => {
                self.question =
                    Some(if self.is_before_stop(snapshot) { Question::Playing } else { Question::Answered });
                return Some(PlaybackCommand::SetSpeed(self.step().speed).into());
            }
            _ => {}
        }
        self.awaits_play &= !playing && snapshot.now() == Moment::START;
        let step = &self.lesson.steps[self.index];
        self.attempts.follow(step.task.as_ref()?, &step.scene, snapshot, playing)
    }
}
