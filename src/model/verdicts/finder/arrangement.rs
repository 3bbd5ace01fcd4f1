//! Robots whose places are fixed, and the headings at which each is stuck.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use glam::DVec2;

use crate::maths;
use crate::model::fast::visibility::turned::TurnedView;
use crate::model::fast::{PreparedRules, close_pairs};
use crate::model::rules::{Body, Motion, Pose, Reading, Robot, positions};

/// The gap that is left between robots that are to touch. Rounding can neither close it nor undo the touch.
pub(super) fn rest_gap(body: Body) -> f64 {
    body.touch_gap() / 4.0
}

/// An overlap smaller than this is a rounding error. The length is for the e-puck.
pub(super) const ROUNDING: f64 = 1e-9;
/// A robot must stay stuck if it turns this far to either side: by the first angle if possible, else by the second.
const LEEWAYS: [f64; 2] = [0.01, 1e-6];

pub(super) struct Arrangement<'a> {
    /// Rules that differ only in their tick. A robot must be stuck under all of them.
    rules: &'a [PreparedRules],
    robots: Vec<Robot>,
    turned_view: TurnedView,
    /// For each robot, the vector to each robot that it touches.
    neighbours: Vec<Vec<DVec2>>,
}

impl<'a> Arrangement<'a> {
    /// None if a robot would be pushed out of an overlap.
    pub fn new(robots: &[Robot], rules: &'a [PreparedRules]) -> Option<Self> {
        let body = rules[0].body;
        let mut fits = robots
            .iter()
            .all(|robot| robot.pinned || rules[0].settings.arena.gap(robot.position, body) > -body.scaled(ROUNDING));
        let mut neighbours = vec![Vec::new(); robots.len()];
        close_pairs(&positions(robots), body.touch_distance(), |i, j| {
            let toward_j = robots[j].position - robots[i].position;
            fits &=
                toward_j.length() > body.diameter() - body.scaled(ROUNDING) || (robots[i].pinned && robots[j].pinned);
            neighbours[i].push(toward_j);
            neighbours[j].push(-toward_j);
        });
        fits.then(|| Self {
            rules,
            robots: robots.to_vec(),
            turned_view: TurnedView::new(positions(robots), rules[0].cone),
            neighbours,
        })
    }

    /// The direction to each thing that a robot touches.
    pub fn obstacles(&self, index: usize) -> impl Iterator<Item = DVec2> {
        let (arena, body, place) = (self.rules[0].settings.arena, self.rules[0].body, self.robots[index].position);
        let wall = arena.toward_wall(place).filter(|_| arena.gap(place, body) <= body.touch_gap());
        self.neighbours[index].iter().map(|toward| toward.normalize_or_zero()).chain(wall)
    }

    /// A heading at which the robot can neither move nor turn: `guess` if that works, else the one nearest to `wanted`.
    pub fn still_heading(&self, index: usize, guess: f64, wanted: f64) -> Option<f64> {
        let holds = |theta: f64, leeway: f64| [0.0, -leeway, leeway].iter().all(|by| self.is_still(index, theta + by));
        if holds(guess, LEEWAYS[1]) {
            return Some(guess);
        }
        let candidates = self.candidates(index, wanted);
        let found = LEEWAYS.iter().find_map(|&leeway| candidates.iter().find(|&&theta| holds(theta, leeway)));
        found.map(|theta| theta.rem_euclid(TAU))
    }

    fn is_still(&self, index: usize, theta: f64) -> bool {
        let robot = Robot { theta, ..self.robots[index] };
        let pose = Pose::of(&robot);
        let [when_blind, when_seeing] = [false, true].map(|seeing| {
            let drives = || {
                self.rules.iter().map(|rules| rules.motion(index, &robot, pose.facing, Reading::of_bit(seeing).into()))
            };
            drives().all(|drive| drive == Motion::STILL)
                || self.neighbours[index].iter().any(|&toward| drives().all(|drive| drive.goes_into(toward)))
                || drives()
                    .all(|drive| self.rules[0].settings.arena.opposes(pose.position, drive.shift, self.rules[0].body))
        });
        if when_blind == when_seeing { when_blind } else { self.turned_view.reading(index, &pose) == when_seeing }
    }

    /// The headings to try, nearest to `wanted` first: every degree, the directions to other robots, and the narrow
    /// ranges next to a right angle to an obstacle. With a wide cone, only those narrow ranges are left.
    fn candidates(&self, index: usize, wanted: f64) -> Vec<f64> {
        const MOST_AIMED_AT: usize = 24;
        let degrees = (0..360).map(|degree| wanted + f64::from(degree).to_radians());
        let others = self.robots.iter().skip(index.saturating_sub(MOST_AIMED_AT / 2)).take(MOST_AIMED_AT);
        let bearings = others.map(|other| {
            maths::angle_of(other.position - self.robots[index].position) - self.rules[0].settings.sensor_angle
        });
        let sides =
            self.obstacles(index).flat_map(|toward| [FRAC_PI_2, -FRAC_PI_2].map(|by| maths::angle_of(toward) + by));
        let slivers =
            sides.flat_map(|side| (0..14).flat_map(move |k| [-2e-6, 2e-6].map(|by| side + by * f64::from(1 << k))));
        let mut turns: Vec<f64> =
            degrees.chain(bearings).chain(slivers).map(|theta| turn_between(wanted, theta)).collect();
        turns.sort_unstable_by(|a, b| a.abs().total_cmp(&b.abs()).then(a.total_cmp(b)));
        turns.into_iter().map(|turn| wanted + turn).collect()
    }
}

/// The shortest turn from one heading to another, from -π to π.
pub(super) fn turn_between(from: f64, to: f64) -> f64 {
    (to - from + PI).rem_euclid(TAU) - PI
}
