//! Guided lessons: steps that set up the sandbox, ask for a prediction or set a task.

pub mod bundled;
pub mod check;
pub mod format;
mod forms;
pub mod parts;
mod solution_run;
mod task;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};

use crate::error::{Result, ensure};
use crate::files::ron_text::whole;
use crate::model::rules::Moment;
pub use crate::picture::Framing;
use crate::picture::Overlays;
use crate::scene::{Scene, SettingMap};
use crate::session::{Session, Snapshot};
pub use check::Check;
pub use parts::{Part, Parts};
pub use solution_run::SolutionRun;
pub use task::{LessonTask, Solution};

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Lesson {
    pub title: String,
    pub summary: String,
    /// The steps. Only a draft in the editor can have none.
    pub steps: Vec<Step>,
}

/// One step of a lesson. It sets up everything itself, so it looks the same however it is reached.
#[derive(Debug, Clone, PartialEq)]
pub struct Step {
    pub title: String,
    pub text: String,
    pub scene: Scene,
    /// If not empty, the step is a comparison, and side B gets these settings.
    pub compare: SettingMap,
    /// The names of the two sides. They are empty for "A" and "B".
    pub sides: (String, String),
    pub camera: Framing,
    pub overlays: Overlays,
    /// The parts of the window to show. `None` shows the same parts as outside a lesson.
    pub show: Option<Parts>,
    pub speed: f64,
    pub slows_at_sightings: bool,
    pub play: bool,
    pub pause_at: Option<f64>,
    pub predict: Option<Prediction>,
    pub task: Option<LessonTask>,
    /// What the step's text claims: each check holds at its time, if the user changes nothing.
    pub claims: Vec<(f64, Check)>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Prediction {
    pub question: String,
    pub choices: Vec<String>,
    /// The number of the right choice, counted from 1.
    #[serde(deserialize_with = "whole")]
    pub answer: usize,
    #[serde(default)]
    pub because: String,
}

impl Prediction {
    /// Each choice with a letter before it, so that a class can vote.
    pub fn lettered(&self) -> impl Iterator<Item = String> {
        self.choices.iter().zip('A'..).map(|(choice, letter)| format!("{letter}. {choice}"))
    }
}

impl Step {
    /// When the step pauses: at the moment of its question, or at the time limit of its task.
    pub fn stop(&self) -> Option<Moment> {
        let time = self.pause_at.or_else(|| self.task.as_ref()?.goal.deadline());
        time.map(|time| Moment::at(time, self.scene.world()))
    }

    /// A step with a question or a task waits for the class.
    pub fn plays_at_once(&self) -> bool {
        self.play && self.predict.is_none() && self.task.is_none()
    }

    pub fn side_names(&self) -> [&str; 2] {
        let (a, b) = &self.sides;
        [(a, "A"), (b, "B")].map(|(name, letter)| if name.trim().is_empty() { letter } else { name })
    }

    /// The run in which `solution` tries the step's task, if it has one.
    pub fn solution_run(&self, solution: &Solution) -> Option<SolutionRun> {
        let (scene, compare, solution) = (self.scene.clone(), self.compare.clone(), solution.clone());
        Some(SolutionRun { scene, compare, solution, goal: self.task.as_ref()?.goal.clone() })
    }

    /// Whether the `solution` completes the step's task.
    pub fn is_solved_by(&self, solution: &Solution) -> Result<bool> {
        self.solution_run(solution).map_or(Ok(None), |run| run.player()(&|| true)).map(|outcome| outcome == Some(true))
    }
}

impl Lesson {
    /// All texts that the lesson shows.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        let of_steps = self.steps.iter().flat_map(|step| {
            let of_prediction =
                step.predict.iter().flat_map(|asked| asked.choices.iter().chain([&asked.question, &asked.because]));
            let of_task = step.task.iter().flat_map(|task| [&task.text, &task.hint]);
            [&step.title, &step.text, &step.sides.0, &step.sides.1].into_iter().chain(of_prediction).chain(of_task)
        });
        of_steps.chain([&self.title]).map(String::as_str)
    }

    /// Every text that a translation replaces.
    pub fn texts_mut(&mut self) -> impl Iterator<Item = &mut String> {
        let of_steps = self.steps.iter_mut().flat_map(|Step { title, text, sides, predict, task, .. }| {
            let of_prediction = predict.iter_mut().flat_map(|Prediction { question, choices, because, .. }| {
                [question].into_iter().chain(choices).chain([because])
            });
            let of_task = task.iter_mut().flat_map(|task| [&mut task.text, &mut task.hint]);
            [title, text, &mut sides.0, &mut sides.1].into_iter().chain(of_prediction).chain(of_task)
        });
        [&mut self.title, &mut self.summary].into_iter().chain(of_steps)
    }

    /// Plays each step to test its claims, and tests that each solution completes its task.
    pub fn verify(&self) -> Result<()> {
        let mut failures = Vec::new();
        for (step, number) in self.steps.iter().zip(1..) {
            if let Some(LessonTask { show_me: Some(solution), .. }) = &step.task
                && !step.is_solved_by(solution)?
            {
                failures.push(format!("in step {number}, `show_me` does not solve the task"));
            }
            let mut session = Session::comparing(&step.scene, &step.compare)?;
            for (time, check) in &step.claims {
                session.advance(Moment::at(*time, step.scene.world()), usize::MAX);
                if !check.holds(&Snapshot::of(&session, &[], None)) {
                    failures.push(format!("in step {number}, {check:?} does not hold at {time}"));
                }
            }
        }
        ensure!(failures.is_empty(), "{}", failures.join("; "));
        Ok(())
    }
}
