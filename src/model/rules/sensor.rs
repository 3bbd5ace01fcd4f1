//! A sensor: it finds the nearest thing in its cone, and gives each sort of thing a reading.

use super::cone::Cone;
use super::fixture::Fixture;
use super::pose::Pose;
use super::reading::Reading;
use super::robot::{Robot, others};

/// The sorts of thing that a sensor can tell apart.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Thing {
    /// A robot of the viewer's own group.
    Kin,
    /// Any other robot.
    Other,
    Object,
    Beacon,
    Wall,
}

impl Thing {
    pub const ALL: [Self; 5] = [Self::Kin, Self::Other, Self::Object, Self::Beacon, Self::Wall];

    /// The name in files and flags.
    pub fn key(self) -> &'static str {
        ["kin", "other", "object", "beacon", "wall"][self as usize]
    }

    #[inline]
    pub fn of_disc(viewer: &Robot, disc: &Robot) -> Self {
        match disc {
            Robot { is_object: true, .. } => Self::Object,
            _ if disc.group == viewer.group => Self::Kin,
            _ => Self::Other,
        }
    }

    #[inline]
    pub fn of_fixture(fixture: &Fixture) -> Self {
        if fixture.is_wall() { Self::Wall } else { Self::Beacon }
    }
}

/// What a sensor has found, as an index into the discs or into the fixtures.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Seen {
    Disc(usize),
    Fixture(usize),
}

/// The reading that each [`Thing`] gives. A thing that reads 0 still hides what is behind it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Sees(pub [Reading; Thing::ALL.len()]);

impl Sees {
    /// The paper's sensor.
    pub const ONE_BIT: Self = Self::numbered([1, 1, 1, 1, 0]);

    pub const fn numbered([kin, other, object, beacon, wall]: [u8; 5]) -> Self {
        Self([Reading(kin), Reading(other), Reading(object), Reading(beacon), Reading(wall)])
    }

    #[inline]
    pub fn of(self, thing: Thing) -> Reading {
        self.0[thing as usize]
    }

    /// How many readings there are: one more than the highest.
    pub fn readings(self) -> usize {
        1 + self.0.into_iter().max().unwrap_or_default().index()
    }

    /// The reading of disc `viewer`, given the `nearest` thing in its cone.
    #[inline]
    pub fn reading(self, viewer: usize, nearest: Option<Seen>, discs: &[Robot], fixtures: &[Fixture]) -> Reading {
        match nearest {
            None => Reading::NOTHING,
            Some(Seen::Disc(index)) => self.of(Thing::of_disc(&discs[viewer], &discs[index])),
            Some(Seen::Fixture(index)) => self.of(Thing::of_fixture(&fixtures[index])),
        }
    }

    pub fn tells_kin(self) -> bool {
        self.of(Thing::Kin) != self.of(Thing::Other)
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Sensor {
    pub cone: Cone,
    pub sees: Sees,
}

impl Sensor {
    /// The true reading of robot `me`, at this pose.
    pub fn read(&self, me: usize, pose: &Pose, discs: &[Robot], fixtures: &[Fixture]) -> Reading {
        self.sees.reading(me, self.nearest(me, pose, discs, fixtures), discs, fixtures)
    }

    /// The nearest thing that has any part in the cone. In a tie the first one wins, and a disc wins over a fixture.
    pub fn nearest(&self, me: usize, pose: &Pose, discs: &[Robot], fixtures: &[Fixture]) -> Option<Seen> {
        let viewpoint = self.cone.viewpoint(pose);
        let discs =
            others(discs, me).filter(|(_, disc)| self.cone.sees(viewpoint, disc.position)).map(|(index, disc)| {
                (disc.position.distance_squared(self.cone.sensor_position(viewpoint)), Seen::Disc(index))
            });
        let fixtures = fixtures.iter().enumerate();
        let fixtures =
            fixtures.map(|(index, fixture)| (fixture.squared_distance_in(&self.cone, viewpoint), Seen::Fixture(index)));
        let in_cone = discs.chain(fixtures).filter(|(distance, _)| distance.is_finite());
        in_cone.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, seen)| seen)
    }
}
