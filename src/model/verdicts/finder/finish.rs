//! Finds the nearest true deadlock to robots that stand almost in one.
//!
//! Each robot gets a *support*, which is a thing to drive into, and is moved until it touches that. Then it is turned
//! as little as possible. A local search tries other supports, and keeps the attempt that moves the robots least.

use glam::DVec2;

use super::arrangement::{Arrangement, ROUNDING, rest_gap, turn_between};
use super::motion_kind::MotionKind;
use super::{ALWAYS_SPINS, NoDeadlock, check_scope};
use crate::error::{Result, bail};
use crate::language::tr;
use crate::maths;
use crate::model::fast::{PreparedRules, close_pairs};
use crate::model::rules::noise::{shove, stream};
use crate::model::rules::{Moment, Obstacle, RandomSource, Robot, Settings, positions, split};

pub const MOST_FINISHED: usize = 200;

/// The support of each robot, and the place from which the robot starts.
#[derive(Clone)]
struct Plan {
    supports: Vec<Option<Obstacle>>,
    robots: Vec<Robot>,
}

struct Attempt {
    plan: Plan,
    robots: Vec<Robot>,
    /// The robots that are free at every heading.
    loose: Vec<usize>,
    /// The sum of squares of how far each centre moved, and how far each rim turned.
    effort: f64,
}

/// Pinned robots stay as they are.
pub fn finish(rough: &[Robot], settings: &Settings) -> Result<Vec<Robot>> {
    check_scope(settings, split(rough).1.len())?;
    if !(1..=MOST_FINISHED).contains(&rough.len()) {
        bail!(tr!(
            "a deadlock can be finished for 1 to {limit} robots, not {number}",
            limit = MOST_FINISHED,
            number = rough.len()
        ));
    }
    if rough
        .iter()
        .any(|robot| !robot.pinned && MotionKind::both(settings.controller_of(robot.group)) == [MotionKind::Spin; 2])
    {
        bail!("{}", NoDeadlock::Impossible(ALWAYS_SPINS));
    }
    let rules = PreparedRules::unbiased(settings, 0);
    let options: Vec<_> = (0..rough.len()).map(|index| supports_near(index, rough, &rules)).collect();
    let attempt = |plan: Plan| Attempt::new(plan, rough, &rules);
    let plan = |supports| Plan { supports, robots: rough.to_vec() };
    let mut best = attempt(plan(vec![None; rough.len()]));
    best.replace_if_better(attempt(plan(options.iter().map(|options| options[0]).collect())));

    // Each attempt takes longer in a larger swarm.
    let mut tries = 0..12_000 / rough.len();
    let (mut random, mut shake) = (stream(0, RandomSource::Layout, Moment::START), 0.0_f64);
    while !tries.is_empty() && best.is_improvable() {
        let mut has_improved = false;
        let in_turn: Vec<usize> = best.loose.iter().copied().chain(0..rough.len()).collect();
        let changes = in_turn.into_iter().flat_map(|index| options[index].iter().map(move |&option| (index, option)));
        for ((index, support), _) in changes.zip(&mut tries) {
            if best.plan.supports[index] != support {
                let mut plan = best.plan.clone();
                plan.supports[index] = support;
                has_improved |= best.replace_if_better(attempt(plan));
            }
        }
        if !has_improved && best.loose.is_empty() {
            break;
        }
        // If a robot sees another at every heading at which it is blocked, one of the two must move aside.
        for _ in (0..if has_improved { 0 } else { 60 }).zip(&mut tries) {
            shake = (shake + settings.radius / 40.0).min(4.0 * settings.radius);
            let mut plan = best.plan.clone();
            for (robot, rough) in plan.robots.iter_mut().zip(rough).filter(|(robot, _)| !robot.pinned) {
                robot.position = robot.position.midpoint(rough.position) + shove(&mut random, shake);
            }
            if best.replace_if_better(attempt(plan)) && best.loose.is_empty() {
                break;
            }
        }
    }
    if let Some(first) = best.loose.first() {
        bail!(tr!(
            "no deadlock was found near this arrangement: robot {number} can move, whatever its heading is",
            number = first + 1
        ));
    }
    Ok(best.robots)
}

