//! The controllers that a search tries: a grid of speeds, and then the neighbours of the best ones.

use std::collections::BTreeSet;

use rand::seq::IndexedRandom;

use crate::model::rules::{Controller, Feature, Features, Moment, RandomSource, features, stream};
use crate::model::starts::layout::Layout;
use crate::scene::{Objects, Scene};

/// The most controllers in a grid with more than six speeds. A larger grid is sampled at random.
const MOST_DRAWN: usize = 4000;

/// Wheel speeds as whole ten-thousandths, so that equal controllers compare as equal.
type Key = Vec<i32>;

pub struct Candidates {
    /// All candidates have the same rows and next states as this controller.
    pub shape: Controller,
    /// Whether swapping left and right only mirrors a run. The search then tries only one controller of each mirrored
    /// pair: the one that turns clockwise when blind, as x* does.
    pub has_mirror: bool,
}

impl Candidates {
    /// The controllers whose speeds go from -1 to 1 in this number of `steps`.
    pub fn grid(&self, steps: f64, seed: u64) -> Vec<Controller> {
        let values = Vec::from_iter((0..=steps as u32).map(|k| 2.0 * f64::from(k) / steps - 1.0));
        let wheels = self.shape.speeds().len();
        if wheels <= 6 || values.len().checked_pow(wheels as u32).is_some_and(|all| all <= MOST_DRAWN) {
            return self.distinct(combinations(wheels, &values, wheels));
        }
        let mut random = stream(seed, RandomSource::Layout, Moment::START);
        self.distinct(
            (0..MOST_DRAWN).map(|_| (0..wheels).filter_map(|_| values.choose(&mut random).copied()).collect()),
        )
    }

    /// The controllers one `step` away from the `leaders`. With many speeds, only a few change at once.
    pub fn neighbours(&self, leaders: &[Controller], step: f64) -> Vec<Controller> {
        let wheels = self.shape.speeds().len();
        let most_changes = match wheels {
            ..=4 => wheels,
            5..=8 => 2,
            _ => 1,
        };
        let offsets = combinations(wheels, &[-step, 0.0, step], most_changes);
        let moved =
            |leader: &Controller, by: &[f64]| leader.speeds().iter().zip(by).map(|(speed, by)| speed + by).collect();
        self.distinct(leaders.iter().flat_map(|leader| offsets.iter().map(move |by| moved(leader, by))))
    }

    /// Each controller once, in a fixed order.
    pub fn distinct(&self, speeds: impl IntoIterator<Item = Vec<f64>>) -> Vec<Controller> {
        BTreeSet::from_iter(speeds.into_iter().map(|speeds| self.key(speeds)))
            .into_iter()
            .map(|key| self.of_key(key))
            .collect()
    }

    /// The candidate with these speeds, or else its mirror image. A speed beyond ±1 becomes ±1.
    pub fn controller(&self, speeds: Vec<f64>) -> Controller {
        self.of_key(self.key(speeds))
    }

    fn key(&self, speeds: Vec<f64>) -> Key {
        let plain: Key = speeds.iter().map(|speed| (speed.clamp(-1.0, 1.0) * 1e4).round() as i32).collect();
        let mirrored = (0..plain.len()).map(|wheel| plain[wheel ^ usize::from(self.has_mirror)]).collect();
        plain.max(mirrored)
    }

    fn of_key(&self, key: Key) -> Controller {
        let mut controller = self.shape;
        controller.speeds_mut().iter_mut().zip(key).for_each(|(speed, whole)| *speed = f64::from(whole) / 1e4);
        controller
    }
}

/// Whether a controller and its mirror image do equally well in this scene, on average over the seeds.
pub fn is_own_mirror_image(scene: &Scene) -> bool {
    const SYMMETRIC: &[Feature] = features! {
        RigidPhysics, IdealWheels, OtherReadings, Memory, Cone, Range, SensorErrors, SlowSensor, MotionNoise, WheelBias,
        Arena, Groups, OtherBody, SensorInside, SensorOutside, Delay,
    };
    // The controllers that a candidate replaces become symmetric here, so that only the others can fail the test.
    let (mut settings, mut still) = (scene.settings.clone(), scene.settings.controller);
    still.speeds_mut().fill(0.0);
    settings.try_controller(still);
    let drives_straight = |group| settings.controller_of(group).speeds().chunks(2).all(|wheels| wheels[0] == wheels[1]);
    let is_start_symmetric = match scene.start.layout() {
        Some(Layout::Random) => true,
        Some(Layout::Pairs | Layout::PairsAndTriple | Layout::Ring | Layout::SymmetricCycle) => {
            settings.groups.is_empty()
        }
        Some(Layout::SharedOrbit | Layout::Hexagonal) | None => false,
    };
    is_start_symmetric
        && matches!(scene.objects, Objects::Scattered(_))
        && Features::of_settings(&settings).are_in(SYMMETRIC)
        && settings.group_numbers().all(drives_straight)
}

/// All lists of `length` elements from `values` that have at most `most_nonzero` elements other than 0.
fn combinations(length: usize, values: &[f64], most_nonzero: usize) -> Vec<Vec<f64>> {
    let extend = |partial: Vec<Vec<f64>>, _| {
        let longer = partial.iter().flat_map(|list| values.iter().map(move |&value| [&list[..], &[value]].concat()));
        longer.filter(|list| list.iter().filter(|&&value| value != 0.0).count() <= most_nonzero).collect()
    };
    (0..length).fold(vec![Vec::new()], extend)
}
