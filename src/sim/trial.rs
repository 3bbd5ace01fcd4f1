//! A trial: one run of a batch, with the rule for when it ends and what is measured.

use super::run::Run;
use crate::model::rules::Moment;

pub enum TrialStep<T> {
    /// Advance the run to this moment, which must be later than the run's time.
    RunTo(Moment),
    Done(T),
}

/// A trial does not advance its own run, so that a `TrialRunner` can advance several runs at once.
pub trait Trial: Send {
    type Output;

    fn run(&mut self) -> &mut Run;

    /// Looks at the run: at the start, at each whole second or round, and at the moment that it last asked for.
    fn inspect(&mut self) -> TrialStep<Self::Output>;
}

/// A trial that calls the function `inspect` with its run.
pub fn trial_of<T>(run: Run, inspect: impl FnMut(&Run) -> TrialStep<T> + Send) -> impl Trial<Output = T> {
    (run, inspect)
}

impl<T, F: FnMut(&Run) -> TrialStep<T> + Send> Trial for (Run, F) {
    type Output = T;

    fn run(&mut self) -> &mut Run {
        &mut self.0
    }

    fn inspect(&mut self) -> TrialStep<T> {
        self.1(&self.0)
    }
}
