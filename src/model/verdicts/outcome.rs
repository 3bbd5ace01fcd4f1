//! The outcome: what a swarm is doing, in a word. The window's headline and all tables use this rule.

use std::ops::ControlFlow;

use glam::DVec2;

use super::analysis::Verdict;
use super::trend::Trend;
use crate::language::tr;
use crate::model::fast::proximity::try_close_pairs;
use crate::model::measures::{Task, Who};
use crate::model::rules::{State, WorldKind, positions};

/// A swarm has the first outcome that fits it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    Deadlocked,
    Livelocked,
    /// The swarm's task is done.
    Done,
    Jammed,
    FollowingWall,
    Ring,
    Milling,
    Gathering,
    Dispersed,
    Other,
}

impl Outcome {
    /// In the order of a legend.
    pub const ALL: [Self; 10] = {
        use Outcome::*;
        [Done, Gathering, Deadlocked, Jammed, Livelocked, Ring, Milling, FollowingWall, Dispersed, Other]
    };

    const DONE_KEYS: [&str; 5] = ["aggregates", "tidies", "sorts", "arrives", "covers"];

    /// The outcome at the present moment. `pattern` is from [`Outcome::of_trend`], once some time has passed.
    pub fn of(verdict: Verdict, is_done: bool, pattern: Option<Self>) -> Self {
        match verdict {
            Verdict::Deadlocked => Self::Deadlocked,
            Verdict::Livelocked => Self::Livelocked,
            _ if is_done => Self::Done,
            Verdict::Jammed => Self::Jammed,
            _ => pattern.unwrap_or(Self::Other),
        }
    }

    /// The pattern of a swarm's motion. The manual has this rule as a table.
    pub fn of_trend(trend: Trend, state: &State) -> Self {
        /// Up to this looseness a swarm is a blob.
        const BLOB: f64 = 3.5;
        let Trend { pace, rotation, thickness, share_at_edge, growth, looseness, shrinks, .. } = trend;
        let travels = trend.is_established && pace >= 0.01;
        let goes_round = |least: f64| travels && state.robots().len() >= 3 && rotation >= least;
        let fills_arena = trend.size >= 0.85 * state.settings.arena.scatter().sqrt();
        // Of robots at random places, about half have a neighbour within half of this spacing.
        let even_spacing = (state.settings.arena.area() / state.robots().len() as f64).sqrt();
        // In a narrow arena, every robot is near the edge.
        let has_middle = state.settings.arena.gap(DVec2::ZERO, state.body()) >= 3.0 * state.body().diameter();
        let may_gather = state.settings.task == Task::Aggregate && growth < 1.0;
        let lie_apart = |distance| trend.is_established && are_apart(state, distance);
        match () {
            () if travels && share_at_edge >= 0.85 && has_middle => Self::FollowingWall,
            () if goes_round(0.8) && thickness <= 0.1 => Self::Ring,
            () if goes_round(if looseness > BLOB { 0.55 } else { 0.8 }) && share_at_edge < 0.25 => Self::Milling,
            () if fills_arena && lie_apart(even_spacing / 2.0) => Self::Dispersed,
            () if may_gather && (shrinks || (growth <= 2.0 / 3.0 && looseness <= 1.25 * BLOB)) => Self::Gathering,
            () if !fills_arena && growth >= 1.5 && looseness > BLOB && lie_apart(3.0 * state.body().radius) => {
                Self::Dispersed
            }
            () => Self::Other,
        }
    }

    /// Whether the outcome rests on a judgement of the swarm's motion, and not on a proof or on the task's goal.
    pub fn is_judged(self) -> bool {
        !matches!(self, Self::Deadlocked | Self::Livelocked | Self::Done | Self::Jammed)
    }

    pub fn exists_in(self, world: WorldKind) -> bool {
        match self {
            Self::Jammed => world == WorldKind::Lattice,
            Self::Livelocked | Self::FollowingWall | Self::Ring | Self::Milling => world == WorldKind::Plane,
            _ => true,
        }
    }

    /// The most frequent of these outcomes. In a tie it is the one that comes first.
    pub fn most_frequent(outcomes: impl Iterator<Item = Self> + Clone) -> Option<Self> {
        let mut counts = [0_usize; Self::ALL.len()];
        outcomes.clone().for_each(|outcome| counts[outcome as usize] += 1);
        outcomes.min_by_key(|&outcome| std::cmp::Reverse(counts[outcome as usize]))
    }

    /// The outcome in words. `task` is `None` if it differs from run to run.
    pub fn words(self, task: Option<Task>) -> &'static str {
        let [done, other] = match task {
            Some(Task::Aggregate) => [tr!("Aggregated"), tr!("Not gathering")],
            Some(Task::Tidy) => [tr!("Objects clustered"), tr!("Objects not clustered")],
            Some(Task::Sort) => [tr!("Kinds sorted"), tr!("Kinds not sorted")],
            Some(Task::Near(Who::Robots, _)) => [tr!("Met at a beacon"), tr!("Not at one beacon")],
            Some(Task::Near(Who::Objects, _)) => [tr!("Objects at a beacon"), tr!("Objects not at a beacon")],
            Some(Task::Near(Who::Group(_), _)) => [tr!("Group at a beacon"), tr!("Group not at a beacon")],
            Some(Task::Cover(_)) => [tr!("Arena covered"), tr!("Arena not covered")],
            None => [tr!("Task done"), tr!("Task not done")],
        };
        [
            tr!("Deadlocked"),
            tr!("Circling for ever"),
            done,
            tr!("Jammed"),
            tr!("Following the wall"),
            tr!("In a ring"),
            tr!("Milling"),
            tr!("Gathering"),
            tr!("Dispersed"),
            other,
        ][self as usize]
    }

    /// The value in a table's column `outcome`.
    pub fn key(self, task: Task) -> &'static str {
        self.key_with(Self::DONE_KEYS[task.index()])
    }

    fn key_with(self, done: &'static str) -> &'static str {
        ["deadlocks", "livelocks", done, "jams", "follows_wall", "ring", "mills", "gathers", "disperses", "other"]
            [self as usize]
    }

    pub fn of_key(key: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|outcome| Self::DONE_KEYS.iter().any(|done| outcome.key_with(done) == key))
    }
}

/// Whether at least three quarters of the robots have no other robot's centre within `distance`.
fn are_apart(state: &State, distance: f64) -> bool {
    let places = positions(state.robots());
    let (mut is_crowded, mut crowded) = (vec![false; places.len()], 0);
    let counted = try_close_pairs(&places, distance, |i, j| {
        crowded += [i, j].into_iter().filter(|&robot| !std::mem::replace(&mut is_crowded[robot], true)).count();
        if 4 * crowded > places.len() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    counted.is_continue()
}
