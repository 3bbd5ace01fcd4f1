//! Going from step to step, and from lesson to lesson.

use std::sync::Arc;

use bevy::prelude::{On, Res, ResMut, Resource};

use super::attempts::Help;
use super::progress::{LessonProgress, Next, Question};
use crate::app::commands::{Action, Command, LessonCommand, Outbox, PlaybackCommand, UiState, ViewCommand};
use crate::app::playback::Simulation;
use crate::lesson::Step;
use crate::session::SessionRequest;

#[derive(Resource, Default)]
pub struct OpenLesson(Option<LessonProgress>);

impl OpenLesson {
    pub fn progress(&self) -> Option<&LessonProgress> {
        self.0.as_ref()
    }
}

pub fn respond(
    command: On<LessonCommand>,
    (simulation, ui_state): (Res<Simulation>, Res<UiState>),
    mut open_lesson: ResMut<OpenLesson>,
    mut out: Outbox,
) {
    let snapshot = simulation.snapshot();
    let mut predict = |progress: &mut LessonProgress, guess| {
        (progress.guess, progress.question) = (guess, Some(Question::Playing));
        out.send(PlaybackCommand::Play);
    };
    let (lesson, index) = match (command.event(), &mut open_lesson.0) {
        (LessonCommand::Begin(lesson, index), _) => (Arc::clone(lesson), *index),
        (LessonCommand::Exit, progress) => {
            // A step's pause and slow motion end with the step.
            return out.send_all(progress.take().map(|_| PlaybackCommand::ForgetStop));
        }
        (LessonCommand::Predict(guess), Some(progress)) if progress.question == Some(Question::Open) => {
            return predict(progress, Some(*guess));
        }
        (LessonCommand::Predict(guess), Some(progress)) => return progress.guess = Some(*guess),
        (LessonCommand::TryAgain, Some(_)) => {
            return out.send_all([Command::Do(Action::Restart), PlaybackCommand::Play.into()]);
        }
        (LessonCommand::Do(Action::PreviousStep), Some(progress)) => {
            let Some((other, index)) = progress.previous() else { return };
            (other.map_or_else(|| Arc::clone(progress.lesson()), |lesson| Arc::new(lesson.clone())), index)
        }
        (LessonCommand::Do(Action::NextStep), Some(progress)) => match progress.next() {
            Next::Show => return predict(progress, None),
            Next::Answer => {
                let hurries = progress.question == Some(Question::Playing) && progress.is_before_stop(snapshot);
                progress.question = Some(if hurries { Question::Hurrying } else { Question::Answered });
                out.send(PlaybackCommand::SetSpeed(if hurries { f64::INFINITY } else { progress.step().speed }));
                return out.send_all(hurries.then_some(PlaybackCommand::Play));
            }
            Next::Play => {
                return out.send(PlaybackCommand::Play);
            }
            Next::Help(help) => {
                progress.attempts.give(help);
                return out.send_all(if help == Help::Shown { solving(progress.step()) } else { Vec::new() });
            }
            Next::Step => (Arc::clone(progress.lesson()), progress.index() + 1),
            Next::Lesson(sequel) => (Arc::new(sequel.clone()), 0),
            Next::Finish => {
                return out.send(LessonCommand::Exit);
            }
        },
        _ => return,
    };
    let step = &lesson.steps[index];
    out.send_all(Command::show_step(step, step.plays_at_once(), step.stop()));
    out.send(ViewCommand::LoadFontsFor(lesson.texts().collect()));
    out.send(ViewCommand::TourWasOffered);
    out.send_all(matches!(command.event(), LessonCommand::Do(_)).then_some(ViewCommand::FadeNotices));
    // Steps replace the scene without asking, because a presenter's clicker cannot answer a question.
    let replaced_edits = open_lesson.0.is_some() && snapshot.is_unsaved();
    open_lesson.0 = Some(LessonProgress::new(lesson, index, replaced_edits, ui_state.reduces_motion));
}

/// The commands that restart the step and apply its solution.
fn solving(step: &Step) -> Vec<Command> {
    let solution = step.task.as_ref().and_then(|task| task.show_me.as_ref());
    match solution.map_or(Ok(Vec::new()), |solution| solution.requests(&step.scene)) {
        Ok(requests) => {
            // The solution is not the user's work, so it does not count as an unsaved edit.
            let asked = requests.into_iter().chain([SessionRequest::MarkSaved(true)]).map(Command::from);
            Command::show_step(step, false, step.stop()).into_iter().chain(asked).collect()
        }
        Err(error) => vec![Command::show_error(&error)],
    }
}

pub fn watch(
    simulation: Res<Simulation>,
    ui_state: Res<UiState>,
    mut open_lesson: ResMut<OpenLesson>,
    mut out: Outbox,
) {
    // Until the simulation has served all requests, its snapshot may be of the previous step.
    open_lesson.0.iter_mut().for_each(LessonProgress::follow_language);
    if let Some(progress) = open_lesson.0.as_mut().filter(|_| simulation.is_settled()) {
        out.send_all(progress.follow(simulation.snapshot(), ui_state.playing));
    }
}
