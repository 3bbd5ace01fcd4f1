//! A lattice swarm while it runs.

#[cfg(test)]
mod tests;

use rand::RngExt;

use super::Site;
use super::occupancy::Occupancy;
use crate::model::moment::Moment;
use crate::model::noise::{Source, Stream, misreads, stream};
use crate::model::reading::Reading;
use crate::model::robot::Robot;
use crate::model::senses::Sensed;
use crate::model::state::State;

pub struct Lattice {
    at: Moment,
    seed: u64,
    error_prob: f64,
    perturb_after: u16,
    /// Their poses are out of date; `sites` has them.
    robots: Vec<Robot>,
    sites: Vec<Site>,
    occupancy: Occupancy,
    not_yet_chosen: usize,
    choices: Stream,
    errors: Stream,
    activations: u64,
    sensed: Option<Sensed>,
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
            choices: stream(state.seed, Source::Activation, state.at),
            errors: stream(state.seed, Source::SensorError, state.at),
            activations: 0,
            sensed: None,
        }
    }

    pub fn now(&self) -> Moment {
        self.at
    }

    /// Activations since this was made.
    pub fn activations(&self) -> u64 {
        self.activations
    }

    /// The reading of the last activation.
    pub fn sensed(&self) -> Option<Sensed> {
        self.sensed
    }

    pub fn robots(&self) -> Vec<Robot> {
        self.sites.iter().zip(&self.robots).map(|(site, robot)| site.pose(*robot)).collect()
    }

    /// Activates one uniformly chosen robot.
    #[inline]
    pub fn step(&mut self) {
        if !self.sites.is_empty() {
            let index = self.choices.random_range(0..self.sites.len() as u32) as usize;
            self.activate(index);
            self.not_yet_chosen -= usize::from(!std::mem::replace(&mut self.robots[index].chosen, true));
            self.activations += 1;
            self.at.part += 1;
        }
        if self.not_yet_chosen == 0 {
            self.begin_round();
        }
    }

    #[inline]
    fn activate(&mut self, index: usize) {
        let (robot, site) = (&mut self.robots[index], &mut self.sites[index]);
        let misread = self.error_prob > 0.0 && misreads(&mut self.errors, self.error_prob);
        let truth = self.occupancy.anyone_seen_from(*site);
        self.sensed =
            Some(Sensed { robot: index, truth: Reading::of_bit(truth), told: Reading::of_bit(truth != misread) });
        if robot.pinned {
            return;
        }
        if truth == misread {
            let next = site.next_node();
            if !self.occupancy.holds(next) {
                self.occupancy.shift(site.node, next);
                site.node = next;
            } else if self.perturb_after == 0 {
                return;
            } else if robot.blocked_streak + 1 < self.perturb_after {
                robot.blocked_streak += 1;
                return;
            }
        }
        robot.blocked_streak = 0;
        *site = site.turned();
    }

    fn begin_round(&mut self) {
        self.at = Moment::whole(self.at.whole + 1);
        self.robots.iter_mut().for_each(|robot| robot.chosen = false);
        self.not_yet_chosen = self.robots.len();
        self.choices = stream(self.seed, Source::Activation, self.at);
        self.errors = stream(self.seed, Source::SensorError, self.at);
    }
}
