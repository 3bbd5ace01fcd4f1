//! Going from step to step, and from lesson to lesson.

use std::sync::Arc;

use bevy::prelude::{MessageWriter, On, Res, ResMut, Resource};

use super::attempts::Help;
use super::tour::{Next, Question, Tour};
use crate::app::commands::{Action, Command, Situation};
use crate::app::playback::Simulation;
use crate::lesson::Step;
use crate::session::request::Request;

#[derive(Resource, Default)]
pub struct Course(Option<Tour>);

impl Course {
    pub fn tour(&self) -> Option<&Tour> {
        self.0.as_ref()
    }
}

pub(super) fn respond(
    command: On<Command>,
    simulation: Res<Simulation>,
    mut course: ResMut<Course>,
    mut out: MessageWriter<Command>,
) {
    let snapshot = simulation.snapshot();
    let mut predict = |tour: &mut Tour, guess| {
        (tour.guess, tour.question) = (guess, Some(Question::Playing));
        out.write(Command::Play);
    };
    let (lesson, index) = match (command.event(), &mut course.0) {
        (Command::BeginLesson(lesson, index), _) => (Arc::clone(lesson), *index),
        (Command::ExitLesson, tour) => {
            // What a step has set for itself does not outlast it.
            out.write_batch(tour.take().map(|_| Command::ForgetStop));
            return;
        }
        (Command::Predict(guess), Some(tour)) if tour.question == Some(Question::Open) => {
            return predict(tour, Some(*guess));
        }
        (Command::Predict(guess), Some(tour)) => return tour.guess = Some(*guess),
        (Command::TryAgain, Some(_)) => {
            out.write_batch([Command::Do(Action::Restart), Command::Play]);
            return;
        }
        (Command::Do(Action::PreviousStep), Some(tour)) => {
            let Some((other, index)) = tour.previous() else { return };
            (other.map_or_else(|| Arc::clone(tour.lesson()), |lesson| Arc::new(lesson.clone())), index)
        }
        (Command::Do(Action::NextStep), Some(tour)) => match tour.next() {
            Next::Show => return predict(tour, None),
            Next::Answer => {
                let hurries = tour.question == Some(Question::Playing) && tour.is_before_stop(snapshot);
                tour.question = Some(if hurries { Question::Hurrying } else { Question::Answered });
                out.write(Command::SetSpeed(if hurries { f64::INFINITY } else { tour.step().speed }));
                out.write_batch(hurries.then_some(Command::Play));
                return;
            }
            Next::Play => {
                out.write(Command::Play);
                return;
            }
            Next::Help(help) => {
                tour.attempts.give(help);
                out.write_batch(if help == Help::Shown { solving(tour.step()) } else { Vec::new() });
                return;
            }
            Next::Step => (Arc::clone(tour.lesson()), tour.index() + 1),
            Next::Lesson(sequel) => (Arc::new(sequel.clone()), 0),
            Next::Finish => {
                out.write(Command::ExitLesson);
                return;
            }
        },
        _ => return,
    };
    let step = &lesson.steps[index];
    out.write_batch(Command::staging(step, step.play && step.predict.is_none(), step.stop()));
    out.write(Command::TourWasOffered);
    out.write_batch(matches!(command.event(), Command::Do(_)).then_some(Command::FadeNotices));
    // Steps replace the scene without asking, as a clicker cannot answer.
    course.0 = Some(Tour::new(lesson, index, course.0.is_some() && snapshot.unsaved.is_some()));
}

/// Begins the step anew, and does its task.
fn solving(step: &Step) -> Vec<Command> {
    let solution = step.task.as_ref().and_then(|task| task.show_me.as_ref());
    match solution.map_or(Ok(Vec::new()), |solution| solution.requests(&step.scene)) {
        Ok(requests) => {
            // That is not the user's work, so nothing need ask about saving it.
            let asked = requests.into_iter().chain([Request::MarkSaved(None)]).map(Command::Ask);
            Command::staging(step, false, step.stop()).into_iter().chain(asked).collect()
        }
        Err(error) => vec![Command::complain(&error)],
    }
}

pub(super) fn watch(
    simulation: Res<Simulation>,
    situation: Res<Situation>,
    mut course: ResMut<Course>,
    mut out: MessageWriter<Command>,
) {
    // Until the simulation has settled, its snapshot may be of the step before.
    if let Some(tour) = course.0.as_mut().filter(|_| simulation.is_settled()) {
        out.write_batch(tour.follow(simulation.snapshot(), situation.playing));
    }
}
