//! Guided lessons: steps that set up the sandbox, ask for a prediction or set a task.

pub mod bundled;
pub mod check;
pub mod format;
pub mod parts;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};

use crate::error::{Result, bail};
use crate::files::ron_text::whole;
use crate::model::moment::Moment;
pub use crate::picture::framing::Framing;
use crate::picture::overlay::Overlays;
use crate::scene::Scene;
use crate::scene::setting::Setting;
use crate::scene::setting_map::SettingMap;
use crate::sim::session::Session;
use crate::sim::snapshot::Snapshot;
use check::Check;
use parts::Parts;

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Lesson {
    pub title: String,
    pub summary: String,
    /// Only a draft has none.
    pub steps: Vec<Step>,
}

/// A step sets everything itself, so it looks the same whichever way it is reached.
#[derive(Debug, Clone, PartialEq)]
pub struct Step {
    pub title: String,
    pub text: String,
    pub scene: Scene,
    /// If not empty, the run is forked and side B gets these settings.
    pub compare: SettingMap,
    pub camera: Framing,
    pub overlays: Overlays,
    /// Without it, the window shows what it does outside a lesson.
    pub show: Option<Parts>,
    pub speed: f64,
    pub slows_at_sightings: bool,
    pub play: bool,
    pub pause_at: Option<f64>,
    pub predict: Option<Prediction>,
    pub task: Option<Task>,
    /// What the text claims: each check holds at its time, if the step is left to play.
    pub claims: Vec<(f64, Check)>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Prediction {
    pub question: String,
    pub choices: Vec<String>,
    /// Counted from 1.
    #[serde(deserialize_with = "whole")]
    pub answer: usize,
    #[serde(default)]
    pub because: String,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Task {
    pub text: String,
    pub goal: Check,
    /// The settings that are offered right under it.
    #[serde(default)]
    pub controls: Vec<Setting>,
}

impl Step {
    /// Where it pauses. A question is about this moment.
    pub fn stop(&self) -> Option<Moment> {
        self.pause_at.map(|time| Moment::at(time, self.scene.world()))
    }
}

impl Lesson {
    /// All the words that it shows.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        let of_steps = self.steps.iter().flat_map(|step| {
            let of_prediction =
                step.predict.iter().flat_map(|asked| asked.choices.iter().chain([&asked.question, &asked.because]));
            [&step.title, &step.text].into_iter().chain(of_prediction).chain(step.task.iter().map(|task| &task.text))
        });
        of_steps.chain([&self.title]).map(String::as_str)
    }

    /// Plays each step and holds it to its claims.
    pub fn verify(&self) -> Result<()> {
        let mut failures = Vec::new();
        for (step, number) in self.steps.iter().zip(1..) {
            let mut session = Session::new(step.scene.clone())?;
            session.stage(step.scene.clone(), &step.compare)?;
            for (time, check) in &step.claims {
                session.advance(Moment::at(*time, step.scene.world()), usize::MAX);
                if !check.holds(&Snapshot::of(&session, &[], None)) {
                    failures.push(format!("in step {number}, {check:?} does not hold at {time}"));
                }
            }
        }
        if !failures.is_empty() {
            bail!("{}", failures.join("; "));
        }
        Ok(())
    }
}
