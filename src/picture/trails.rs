//! Where the robots have just been.

use std::collections::VecDeque;

use glam::DVec2;

use crate::model::rules::State;

/// A trail's length in seconds or rounds. One blind orbit takes about this long.
pub const DURATION: f64 = 8.0;
const SPACING: f64 = 0.125;
/// In a larger swarm only this many robots leave a trail.
const MOST_TRAILS: usize = 1000;

#[derive(Default)]
pub struct Trails {
    frames: VecDeque<(f64, Vec<DVec2>)>,
}

impl Trails {
    pub fn record(&mut self, state: &State) {
        let (now, count) = (state.time(), state.discs.len().min(MOST_TRAILS));
        self.frames.retain(|(time, places)| (now - DURATION..=now).contains(time) && places.len() == count);
        // Points far apart in time would be joined by lines that no robot drove.
        if self.frames.back().is_some_and(|(time, _)| now - time > DURATION / 4.0) {
            self.frames.clear();
        }
        if self.frames.back().is_none_or(|(time, _)| now - time >= SPACING) {
            self.frames.push_back((now, state.discs[..count].iter().map(|robot| robot.position).collect()));
        }
    }

    /// Each robot's path to its position in `state`.
    pub fn paths<'a>(&'a self, state: &'a State) -> impl Iterator<Item = impl Iterator<Item = DVec2> + 'a> {
        state.discs.iter().take(MOST_TRAILS).enumerate().map(move |(index, robot)| {
            let past = self.frames.iter().filter_map(move |(_, places)| places.get(index).copied());
            let mut previous = DVec2::NAN;
            // A robot that spins in place adds no point to its path.
            past.chain([robot.position]).filter(move |&place| {
                let repeats = place.distance(previous) < state.body().scaled(1e-3);
                previous = if repeats { previous } else { place };
                !repeats
            })
        })
    }
}
