//! A run, and what is wanted of it.

use super::run::Run;
use crate::model::rules::Moment;

pub enum TrialStep<T> {
    /// A later moment than the run's.
    RunTo(Moment),
    Done(T),
}

/// It does not move its run, so that a convoy can move several at once.
pub trait Trial: Send {
    type Output;

    fn run(&mut self) -> &mut Run;

    /// It is called once at the start, at each whole second or round, and at the moment that it last asked for.
    fn inspect(&mut self) -> TrialStep<Self::Output>;
}
