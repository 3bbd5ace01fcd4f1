//! The seeds with which a sweep repeats each combination.

use std::collections::HashSet;

use crate::error::{About, Result, bail, quoted};
use crate::files::Limits;
use crate::scene::parse_seed;

pub const MOST_RUNS: usize = 1_000_000;
pub const REPEATS: Limits = Limits::whole(1, MOST_RUNS);

#[derive(Debug, Clone, PartialEq)]
pub enum Seeds {
    /// This many seeds, counted up from the scene's seed.
    Counted(usize),
    Listed(Vec<u64>),
}

impl Seeds {
    pub fn listed(seeds: Vec<u64>) -> Result<Self> {
        REPEATS.check(seeds.len() as f64).about("the number of seeds")?;
        let mut seen = HashSet::new();
        if let Some(seed) = seeds.iter().find(|&seed| !seen.insert(seed)) {
            bail!("the seed {seed} is given twice, and would give the same run twice");
        }
        Ok(Self::Listed(seeds))
    }

    /// Reads a list of seeds and of ranges `FROM:TO:STEP`. Seeds are too large to be read exactly as `f64`.
    pub fn parse(text: &str) -> Result<Self> {
        let mut seeds = Vec::new();
        for item in text.split(',') {
            match item.split(':').map(parse_seed).collect::<Result<Vec<u64>>>()?[..] {
                [seed] => seeds.push(seed),
                [from, to, step] if step > 0 && to.checked_sub(from).is_some_and(|width| width >= step) => {
                    let range =
                        std::iter::successors(Some(from), |seed| seed.checked_add(step).filter(|&next| next <= to));
                    seeds.extend(range.take((MOST_RUNS + 1).saturating_sub(seeds.len())));
                }
                _ => bail!("a range is FROM:TO:STEP, and goes upward by at least one step; not {}", quoted(item)),
            }
        }
        Self::listed(seeds)
    }

    pub fn count(&self) -> usize {
        match self {
            Self::Counted(count) => *count,
            Self::Listed(seeds) => seeds.len(),
        }
    }

    pub fn nth(&self, repeat: usize, scene_seed: u64) -> u64 {
        match self {
            Self::Counted(_) => scene_seed.wrapping_add(repeat as u64),
            Self::Listed(seeds) => seeds[repeat],
        }
    }
}
