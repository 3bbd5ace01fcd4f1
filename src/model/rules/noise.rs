//! Random streams, sensor errors and motion noise.

use glam::DVec2;
use rand::{Rng, RngExt};
use rand_pcg::Pcg64Mcg;

use super::moment::Moment;
use super::reading::Reading;

/// A named, portable generator: seeds keep their meaning from release to release.
pub type RandomStream = Pcg64Mcg;

/// Each source has its own stream, so switching one on leaves the others as they were.
#[derive(Debug, Clone, Copy)]
pub enum RandomSource {
    Layout = 1,
    SensorError = 2,
    Motion = 3,
    Activation = 4,
    WheelBias = 5,
    /// The choices of a discovery. No run uses this stream.
    Breeding = 6,
}

/// A stream depends only on its arguments, so history has no generator state to store.
pub fn stream(seed: u64, source: RandomSource, at: Moment) -> RandomStream {
    let [high, low] = first_state(hash_of_second(seed, source, at.whole), at.part);
    RandomStream::new(u128::from(high) << 64 | u128::from(low))
}

/// What the streams of one source have in common during one second or round.
#[inline]
pub fn hash_of_second(seed: u64, source: RandomSource, whole: u64) -> u64 {
    [seed, source as u64, whole].into_iter().fold(0, |hash, word| mix(hash ^ word))
}

/// The high and the low word of the state with which the stream for this `part` of a second begins.
#[inline(always)]
pub fn first_state(hash_of_second: u64, part: u32) -> [u64; 2] {
    let high = mix(hash_of_second ^ u64::from(part));
    [high, mix(high)]
}

/// One step of SplitMix64 (Steele, Lea and Flood), used as a hash.
#[inline(always)]
fn mix(word: u64) -> u64 {
    let z = word.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ (z >> 31)
}

/// Whether the next reading is flipped.
#[inline]
pub fn misreads(stream: &mut RandomStream, error_prob: f64) -> bool {
    stream.random::<f64>() < error_prob
}

/// The chances of the three kinds of sensor error.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct ErrorRates {
    pub any: f64,
    pub false_sighting: f64,
    pub missed_sighting: f64,
}

impl ErrorRates {
    /// What a sensor with this many `readings` reports for the `truth`. One `draw` from 0 to 1 decides whether it is
    /// wrong and how. With only the rate `any`, it is wrong exactly when [`misreads`] would be true.
    #[inline]
    pub fn reported(self, truth: Reading, readings: usize, draw: f64) -> Reading {
        let others = readings as u8 - 1;
        // Which of the other readings a draw from `start` to `start + rate` stands for.
        let pick =
            |start: f64, rate: f64| (1..=others).find(|&k| draw < start + rate * f64::from(k) / f64::from(others));
        match (pick(0.0, self.any), pick(self.any, self.one_way(truth))) {
            (Some(k), _) => Reading((truth.0 + k) % (others + 1)),
            (_, Some(_)) if truth.is_sighting() => Reading::NOTHING,
            (_, Some(k)) => Reading(k),
            (None, None) => truth,
        }
    }

    /// The chance of a false or a missed sighting. Those happen only if the error `any` has not.
    #[inline]
    pub fn one_way(self, truth: Reading) -> f64 {
        (1.0 - self.any) * if truth.is_sighting() { self.missed_sighting } else { self.false_sighting }
    }
}

/// The fixed factors of the left and the right wheel speed of robot `index`.
pub fn wheel_gains(seed: u64, index: usize, bias: f64) -> [f64; 2] {
    let mut stream = stream(seed, RandomSource::WheelBias, Moment::whole(index as u64));
    [(); 2].map(|()| 1.0 + bias * (2.0 * stream.random::<f64>() - 1.0))
}

/// A displacement of uniform size up to `largest`, in a uniform direction.
pub fn shove(stream: &mut RandomStream, largest: f64) -> DVec2 {
    // A uniform point of the unit disc has a uniform direction and a uniform squared length.
    loop {
        let point = point_of_square(stream);
        if point.length_squared() <= 1.0 {
            return point * (point.length() * largest);
        }
    }
}

/// A uniform random point with x and y from -1 to 1.
#[inline(always)]
pub fn point_of_square(stream: &mut RandomStream) -> DVec2 {
    let bits = stream.next_u64();
    let coordinate = |half: u64| (f64::from(half as i32) + 0.5) / 2_147_483_648.0;
    DVec2::new(coordinate(bits), coordinate(bits >> 32))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::maths;

    #[test]
    fn shoves_are_uniform_in_size_and_direction() {
        let (mut sizes, mut directions) = ([0; 8], [0; 8]);
        let mut shoves = vec![DVec2::ZERO; 80_000];
        for (tick, shoves) in (0..).zip(shoves.chunks_mut(4)) {
            let mut stream = stream(7, RandomSource::Motion, Moment::whole(tick));
            shoves.fill_with(|| shove(&mut stream, 2.0));
        }
        for shove in shoves {
            sizes[(shove.length() * 4.0) as usize] += 1;
            directions[((maths::angle_of(shove) / std::f64::consts::TAU + 0.5) * 8.0) as usize] += 1;
        }
        for count in sizes.into_iter().chain(directions) {
            assert!((9600..10_400).contains(&count), "{sizes:?} {directions:?}");
        }
    }

    #[test]
    fn each_kind_of_error_has_its_rate_and_gives_the_other_readings_equally() {
        let mut stream = stream(1, RandomSource::SensorError, Moment::START);
        let rates = |any, false_sighting, missed_sighting| ErrorRates { any, false_sighting, missed_sighting };
        for (rates, readings, truth, expected) in [
            (rates(0.3, 0.0, 0.0), 3, Reading(1), [0.15, 0.7, 0.15]),
            (rates(0.3, 0.0, 0.0), 2, Reading(1), [0.3, 0.7, 0.0]),
            (rates(0.0, 0.2, 0.6), 2, Reading(0), [0.8, 0.2, 0.0]),
            (rates(0.0, 0.2, 0.6), 3, Reading(0), [0.8, 0.1, 0.1]),
            (rates(0.0, 0.2, 0.6), 3, Reading(2), [0.6, 0.0, 0.4]),
            (rates(0.5, 0.0, 0.6), 2, Reading(1), [0.8, 0.2, 0.0]),
            (rates(0.5, 0.0, 0.0), 6, Reading(2), [0.1, 0.1, 0.5]),
            (rates(0.5, 0.5, 0.5), 1, Reading(0), [1.0, 0.0, 0.0]),
        ] {
            let mut shares = [0.0_f64; 6];
            (0..20_000)
                .for_each(|_| shares[rates.reported(truth, readings, stream.random()).index()] += 1.0 / 20_000.0);
            assert!(
                shares.iter().zip(expected).all(|(share, expected)| (share - expected).abs() < 0.012),
                "{rates:?}: {shares:?}"
            );
        }
    }

    #[test]
    fn readings_flip_at_the_given_rate() {
        let mut stream = stream(1, RandomSource::SensorError, Moment::START);
        let mut flips = |p| (0..10_000).filter(|_| misreads(&mut stream, p)).count();
        assert_eq!((flips(0.0), flips(1.0)), (0, 10_000));
        assert!((2850..3150).contains(&flips(0.3)));
    }
}
