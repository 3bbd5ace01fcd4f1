//! Lets a blind robot skip looking until something could have entered its view.
//!
//! Seen from a robot, another at distance d moves by at most D + d·c, where D is how far the two
//! have moved between them and c is how far the tip of its heading vector has. So if every gap to
//! the cone was at least m·(LEVER + d), all gaps are still open while D < m·LEVER and c < m.
//! D and c are measured, not assumed, so the argument holds through noise and edits.

use glam::DVec2;

use super::Sensor;
use crate::model::geometry::longest_step;

/// Any length is correct. This one makes both limits run out together under x*.
pub const LEVER: f64 = 0.35;

/// Its lists are kept apart, so that checking all spells vectorises.
#[derive(Default)]
pub struct BlindSpells {
    sensor: Option<Sensor>,
    last_positions: Vec<DVec2>,
    /// A running bound on D: twice the longest step of each call, summed.
    travel: f64,
    /// For each robot: its heading when the spell began, m², and the travel at which it ends.
    facings: Vec<DVec2>,
    turn_limits: Vec<f64>,
    travel_limits: Vec<f64>,
}

impl BlindSpells {
    /// Marks the robots that no spell covers any more.
    #[inline(always)]
    pub fn update(&mut self, positions: &[DVec2], facings: &[DVec2], sensor: &Sensor, uncovered: &mut [bool]) {
        let count = positions.len();
        // Starting afresh now and then also keeps `travel` small enough to add precisely.
        if self.sensor != Some(*sensor) || self.facings.len() != count || self.travel > 1e3 {
            *self = Self {
                sensor: Some(*sensor),
                last_positions: positions.to_vec(),
                travel: 0.0,
                facings: facings.to_vec(),
                turn_limits: vec![0.0; count],
                travel_limits: vec![0.0; count],
            };
        }
        self.travel += 2.0 * longest_step(&self.last_positions, positions);
        self.last_positions.copy_from_slice(positions);
        let turns = self.facings.iter().zip(facings).zip(&self.turn_limits);
        for ((uncovered, ((then, now), turn_limit)), travel_limit) in
            uncovered.iter_mut().zip(turns).zip(&self.travel_limits)
        {
            *uncovered = (self.travel >= *travel_limit) | (then.distance_squared(*now) >= *turn_limit);
        }
    }

    /// `margin` is m. If it is not above 0 there is no spell.
    #[inline(always)]
    pub fn begin(&mut self, index: usize, facing: DVec2, margin: f64) {
        let margin = 0.999 * margin.max(0.0);
        self.facings[index] = facing;
        self.turn_limits[index] = margin * margin;
        self.travel_limits[index] = self.travel + margin * LEVER;
    }
}
