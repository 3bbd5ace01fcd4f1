//! Turning real time into ticks. Speed changes how many ticks a frame has, never the tick.

use std::time::Instant;

use crate::model::moment::Moment;
use crate::model::state::State;
use crate::model::world::World;
use crate::sim::session::Session;

pub const SPEEDS: [f64; 12] = [0.05, 0.1, 0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0, 32.0, 64.0, f64::INFINITY];
/// The lattice's 1×.
const ROUNDS_PER_SECOND: f64 = 10.0;

pub struct Playback {
    pub playing: bool,
    pub speed: f64,
    /// A lesson's stop.
    pub pause_at: Option<Moment>,
    /// The speed really reached, once it has been measured.
    pub reached: Option<f64>,
    /// Seconds or rounds that are due and not yet run.
    owed: f64,
    was_playing: bool,
    /// Real and simulated time since `reached` was last worked out.
    meter: (f64, f64),
    last_ticks_took: f64,
}

impl Playback {
    /// Plays `state` at a pace that suits it: small swarms are watched robot by robot.
    pub fn suiting(state: &State) -> Self {
        let speed = match (state.world(), state.robots.len()) {
            (World::Lattice, 1..=4) => 0.1,
            (_, 0) => 1.0,
            (_, 1..=12) => 2.0,
            (_, 13..=500) => 4.0,
            _ => 8.0,
        };
        Self::new(!state.robots.is_empty(), speed)
    }

    pub fn new(playing: bool, speed: f64) -> Self {
        Self {
            playing,
            speed,
            pause_at: None,
            reached: None,
            owed: 0.0,
            was_playing: false,
            meter: (0.0, 0.0),
            last_ticks_took: 0.0,
        }
    }

    pub fn faster(&mut self) {
        self.speed = SPEEDS.into_iter().find(|&speed| speed > self.speed).unwrap_or(self.speed);
    }

    pub fn slower(&mut self) {
        self.speed = SPEEDS.into_iter().rfind(|&speed| speed < self.speed).unwrap_or(self.speed);
    }

    /// Runs the ticks that are due after a frame of `real_seconds`, as far as the frame has time.
    pub fn advance(&mut self, session: &mut Session, real_seconds: f64) {
        // Time stands still on an empty floor, so that the first robots are the scene's start.
        let playing = self.playing && session.sides().iter().any(|side| !side.present().robots.is_empty());
        if !(std::mem::replace(&mut self.was_playing, playing) && playing) {
            (self.owed, self.meter, self.reached) = (0.0, (0.0, 0.0), None);
            return;
        }
        let (world, before) = (session.present().world(), session.now());
        let per_second = world.pick(1.0, ROUNDS_PER_SECOND);
        self.owed = (self.owed + real_seconds.min(0.25) * self.speed * per_second).min(1e9);
        let due = Moment::at((before.time(world) + self.owed).max(0.0), world);
        let target = self.pause_at.filter(|&stop| stop > before).map_or(due, |stop| stop.min(due));

        // Ticks get about as long as the rest of the frame, so input stays responsive.
        let budget = (real_seconds - self.last_ticks_took).clamp(0.012, 0.04);
        let batch = world.pick((2000 / session.present().robots.len().max(1)).clamp(1, 50), 20_000);
        let started = Instant::now();
        while session.now() < target && started.elapsed().as_secs_f64() < budget {
            session.advance(target, batch);
        }
        self.last_ticks_took = started.elapsed().as_secs_f64();

        let advanced = session.now().time(world) - before.time(world);
        // What the machine could not do is not made up later. A tick may run slightly ahead.
        self.owed = if session.now() < target { 0.0 } else { (self.owed - advanced).clamp(-0.02, 1.0) };
        if self.pause_at.take_if(|stop| session.now() >= *stop).is_some() {
            self.playing = false;
        }
        self.meter = (self.meter.0 + real_seconds, self.meter.1 + advanced / per_second);
        if self.meter.0 >= world.pick(1.0, 2.0) {
            self.reached = Some(self.meter.1 / self.meter.0);
            self.meter = (0.0, 0.0);
        }
    }
}

pub fn speed_name(speed: f64) -> String {
    if speed.is_finite() { format!("{speed}×") } else { "Fastest".into() }
}
