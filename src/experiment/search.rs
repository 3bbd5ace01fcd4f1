//! Looking for the best controller: a grid, as Gauci et al. searched one, then finer steps around
//! the best, then a ranking on seeds that played no part in the choice, and last a trial on other swarms.

use std::collections::BTreeSet;

use rayon::prelude::*;

use super::Progress;
use super::audition::Audition;
use super::statistics::Summary;
use crate::error::Result;
use crate::model::controller::Controller;
use crate::model::metrics::{Metric, dispersion};
use crate::model::moment::Moment;
use crate::model::robot::positions;
use crate::scene::Scene;
use crate::sim::run::Run;

/// How many controllers go on from one stage to the next.
const SHORTLIST: usize = 40;
const REFINED: usize = 4;
const FINALISTS: usize = 9;

pub struct Search {
    pub scene: Scene,
    /// The grid's spacing in each wheel speed.
    pub step: f64,
    /// Runs for each controller of the grid. Later stages have more.
    pub runs: usize,
    pub seconds: u64,
}

#[derive(Debug, Clone, Copy)]
pub struct Entry {
    pub controller: Controller,
    /// Dispersion over its optimum, averaged with later seconds weighing more. 1 is perfect.
    pub score: Summary,
    pub share_aggregated: f64,
}

pub struct Findings {
    /// The grid, best first.
    pub grid: Vec<Entry>,
    /// How many of the grid scored better than x* on the grid's seeds.
    pub grid_ahead_of_x_star: usize,
    /// The finalists and x* on fresh seeds, best first.
    pub ranking: Vec<Entry>,
    pub final_runs: usize,
    /// The ranking's controllers, in its order, on other swarms.
    pub audition: Audition,
}

/// Wheel speeds in ten-thousandths, so that equal controllers are found equal.
type Key = [i32; 4];

/// Swapping left and right mirrors the whole run, so only one of each such pair is tried: the one
/// that turns clockwise when blind, as x* does.
fn key(speeds: [f64; 4]) -> Key {
    let [a, b, c, d] = speeds.map(|speed| (speed.clamp(-1.0, 1.0) * 1e4).round() as i32);
    [a, b, c, d].max([b, a, d, c])
}

fn all_combinations(values: impl Fn(usize) -> Vec<f64>) -> BTreeSet<Key> {
    let extend = |partial: Vec<[f64; 4]>, wheel: usize| {
        let with = |mut speeds: [f64; 4], value: f64| {
            speeds[wheel] = value;
            speeds
        };
        partial.into_iter().flat_map(|speeds| values(wheel).into_iter().map(move |value| with(speeds, value))).collect()
    };
    (0..4).fold(vec![[0.0; 4]], extend).into_iter().map(key).collect()
}

impl Search {
    pub fn perform(&self, progress: &dyn Progress) -> Result<Findings> {
        let x_star = key(Controller::X_STAR.0);
        let steps = (2.0 / self.step).round();
        let grid = all_combinations(|_| (0..=steps as u32).map(|k| 2.0 * f64::from(k) / steps - 1.0).collect());
        let mut next_seed = 0;
        let mut fresh_seeds = |count: usize| {
            next_seed += count;
            next_seed - count..next_seed
        };
        let grid_seeds = fresh_seeds(self.runs);
        let benchmark = self.rank("x*", BTreeSet::from([x_star]), grid_seeds.clone(), progress)?[0].score.mean;
        let grid = self.rank("Grid", grid, grid_seeds, progress)?;

        let best = |entries: &[Entry], count: usize| {
            entries.iter().take(count).map(|entry| key(entry.controller.0)).collect::<BTreeSet<_>>()
        };
        let mut leaders = self.rank("Shortlist", best(&grid, SHORTLIST), fresh_seeds(5 * self.runs), progress)?;
        for step in [1.0 / steps, 0.5 / steps] {
            let around = |entry: &Entry| {
                all_combinations(|wheel| [-step, 0.0, step].map(|offset| entry.controller.0[wheel] + offset).into())
            };
            let neighbours = leaders.iter().take(REFINED).flat_map(around).collect();
            leaders = self.rank("Refining", neighbours, fresh_seeds(5 * self.runs), progress)?;
        }

        let (mut finalists, final_runs) = (best(&leaders, FINALISTS), 25 * self.runs);
        finalists.insert(x_star);
        let ranking = self.rank("Ranking", finalists, fresh_seeds(final_runs), progress)?;
        let controllers: Vec<Controller> = ranking.iter().map(|entry| entry.controller).collect();
        let seeds: Vec<u64> = fresh_seeds(5 * self.runs).map(|offset| self.seed(offset)).collect();
        Ok(Findings {
            audition: Audition::hold(&controllers, &self.scene, &seeds, 5.0 * self.seconds as f64, progress)?,
            grid_ahead_of_x_star: grid.iter().filter(|entry| entry.score.mean < benchmark).count(),
            grid,
            ranking,
            final_runs,
        })
    }

    fn rank(
        &self,
        stage: &str,
        keys: BTreeSet<Key>,
        seeds: std::ops::Range<usize>,
        progress: &dyn Progress,
    ) -> Result<Vec<Entry>> {
        progress.begin(stage, keys.len() * seeds.len(), 0);
        let entry = |key: &Key| {
            let controller = Controller(key.map(|speed| f64::from(speed) / 1e4));
            let trial = |seed| self.trial(controller, seed).inspect(|_| progress.advance());
            let (scores, aggregated): (Vec<f64>, Vec<bool>) =
                seeds.clone().into_par_iter().map(trial).collect::<Result<_>>()?;
            let share_aggregated =
                aggregated.iter().filter(|&&aggregated| aggregated).count() as f64 / seeds.len() as f64;
            Ok(Entry { controller, score: Summary::of(&scores), share_aggregated })
        };
        let mut entries: Vec<Entry> = keys.par_iter().map(entry).collect::<Result<_>>()?;
        entries.sort_by(|a, b| a.score.mean.total_cmp(&b.score.mean));
        Ok(entries)
    }

    fn seed(&self, offset: usize) -> u64 {
        self.scene.seed.wrapping_add(offset as u64)
    }

    /// One run's score, and whether it aggregated.
    fn trial(&self, controller: Controller, seed_offset: usize) -> Result<(f64, bool)> {
        let mut scene = Scene { seed: self.seed(seed_offset), ..self.scene.clone() };
        scene.settings.controller = controller;
        let mut run = Run::of(&scene)?;
        let mut weighted = 0.0;
        for second in 1..=self.seconds {
            run.run_to(Moment::whole(second));
            weighted += second as f64 * dispersion(&positions(&run.robots()));
        }
        let weights = (self.seconds * (self.seconds + 1) / 2) as f64;
        Ok((weighted / weights / run.optimum()[Metric::Dispersion], run.aggregated_at.is_some()))
    }
}
