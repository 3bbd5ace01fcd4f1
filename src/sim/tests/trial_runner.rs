//! Runs end the same in a `TrialRunner` as alone.

use std::cell::Cell;

use crate::model::rules::{Moment, State};
use crate::sim::run::Run;
use crate::sim::trial::{Trial, TrialStep};
use crate::sim::trial_runner::{TrialRunner, results};
use crate::testing::scene;

/// Some can share the lanes, and some cannot.
const SCENES: [&str; 10] = [
    "robots=3",
    "robots=3 cone=0.4 error-prob=0.1 controller=-0.5,-1,1,0.7",
    "robots=3 sensor-period=0.07 motion-noise=9 wheel-bias=0.02",
    "robots=12 arena=1 density=0.2",
    "robots=12 kinds=2 missed-sighting=0.3",
    "robots=12 tick=0.004",
    "robots=12 range=0.4 delay=0.3 next=0,1,1,0",
    "robots=12 objects=3",
    "robots=5 wheels=ideal",
    "robots=0",
];
const RUNS: usize = 6 * SCENES.len();

/// Its number, and each moment at which it was looked at with the state and the time of aggregation there.
type Log = (usize, Vec<(State, Option<u64>)>);

/// It stops between two seconds on the way, and ends at a time of its own.
struct Logging(Run, Log);

fn trial(number: usize) -> Logging {
    let words = format!("physics=paper seed={number} {}", SCENES[number % SCENES.len()]);
    Logging(Run::of(&scene(&words)).unwrap(), (number, Vec::new()))
}

impl Trial for Logging {
    type Output = Log;

    fn run(&mut self) -> &mut Run {
        &mut self.0
    }

    fn inspect(&mut self) -> TrialStep<Log> {
        let Self(run, (number, seen)) = self;
        seen.push((run.state(), run.aggregated_at));
        let stops = [(*number % 4, 300_000), (4 + *number % 7, 250_000 * (*number % 2))];
        let stops = stops.map(|(whole, part)| Moment { whole: whole as u64, part: part as u32 });
        stops
            .into_iter()
            .find(|&stop| stop > run.now())
            .map_or_else(|| TrialStep::Done(self.1.clone()), TrialStep::RunTo)
    }
}

/// A single step never uses the lanes.
fn tick_by_tick(number: usize) -> Log {
    let mut trial = trial(number);
    loop {
        match trial.inspect() {
            TrialStep::RunTo(stop) => while !trial.run().step() && trial.run().now() < stop {},
            TrialStep::Done(log) => return log,
        }
    }
}

#[test]
fn each_trial_sees_the_same_moments_as_alone_however_often_the_runner_is_interrupted() {
    let alone = Vec::from_iter((0..RUNS).map(tick_by_tick));
    assert!(results(RUNS, |number| Ok(trial(number)), || {}, || true).unwrap() == alone);

    let (mut runner, mut numbers, mut logs, asked) = (TrialRunner::sharing(RUNS, 1), 0..RUNS, Vec::new(), Cell::new(0));
    let should_continue = || asked.replace(asked.get() + 1) % 3 != 0;
    while !runner.work(
        || numbers.next().map(|number| Ok(trial(number))),
        |log| logs.push(log.unwrap()),
        should_continue,
    ) {}
    logs.sort_by_key(|(number, _)| *number);
    assert!(logs == alone);
}
