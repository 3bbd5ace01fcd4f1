//! The occupancy of any swarm, arranged so that a sensor reading is one look-up.
//!
//! In the coordinates (u, v, -u - v), each wedge is a quadrant of two of them: "on this line or a
//! later one, and farther along it", or the mirror image. So for each of the three families of
//! lines it is enough to know how far the robots reach on all later lines, and on all earlier ones.

use super::lines::{Lines, Spot};
use super::occupancy::Occupancy;
use super::torus::Torus;
use crate::model::rules::{Node, Site};

/// The three coordinates as multiples of u and v. The first is repeated at the end.
const AXES: [[i32; 2]; 4] = [[1, 0], [0, 1], [-1, -1], [1, 0]];

/// How to look up one wedge: the family of lines, the side, and the multiples that give a node's line and position.
struct Wedge {
    family: usize,
    side: usize,
    multiples: [[i32; 2]; 2],
}

/// One for each direction of a robot's centre of rotation.
static WEDGES: [Wedge; 6] = [wedge(2, 0), wedge(1, 1), wedge(0, 0), wedge(2, 1), wedge(1, 0), wedge(0, 1)];

const fn wedge(family: usize, side: usize) -> Wedge {
    let ([of_u, of_v], sign) = (AXES[family + 1], [1, -1][side]);
    Wedge { family, side, multiples: [AXES[family], [sign * of_u, sign * of_v]] }
}

pub struct LargeSwarm {
    families: [Lines; 3],
    torus: Torus,
}

#[inline(always)]
fn coordinate(Node { u, v }: Node, [of_u, of_v]: [i32; 2]) -> i32 {
    of_u * u + of_v * v
}

#[inline(always)]
fn spot(node: Node, family: usize) -> Spot {
    (coordinate(node, AXES[family]), coordinate(node, AXES[family + 1]))
}

impl LargeSwarm {
    pub fn new(sites: &[Site]) -> Self {
        let nodes = sites.iter().map(|site| site.node);
        let lines = |family| Lines::new(&Vec::from_iter(nodes.clone().map(|node| spot(node, family))));
        Self { families: [0, 1, 2].map(lines), torus: Torus::new(nodes) }
    }

    #[inline(always)]
    pub fn holds(&self, node: Node) -> bool {
        self.torus.may_hold(node) && self.families[0].holds(spot(node, 0))
    }

    /// The reading of a robot on `site`.
    #[inline(always)]
    pub fn anyone_seen_from(&self, site: Site) -> bool {
        let Wedge { family, side, multiples: [line, place] } = WEDGES[usize::from(site.c)];
        self.families[family].reach(coordinate(site.node, line), side) > coordinate(site.node, place)
    }
}

impl Occupancy for &mut LargeSwarm {
    #[inline(always)]
    fn anyone_seen_by(&self, _: usize, site: Site) -> bool {
        self.anyone_seen_from(site)
    }

    #[inline(always)]
    fn can_step(&self, is_blind: bool, _: Node, to: Node) -> bool {
        // The torus knows most nodes that are taken, so the slower test is seldom needed for them.
        (is_blind & !self.torus.surely_holds(to)) && !self.holds(to)
    }

    #[inline(never)]
    fn shift(&mut self, robot: usize, from: Node, to: Node) -> bool {
        self.torus.remove(from);
        self.torus.insert(to);
        let [a, b, c] = &mut self.families;
        a.shift(robot, spot(from, 0), spot(to, 0));
        b.shift(robot, spot(from, 1), spot(to, 1));
        c.shift(robot, spot(from, 2), spot(to, 2));
        true
    }
}
