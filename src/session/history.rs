//! The stored past of a run, and how it is thinned to stay within a memory budget.

use std::sync::Arc;

use crate::model::measures::ConeApproach;
use crate::model::rules::{Moment, Robot, State};
use crate::model::verdicts::{Trend, TrendSample};
use crate::sim::Sample;

/// The memory that one run's history may take.
pub const HISTORY_BYTES: usize = 64 << 20;
const MOST_KEYFRAMES: usize = 4096;
const MOST_SAMPLES: usize = 4096;
const MOST_MARKS: usize = 256;

/// How a keyframe follows from the one before it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Predecessor {
    /// The run went on without an edit.
    Run,
    /// The run went on to this moment, and then the user made an edit.
    Edit,
    /// An edit in between has been thinned away, so the time in between cannot be replayed.
    Lost,
}

#[derive(Debug, Clone)]
pub struct Keyframe {
    pub state: State,
    pub predecessor: Predecessor,
    pub aggregated_at: Option<u64>,
    pub task_done_at: Option<u64>,
    pub approach: Option<ConeApproach>,
    pub edits: RunEdits,
}

/// What the edits so far have done to a run.
#[derive(Debug, Clone, Default)]
pub struct RunEdits {
    /// The discs that were added during the run, after the last edit. They are the last robots and the last objects.
    pub added: Arc<[Robot]>,
    /// All discs, just after the user last placed, moved or removed any during the run.
    pub moved: Option<Arc<Vec<Robot>>>,
    /// The discs in the last deadlock that noise or slip could free.
    pub deadlock: Option<Arc<Vec<Robot>>>,
}

/// A change made during a run, for the plots.
#[derive(Debug, Clone, PartialEq)]
pub struct EditMark {
    pub at: Moment,
    pub subject: String,
    pub value: String,
}

#[derive(Debug, Clone, Default)]
pub struct History {
    /// One keyframe at each whole second or round and one at each edit, in order of time.
    pub keyframes: Vec<Keyframe>,
    pub samples: Vec<Sample>,
    /// One trend sample for each of the `samples`.
    trend_samples: Vec<TrendSample>,
    pub marks: Vec<EditMark>,
    /// The latest moment that the run has reached.
    pub end: Moment,
    keyframe_bytes: usize,
}

impl History {
    pub fn bytes(&self) -> usize {
        self.keyframe_bytes
            + size_of_val(self.keyframes.as_slice())
            + self.samples.len() * size_of::<(Sample, TrendSample)>()
    }

    /// The index of the last keyframe at or before `moment`, or else of the first.
    pub fn index_at(&self, moment: Moment) -> usize {
        self.keyframes.partition_point(|keyframe| keyframe.state.at <= moment).saturating_sub(1)
    }

    /// The last keyframe, which has the effect of every edit.
    pub fn latest(&self) -> &Keyframe {
        &self.keyframes[self.keyframes.len() - 1]
    }

    pub fn after(&self, moment: Moment) -> Option<&Keyframe> {
        self.keyframes.get(self.keyframes.partition_point(|keyframe| keyframe.state.at <= moment))
    }

    /// Adds the present as a keyframe, in place of any at the same moment.
    pub fn keep(&mut self, mut keyframe: Keyframe) {
        let now = keyframe.state.at;
        if now >= self.end {
            let sample = Sample::of(&keyframe.state);
            self.samples.pop_if(|last| last.time == sample.time);
            self.samples.push(sample);
            self.trend_samples.truncate(self.samples.len() - 1);
            self.trend_samples.push(TrendSample::of(&keyframe.state));
            self.end = now;
        }
        self.keyframe_bytes += keyframe.state.bytes();
        match self.keyframes.binary_search_by_key(&now, |keyframe| keyframe.state.at) {
            Ok(index) => {
                let old = &mut self.keyframes[index];
                if old.predecessor == Predecessor::Lost {
                    keyframe.predecessor = Predecessor::Lost;
                }
                self.keyframe_bytes -= std::mem::replace(old, keyframe).state.bytes();
            }
            Err(index) => self.keyframes.insert(index, keyframe),
        }
        self.shrink(HISTORY_BYTES, now);
    }

    /// The trend from the last edit before `present` up to `present`. The recorded future does not count.
    pub fn trend(&self, present: &State) -> Option<Trend> {
        let since =
            self.marks.iter().rfind(|mark| mark.at <= present.at).map_or(0.0, |mark| mark.at.time(present.world()));
        let first = self.trend_samples.partition_point(|sample| sample.time < since);
        let end = self.trend_samples.partition_point(|sample| sample.time <= present.time());
        Trend::of(self.trend_samples.get(first..end)?, present)
    }

    /// A slider that is dragged through several ticks leaves one mark.
    pub fn mark(&mut self, mark: EditMark) {
        self.marks.pop_if(|last| last.subject == mark.subject && last.at.whole + 1 >= mark.at.whole);
        if self.marks.len() == MOST_MARKS {
            self.marks.remove(0);
        }
        self.marks.push(mark);
    }

    pub fn forget_after(&mut self, present: &State) {
        self.keyframes.retain(|keyframe| keyframe.state.at <= present.at);
        self.samples.retain(|sample| sample.time <= present.time());
        self.trend_samples.truncate(self.samples.len());
        self.marks.retain(|mark| mark.at <= present.at);
        self.end = present.at;
        self.count_bytes();
    }

    /// Thins the old past until it fits in `budget` bytes. It keeps the first and last keyframes,
    /// and the one from which `present` is reached.
    pub fn shrink(&mut self, budget: usize, present: Moment) {
        if self.samples.len() > MOST_SAMPLES {
            let kept = survivors(&self.samples.iter().map(|sample| sample.time).collect::<Vec<_>>());
            let both = self.samples.iter().copied().zip(self.trend_samples.iter().copied());
            (self.samples, self.trend_samples) =
                both.zip(kept).filter_map(|(both, is_kept)| is_kept.then_some(both)).unzip();
        }
        while self.keyframes.len() > MOST_KEYFRAMES || self.bytes() > budget {
            let before = self.keyframes.len();
            self.thin_keyframes(present);
            if self.keyframes.len() == before {
                break;
            }
        }
    }

    fn thin_keyframes(&mut self, present: Moment) {
        let times: Vec<f64> = self.keyframes.iter().map(|keyframe| keyframe.state.time()).collect();
        let mut kept = survivors(&times);
        kept[self.index_at(present)] = true;
        let (mut kept, mut edit_lost) = (kept.into_iter(), false);
        self.keyframes.retain_mut(|keyframe| {
            let keep = kept.next() == Some(true);
            if !keep {
                edit_lost |= keyframe.predecessor != Predecessor::Run;
            } else if std::mem::take(&mut edit_lost) {
                keyframe.predecessor = Predecessor::Lost;
            }
            keep
        });
        self.keyframes.shrink_to(2 * self.keyframes.len());
        self.count_bytes();
    }

    fn count_bytes(&mut self) {
        self.keyframe_bytes = self.keyframes.iter().map(|keyframe| keyframe.state.bytes()).sum();
    }
}

/// Which of these times to keep: the newest quarter, and the older ones evenly spread.
fn survivors(times: &[f64]) -> Vec<bool> {
    let old = times.len() - times.len().div_ceil(4);
    let slot_length = ((times[old] - times[0]) / old.div_ceil(2) as f64).max(f64::MIN_POSITIVE);
    let slot = |index: usize| (((times[index] - times[0]) / slot_length) as usize).min(old.div_ceil(2) - 1);
    (0..times.len()).map(|index| index == 0 || index >= old || slot(index) != slot(index - 1)).collect()
}
