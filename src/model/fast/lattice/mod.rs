//! The engine for the lattice.

mod lines;
pub mod occupancy;
#[cfg(test)]
mod tests;
mod torus;

use std::hint::select_unpredictable;

use occupancy::Occupancy;
use rand::RngExt;

use crate::model::rules::noise::{misreads, stream};
use crate::model::rules::{
    Feature, Moment, RandomSource, RandomStream, Reading, Robot, SensorRecord, Site, State, features,
};

/// What the lattice supports. It has no other engine, so a scene with any other feature is refused.
pub const FEATURES: &[Feature] = features! {
    Lattice, Perturbation, SensorErrors, PinnedDiscs,
};

pub struct Lattice {
    at: Moment,
    seed: u64,
    error_prob: f64,
    perturb_after: u16,
    /// The positions and headings in this list are out of date; `sites` has them.
    robots: Vec<Robot>,
    sites: Vec<Site>,
    occupancy: Occupancy,
    not_yet_chosen: usize,
    choices: RandomStream,
    errors: RandomStream,
    activations: u64,
    record: Option<SensorRecord>,
}

impl Lattice {
    pub fn new(state: &State) -> Self {
        let sites: Vec<Site> = state.discs.iter().map(Site::of).collect();
        Self {
            at: state.at,
            seed: state.seed,
            error_prob: state.settings.error_prob,
            perturb_after: state.settings.perturb_after,
            robots: state.discs.to_vec(),
            occupancy: Occupancy::new(&sites),
            sites,
            not_yet_chosen: state.discs.iter().filter(|robot| !robot.chosen).count(),
            choices: stream(state.seed, RandomSource::Activation, state.at),
            errors: stream(state.seed, RandomSource::SensorError, state.at),
            activations: 0,
            record: None,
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
        self.record
    }

    pub fn robots(&self) -> Vec<Robot> {
        self.sites.iter().zip(&self.robots).map(|(site, robot)| site.pose(*robot)).collect()
    }

    /// Activates uniformly chosen robots, one at a time, until the round is over or it has made `most` activations.
    pub fn steps(&mut self, most: u32) {
        // Local copies can stay in the processor's registers.
        let (mut choices, mut errors, mut left) = (self.choices.clone(), self.errors.clone(), self.not_yet_chosen);
        let (error_prob, perturb_after) = (self.error_prob, self.perturb_after);
        let (sites, robots) = (&mut self.sites[..], &mut self.robots[..]);
        let (mut made, mut last) = (0, (0, false, false));
        while made < most && left > 0 {
            let index = choices.random_range(0..sites.len() as u32) as usize;
            let (site, robot) = (&mut sites[index], &mut robots[index]);
            let truth = self.occupancy.anyone_seen_from(*site);
            let reported = truth != (error_prob > 0.0 && misreads(&mut errors, error_prob));
            if !robot.pinned {
                act(index, site, &mut robot.blocked_streak, reported, perturb_after, &mut self.occupancy);
            }
            left -= usize::from(!std::mem::replace(&mut robot.chosen, true));
            (made, last) = (made + 1, (index, truth, reported));
        }
        let (robot, truth, reported) = last;
        self.record = (made > 0).then(|| SensorRecord {
            robot,
            truth: Reading::of_bit(truth),
            reported: Reading::of_bit(reported),
        });
        (self.choices, self.errors, self.not_yet_chosen) = (choices, errors, left);
        self.activations += u64::from(made);
        self.at.part += made;
        if left == 0 {
            self.begin_round();
        }
    }

    fn begin_round(&mut self) {
        self.at = Moment::whole(self.at.whole + 1);
        self.robots.iter_mut().for_each(|robot| robot.chosen = false);
        self.not_yet_chosen = self.robots.len();
        self.choices = stream(self.seed, RandomSource::Activation, self.at);
        self.errors = stream(self.seed, RandomSource::SensorError, self.at);
    }
}

/// Applies robot `index`'s reading. The processor cannot predict whether a robot turns or is blocked, so only a move,
/// which is rarer, has a branch.
#[inline(always)]
fn act(
    index: usize,
    site: &mut Site,
    blocked_streak: &mut u16,
    sees: bool,
    perturb_after: u16,
    occupancy: &mut Occupancy,
) {
    let (next, turned, mut is_blocked) = (site.next_node(), site.turned(), !sees);
    if (is_blocked & !occupancy.surely_holds(next)) && !occupancy.holds(next) {
        occupancy.shift(index, site.node, next);
        (site.node, is_blocked) = (next, false);
    }
    let (streak, gives_up) = match perturb_after {
        0 => (*blocked_streak, false),
        _ => (*blocked_streak + 1, *blocked_streak + 1 >= perturb_after),
    };
    let waits = is_blocked & !gives_up;
    *blocked_streak = select_unpredictable(waits, streak, 0);
    site.c = select_unpredictable(waits, site.c, turned.c);
}
