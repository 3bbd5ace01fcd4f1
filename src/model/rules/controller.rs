//! The controller: a table with a row for each state of memory and each reading.

use super::body::Body;
use super::reading::{ControllerInput, Reading};
use super::wheels::WheelSpeeds;

/// R, the radius of the circle that a blind robot drives under x*.
pub const fn orbit_radius_of_x_star(body: Body) -> f64 {
    let (left, right) = (Controller::X_STAR.speeds[0], Controller::X_STAR.speeds[1]);
    body.axle / 2.0 * (left + right) / (right - left)
}

/// Each row has a left and a right wheel speed in [-1, 1], and the next state. Unused rows are all 0.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Controller {
    speeds: [f64; 2 * Self::MOST_ROWS],
    next: [u8; Self::MOST_ROWS],
    readings: u8,
    states: u8,
}

impl Controller {
    pub const MOST_STATES: usize = 4;
    pub const MOST_ROWS: usize = Self::MOST_STATES * Reading::MOST;
    /// x*, the controller that Gauci et al. found.
    pub const X_STAR: Self = Self::without_memory(&[-0.7, -1.0, 1.0, -1.0]);

    /// `speeds` has a pair for each reading.
    pub const fn without_memory(speeds: &[f64]) -> Self {
        let mut all = [0.0; 2 * Self::MOST_ROWS];
        all.split_at_mut(speeds.len()).0.copy_from_slice(speeds);
        Self { speeds: all, next: [0; Self::MOST_ROWS], readings: (speeds.len() / 2) as u8, states: 1 }
    }

    /// `None` unless `next` has one valid state for each reading in each state, and `speeds` has two for each of those.
    pub fn new(speeds: &[f64], next: &[u8], readings: usize) -> Option<Self> {
        let states = next.len() / readings;
        let is_whole = next.len() == states * readings && speeds.len() == 2 * next.len();
        let is_closed = (1..=Self::MOST_STATES).contains(&states) && next.iter().all(|&to| usize::from(to) < states);
        (is_whole && is_closed).then(|| {
            let mut table = Self { readings: readings as u8, states: states as u8, ..Self::without_memory(speeds) };
            table.next[..next.len()].copy_from_slice(next);
            table
        })
    }

    pub fn readings(&self) -> usize {
        self.readings.into()
    }

    pub fn states(&self) -> usize {
        self.states.into()
    }

    pub fn rows(&self) -> usize {
        self.states() * self.readings()
    }

    /// The left and the right speed of each row, in order.
    pub fn speeds(&self) -> &[f64] {
        &self.speeds[..2 * self.rows()]
    }

    pub fn speeds_mut(&mut self) -> &mut [f64] {
        let count = 2 * self.rows();
        &mut self.speeds[..count]
    }

    /// Each row's next state.
    pub fn next(&self) -> &[u8] {
        &self.next[..self.rows()]
    }

    /// `state` must be one of this controller's states.
    pub fn set_next(&mut self, row: usize, state: u8) {
        self.next[row] = state;
    }

    /// The input that selects each row, in order.
    pub fn inputs(&self) -> impl Iterator<Item = ControllerInput> + use<> {
        let readings = Reading::first(self.readings());
        (0..self.states).flat_map(move |state| readings.clone().map(move |reading| ControllerInput { state, reading }))
    }

    /// The input may be older than an edit of the table. A missing state counts as 0, a missing reading as the highest.
    #[inline(always)]
    pub fn row(&self, ControllerInput { state, reading }: ControllerInput) -> usize {
        usize::from(if state < self.states { state } else { 0 } * self.readings + reading.0.min(self.readings - 1))
    }

    pub fn wheels(&self, input: ControllerInput) -> WheelSpeeds {
        WheelSpeeds { left: self.speeds[2 * self.row(input)], right: self.speeds[2 * self.row(input) + 1] }
    }

    #[inline(always)]
    pub fn state_after(&self, input: ControllerInput) -> u8 {
        self.next[self.row(input)]
    }

    /// The inputs that a robot in this `state` will get while its `reading` stays the same.
    pub fn inputs_from(&self, state: u8, reading: Reading) -> impl Iterator<Item = ControllerInput> + Clone {
        let following =
            move |&input: &ControllerInput| Some(ControllerInput { state: self.state_after(input), reading });
        std::iter::successors(Some(ControllerInput { state, reading }), following).take(self.states())
    }

    /// The same rules in a table of another size. A new reading repeats the highest, and a new state repeats state 0.
    pub fn resized(&self, readings: usize, states: usize) -> Self {
        let mut resized = Self { readings: readings as u8, states: states as u8, ..Self::without_memory(&[]) };
        for (row, input) in resized.inputs().enumerate() {
            let (WheelSpeeds { left, right }, next) = (self.wheels(input), self.state_after(input));
            (resized.speeds[2 * row], resized.speeds[2 * row + 1]) = (left, right);
            resized.next[row] = if usize::from(next) < states { next } else { 0 };
        }
        resized
    }

    /// The same rules, for a sensor with this many `readings`.
    pub fn fitted(&self, readings: usize) -> Self {
        self.resized(readings, self.states())
    }
}

/// Writes the speeds. With memory, a slash and the next states follow.
impl std::fmt::Display for Controller {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&Vec::from_iter(self.speeds().iter().map(f64::to_string)).join(","))?;
        if self.states > 1 {
            write!(f, "/{}", Vec::from_iter(self.next().iter().map(u8::to_string)).join(","))?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use glam::DVec2;

    use super::*;

    #[test]
    fn x_star_backs_around_a_circle_and_spins_in_place() {
        let [blind, seeing] = [false, true].map(|sees| Controller::X_STAR.wheels(Reading::of_bit(sees).into()));
        assert!(blind.speed(Body::E_PUCK) < 0.0);
        assert!((blind.orbit_radius(Body::E_PUCK).unwrap() - 0.1445).abs() < 1e-12);
        assert!((blind.turn_rate(Body::E_PUCK) + 0.75294).abs() < 1e-5);
        assert!((seeing.turn_rate(Body::E_PUCK) + 5.01961).abs() < 1e-5);
        assert_eq!(seeing.arc(Body::E_PUCK, 0.005).shift, DVec2::ZERO);
        let half_turn = blind.arc(Body::E_PUCK, std::f64::consts::PI / -blind.turn_rate(Body::E_PUCK));
        assert!(half_turn.shift.distance(DVec2::new(0.0, 0.289)) < 1e-12);
    }

    #[test]
    fn a_table_keeps_its_rows_when_it_gains_a_reading_or_a_state() {
        let remembering = Controller::new(&[0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8], &[1, 0, 0, 1], 2).unwrap();
        assert_eq!(
            remembering.resized(3, 2).to_string(),
            "0.1,0.2,0.3,0.4,0.3,0.4,0.5,0.6,0.7,0.8,0.7,0.8/1,0,0,0,1,1"
        );
        assert_eq!(remembering.resized(2, 1).to_string(), "0.1,0.2,0.3,0.4");
        assert_eq!(Controller::X_STAR.resized(2, 2).to_string(), "-0.7,-1,1,-1,-0.7,-1,1,-1/0,0,0,0");
        assert_eq!(Vec::from_iter(remembering.inputs_from(0, Reading::NOTHING).map(|input| input.state)), [0, 1]);
    }
}
