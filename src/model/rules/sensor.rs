//! A sensor: it finds the nearest thing in its cone, and gives each sort of thing a reading.

use super::cone::Cone;
use super::fixture::Fixture;
use super::reading::Reading;
use super::robot::Robot;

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

    /// Its name in files and flags.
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

/// What a sensor has found, by its place among the discs or among the fixtures.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Seen {
    Disc(usize),
    Fixture(usize),
}

/// The reading of each [`Thing`]. One that reads 0 still hides what is behind it.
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
    /// What disc `viewer` reads, if that is the nearest thing in its cone.
    #[inline]
    pub fn reading(&self, viewer: usize, nearest: Option<Seen>, discs: &[Robot], fixtures: &[Fixture]) -> Reading {
        match nearest {
            None => Reading::NOTHING,
            Some(Seen::Disc(index)) => self.sees.of(Thing::of_disc(&discs[viewer], &discs[index])),
            Some(Seen::Fixture(index)) => self.sees.of(Thing::of_fixture(&fixtures[index])),
        }
    }
}
