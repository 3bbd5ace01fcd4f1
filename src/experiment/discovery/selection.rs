//! The most different behaviours of a discovery.

use super::behaviour::{Behaviour, Point, squared_distance};
use super::definition::{Discovery, whole_generations};
use crate::experiment::study::RunResults;
use crate::language::tr;
use crate::model::verdicts::Outcome;
use crate::scene::Scene;

pub const MOST_SHOWN: usize = 12;

/// Chooses the most typical behaviour of each outcome. Then it adds, one by one, the behaviour that is farthest from
/// all that are chosen. The result is sorted by outcome.
pub fn most_different(discovery: &Discovery, results: &RunResults<Discovery>) -> Vec<Behaviour> {
    let Ok(space) = discovery.space() else { return Vec::new() };
    let all =
        Vec::from_iter(whole_generations(results, discovery.runs).map(|behaviour| (behaviour, space.point(behaviour))));
    let typical = |outcome: Outcome| {
        let alike = || all.iter().filter(move |(behaviour, _)| behaviour.outcome == outcome);
        let count = alike().count() as f32;
        let mean: Point = std::array::from_fn(|axis| alike().map(|(_, point)| point[axis]).sum::<f32>() / count);
        alike().min_by(|a, b| squared_distance(&a.1, &mean).total_cmp(&squared_distance(&b.1, &mean)))
    };
    let mut chosen = Vec::from_iter(Outcome::ALL.into_iter().filter_map(typical));
    while chosen.len() < MOST_SHOWN {
        let gap = |point: &Point| {
            chosen.iter().map(|(_, other)| squared_distance(point, other)).fold(f32::INFINITY, f32::min)
        };
        let farthest = all.iter().map(|entry| (gap(&entry.1), entry)).max_by(|a, b| a.0.total_cmp(&b.0));
        let Some((_, entry)) = farthest.filter(|(gap, _)| *gap > 0.0) else { break };
        chosen.push(entry);
    }
    chosen.sort_by_key(|(behaviour, _)| Outcome::ALL.iter().position(|&outcome| outcome == behaviour.outcome));
    chosen.into_iter().map(|(behaviour, _)| **behaviour).collect()
}

/// The outcome in words, for the behaviour's title.
pub fn title(discovery: &Discovery, behaviour: &Behaviour) -> &'static str {
    match behaviour.outcome {
        Outcome::Other => tr!("No clear pattern"),
        outcome => outcome.words(Some(discovery.scene.settings.task)),
    }
}

/// The scene that plays a behaviour's run again.
pub fn scene_of(discovery: &Discovery, behaviour: &Behaviour) -> Scene {
    let description = tr!(
        "After {cutoff} s, the outcome of this run was “{behaviour}”.",
        cutoff = discovery.cutoff,
        behaviour = title(discovery, behaviour)
    );
    Scene {
        title: tr!("Discovered in run {run}", run = behaviour.run),
        description,
        ..discovery.scene_with(behaviour.controller)
    }
}

/// The name of the scene file of the behaviour at this place, counted from 0.
pub fn file_name(place: usize) -> String {
    format!("behaviour-{:02}.ron", place + 1)
}

/// The wheel speeds, for reading.
pub fn speeds_in_words(behaviour: &Behaviour) -> String {
    Vec::from_iter(behaviour.controller.speeds().iter().map(f64::to_string)).join(", ")
}
