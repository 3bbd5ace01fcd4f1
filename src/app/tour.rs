//! A lesson in progress.

use glam::DVec2;

use super::editor::Tool;
use super::playback::Playback;
use super::stage::Follow;
use super::studio::{Studio, Tab};
use crate::lesson::{Framing, Lesson, Step};
use crate::model::moment::Moment;
use crate::picture::camera::Camera;

pub struct Tour {
    pub lesson: Lesson,
    pub index: usize,
    /// The class's prediction, counted from 1.
    pub guess: Option<usize>,
    /// Whether the step still waits for a prediction before it plays.
    pub asking: bool,
    pub revealed: bool,
    pub task_done: bool,
}

impl Tour {
    pub fn step(&self) -> &Step {
        &self.lesson.steps[self.index]
    }

    pub fn is_last(&self) -> bool {
        self.index + 1 == self.lesson.steps.len()
    }

    /// The bundled lesson after this one.
    pub fn sequel(&self) -> Option<&'static Lesson> {
        crate::lesson::bundled::all().iter().skip_while(|lesson| lesson.title != self.lesson.title).nth(1)
    }
}

impl Studio {
    /// Steps replace the scene without asking, as a clicker cannot answer. Undo brings it back.
    pub fn begin_lesson(&mut self, lesson: Lesson, index: usize) {
        let step = lesson.steps[index].clone();
        if self.tour.is_some() && self.session.has_unsaved_edits() {
            self.inform("Undo brings back the last step with your edits.");
        }
        let staged = step.stage(&mut self.session);
        if self.report(staged).is_none() {
            return;
        }
        self.begin_run(true);
        self.stage.overlays = step.overlays;
        match step.camera {
            Framing::Follow => self.stage.follow = Follow::Swarm,
            Framing::Fit => self.stage.follow = Follow::Nothing,
            Framing::At(x, y, span) => self.stage.look_at(Camera { centre: DVec2::new(x, y), span }),
        }
        let asking = step.predict.is_some();
        self.playback = Playback::new(step.play && !asking, step.speed);
        self.playback.pause_at = step.pause_at.map(|time| Moment::at(time, step.scene.world()));
        self.tour = Some(Tour { lesson, index, guess: None, asking, revealed: false, task_done: false });
        (self.tab, self.editor.tool, self.preferences.tour_offered) = (Tab::Sandbox, Tool::Select, true);
    }

    /// While a prediction is open, nothing may give the answer away.
    pub fn is_asking_class(&self) -> bool {
        self.tour.as_ref().is_some_and(|tour| tour.asking)
    }

    pub fn predict(&mut self, guess: Option<usize>) {
        if let Some(tour) = &mut self.tour {
            (tour.guess, tour.asking) = (guess, false);
            self.playback.playing = true;
        }
    }

    /// One key does it all for a clicker: it plays a prediction, gives its answer, then goes on.
    pub fn next_step(&mut self) {
        let Some(tour) = &mut self.tour else { return };
        if tour.asking {
            self.predict(None);
        } else if tour.step().predict.is_some() && !tour.revealed {
            tour.revealed = true;
        } else if !tour.is_last() {
            let (lesson, index) = (tour.lesson.clone(), tour.index + 1);
            self.begin_lesson(lesson, index);
        } else if let Some(sequel) = tour.sequel() {
            self.begin_lesson(sequel.clone(), 0);
        } else {
            self.tour = None;
        }
    }

    pub fn previous_step(&mut self) {
        if let Some(tour) = &self.tour {
            self.begin_lesson(tour.lesson.clone(), tour.index.saturating_sub(1));
        }
    }

    pub fn check_task(&mut self) {
        if let Some(tour) = &mut self.tour {
            tour.asking &= !self.playback.playing;
            tour.task_done =
                tour.task_done || tour.step().task.as_ref().is_some_and(|task| task.goal.holds(&self.session));
        }
    }
}
