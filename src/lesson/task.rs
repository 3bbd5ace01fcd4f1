//! A step's task, and one way to do it.

use serde::{Deserialize, Serialize};

use super::check::Check;
use crate::error::{About, Result};
use crate::files::Limits;
use crate::files::ron_text::is_default;
use crate::model::rules::{Fixture, Robot, beacons_and_walls};
use crate::scene::checks::{check_fixture, check_fixture_count};
use crate::scene::{Scene, Setting, SettingMap, apply_all, check_count, coordinate_limits};
use crate::session::{Edit, SessionRequest};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct LessonTask {
    pub text: String,
    pub goal: Check,
    /// The settings whose controls are shown under the task.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub controls: Vec<Setting>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub hint: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub show_me: Option<Solution>,
}

/// Changes at the start of the step that complete its task. In a comparison, they apply to side B.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Solution {
    #[serde(skip_serializing_if = "is_default")]
    pub set: SettingMap,
    /// All beacons as x, y and radius, and all walls as x and y of both ends. If either list is given, both replace
    /// those of the scene.
    #[serde(skip_serializing_if = "is_default")]
    pub beacons: Option<Vec<(f64, f64, f64)>>,
    #[serde(skip_serializing_if = "is_default")]
    pub walls: Option<Vec<(f64, f64, f64, f64)>>,
    /// The poses of all robots: x, y and the heading in degrees.
    #[serde(skip_serializing_if = "is_default")]
    pub robots: Vec<(f64, f64, f64)>,
    #[serde(skip_serializing_if = "is_default")]
    pub find_deadlock: bool,
}

impl LessonTask {
    pub(super) fn check(&self, scene: &Scene) -> Result<()> {
        for setting in &self.controls {
            let named = |error: crate::error::Error| error.about(format!("`controls`: {}", setting.column()));
            setting.check_applies(scene.world()).map_err(named)?;
        }
        self.show_me.iter().try_for_each(|solution| solution.requests(scene).map(drop).about("`show_me`"))
    }
}

impl Solution {
    /// The requests that apply the solution to a new run of `scene`.
    pub fn requests(&self, scene: &Scene) -> Result<Vec<SessionRequest>> {
        let mut changed = scene.clone();
        apply_all(&mut changed, self.set.iter(), "")?;
        // As in a step's `set`, a number of robots or objects gives a new random start, and keeps no placed ones.
        let has = |setting| self.set.0.contains_key(&setting);
        let layout =
            (has(Setting::Robots) && scene.start.layout().is_none()).then(|| Edit::set(Setting::Layout, "random"));
        let objects = has(Setting::Objects).then(|| Edit::set(Setting::Objects, 0));
        let mut edits = Vec::from_iter(layout.into_iter().chain(objects).chain(Edit::set_all(&self.set)));
        if let Some(fixtures) = self.fixtures()? {
            // Add the new beacons before removing the old ones, because a task may always need a beacon.
            let (old, new_beacons) =
                (beacons_and_walls(&changed.settings.fixtures), beacons_and_walls(&fixtures).0.len());
            let walls = (0..old.1.len()).map(|_| Edit::RemoveFixture(old.0.len()));
            let (beacons, new_walls) = fixtures.split_at(new_beacons);
            let placing = walls.chain(beacons.iter().copied().map(Edit::AddFixture));
            let placing = placing.chain(old.0.iter().map(|_| Edit::RemoveFixture(0)));
            edits.splice(..0, placing.chain(new_walls.iter().copied().map(Edit::AddFixture)));
            changed.settings.fixtures = fixtures;
        }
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
        Ok(edits
            .into_iter()
            .map(SessionRequest::Edit)
            .chain(self.find_deadlock.then_some(SessionRequest::FindDeadlock))
            .collect())
    }

    pub fn set_fixtures(&mut self, fixtures: &[Fixture]) {
        let (beacons, walls) = beacons_and_walls(fixtures);
        let numbers = |beacon: &Fixture| match *beacon {
            Fixture::Beacon { centre, radius } => Some((centre.x, centre.y, radius)),
            Fixture::Wall(_) => None,
        };
        self.beacons = Some(beacons.iter().filter_map(numbers).collect());
        self.walls = Some(walls.iter().map(Fixture::ends).map(|[from, to]| (from.x, from.y, to.x, to.y)).collect());
    }

    fn fixtures(&self) -> Result<Option<Vec<Fixture>>> {
        let beacons =
            self.beacons.iter().flatten().map(|&(x, y, radius)| Fixture::Beacon { centre: (x, y).into(), radius });
        let walls = self.walls.iter().flatten().map(|&(a, b, c, d)| Fixture::Wall([(a, b).into(), (c, d).into()]));
        let fixtures = Vec::from_iter(beacons.chain(walls));
        check_fixture_count(fixtures.len())?;
        fixtures.iter().try_for_each(check_fixture)?;
        Ok((self.beacons.is_some() || self.walls.is_some()).then_some(fixtures))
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