/// The possible supports of a robot, nearest first. The last option is no support.
fn supports_near(index: usize, robots: &[Robot], rules: &PreparedRules) -> Vec<Option<Obstacle>> {
    const NEAREST: usize = 3;
    let place = robots[index].position;
    let others = (0..robots.len()).filter(|&other| other != index);
    let mut gaps: Vec<(f64, Obstacle)> = others
        .map(|other| (robots[other].position.distance(place) - rules.body.diameter(), Obstacle::Robot(other)))
        .collect();
    gaps.push((rules.settings.arena.gap(place, rules.body), Obstacle::Arena));
    gaps.retain(|(gap, _)| gap.is_finite() && !robots[index].pinned);
    gaps.sort_by(|a, b| a.0.total_cmp(&b.0));
    gaps.into_iter().take(NEAREST).map(|(_, obstacle)| Some(obstacle)).chain([None]).collect()
}

impl Attempt {
    fn new(plan: Plan, rough: &[Robot], rules: &PreparedRules) -> Self {
        let mut robots = plan.robots.clone();
        let _ = (0..500).find(|_| !settle(&mut robots, &plan.supports, rules));
        let (arrangement, mut loose) = (Arrangement::new(&robots, std::slice::from_ref(rules)), Vec::new());
        for (index, robot) in robots.iter_mut().enumerate().filter(|(_, robot)| !robot.pinned) {
            match arrangement.as_ref().and_then(|places| places.still_heading(index, robot.theta, robot.theta)) {
                Some(theta) => robot.theta = theta,
                None => loose.push(index),
            }
        }
        let effort = |(before, after): (&Robot, &Robot)| {
            before.position.distance_squared(after.position)
                + maths::squared(rules.body.radius * turn_between(before.theta, after.theta))
        };
        Self { effort: rough.iter().zip(&robots).map(effort).sum(), plan, robots, loose }
    }

    fn is_improvable(&self) -> bool {
        !self.loose.is_empty() || self.effort > 1e-12
    }

    /// Becomes `other` if that is better, and says whether it did.
    fn replace_if_better(&mut self, other: Self) -> bool {
        let is_better = (other.loose.len(), other.effort + 1e-9) < (self.loose.len(), self.effort);
        if is_better {
            *self = other;
        }
        is_better
    }
}

/// Closes each gap to a support and opens each overlap, one after another. Returns whether there was any.
fn settle(robots: &mut [Robot], supports: &[Option<Obstacle>], rules: &PreparedRules) -> bool {
    let (body, mut links) = (rules.body, Vec::new());
    let rounding = body.scaled(ROUNDING);
    close_pairs(&positions(robots), body.diameter() - rounding, |i, j| links.push((i, Obstacle::Robot(j))));
    let outside =
        |&index: &usize| !robots[index].pinned && rules.settings.arena.gap(robots[index].position, body) < -rounding;
    links.extend((0..robots.len()).filter(outside).map(|index| (index, Obstacle::Arena)));
    links.extend(supports.iter().enumerate().filter_map(|(index, support)| Some((index, (*support)?))));

    let mut has_moved = false;
    for (index, obstacle) in links {
        let place = robots[index].position;
        let (other, toward, gap) = match obstacle {
            Obstacle::Arena => (
                None,
                rules.settings.arena.toward_wall(place).unwrap_or_default(),
                rules.settings.arena.gap(place, rules.body),
            ),
            Obstacle::Fixture(_) => continue,
            Obstacle::Robot(other) => {
                let offset = robots[other].position - place;
                (Some(other), offset.normalize_or(DVec2::X), offset.length() - body.diameter())
            }
        };
        if (-rounding..body.touch_gap() - rest_gap(body)).contains(&gap) {
            continue;
        }
        let movers = [Some((index, toward)), other.map(|other| (other, -toward))].into_iter().flatten();
        let movers: Vec<_> = movers.filter(|&(mover, _)| !robots[mover].pinned).collect();
        for &(mover, way) in &movers {
            robots[mover].position += way * ((gap - rest_gap(body)) / movers.len() as f64);
            has_moved = true;
        }
    }
    has_moved
}
