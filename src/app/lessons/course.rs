//! Going through a lesson.

use std::sync::Arc;

use bevy::prelude::{MessageWriter, On, Res, ResMut, Resource};

use crate::app::commands::{Action, Command, Pace, Situation, Tab, Tool};
use crate::app::playback::Simulation;
use crate::lesson::{Lesson, Step, bundled};
use crate::model::moment::Moment;
use crate::sim::request::Request;

#[derive(Resource, Default)]
pub struct Course(Option<Tour>);

impl Course {
    pub fn tour(&self) -> Option<&Tour> {
        self.0.as_ref()
    }
}

/// A lesson in progress.
pub struct Tour {
    pub(super) lesson: Arc<Lesson>,
    index: usize,
    /// The class's prediction, counted from 1.
    pub(super) guess: Option<usize>,
    asking: bool,
    pub(super) revealed: bool,
    pub(super) task_done: bool,
}

impl Tour {
    pub fn index(&self) -> usize {
        self.index
    }

    pub fn step(&self) -> &Step {
        &self.lesson.steps[self.index]
    }

    /// Tells one step from another, so that each starts scrolled to its top.
    pub fn step_name(&self) -> String {
        format!("{} {}", self.lesson.title, self.index)
    }

    /// Whether the step still waits for a prediction before it plays.
    pub fn is_asking(&self) -> bool {
        self.asking
    }

    /// One key does it all for a clicker: it plays a prediction, gives its answer, then goes on.
    pub(super) fn next(&self) -> Next {
        let sequel = || bundled::all().iter().skip_while(|lesson| lesson.title != self.lesson.title).nth(1);
        match () {
            () if self.asking => Next::Show,
            () if self.step().predict.is_some() && !self.revealed => Next::Answer,
            () if self.index + 1 < self.lesson.steps.len() => Next::Step,
            () => sequel().map_or(Next::Finish, Next::Lesson),
        }
    }
}

pub(super) enum Next {
    Show,
    Answer,
    Step,
    Lesson(&'static Lesson),
    Finish,
}

pub(super) fn respond(
    command: On<Command>,
    simulation: Res<Simulation>,
    mut course: ResMut<Course>,
    mut out: MessageWriter<Command>,
) {
    let mut predict = |tour: &mut Tour, guess| {
        (tour.guess, tour.asking) = (guess, false);
        out.write(Command::Play);
    };
    let (lesson, index) = match (command.event(), &mut course.0) {
        (Command::BeginLesson(lesson), _) => (Arc::clone(lesson), 0),
        (Command::ExitLesson, tour) => return *tour = None,
        (Command::Predict(guess), Some(tour)) => return predict(tour, Some(*guess)),
        (Command::Do(Action::PreviousStep), Some(tour)) => (Arc::clone(&tour.lesson), tour.index.saturating_sub(1)),
        (Command::Do(Action::NextStep), Some(tour)) => match tour.next() {
            Next::Show => return predict(tour, None),
            Next::Answer => return tour.revealed = true,
            Next::Step => (Arc::clone(&tour.lesson), tour.index + 1),
            Next::Lesson(sequel) => (Arc::new(sequel.clone()), 0),
            Next::Finish => return course.0 = None,
        },
        _ => return,
    };
    // Steps replace the scene without asking, as a clicker cannot answer.
    if course.0.is_some() && simulation.snapshot().unsaved.is_some() {
        out.write(Command::inform("Undo brings back the last step with your edits."));
    }
    let step = &lesson.steps[index];
    let (asking, pause_at) = (step.predict.is_some(), step.pause_at.map(|time| Moment::at(time, step.scene.world())));
    out.write_batch([
        Command::SetPace(Pace { playing: step.play && !asking, speed: step.speed, pause_at }),
        Command::Do(Action::Tab(Tab::Sandbox)),
        Command::Ask(Request::Load { scene: Box::new(step.scene.clone()), compare: step.compare.clone(), home: None }),
        Command::Show { framing: step.camera, overlays: Some(step.overlays), tool: Tool::Select },
        Command::TourWasOffered,
    ]);
    course.0 = Some(Tour { lesson, index, guess: None, asking, revealed: false, task_done: false });
}

/// Checks the task, and takes Play for the end of a prediction.
pub(super) fn watch(simulation: Res<Simulation>, situation: Res<Situation>, mut course: ResMut<Course>) {
    // Until the simulation has settled, its snapshot may be of the step before.
    if let Some(tour) = course.0.as_mut().filter(|_| simulation.is_settled()) {
        tour.asking &= !situation.playing;
        tour.task_done |= tour.step().task.as_ref().is_some_and(|task| task.goal.holds(simulation.snapshot()));
    }
}
