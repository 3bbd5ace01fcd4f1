//! What can be said of a swarm's future, and the finder of deadlocks.

pub mod behaviour;
pub mod finder;
pub mod judgement;
pub mod livelock;
pub mod prospects;
mod standstill;
pub mod survey;
#[cfg(test)]
mod tests;
