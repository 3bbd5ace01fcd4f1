//! The paper's discrete adaptation, on the triangular lattice.

use std::f64::consts::FRAC_PI_3;

use glam::DVec2;

use super::body::Body;
use super::robot::Robot;

const DIRECTIONS: [(i32, i32); 6] = [(1, 0), (0, 1), (-1, 1), (-1, 0), (0, -1), (1, -1)];
/// √3 / 2
pub const ROW_HEIGHT: f64 = 0.866_025_403_784_438_6;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Node {
    pub u: i32,
    pub v: i32,
}

impl Node {
    pub const ORIGIN: Self = Self { u: 0, v: 0 };

    pub fn position(self) -> DVec2 {
        DVec2::new(f64::from(self.u) + f64::from(self.v) / 2.0, f64::from(self.v) * ROW_HEIGHT)
    }

    pub fn nearest(position: DVec2) -> Self {
        let position = position.clamp(DVec2::splat(-1e8), DVec2::splat(1e8));
        let below = (position.y / ROW_HEIGHT).floor();
        let [a, b] = [below, below + 1.0].map(|v| Self { u: (position.x - v / 2.0).round() as i32, v: v as i32 });
        if a.position().distance(position) <= b.position().distance(position) { a } else { b }
    }

    /// How far the node lies to the left of the line through the origin in this `direction`, in rows of the lattice.
    #[inline(always)]
    pub fn height_over(self, direction: u8) -> i32 {
        let (du, dv) = DIRECTIONS[usize::from(direction)];
        du * self.v - dv * self.u
    }

    /// The node `steps` away in `direction`, which is taken modulo 6.
    #[inline]
    pub const fn moved(self, direction: u8, steps: i32) -> Self {
        let (du, dv) = DIRECTIONS[direction as usize % 6];
        Self { u: self.u + du * steps, v: self.v + dv * steps }
    }
}

/// The axis of the wedge of a robot whose centre of rotation lies in direction `c`.
pub fn heading_of(c: u8) -> f64 {
    (f64::from((c + 4) % 6) + 0.5) * FRAC_PI_3
}

/// A robot's node and direction on the lattice.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Site {
    pub node: Node,
    /// The direction of its centre of rotation, 0 to 5.
    pub c: u8,
}

impl Site {
    /// The nearest site to a robot's pose.
    pub fn of(robot: &Robot) -> Self {
        let c = (robot.theta / FRAC_PI_3 + 1.5).round().rem_euclid(6.0) as u8;
        Self { node: Node::nearest(robot.position), c }
    }

    /// `robot`, put on this site.
    pub fn pose(self, robot: Robot) -> Robot {
        Robot { position: self.node.position(), theta: heading_of(self.c), ..robot }
    }

    pub fn centre(self) -> Node {
        self.node.moved(self.c, 1)
    }

    /// The next node clockwise around the centre of rotation.
    #[inline(always)]
    pub fn next_node(self) -> Node {
        const STEPS: [Node; 6] = {
            const fn step(c: u8) -> Node {
                Node::ORIGIN.moved(c + 1, 1)
            }
            [step(0), step(1), step(2), step(3), step(4), step(5)]
        };
        let step = STEPS[usize::from(self.c)];
        Node { u: self.node.u + step.u, v: self.node.v + step.v }
    }

    #[inline(always)]
    pub fn turned(self) -> Self {
        Self { c: self.c.wrapping_sub(1).min(5), ..self }
    }

    /// The directions c + 4 and c + 5, between which the robot's wedge lies.
    #[inline(always)]
    pub fn wedge_edges(self) -> [u8; 2] {
        [(self.c + 4) % 6, (self.c + 5) % 6]
    }

    /// Whether `other` is in the wedge. Its first edge is excluded, and its second edge is included.
    pub fn sees(self, other: Node) -> bool {
        let [first, second] = self.wedge_edges().map(|edge| other.height_over(edge) - self.node.height_over(edge));
        first > 0 && second <= 0
    }
}

/// One activation of robot `chosen`, written to be read. Tests compare `model::fast::lattice` with it.
#[cfg(test)]
pub fn activate(robots: &mut [Robot], chosen: usize, misreads: bool, perturb_after: u16) {
    let (robot, site) = (robots[chosen], Site::of(&robots[chosen]));
    let nodes = || robots.iter().map(|robot| Site::of(robot).node);
    let (sees, is_blocked) =
        (nodes().any(|node| site.sees(node)) != misreads, nodes().any(|node| node == site.next_node()));
    let (site, blocked_streak) = match () {
        () if robot.pinned => return,
        () if sees => (site.turned(), 0),
        () if !is_blocked => (Site { node: site.next_node(), ..site.turned() }, 0),
        () if perturb_after == 0 => (site, robot.blocked_streak),
        () if robot.blocked_streak + 1 >= perturb_after => (site.turned(), 0),
        () => (site, robot.blocked_streak + 1),
    };
    robots[chosen] = site.pose(Robot { blocked_streak, ..robot });
}

/// A centre, then ring after ring, each filled in order from a corner.
pub fn hexagonal_packing(count: usize, body: Body) -> Vec<DVec2> {
    let ring = |size: i32| {
        (0..6).flat_map(move |side| (0..size).map(move |k| Node::ORIGIN.moved(side, size).moved(side + 2, k)))
    };
    let nodes = std::iter::once(Node::ORIGIN).chain((1..).flat_map(ring));
    nodes.take(count).map(|node| node.position() * body.diameter()).collect()
}
