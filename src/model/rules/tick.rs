//! The plain tick: the paper's model, written to be read. Every robot looks at every other.
//!
//! A robot has one sensor, which says whether it sees another robot. Its controller is a table from that bit to two
//! wheel speeds. The paper studies the controller x* = (−0.7, −1, 1, −1), which is [`Controller::X_STAR`]:
//!
//! | the robot sees | left wheel | right wheel | so it |
//! |---|---|---|---|
//! | nothing | −0.7 | −1 | drives backwards on a clockwise circle |
//! | another robot | 1 | −1 | spins clockwise in place |
//!
//! This file defines the `paper` physics. Tests check that every faster engine gives the same bits. Huddle itself runs
//! it only for a scene with a feature that the faster engines do not support.

use glam::DVec2;
use rand::RngExt;

#[cfg(doc)]
use super::controller::Controller;
use super::delay::DelayQueue;
use super::noise::{self, RandomSource, RandomStream, stream};
use super::physics::{drive, is_blocked, move_by_paper, push};
use super::pose::Pose;
use super::reading::{ControllerInput, Reading, SensorRecord};
use super::robot::Robot;
use super::settings::Wheels;
use super::state::State;
use super::wheels::{Motion, WheelSpeeds};

/// A run that advances by the plain tick.
pub struct PlainLoop {
    state: State,
    discs: Vec<Disc>,
}

/// A robot or an object, with what a tick changes in it.
struct Disc {
    index: usize,
    /// Its position and heading are out of date; `pose` has them.
    robot: Robot,
    pose: Pose,
    last_record: Option<SensorRecord>,
    delay_queue: DelayQueue,
}

impl PlainLoop {
    /// Advances the run by one tick. All robots read the same `old` state.
    pub fn tick(&mut self) {
        let old = &self.state;
        let mut errors = stream(old.seed, RandomSource::SensorError, old.at);
        let mut shoves = stream(old.seed, RandomSource::Motion, old.at);
        for disc in &mut self.discs {
            let truth = sense(old, disc);
            let record = err(old, disc, truth, &mut errors);
            let wheels = control(old, disc, record);
            let shove = shove(old, disc, &mut shoves);
            move_and_collide(old, disc, wheels, shove);
        }
        self.finish_tick();
    }

    pub fn new(state: &State) -> Self {
        let disc = |(index, robot): (usize, &Robot)| Disc {
            index,
            robot: *robot,
            pose: Pose::of(robot),
            last_record: None,
            delay_queue: state.delay_queues.get(index).cloned().unwrap_or_default(),
        };
        Self { discs: state.discs.iter().enumerate().map(disc).collect(), state: state.clone() }
    }

    pub fn state(&self) -> &State {
        &self.state
    }

    /// The last reading of each robot.
    pub fn sensor_records(&self) -> impl Iterator<Item = SensorRecord> {
        self.discs.iter().filter_map(|disc| disc.last_record)
    }

    fn finish_tick(&mut self) {
        let tick = self.state.settings.tick;
        let at = self.state.at.after_tick(tick);
        if at.whole != self.state.at.whole {
            self.discs.iter_mut().for_each(|disc| disc.pose.renew_facing());
        }
        let moved = |disc: &Disc| {
            Robot { position: disc.pose.position, theta: disc.pose.theta, ..disc.robot }
                .coming_from(self.state.discs[disc.index].position, tick)
        };
        (self.state.at, self.state.discs) = (at, Vec::from_iter(self.discs.iter().map(moved)).into());
        if self.state.settings.delay_ticks() > 0 {
            let robots = self.discs.iter().filter(|disc| !disc.robot.is_object);
            self.state.delay_queues = Vec::from_iter(robots.map(|disc| disc.delay_queue.clone())).into();
        }
    }
}

/// 1. What the sensor truly sees. `None` for an object, and for a slow sensor between two readings.
fn sense(old: &State, disc: &Disc) -> Option<Reading> {
    let sensor = old.settings.sensor_of(disc.robot.group);
    let is_read = !disc.robot.is_object && old.sensors_are_due();
    is_read.then(|| sensor.read(disc.index, &disc.pose, &old.discs, &old.settings.fixtures))
}

/// 2. Sensor noise: with probability p, the sensor reports another reading.
fn err(old: &State, disc: &Disc, truth: Option<Reading>, errors: &mut RandomStream) -> Option<SensorRecord> {
    let (truth, readings) = (truth?, old.settings.sees_of(disc.robot.group).readings());
    let reported = old.settings.error_rates().reported(truth, readings, errors.random());
    Some(SensorRecord { robot: disc.index, truth, reported })
}

/// 3. The controller looks up the wheel speeds. A new reading also moves its memory to the next state.
fn control(old: &State, disc: &mut Disc, record: Option<SensorRecord>) -> WheelSpeeds {
    let robot = &mut disc.robot;
    if let Some(record) = record {
        let input = ControllerInput { state: robot.memory, reading: record.reported };
        robot.memory = old.settings.controller_of(robot.group).state_after(input);
        (robot.held, disc.last_record) = (Some(input), Some(record));
    }
    // Only a slow sensor keeps its input for the next tick.
    let input = if old.settings.has_slow_sensor() { robot.held } else { robot.held.take() };
    // With a delay, the wheels follow an earlier input.
    let input = input.map(|input| disc.delay_queue.exchange(input, old.settings.delay_ticks()));
    input.map_or(WheelSpeeds::STOPPED, |input| old.wheels(disc.index, input))
}

/// 4. Motion noise: a random force of up to m* shifts each robot. Objects feel none.
fn shove(old: &State, disc: &Disc, shoves: &mut RandomStream) -> DVec2 {
    if disc.robot.is_object { DVec2::ZERO } else { noise::shove(shoves, old.settings.largest_shove()) }
}

/// 5. The disc drives its arc, unless ideal wheels are blocked, and is pushed out of its overlaps.
fn move_and_collide(old: &State, disc: &mut Disc, wheels: WheelSpeeds, shove: DVec2) {
    let settings = &*old.settings;
    let mut motion = drive(settings, wheels).along(disc.pose.facing);
    if settings.wheels == Wheels::Ideal && is_blocked(settings, &old.discs, disc.index, &motion) {
        motion = Motion::STILL;
    }
    if !disc.robot.pinned {
        move_by_paper(settings, &mut disc.pose, &motion, shove, push(settings, &old.discs, disc.index));
    }
}
