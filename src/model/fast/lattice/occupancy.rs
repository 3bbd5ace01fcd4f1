//! What an activation needs to know about the other robots.

use crate::model::rules::{Node, Site};

pub trait Occupancy {
    /// The reading of robot `index`, which is on this `site`.
    fn anyone_seen_by(&self, index: usize, site: Site) -> bool;

    /// Whether a robot steps `from` its node `to` the next. Taking both conditions at once saves a branch.
    fn can_step(&self, is_blind: bool, from: Node, to: Node) -> bool;

    /// Moves robot `index`. Returns false if this occupancy cannot hold the new node, and must be replaced.
    fn shift(&mut self, index: usize, from: Node, to: Node) -> bool;
}
