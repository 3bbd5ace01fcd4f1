//! The controllers of a generation, bred from the most novel behaviours of the last one.

use rand::RngExt;

use super::behaviour::{Behaviour, BehaviourSpace};
use super::novelty::Archive;
use crate::experiment::candidates::Candidates;
use crate::maths;
use crate::model::rules::{Controller, Moment, RandomSource, RandomStream, stream};

pub const POPULATION: usize = 100;
/// A parent is the most novel of this many controllers that are drawn at random.
const TOURNAMENT: usize = 4;
/// This share of each generation is drawn anew, so that the search cannot stay in one corner.
const NEWCOMERS: f64 = 0.2;

/// The generation that follows the `archive`, which has all earlier generations in order.
pub fn next_generation(
    archive: &[&Behaviour],
    space: BehaviourSpace,
    candidates: &Candidates,
    seed: u64,
) -> Vec<Controller> {
    let mut random = stream(seed, RandomSource::Breeding, Moment::whole((archive.len() / POPULATION) as u64));
    let points = Vec::from_iter(archive.iter().map(|behaviour| space.point(behaviour)));
    let all = Archive::of(&points);
    let last_generation = archive.len().saturating_sub(POPULATION)..archive.len();
    let parents =
        Vec::from_iter(last_generation.map(|index| (all.novelty(&points[index]), archive[index].controller.speeds())));
    let parent = |random: &mut RandomStream| {
        let rivals = (0..TOURNAMENT).map(|_| parents[random.random_range(0..parents.len() as u32) as usize]);
        rivals.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(&[][..], |(_, speeds)| speeds)
    };
    let child = |_| {
        let speeds = match parents.is_empty() || random.random_bool(NEWCOMERS) {
            true => candidates.shape.speeds().iter().map(|_| random.random_range(-1.0..1.0)).collect(),
            false => offspring([parent(&mut random), parent(&mut random)], &mut random),
        };
        candidates.controller(speeds.into_iter().map(|speed| maths::rounded(speed, 2)).collect())
    };
    (0..POPULATION).map(child).collect()
}

/// Takes a few rows from the second parent, and then changes every speed a little.
fn offspring([first, second]: [&[f64]; 2], random: &mut RandomStream) -> Vec<f64> {
    // Some behaviours exist only in a narrow range of speeds, so small and large changes are both tried.
    let largest_change = [0.05, 0.15, 0.5][random.random_range(0..3_u32) as usize];
    let mut speeds = Vec::new();
    for (own, other) in first.chunks(2).zip(second.chunks(2)) {
        let row = if random.random_bool(0.15) { other } else { own };
        speeds.extend(row.iter().map(|speed| speed + random.random_range(-largest_change..largest_change)));
    }
    speeds
}
