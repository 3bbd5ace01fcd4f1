//! Random streams, sensor errors and motion noise.

use glam::DVec2;
use rand::{Rng, RngExt};
use rand_pcg::Pcg64Mcg;

use super::moment::Moment;

/// A named, portable generator: seeds keep their meaning from release to release.
pub type Stream = Pcg64Mcg;

/// Each source has its own stream, so switching one on leaves the others as they were.
#[derive(Debug, Clone, Copy)]
pub enum Source {
    Layout = 1,
    SensorError = 2,
    Motion = 3,
    Activation = 4,
}

/// A stream depends only on its arguments, so history has no generator state to store.
pub fn stream(seed: u64, source: Source, at: Moment) -> Stream {
    let high = [seed, source as u64, at.whole, u64::from(at.part)].into_iter().fold(0, |hash, word| mix(hash ^ word));
    Stream::new(u128::from(high) << 64 | u128::from(mix(high)))
}

/// One step of SplitMix64 (Steele, Lea and Flood), used as a hash.
fn mix(word: u64) -> u64 {
    let z = word.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ (z >> 31)
}

/// Whether the next reading is flipped.
#[inline]
pub fn misreads(stream: &mut Stream, error_prob: f64) -> bool {
    stream.random::<f64>() < error_prob
}

/// A displacement of uniform size up to `largest`, in a uniform direction.
#[inline]
pub fn shove(stream: &mut Stream, largest: f64) -> DVec2 {
    // A uniform point of the unit disc has a uniform direction and a uniform squared length.
    loop {
        let bits = stream.next_u64();
        let coordinate = |half: u64| (f64::from(half as i32) + 0.5) / 2_147_483_648.0;
        let point = DVec2::new(coordinate(bits), coordinate(bits >> 32));
        let size = point.length_squared();
        if size <= 1.0 {
            return point * (size.sqrt() * largest);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::maths;

    #[test]
    fn shoves_are_uniform_in_size_and_direction() {
        let (mut sizes, mut directions) = ([0; 8], [0; 8]);
        for tick in 0..80_000 {
            let shove = shove(&mut stream(7, Source::Motion, Moment::whole(tick)), 2.0);
            sizes[(shove.length() * 4.0) as usize] += 1;
            directions[((maths::angle_of(shove) / std::f64::consts::TAU + 0.5) * 8.0) as usize] += 1;
        }
        for count in sizes.into_iter().chain(directions) {
            assert!((9600..10_400).contains(&count), "{sizes:?} {directions:?}");
        }
    }

    #[test]
    fn readings_flip_at_the_given_rate() {
        let mut stream = stream(1, Source::SensorError, Moment::START);
        let mut flips = |p| (0..10_000).filter(|_| misreads(&mut stream, p)).count();
        assert_eq!((flips(0.0), flips(1.0)), (0, 10_000));
        assert!((2850..3150).contains(&flips(0.3)));
    }
}
