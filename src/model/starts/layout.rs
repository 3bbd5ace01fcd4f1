//! Starting arrangements.

use std::collections::HashSet;
use std::f64::consts::{FRAC_PI_2, PI, SQRT_2, TAU};

use glam::DVec2;
use rand::RngExt;

use crate::error::{Result, bail};
use crate::language::tr;
use crate::maths;
use crate::model::fast::proximity::PointSet;
use crate::model::geometry::centroid;
use crate::model::rules::controller::orbit_radius_of_x_star;
use crate::model::rules::{
    Body, Fixture, GroupSize, Node, RandomStream, Robot, Settings, WorldKind, heading_of, hexagonal_packing, positions,
};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    Random,
    Pairs,
    PairsAndTriple,
    Ring,
    SymmetricCycle,
    SharedOrbit,
    Hexagonal,
}

impl Layout {
    pub const ALL: [Self; 7] = {
        use Layout::*;
        [Random, Pairs, PairsAndTriple, Ring, SymmetricCycle, SharedOrbit, Hexagonal]
    };
    pub const NAMES: [&str; 7] =
        ["random", "pairs", "pairs-and-triple", "ring", "symmetric-cycle", "shared-orbit", "hexagonal"];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    pub fn exists_in(self, world: WorldKind) -> bool {
        world == WorldKind::Plane || matches!(self, Self::Random | Self::Hexagonal)
    }

    /// The number of robots nearest to `count` that this layout can place.
    pub fn nearest_count(self, count: usize) -> usize {
        match self {
            Self::Random | Self::Hexagonal => count,
            Self::Pairs => count.max(4) & !1,
            Self::PairsAndTriple => (count.max(5) - 1) | 1,
            Self::Ring | Self::SymmetricCycle => count.max(2),
            Self::SharedOrbit => 2,
        }
    }

    pub fn check(self, count: usize, world: WorldKind) -> Result<()> {
        if !self.exists_in(world) {
            bail!(Unsupported: tr!("the {name} layout does not apply to the lattice, which has random and hexagonal", name = self.name()));
        }
        let layout = self.name();
        bail!(match self {
            _ if self.nearest_count(count) == count => return Ok(()),
            Self::Pairs =>
                tr!("the {layout} layout needs an even number of robots, 4 or more, not {count}", layout, count),
            Self::PairsAndTriple =>
                tr!("the {layout} layout needs an odd number of robots, 5 or more, not {count}", layout, count),
            Self::SharedOrbit => tr!("the {layout} layout needs exactly 2 robots, not {count}", layout, count),
            _ => tr!("the {layout} layout needs 2 robots or more, not {count}", layout, count),
        })
    }

    /// A random layout keeps clear of the `standing` objects, in a square that has room for `total` discs.
    pub fn place(
        self,
        count: usize,
        settings: &Settings,
        standing: &[Robot],
        total: usize,
        random: &mut RandomStream,
    ) -> Result<Vec<Robot>> {
        self.check(count, settings.world)?;
        let body = settings.body();
        Ok(match (self, settings.world) {
            (Self::Random, WorldKind::Plane) => scatter(count, settings, standing, total, random)?,
            (Self::Random, WorldKind::Lattice) => scatter_on_lattice(count, random),
            (Self::Pairs, _) => pairs(count / 2, body),
            (Self::PairsAndTriple, _) => {
                let x = 3.0 * body.radius * (count as f64 / 2.0 - 1.0);
                [pairs((count - 3) / 2, body), triple(x, body)].concat()
            }
            (Self::Ring, _) => ring(count, body),
            (Self::SymmetricCycle, _) => facing_outward(count, 3.0 * (count + 1) as f64 * body.radius),
            (Self::SharedOrbit, _) => {
                let orbit = orbit_radius_of_x_star(body);
                vec![Robot::new(0.0, -orbit, 0.0), Robot::new(0.0, orbit, PI)]
            }
            (Self::Hexagonal, world) => {
                let packing = hexagonal_packing(count, body).into_iter();
                packing.map(|position| Robot::at(position, random_heading(world, random))).collect()
            }
        })
    }
}

/// Puts robots into groups, in order. Groups with a fixed count come first, and the other robots are shared equally.
pub fn assign_groups(robots: &mut [Robot], settings: &Settings) {
    let groups = || settings.groups.iter().zip(1..);
    let counted = groups().flat_map(|(group, number)| std::iter::repeat_n(number, group.size.count()));
    let taken = robots.iter_mut().zip(counted).map(|(robot, number)| robot.group = number).count();
    let sharing = groups().filter(|(group, _)| group.size == GroupSize::EqualShare).map(|(_, number)| number);
    let (sharing, rest) = (Vec::from_iter([0].into_iter().chain(sharing)), robots.len() - taken);
    for (index, robot) in robots[taken..].iter_mut().enumerate() {
        robot.group = sharing[index * sharing.len() / rest];
    }
}

/// Back-to-back pairs in a row.
pub fn pairs(count: usize, body: Body) -> Vec<Robot> {
    let pair = |x| [Robot::new(x, body.radius, FRAC_PI_2), Robot::new(x, -body.radius, 3.0 * FRAC_PI_2)];
    (0..count).flat_map(|index| pair(3.0 * body.radius * index as f64)).collect()
}

