//! A step's task, and one way to do it.

use serde::{Deserialize, Serialize};

use super::check::Check;
use crate::error::Result;
use crate::files::Limits;
use crate::files::ron_text::is_default;
use crate::model::rules::robot::Robot;
use crate::scene::Scene;
use crate::scene::limits::{check_count, coordinate_limits};
use crate::scene::setting::{Setting, apply_all};
use crate::scene::setting_map::SettingMap;
use crate::sim::edit::Edit;
use crate::sim::request::Request;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Task {
    pub text: String,
    pub goal: Check,
    /// The settings that are offered right under it.
    #[serde(default)]
    pub controls: Vec<Setting>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub hint: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub show_me: Option<Solution>,
}

/// What is done at the start of the step, in this order. In a comparison it is done to side B.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Solution {
    #[serde(skip_serializing_if = "is_default")]
    pub set: SettingMap,
    /// Where all the robots go: x, y and the heading in degrees.
    #[serde(skip_serializing_if = "is_default")]
    pub robots: Vec<(f64, f64, f64)>,
    #[serde(skip_serializing_if = "is_default")]
    pub find_deadlock: bool,
}

impl Task {
    pub(super) fn check(&self, scene: &Scene) -> Result<()> {
        for setting in &self.controls {
            let named = |error: crate::error::Error| error.about(format!("`controls`: {}", setting.column()));
            setting.check_applies(scene.world()).map_err(named)?;
        }
        self.show_me
            .iter()
            .try_for_each(|solution| solution.requests(scene).map(drop).map_err(|error| error.about("`show_me`")))
    }
}

impl Solution {
    /// What it asks of a run of `scene` that has not begun.
    pub fn requests(&self, scene: &Scene) -> Result<Vec<Request>> {
        let mut changed = scene.clone();
        apply_all(&mut changed, self.set.iter(), "")?;
        let mut edits = Vec::from_iter(self.set.iter().map(|(setting, value)| Edit::set(setting, value)));
        let start = changed.start_state()?;
        if !self.robots.is_empty() {
            let (standing, mut placed) = (start.robots(), self.placed(scene)?);
            let added = placed.split_off(standing.len().min(placed.len()));
            edits.push(Edit::Remove((placed.len()..standing.len()).collect()));
            let moved = |(robot, old): (Robot, &Robot)| Robot { position: robot.position, theta: robot.theta, ..*old };
            let moved = Vec::from_iter(placed.into_iter().zip(standing).map(moved).enumerate());
            edits.extend((!moved.is_empty()).then_some(Edit::Replace { robots: moved, magnet: 0.0 }));
            edits.extend((!added.is_empty()).then_some(Edit::Add { robots: added, magnet: 0.0 }));
        }
        Ok(edits.into_iter().map(Request::Edit).chain(self.find_deadlock.then_some(Request::FindDeadlock)).collect())
    }

    fn placed(&self, scene: &Scene) -> Result<Vec<Robot>> {
        const HEADINGS: Limits = Limits::real(-360.0, 360.0, "°");
        let places = coordinate_limits(scene.world());
        check_count(self.robots.len())?;
        let robot = |&(x, y, heading): &(f64, f64, f64)| {
            Ok(Robot::new(places.check(x)?, places.check(y)?, HEADINGS.check(heading)?.to_radians()))
        };
        self.robots.iter().map(robot).collect()
    }
}
