//! Runs many trials. Those that can share the vector lanes are advanced together.

use std::sync::{Mutex, OnceLock};

use super::run::Run;
use super::trial::{Trial, TrialStep};
use crate::error::{Error, Result, ensure};
use crate::model::fast::{LaneKey, lane_count};
use crate::model::rules::Moment;
use crate::threads;

/// The trials of one thread.
pub struct TrialRunner<T> {
    /// The most trials that are advanced together.
    width: usize,
    groups: Vec<LaneGroup<T>>,
    has_taken_all: bool,
}

/// Trials with the same lane key, or one trial that has no key.
struct LaneGroup<T> {
    lane_key: Option<LaneKey>,
    /// Each trial, with the moment at which it is next inspected.
    members: Vec<(T, Moment)>,
}

impl<T: Trial> TrialRunner<T> {
    /// A runner for one of the `threads` that share the `trials`. It never takes more than its share at once.
    pub fn sharing(trials: usize, threads: usize) -> Self {
        Self { width: trials.div_ceil(threads).clamp(1, lane_count()), groups: Vec::new(), has_taken_all: false }
    }

    /// Takes trials from `next` and reports their results, while `should_continue` is true. That is called about once a
    /// millisecond. Returns whether all trials are done; if not, call it again.
    pub fn work(
        &mut self,
        mut next: impl FnMut() -> Option<Result<T>>,
        mut report: impl FnMut(Result<T::Output>),
        should_continue: impl Fn() -> bool,
    ) -> bool {
        while should_continue() {
            let is_full = |group: &LaneGroup<T>| group.lane_key.is_none() || group.members.len() == self.width;
            match self.groups.iter().position(|group| self.has_taken_all || is_full(group)) {
                Some(index) => {
                    if !self.groups[index].advance(&should_continue) {
                        return false;
                    }
                    let members = &mut self.groups[index].members;
                    members.retain_mut(|(trial, stop)| inspect(trial, &mut report).map(|next| *stop = next).is_some());
                    self.groups.retain(|group| !group.members.is_empty());
                }
                None if self.has_taken_all => return true,
                None => match next() {
                    Some(Ok(trial)) => self.admit(trial, &mut report),
                    Some(Err(error)) => report(Err(error)),
                    None => self.has_taken_all = true,
                },
            }
        }
        false
    }

    fn admit(&mut self, mut trial: T, report: &mut impl FnMut(Result<T::Output>)) {
        let Some(stop) = inspect(&mut trial, report) else { return };
        let lane_key = trial.run().lane_key().filter(|lane_key| lane_key.is_faster_for(self.width));
        match self.groups.iter_mut().find(|group| group.lane_key == lane_key) {
            Some(group) => group.members.push((trial, stop)),
            None => self.groups.push(LaneGroup { lane_key, members: vec![(trial, stop)] }),
        }
    }
}

impl<T: Trial> LaneGroup<T> {
    /// Advances each trial to its next stop. Returns false if `should_continue` has stopped it.
    fn advance(&mut self, should_continue: impl Fn() -> bool) -> bool {
        if let Some(lane_key) = self.lane_key {
            let runs = self.members.iter_mut().map(|(trial, stop)| (trial.run(), *stop));
            let mut ready =
                Vec::from_iter(runs.filter_map(|(run, stop)| run.can_go_in_lanes_toward(stop).then_some(run)));
            if lane_key.is_faster_for(ready.len()) {
                Run::advance_together(&mut ready);
            }
        }
        self.members.iter_mut().all(|(trial, stop)| trial.run().run_until(*stop, &should_continue))
    }
}

/// Returns the trial's next stop. If the trial is done, reports its result and returns `None`.
fn inspect<T: Trial>(trial: &mut T, report: &mut impl FnMut(Result<T::Output>)) -> Option<Moment> {
    match trial.inspect() {
        TrialStep::RunTo(moment) => return Some(moment.min(Moment::whole(trial.run().now().whole + 1))),
        TrialStep::Done(output) => report(Ok(output)),
    }
    None
}

/// Runs the trials with these numbers on all cores, and reports each result. It stops at the first error, or when
/// `should_continue` is false.
pub fn perform<T: Trial>(
    numbers: impl ExactSizeIterator<Item = usize> + Send,
    trial: impl Fn(usize) -> Result<T> + Sync,
    report: impl Fn(T::Output) -> Result<()> + Sync,
    should_continue: impl Fn() -> bool + Sync,
) -> Result<()> {
    let (count, threads) = (numbers.len(), threads::available());
    // Runs differ a hundredfold in length, so threads take them one at a time.
    let (numbers, failure) = (Mutex::new(numbers), OnceLock::new());
    let next_number = || numbers.lock().ok()?.next();
    let take = |output: Result<T::Output>| _ = output.and_then(&report).map_err(|error| failure.set(error));
    let should_continue = || failure.get().is_none() && should_continue();
    let work = || _ = TrialRunner::sharing(count, threads).work(|| next_number().map(&trial), take, should_continue);
    threads::in_pool(|| threads::on_several(threads.min(count), work));
    failure.into_inner().map_or(Ok(()), Err)
}

/// Runs the trials from 0 to `count`, and returns their results in that order. `on_each` is called as each ends.
pub fn results<T: Trial<Output: Send>>(
    count: usize,
    trial: impl Fn(usize) -> Result<T> + Sync,
    on_each: impl Fn() + Sync,
    should_continue: impl Fn() -> bool + Sync,
) -> Result<Vec<T::Output>> {
    let found = Mutex::new(Vec::with_capacity(count));
    let keep = |output| {
        on_each();
        found.lock().map(|mut found| found.push(output)).map_err(Error::new)
    };
    perform(0..count, |number| Ok(Numbered(number, trial(number)?)), keep, should_continue)?;
    let mut found = found.into_inner().map_err(Error::new)?;
    ensure!(found.len() >= count, Stopped: "it was stopped after {} of {count} runs", found.len());
    found.sort_unstable_by_key(|(number, _)| *number);
    Ok(found.into_iter().map(|(_, output)| output).collect())
}

struct Numbered<T>(usize, T);

impl<T: Trial> Trial for Numbered<T> {
    type Output = (usize, T::Output);

    fn run(&mut self) -> &mut Run {
        self.1.run()
    }

    fn inspect(&mut self) -> TrialStep<Self::Output> {
        match self.1.inspect() {
            TrialStep::RunTo(moment) => TrialStep::RunTo(moment),
            TrialStep::Done(output) => TrialStep::Done((self.0, output)),
        }
    }
}

/// Runs one trial on this thread.
pub fn result_of<T: Trial>(trial: T) -> Option<T::Output> {
    let (mut trial, mut found) = (Some(Ok(trial)), None);
    TrialRunner::sharing(1, 1).work(|| trial.take(), |output| found = output.ok(), || true);
    found
}
