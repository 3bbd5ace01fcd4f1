//! What can be said of a swarm's future, and the finder of deadlocks.

pub mod analysis;
pub mod finder;
pub mod livelock;
pub mod measurements;
pub mod next_move;
pub mod outcome;
mod standstill;
#[cfg(test)]
mod tests;
mod trend;

pub use analysis::{StuckAnalysis, Verdict};
pub use measurements::Measurements;
pub use next_move::{NextMove, RobotStatus};
pub use outcome::Outcome;
pub use trend::{Trend, TrendLog, TrendSample};
