//! All that is worked out about one state in order to show it. For a large swarm that takes far
//! longer than a frame, so it is done once, and away from the window's thread.

use glam::DVec2;

use crate::model::geometry::convex_hull;
use crate::model::measures::metrics::{Extent, Metrics};
use crate::model::rules::robot::positions;
use crate::model::rules::state::State;
use crate::model::verdicts::judgement::Judgement;
use crate::model::verdicts::prospects::Prospect;

pub struct Survey {
    pub state: State,
    pub judgement: Judgement,
    /// The robots'.
    pub extent: Extent,
    pub object_hull: Vec<DVec2>,
    #[cfg_attr(not(feature = "window"), expect(dead_code))]
    pub metrics: Metrics,
    pub tally: Tally,
}

/// How many robots there are of each kind.
#[derive(Debug, Clone, Copy, Default)]
pub struct Tally {
    pub pinned: usize,
    /// Blind, and with something in the way, whether or not the wheels slip.
    pub blind_and_blocked: usize,
    pub spin_seeing: usize,
    pub spin_blind: usize,
    pub drive: usize,
    pub squeezed: usize,
    pub precarious: usize,
}

#[cfg(feature = "window")]
impl Tally {
    /// Those that keep the swarm from being a deadlock.
    pub fn free(&self) -> usize {
        self.spin_seeing + self.spin_blind + self.drive + self.squeezed + self.precarious
    }
}

impl Survey {
    pub fn of(state: &State) -> Self {
        let (judgement, mut tally) = (Judgement::of(state), Tally::default());
        for (view, disc) in judgement.robots.iter().zip(&*state.discs) {
            match (view.prospect, view.reading.is_sighting()) {
                (Prospect::Pinned, _) if disc.is_object => {}
                (Prospect::Pinned, _) => tally.pinned += 1,
                (Prospect::Blocked(_), false) => tally.blind_and_blocked += 1,
                (Prospect::Spins, true) => tally.spin_seeing += 1,
                (Prospect::Spins, false) => tally.spin_blind += 1,
                (Prospect::Drives, _) => tally.drive += 1,
                (Prospect::Squeezed, _) => tally.squeezed += 1,
                (Prospect::Precarious, _) => tally.precarious += 1,
                (Prospect::Idle | Prospect::Blocked(_), _) => {}
            }
        }
        let extent = Extent::of(&positions(state.robots()), state.world());
        let object_hull = convex_hull(&positions(state.objects()));
        Self { state: state.clone(), judgement, metrics: state.metrics_with(&extent), extent, object_hull, tally }
    }
}
