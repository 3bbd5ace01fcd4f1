//! The engine for the lattice.

mod activation;
mod large_swarm;
mod lines;
mod occupancy;
mod round;
mod small_swarm;
#[cfg(test)]
mod tests;
mod torus;

use fearless_simd::{Level, dispatch};
pub use large_swarm::LargeSwarm;

use activation::{Activated, LatticeRobot, activate};
use round::{Activation, Round};
use small_swarm::SmallSwarm;

use crate::model::rules::{Feature, Moment, Reading, Robot, SensorRecord, Site, State, features};

/// What the lattice supports. It has no other engine, so a scene with any other feature is refused.
pub const FEATURES: &[Feature] = features! {
    Lattice, Perturbation, SensorErrors, PinnedDiscs,
};

pub struct Lattice {
    /// The state in which this engine began.
    start: State,
    at: Moment,
    robots: Vec<LatticeRobot>,
    occupancy: AnyOccupancy,
    round: Round,
    activations: u64,
    /// A buffer for the activations that are drawn and done together.
    drawn: Vec<Activation>,
    last_record: Option<SensorRecord>,
}

enum AnyOccupancy {
    Small(Box<SmallSwarm>),
    Large(Box<LargeSwarm>),
}

impl AnyOccupancy {
    fn of(robots: &[LatticeRobot]) -> Self {
        let sites: Vec<Site> = robots.iter().map(|robot| robot.site).collect();
        SmallSwarm::new(&sites).map_or_else(|| Self::Large(Box::new(LargeSwarm::new(&sites))), Self::Small)
    }
}

impl Lattice {
    pub fn new(state: &State) -> Self {
        let robots = Vec::from_iter(state.discs.iter().map(LatticeRobot::of));
        let chosen = state.discs.iter().map(|robot| robot.chosen).collect();
        Self {
            start: state.clone(),
            at: state.at,
            occupancy: AnyOccupancy::of(&robots),
            robots,
            round: Round::new(state.seed, state.at, state.settings.error_prob, chosen),
            activations: 0,
            drawn: vec![Activation::default(); 512],
            last_record: None,
        }
    }

    pub fn now(&self) -> Moment {
        self.at
    }

    /// The number of activations since this engine was made.
    pub fn activations(&self) -> u64 {
        self.activations
    }

    /// The reading of the last activation.
    pub fn last_record(&self) -> Option<SensorRecord> {
        self.last_record
    }

    pub fn robots(&self) -> Vec<Robot> {
        let mut robots = self.start.discs.to_vec();
        for ((robot, moved), &chosen) in robots.iter_mut().zip(&self.robots).zip(&self.round.chosen) {
            *robot = moved.site.pose(Robot { blocked_streak: moved.blocked_streak, chosen, ..*robot });
        }
        robots
    }

    /// Activates uniformly chosen robots, one at a time, until the round is over or it has made `most` activations.
    pub fn steps(&mut self, most: u32) {
        let Self { start, at, robots, occupancy, round, activations, drawn, last_record } = self;
        let (mut left, perturb_after) = (most as usize, start.settings.perturb_after);
        while left > 0 && !round.is_over() {
            let room = left.min(drawn.len());
            let mut rest = round.draw(&mut drawn[..room]);
            left -= rest.len();
            at.part += rest.len() as u32;
            *activations += rest.len() as u64;
            while let Some(&Activation { robot, is_misread }) = rest.last() {
                let Activated { count, last_truth, fits } = match occupancy {
                    AnyOccupancy::Small(swarm) => {
                        dispatch!(Level::new(), simd => activate(rest, robots, perturb_after, (simd, &mut **swarm)))
                    }
                    AnyOccupancy::Large(swarm) => activate(rest, robots, perturb_after, &mut **swarm),
                };
                if !fits {
                    *occupancy = AnyOccupancy::of(robots);
                }
                rest = &rest[count..];
                let [truth, reported] = [last_truth, last_truth != is_misread].map(Reading::of_bit);
                *last_record = Some(SensorRecord { robot: robot as usize, truth, reported });
            }
        }
        if round.is_over() {
            *at = Moment::whole(at.whole + 1);
            *round = Round::new(start.seed, *at, start.settings.error_prob, vec![false; robots.len()]);
        }
    }
}
