//! Tables of poses as Huddle writes them.

use crate::model::rules::{Robot, Site, State, WorldKind};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    /// The robots' poses alone.
    Poses,
    /// Also the objects, and the columns `group`, `pinned` and `object`.
    Everything,
}

impl Detail {
    fn header(self, world: WorldKind) -> String {
        format!(
            "{}{}",
            world.pick("x,y,theta", "x,y,theta,u,v,c"),
            if self == Self::Poses { "" } else { ",group,pinned,object" }
        )
    }

    /// Each disc's cells, at full precision.
    fn rows(self, state: &State) -> impl Iterator<Item = String> {
        let row = move |disc: &Robot| {
            let mut row = format!("{},{},{}", disc.position.x, disc.position.y, disc.theta);
            if state.world() == WorldKind::Lattice {
                let Site { node, c } = Site::of(disc);
                row += &format!(",{},{},{c}", node.u, node.v);
            }
            if self == Self::Everything {
                row += &format!(",{},{},{}", disc.group, disc.pinned, disc.is_object);
            }
            row
        };
        if self == Self::Poses { state.robots() } else { &state.discs[..] }.iter().map(row)
    }

    pub fn table(self, state: &State) -> String {
        std::iter::once(self.header(state.world())).chain(self.rows(state)).map(|line| line + "\n").collect()
    }
}
