//! A whole swarm's motion noise, with no branch on a random number.

use glam::DVec2;

use super::vectors::with_best_instructions;
use crate::model::rules::RandomStream;
use crate::model::rules::noise::point_of_square;

/// Fills `shoves` as `noise::shove` would, one after another.
pub fn draw_shoves(stream: &mut RandomStream, largest: f64, shoves: &mut [DVec2]) {
    with_best_instructions(
        #[inline(always)]
        move || {
            let (mut drawn, mut in_registers) = (0, stream.clone());
            while let Some(point) = shoves.get_mut(drawn) {
                *point = point_of_square(&mut in_registers);
                drawn += usize::from(point.length_squared() <= 1.0);
            }
            *stream = in_registers;
            for point in shoves {
                *point *= point.length() * largest;
            }
        },
    );
}
