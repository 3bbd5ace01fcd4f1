//! Everything that is computed about one state in order to show it. For a large swarm that takes far longer than a
//! frame, so it is done once, and not on the window's thread.

use glam::DVec2;

use crate::model::geometry::convex_hull;
use crate::model::measures::{Metrics, SwarmGeometry};
use crate::model::rules::{State, positions};
use crate::model::verdicts::analysis::StuckAnalysis;
use crate::model::verdicts::next_move::NextMove;

pub struct Measurements {
    pub state: State,
    pub analysis: StuckAnalysis,
    /// The geometry of the robots, without the objects.
    pub geometry: SwarmGeometry,
    pub object_hull: Vec<DVec2>,
    pub metrics: Metrics,
    pub robot_counts: RobotCounts,
    pub has_simple_robots: bool,
}

/// How many robots are in each situation.
#[derive(Debug, Clone, Copy, Default)]
pub struct RobotCounts {
    pub pinned: usize,
    /// Blind robots that drive into something, whether or not their wheels slip.
    pub blind_and_blocked: usize,
    pub spin_seeing: usize,
    pub spin_blind: usize,
    pub drive: usize,
    pub squeezed: usize,
    pub barely_blocked: usize,
}

impl RobotCounts {
    /// How many robots keep the swarm from being a deadlock.
    pub fn free(&self) -> usize {
        self.spin_seeing + self.spin_blind + self.drive + self.squeezed + self.barely_blocked
    }
}

impl Measurements {
    pub fn of(state: &State) -> Self {
        let (analysis, mut robot_counts) = (StuckAnalysis::of(state), RobotCounts::default());
        for (status, disc) in analysis.robots.iter().zip(&*state.discs) {
            match (status.next_move, status.reading.is_sighting()) {
                (NextMove::Pinned, _) if disc.is_object => {}
                (NextMove::Pinned, _) => robot_counts.pinned += 1,
                (NextMove::Blocked(_), false) => robot_counts.blind_and_blocked += 1,
                (NextMove::Spins, true) => robot_counts.spin_seeing += 1,
                (NextMove::Spins, false) => robot_counts.spin_blind += 1,
                (NextMove::Drives, _) => robot_counts.drive += 1,
                (NextMove::Overlapping, _) => robot_counts.squeezed += 1,
                (NextMove::BarelyBlocked, _) => robot_counts.barely_blocked += 1,
                (NextMove::Idle | NextMove::Blocked(_), _) => {}
            }
        }
        let geometry = SwarmGeometry::of(&positions(state.robots()), state.body());
        let object_hull = convex_hull(&positions(state.objects()));
        Self {
            state: state.clone(),
            analysis,
            metrics: state.metrics_with(&geometry),
            geometry,
            object_hull,
            robot_counts,
            has_simple_robots: super::finder::has_simple_robots(state),
        }
    }
}
