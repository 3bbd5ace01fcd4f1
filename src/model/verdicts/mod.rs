//! What can be said of a swarm's future, and the finder of deadlocks.

pub mod analysis;
pub mod behaviour;
pub mod finder;
pub mod livelock;
pub mod measurements;
pub mod next_move;
mod standstill;
#[cfg(test)]
mod tests;
