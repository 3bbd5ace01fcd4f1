//! What can be drawn besides the robots.

use serde::{Deserialize, Serialize};

use crate::model::rules::WorldKind;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "snake_case")]
pub enum Overlay {
    Sight,
    Centres,
    Trails,
    Hull,
    Disc,
    Centroid,
    Clusters,
    Grid,
    /// The cone theorem's path. Only the window records it.
    #[value(skip)]
    Theorem,
    Lamp,
}

impl Overlay {
    pub const ALL: [Self; 10] = {
        use Overlay::*;
        [Sight, Centres, Trails, Hull, Disc, Centroid, Clusters, Grid, Theorem, Lamp]
    };
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Overlays(u16);

impl FromIterator<Overlay> for Overlays {
    fn from_iter<I: IntoIterator<Item = Overlay>>(overlays: I) -> Self {
        Self(overlays.into_iter().fold(0, |bits, overlay| bits | 1 << overlay as u8))
    }
}

impl Overlays {
    /// The default overlays. On the lattice, the centre of rotation is needed to see a robot's next move.
    pub fn usual(world: WorldKind) -> Self {
        [Overlay::Sight, Overlay::Grid, world.pick(Overlay::Theorem, Overlay::Centres)].into_iter().collect()
    }

    pub fn list(self) -> Vec<Overlay> {
        Overlay::ALL.into_iter().filter(|&overlay| self.has(overlay)).collect()
    }

    pub fn has(self, overlay: Overlay) -> bool {
        self.0 & 1 << overlay as u8 != 0
    }

    pub fn with(self, overlay: Overlay) -> Self {
        Self(self.0 | 1 << overlay as u8)
    }

    pub fn toggle(&mut self, overlay: Overlay) {
        self.0 ^= 1 << overlay as u8;
    }
}
