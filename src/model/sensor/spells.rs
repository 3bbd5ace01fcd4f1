//! Lets a blind robot skip looking until something could have entered its view.
//!
//! Seen from a robot, another at distance d moves by at most D + d·c, where D is how far the two
//! have moved between them and c is how far the tip of its heading vector has. So a gap to the cone
//! that was at least m·(LEVER + d) is still open while D < m·LEVER and c < m. That m is its *margin*.
//! D and c are measured, not assumed, so the argument holds through noise and edits.

use glam::DVec2;

use super::Sensor;
use crate::model::geometry::longest_step;

/// Any length is correct. With this one, both limits run out at about the same time under x*.
pub const LEVER: f64 = 0.6;

/// A running bound on D: twice the longest step of each tick, summed.
#[derive(Default)]
pub struct Travel {
    metres: f64,
    last_positions: Vec<DVec2>,
    sensor: Option<Sensor>,
}

impl Travel {
    /// Takes in the robots' last step. Where their `spells` no longer apply, it ends them all.
    #[inline(always)]
    pub fn follow(&mut self, positions: &[DVec2], sensor: &Sensor, spells: &mut Vec<Spell>) {
        self.metres += 2.0 * longest_step(&self.last_positions, positions);
        positions.clone_into(&mut self.last_positions);
        // Starting afresh now and then also keeps the sum small enough to add precisely.
        if self.sensor != Some(*sensor) || spells.len() != positions.len() || self.metres > 1e3 {
            (self.sensor, self.metres) = (Some(*sensor), 0.0);
            spells.clear();
            spells.resize(positions.len(), Spell::default());
        }
    }
}

/// The default one is over.
#[derive(Clone, Copy, Default)]
pub struct Spell {
    facing: DVec2,
    /// m²
    turn_limit: f64,
    travel_limit: f64,
}

impl Spell {
    /// With a margin that is not above 0, it is over at once.
    #[inline(always)]
    pub fn begin(facing: DVec2, margin: f32, travel: &Travel) -> Self {
        let margin = 0.999 * f64::from(margin.max(0.0));
        Self { facing, turn_limit: margin * margin, travel_limit: travel.metres + margin * LEVER }
    }

    #[inline(always)]
    pub fn is_over(&self, facing: DVec2, travel: &Travel) -> bool {
        (travel.metres >= self.travel_limit) | (self.facing.distance_squared(facing) >= self.turn_limit)
    }
}
