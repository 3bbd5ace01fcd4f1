//! Many runs at once: sweeps, maps, the controller search and the paper's experiments.

pub mod axis;
mod candidates;
pub mod checks;
pub mod discovery;
pub mod figure;
pub mod fingerprint;
pub mod generalisation;
pub mod map;
mod motion_choice;
pub mod motion_columns;
mod progress;
pub mod reproduce;
pub mod results_folder;
pub mod run_table;
pub mod search;
pub mod seeds;
pub mod shard;
pub mod statistics;
pub mod stored_row;
mod stored_tables;
pub mod study;
pub mod sweep;
#[cfg(test)]
mod tests;
pub mod time_to_goal;

pub use checks::check_runs;
pub use figure::{Figure, panels_svg};
pub use generalisation::Generalisation;
pub use progress::Progress;
pub use results_folder::Performed;
pub use search::{Findings, Search, SearchMeasure};
pub use seeds::{REPEATS, Seeds};
pub use shard::Shard;
pub use study::{RunResults, Stored, Study};
pub use time_to_goal::TimesToGoal;
