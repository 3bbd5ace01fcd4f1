//! What an activation does to a robot.

use std::hint::select_unpredictable;

use super::occupancy::Occupancy;
use super::round::Activation;
use crate::model::rules::{Robot, Site};

/// The parts of a `Robot` that an activation reads or changes.
#[derive(Clone, Copy)]
pub struct LatticeRobot {
    pub site: Site,
    pub blocked_streak: u16,
    pinned: bool,
}

impl LatticeRobot {
    pub fn of(robot: &Robot) -> Self {
        Self { site: Site::of(robot), blocked_streak: robot.blocked_streak, pinned: robot.pinned }
    }
}

/// How far [`activate`] has come.
pub struct Activated {
    pub count: usize,
    /// Whether the last robot truly saw another.
    pub last_truth: bool,
    /// If this is false, the last robot has stepped to a node that the occupancy cannot hold.
    pub fits: bool,
}

/// Does the `activations` in order, until all are done or the `occupancy` must be replaced.
#[inline(always)]
pub fn activate(
    activations: &[Activation],
    robots: &mut [LatticeRobot],
    perturb_after: u16,
    mut occupancy: impl Occupancy,
) -> Activated {
    // Without perturbation, a blocked robot does not count its tries, and never gives up.
    let (each_try, most_tries) = if perturb_after == 0 { (0, u32::MAX) } else { (1, perturb_after.into()) };
    let mut truth = false;
    for (before, &Activation { robot: index, is_misread }) in activations.iter().enumerate() {
        let robot = &mut robots[index as usize];
        let LatticeRobot { site, blocked_streak, pinned } = *robot;
        truth = occupancy.anyone_seen_by(index as usize, site);
        if pinned {
            continue;
        }
        // The processor cannot predict whether a robot turns or is blocked, so only a step, which is rarer, has a branch.
        let (is_blind, next, turned) = (truth == is_misread, site.next_node(), site.turned());
        if occupancy.can_step(is_blind, site.node, next) {
            (robot.site, robot.blocked_streak) = (Site { node: next, ..turned }, 0);
            if !occupancy.shift(index as usize, site.node, next) {
                return Activated { count: before + 1, last_truth: truth, fits: false };
            }
        } else {
            let streak = u32::from(blocked_streak) + each_try;
            let waits = is_blind & (streak < most_tries);
            robot.blocked_streak = select_unpredictable(waits, streak as u16, 0);
            robot.site.c = select_unpredictable(waits, site.c, turned.c);
        }
    }
    Activated { count: activations.len(), last_truth: truth, fits: true }
}
