//! How long runs took to reach a goal, and how to report it when some runs never did.

use super::statistics::Statistics;
use crate::language::tr;
use crate::model::verdicts::StuckAnalysis;
use crate::sim::Run;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum End {
    Reached,
    CutOff,
    /// The run was cut off, and is proved to be stuck for ever.
    Never,
}

/// One run's time to its goal. For a run that was cut off, it is the cutoff.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct TimeToGoal {
    pub time: f64,
    pub end: End,
}

impl TimeToGoal {
    pub fn new(reached_at: Option<f64>, cutoff: f64, is_stuck: bool) -> Self {
        match reached_at {
            Some(time) => Self { time, end: End::Reached },
            None => Self { time: cutoff, end: if is_stuck { End::Never } else { End::CutOff } },
        }
    }

    pub fn reached_at(self) -> Option<f64> {
        (self.end == End::Reached).then_some(self.time)
    }

    pub fn in_words(self, unit: &str) -> String {
        match self.end {
            End::Reached => format!("{} {unit}", self.time),
            End::CutOff => over(self.time, unit),
            End::Never => tr!("never").into(),
        }
    }
}

/// The time that a run needed for its task. The run must have reached its cutoff.
pub fn time_to_task(run: &Run, end: &StuckAnalysis, cutoff: f64) -> TimeToGoal {
    let is_stuck = end.rules_out(run.task(), &run.state(), run.optimum());
    TimeToGoal::new(run.task_done_at.map(|whole| whole as f64), cutoff, is_stuck)
}

/// Several runs' times. A run that was cut off counts as the cutoff.
#[derive(Debug, Clone, Copy)]
pub struct TimesToGoal {
    pub time: Statistics,
    pub runs: usize,
    pub reached: usize,
    never: usize,
}

impl TimesToGoal {
    pub fn of(waits: impl IntoIterator<Item = TimeToGoal>) -> Self {
        let waits: Vec<TimeToGoal> = waits.into_iter().collect();
        let count = |end| waits.iter().filter(|wait| wait.end == end).count();
        Self {
            time: Statistics::of(&waits.iter().map(|wait| wait.time).collect::<Vec<_>>()),
            runs: waits.len(),
            reached: count(End::Reached),
            never: count(End::Never),
        }
    }

    pub fn share_reached(&self) -> f64 {
        self.reached as f64 / self.runs as f64
    }

    pub fn is_never(&self) -> bool {
        self.never == self.runs && self.runs > 0
    }

    /// The mean as text. If a run was cut off, the mean is only a lower bound and has no interval.
    pub fn mean_in_words(&self, unit: &str) -> String {
        let Statistics { mean, margin, .. } = self.time;
        match () {
            () if self.runs == 0 => tr!("no run").into(),
            () if self.is_never() => tr!("never").into(),
            () if self.reached < self.runs => over(rounded_down(mean), unit),
            () if margin > 0.0 => format!("{} ± {} {unit}", rounded(mean, mean), rounded(margin, mean)),
            () => format!("{} {unit}", rounded(mean, mean)),
        }
    }

    pub fn median_in_words(&self, unit: &str) -> String {
        let median = self.time.median;
        match () {
            () if self.runs == 0 => tr!("no run").into(),
            () if 2 * self.never > self.runs => tr!("never").into(),
            () if 2 * self.reached <= self.runs => over(rounded_down(median), unit),
            () => format!("{} {unit}", rounded(median, median)),
        }
    }
}

/// The number of rounding steps in one second or round. A short time gets more decimals.
fn steps_in_one(time: f64) -> f64 {
    match time {
        ..2.0 => 100.0,
        ..20.0 => 10.0,
        _ => 1.0,
    }
}

fn rounded(value: f64, like: f64) -> f64 {
    (value * steps_in_one(like)).round() / steps_in_one(like)
}

fn rounded_down(value: f64) -> f64 {
    (value * steps_in_one(value) + 1e-9).floor() / steps_in_one(value)
}

/// The words for a time of which only a lower bound is known.
pub fn over(time: f64, unit: &str) -> String {
    tr!("over {time} {unit}", time, unit)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cutoff_is_never_passed_off_as_a_time() {
        let [took, cut_off, stuck] = [(Some(100.0), false), (None, false), (None, true)]
            .map(|(reached_at, is_stuck)| TimeToGoal::new(reached_at, 300.0, is_stuck));
        let words = |waits: &[TimeToGoal]| {
            let waits = TimesToGoal::of(waits.iter().copied());
            format!("{}; {}", waits.mean_in_words("s"), waits.median_in_words("s"))
        };
        assert_eq!(words(&[cut_off, cut_off]), "over 300 s; over 300 s");
        assert_eq!(words(&[stuck, stuck]), "never; never");
        assert_eq!(words(&[stuck, stuck, took]), "over 233 s; never");
        assert_eq!(words(&[cut_off, took, took]), "over 166 s; 100 s");
        assert_eq!(words(&[cut_off, took]), "over 200 s; over 200 s");
        assert_eq!(words(&[took, TimeToGoal { time: 102.0, ..took }]), "101 ± 13 s; 101 s");
    }
}