/// Three robots that block each other.
pub fn triple(x: f64, body: Body) -> Vec<Robot> {
    vec![
        Robot::new(x, body.radius, TAU / 3.0),
        Robot::new(x, -body.radius, 2.0 * TAU / 3.0),
        Robot::new(x + 3_f64.sqrt() * body.radius, 0.0, 0.0),
    ]
}

pub fn ring(count: usize, body: Body) -> Vec<Robot> {
    facing_outward(count, body.radius / maths::sin(PI / count as f64))
}

fn facing_outward(count: usize, radius: f64) -> Vec<Robot> {
    let angles = (0..count).map(|index| TAU * index as f64 / count as f64);
    angles.map(|angle| Robot::at(maths::direction(angle) * radius, angle)).collect()
}

fn random_heading(world: WorldKind, random: &mut RandomStream) -> f64 {
    match world {
        WorldKind::Plane => random.random::<f64>() * TAU,
        WorldKind::Lattice => heading_of(random.random_range(0..6)),
    }
}

fn half_side(total: usize, settings: &Settings) -> f64 {
    (total as f64 * PI * settings.radius * settings.radius / settings.density).sqrt() / 2.0
}

/// Whether `total` discs leave so little room that scattering them may fail for some seeds.
pub fn is_crowded(total: usize, settings: &Settings) -> bool {
    let body = settings.body();
    // Half the size of a square that certainly lies inside the arena.
    let inside = settings.arena.half_size().map_or(DVec2::INFINITY, |half_size| (half_size - body.radius) / SQRT_2);
    let room = 4.0 * inside.min(DVec2::splat(half_side(total, settings))).element_product();
    let barred_by = |fixture: &Fixture| {
        let ([from, to], reach) = (fixture.ends(), fixture.reach(body) + body.radius);
        PI * reach * reach + 2.0 * reach * from.distance(to)
    };
    // Each disc keeps other centres out of a circle of two radii.
    total as f64 * PI * maths::squared(body.diameter())
        > 0.8 * (room - settings.fixtures.iter().map(barred_by).sum::<f64>())
}

/// Places robots uniformly in the square that `total` discs fill to the density, or in its part inside the arena. The
/// square is centred on the origin, unless the centroid of the `standing` discs would then be outside it.
pub fn scatter(
    count: usize,
    settings: &Settings,
    standing: &[Robot],
    total: usize,
    random: &mut RandomStream,
) -> Result<Vec<Robot>> {
    const TRIES_PER_ROBOT: usize = 2000;
    let (arena, body) = (settings.arena, settings.body());
    let (half_side, walls) = (half_side(total, settings), arena.half_size().unwrap_or(DVec2::INFINITY));
    let (half_size, theirs) = (walls.min(DVec2::splat(half_side)), centroid(&positions(standing)));
    let is_apart = theirs.abs().cmpgt(half_size).any();
    let middle =
        if is_apart { arena.confine(theirs, body).clamp(half_size - walls, walls - half_size) } else { DVec2::ZERO };
    let mut taken = PointSet::new(body.diameter(), positions(standing));
    let mut robots = Vec::with_capacity(count);
    let mut on_fixtures = 0..TRIES_PER_ROBOT;
    while robots.len() < count {
        let mut candidates = (0..TRIES_PER_ROBOT)
            .map(|_| middle + (DVec2::new(random.random(), random.random()) * 2.0 - 1.0) * half_size);
        let free =
            |&place: &DVec2| arena.overlap(place, body) == 0.0 && taken.within(body.diameter(), place).next().is_none();
        let Some(place) = candidates.find(free) else {
            if half_size.min_element() == half_side && settings.density > Settings::default().density {
                bail!(NoRoom: tr!("there is no room to scatter {total} discs at a density of {density}; lower it", total, density = settings.density));
            }
            bail!(NoRoom: tr!("the arena is too small to scatter {total} robots in; enlarge it or use fewer robots", total));
        };
        // A heading is drawn even for a rejected place, so moving a wall leaves most robots where they were.
        let robot = Robot::at(place, random_heading(WorldKind::Plane, random));
        if settings.fixtures.iter().all(|fixture| fixture.gap(place, body) >= 0.0) {
            taken.insert(place);
            robots.push(robot);
            on_fixtures = 0..TRIES_PER_ROBOT;
        } else if on_fixtures.next().is_none() {
            bail!(NoRoom: tr!("the walls and beacons leave no room to scatter {total} discs; move them, or lower the density", total));
        }
    }
    Ok(robots)
}

fn scatter_on_lattice(count: usize, random: &mut RandomStream) -> Vec<Robot> {
    let bound = (count.max(50) as f64 / 4.0).round() as i32;
    let mut taken = HashSet::new();
    let mut robots = Vec::with_capacity(count);
    while robots.len() < count {
        let node = Node { u: random.random_range(-bound..bound), v: random.random_range(-bound..bound) };
        if taken.insert(node) {
            robots.push(Robot::at(node.position(), random_heading(WorldKind::Lattice, random)));
        }
    }
    robots
}
