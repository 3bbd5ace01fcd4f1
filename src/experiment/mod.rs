//! Many runs at once: sweeps, maps, the controller search and the paper's experiments.

pub mod audition;
pub mod axis;
mod candidates;
pub mod cone_theorem;
pub mod figure;
pub mod inputs;
pub mod ledger;
pub mod map;
pub mod reproduce;
pub mod run_table;
pub mod search;
pub mod seeds;
pub mod shard;
pub mod statistics;
mod stock;
mod stored_row;
pub mod study;
pub mod sweep;
#[cfg(test)]
mod tests;
pub mod vetting;
pub mod wait;

use crate::error::Warning;

/// Told how far a long job has got, from any thread.
pub trait Progress: Sync {
    fn begin(&self, _label: &str, _total: usize, _already_done: usize) {}
    fn advance(&self) {}
    fn warn(&self, _warning: Warning) {}
}

impl Progress for () {}
