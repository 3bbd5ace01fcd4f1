//! Many runs at once: sweeps, the controller search and the paper's experiments.

pub mod axis;
pub mod cone_theorem;
pub mod figure;
pub mod ledger;
pub mod reproduce;
pub mod results;
pub mod search;
pub mod statistics;
pub mod sweep;
#[cfg(test)]
mod tests;

/// Told how far a long job has got, from any thread.
pub trait Progress: Sync {
    fn begin(&self, _label: &str, _total: usize, _already_done: usize) {}
    fn advance(&self) {}
}

impl Progress for () {}
