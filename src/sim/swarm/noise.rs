//! Phases 2 and 4: sensor noise and motion noise. Each has its own random stream.

use bevy::prelude::*;
use rand::RngExt;

use super::clock::{Clock, RunSettings, Seed};
use super::robot::{Index, Object, Reading, Sensor, Shove};
use crate::model::rules::RandomSource;
use crate::model::rules::noise::{self, ErrorRates, stream};

/// With probability p, a sensor reports another reading than the true one.
pub fn misread(
    (settings, seed, clock): (Res<RunSettings>, Res<Seed>, Res<Clock>),
    mut robots: Query<(&Index, &Sensor, &mut Reading)>,
) {
    let rates = settings.error_rates();
    if rates != ErrorRates::default() {
        let mut stream = stream(**seed, RandomSource::SensorError, clock.now);
        let draws: Vec<f64> = (0..robots.count()).map(|_| stream.random()).collect();
        robots.iter_mut().for_each(|(index, sensor, mut reading)| {
            reading.reported = rates.reported(reading.truth, sensor.sees.readings(), draws[**index]);
        });
    }
}

/// A random force of up to m* shifts each robot.
pub fn shove(
    (settings, seed, clock): (Res<RunSettings>, Res<Seed>, Res<Clock>),
    mut robots: Query<(&Index, &mut Shove), Without<Object>>,
) {
    let largest = settings.largest_shove();
    if largest > 0.0 {
        let mut stream = stream(**seed, RandomSource::Motion, clock.now);
        let draws = Vec::from_iter((0..robots.count()).map(|_| noise::shove(&mut stream, largest)));
        robots.iter_mut().for_each(|(index, mut shove)| **shove = draws[**index]);
    }
}
