//! A group: robots with their own colour, and perhaps their own sensor and controller.

use super::controller::Controller;
use super::sensor::Sees;

/// Where a field is `None`, the group uses the main swarm's value.
#[derive(Debug, Clone, PartialEq)]
pub struct Group {
    pub name: String,
    pub colour: [u8; 3],
    pub size: GroupSize,
    pub controller: Option<Controller>,
    pub sees: Option<Sees>,
    pub cone: Option<f64>,
    pub range: Option<f64>,
}

/// How many of a layout's robots join a group. Robots that a scene lists one by one name their own group.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum GroupSize {
    Count(usize),
    /// The group gets as many robots as the main swarm.
    EqualShare,
}

impl GroupSize {
    /// The fixed number of robots, which is 0 for an equal share.
    pub fn count(self) -> usize {
        if let Self::Count(count) = self { count } else { 0 }
    }
}

impl Group {
    pub const MOST: usize = 16;

    /// A new group, the `number`-th, in a colour that no reading has.
    pub fn numbered(number: usize) -> Self {
        const COLOURS: [[u8; 3]; 4] = [[0, 158, 115], [213, 94, 0], [150, 100, 90], [150, 170, 0]];
        let (name, colour) = (format!("Group {number}"), COLOURS[(number - 1) % COLOURS.len()]);
        Self { name, colour, size: GroupSize::Count(0), controller: None, sees: None, cone: None, range: None }
    }

    pub fn has_own_rules(&self) -> bool {
        self.controller.is_some() || self.has_own_sensor()
    }

    pub fn has_own_sensor(&self) -> bool {
        self.sees.is_some() || self.cone.is_some() || self.range.is_some()
    }
}
