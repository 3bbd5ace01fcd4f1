//! Divides a study's runs among several processes.

use std::collections::BTreeSet;

use crate::error::{Result, error, quoted};

/// The `index`-th of `count` equal shares of a study, counted from 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Shard {
    index: usize,
    count: usize,
}

impl Shard {
    pub const WHOLE: Self = Self { index: 1, count: 1 };

    pub fn parse(text: &str) -> Result<Self> {
        let shard = text.split_once('/').and_then(|(index, count)| Self::new(index, count));
        shard.ok_or_else(|| error!("must be I/N, with I from 1 to N, not {}", quoted(text)))
    }

    fn new(index: &str, count: &str) -> Option<Self> {
        let (index, count) = (index.trim().parse().ok()?, count.trim().parse().ok()?);
        (1..=count).contains(&index).then_some(Self { index, count })
    }

    /// The shard of a run. Shards take the runs in turn, so that each gets some of the long runs.
    fn of_run(run: usize, count: usize) -> Self {
        Self { index: run % count + 1, count }
    }

    pub fn has(self, run: usize) -> bool {
        Self::of_run(run, self.count) == self
    }

    /// Names the shards of the `missing` runs. `found` are the shards whose tables exist.
    pub fn lacking(found: &[Self], missing: impl Iterator<Item = usize>) -> String {
        const MOST_NAMED: usize = 20;
        let count = found.iter().map(|shard| shard.count).max().unwrap_or(1);
        let lacking: BTreeSet<usize> = missing.map(|run| Self::of_run(run, count).index).collect();
        let describe = |&index: &usize| {
            let state = if found.contains(&Self { index, count }) { "unfinished" } else { "missing" };
            format!("shard {index}/{count} is {state}")
        };
        let named: Vec<String> = lacking.iter().take(MOST_NAMED).map(describe).collect();
        named.join(", ") + if lacking.len() > MOST_NAMED { ", and more" } else { "" }
    }

    pub fn file_name(self) -> String {
        if self == Self::WHOLE { "runs.csv".into() } else { format!("runs-{}-of-{}.csv", self.index, self.count) }
    }

    pub fn of_file(name: &str) -> Option<Self> {
        if name == Self::WHOLE.file_name() {
            return Some(Self::WHOLE);
        }
        let (index, count) = name.strip_prefix("runs-")?.strip_suffix(".csv")?.split_once("-of-")?;
        Self::new(index, count)
    }
}
