//! A discovery without a folder.

use crate::error::About;
use crate::experiment::discovery::selection::{most_different, scene_of};
use crate::experiment::discovery::{Behaviour, Discovery, RUNS, USUAL_RUNS};
use crate::experiment::{RunResults, Study};
use crate::library::{Error, Scene};
use crate::scene::durations;

/// What a discovery has found. Each of the first three lists has an entry for each run.
pub struct Discovered {
    /// The wheel speeds.
    pub controllers: Vec<Vec<f64>>,
    /// The word of `huddle run --json`.
    pub outcomes: Vec<&'static str>,
    /// The mean of each measure of motion over the end of the run.
    pub motion: Vec<Vec<f64>>,
    /// The number and the scene of each of the most different runs.
    pub most_different: Vec<(usize, Scene)>,
}

/// Does what `huddle discover` does.
pub fn discover(
    scene: &Scene,
    runs: Option<f64>,
    seconds: f64,
    should_continue: impl Fn() -> bool + Sync,
) -> Result<Discovered, Error> {
    let scene = &scene.inner;
    let runs = runs.map(|runs| RUNS.check(runs)).transpose().about("runs").map_err(Error)?;
    let seconds = durations(scene.world()).check(seconds).about("seconds").map_err(Error)?;
    let discovery = Discovery::new(scene.clone(), runs.map_or(USUAL_RUNS, |runs| runs as usize), seconds);
    discovery.check().map_err(Error)?;
    let results =
        discovery.perform(RunResults::<Discovery>::new(), |_| true, |_| Ok(()), should_continue).map_err(Error)?;
    let with_scene = |behaviour: &Behaviour| (behaviour.run, Scene::wrapping(scene_of(&discovery, behaviour)));
    Ok(Discovered {
        controllers: results.values().map(|behaviour| behaviour.controller.speeds().into()).collect(),
        outcomes: results.values().map(|behaviour| behaviour.outcome.key(scene.settings.task)).collect(),
        motion: results
            .values()
            .map(|behaviour| behaviour.motion.0.map(|value| value.unwrap_or(f64::NAN)).into())
            .collect(),
        most_different: most_different(&discovery, &results).iter().map(with_scene).collect(),
    })
}
