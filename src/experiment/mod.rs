//! Many runs at once: sweeps, maps, the controller search and the paper's experiments.

pub mod axis;
mod candidates;
pub mod checks;
pub mod cone_theorem;
pub mod figure;
pub mod fingerprint;
pub mod generalisation;
pub mod map;
pub mod reproduce;
pub mod results_folder;
pub mod run_table;
pub mod search;
pub mod seeds;
pub mod shard;
pub mod statistics;
mod stored_row;
mod stored_tables;
pub mod study;
pub mod sweep;
#[cfg(test)]
mod tests;
pub mod time_to_goal;

use crate::error::Warning;

/// Receives the progress of a long job. Any thread may call it.
pub trait Progress: Sync {
    fn begin(&self, _label: &str, _total: usize, _already_done: usize) {}
    fn advance(&self) {}
    fn warn(&self, _warning: Warning) {}
}

impl Progress for () {}
