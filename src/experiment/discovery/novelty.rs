//! How unlike all earlier behaviours a behaviour is.

use super::behaviour::{Point, squared_distance};
use crate::model::fast::vectors::vectorised;

/// Novelty is the mean distance to this many nearest behaviours, as in Lehman and Stanley's novelty search.
const NEIGHBOURS: usize = 15;
const BLOCK: usize = 32;

/// The points of all behaviours so far. A block has a list for each axis, so that its distances vectorise.
pub struct Archive(Vec<[[f32; BLOCK]; 8]>);

impl Archive {
    pub fn of(points: &[Point]) -> Self {
        let block = |points: &[Point]| {
            let coordinate = |axis: usize, place: usize| points.get(place).map_or(f32::INFINITY, |point| point[axis]);
            std::array::from_fn(|axis| std::array::from_fn(|place| coordinate(axis, place)))
        };
        Self(points.chunks(BLOCK).map(block).collect())
    }

    /// The `point` must be one of the archive's.
    pub fn novelty(&self, point: &Point) -> f32 {
        // The list is sorted. Its first entry becomes the point's distance from itself.
        let mut nearest = [f32::INFINITY; NEIGHBOURS + 1];
        vectorised!({
            let mut distances = [0.0; BLOCK];
            for block in &self.0 {
                for (place, distance) in distances.iter_mut().enumerate() {
                    *distance = squared_distance(point, &std::array::from_fn(|axis| block[axis][place]));
                }
                if distances.iter().fold(false, |is_any_near, &distance| is_any_near | (distance < nearest[NEIGHBOURS]))
                {
                    distances.iter().for_each(|&distance| keep_if_near(&mut nearest, distance));
                }
            }
        });
        nearest.into_iter().map(f32::sqrt).sum::<f32>() / NEIGHBOURS as f32
    }
}

fn keep_if_near(nearest: &mut [f32; NEIGHBOURS + 1], distance: f32) {
    if distance < nearest[NEIGHBOURS] {
        let place = nearest.partition_point(|&other| other <= distance);
        nearest[place..].rotate_right(1);
        nearest[place] = distance;
    }
}
