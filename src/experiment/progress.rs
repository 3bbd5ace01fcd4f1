//! How a long job reports its progress.

use crate::error::Warning;

/// Receives the progress of a long job. Any thread may call it.
pub trait Progress: Sync {
    fn begin(&self, _label: &str, _total: usize, _already_done: usize) {}
    fn advance(&self) {}
    fn warn(&self, _warning: Warning) {}
}

impl Progress for () {}
