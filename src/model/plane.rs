//! One tick on the plane: the rules that both physics share, and the plain `paper` loop.

use glam::DVec2;

use super::arena::Arena;
use super::contacts::Contacts;
use super::controller::Drive;
use super::moment::Moment;
use super::noise::{self, Source};
use super::robot::{Body, Robot, bodies};
use super::sensor::sight::Sight;
use super::sensor::{Sensed, Sensor};
use super::settings::{Settings, Wheels};
use super::state::State;

/// The settings, worked out into what a tick needs.
#[derive(Debug, Clone)]
pub struct Rules {
    pub sensor: Sensor,
    pub wheels: Wheels,
    pub arena: Arena,
    pub tick_micros: u32,
    pub largest_shove: f64,
    seed: u64,
    error_prob: f64,
    /// For each group, one tick's arc when blind and when seeing.
    arcs: Vec<[Drive; 2]>,
}

impl Rules {
    pub fn new(settings: &Settings, seed: u64) -> Self {
        let arcs_of = |group| {
            let controller = settings.controller_of(group);
            [false, true].map(|seeing| controller.wheels(seeing).arc(settings.tick_seconds()))
        };
        Self {
            sensor: Sensor::new(settings.cone, settings.range),
            wheels: settings.wheels,
            arena: settings.arena,
            tick_micros: settings.tick_micros,
            largest_shove: settings.largest_shove(),
            seed,
            error_prob: settings.error_prob,
            arcs: (0..=settings.groups.len() as u8).map(arcs_of).collect(),
        }
    }

    /// What each controller is told in this tick, after sensor errors.
    #[inline]
    pub fn tell(&self, at: Moment, truths: &[bool], told: &mut Vec<bool>) {
        truths.clone_into(told);
        if self.error_prob > 0.0 {
            let mut stream = noise::stream(self.seed, Source::SensorError, at);
            told.iter_mut().for_each(|reading| *reading ^= noise::misreads(&mut stream, self.error_prob));
        }
    }

    /// What motion noise adds to each robot's shift in this tick, in the robots' order.
    pub fn shoves(&self, at: Moment) -> Option<impl Iterator<Item = DVec2> + use<>> {
        let largest = self.largest_shove;
        (largest > 0.0).then(|| {
            let mut stream = noise::stream(self.seed, Source::Motion, at);
            std::iter::repeat_with(move || noise::shove(&mut stream, largest))
        })
    }

    /// What the controller asks of the wheels.
    #[inline]
    pub fn command(&self, body: &Body, seeing: bool) -> Drive {
        if body.robot.pinned {
            return Drive::STILL;
        }
        self.arcs[usize::from(body.robot.group)][usize::from(seeing)].along(body.facing)
    }

    /// The `paper` physics: arc and noise, plus the push out of the old state's overlaps.
    #[inline]
    pub fn move_by_paper(&self, body: &mut Body, drive: &Drive, push: DVec2) {
        if !body.robot.pinned {
            body.robot.position = self.arena.confine(body.robot.position + drive.shift + push);
            drive.turn(body);
        }
    }
}

/// The `paper` physics as a plain loop, for batch runs. A test holds it to the ECS bit for bit.
pub struct PaperLoop {
    rules: Rules,
    at: Moment,
    bodies: Vec<Body>,
    blocked: Vec<bool>,
    told: Vec<bool>,
    sight: Sight,
    contacts: Contacts,
}

impl PaperLoop {
    pub fn new(state: &State) -> Self {
        Self {
            rules: Rules::new(&state.settings, state.seed),
            at: state.at,
            bodies: bodies(&state.robots),
            blocked: Vec::new(),
            told: Vec::new(),
            sight: Sight::default(),
            contacts: Contacts::default(),
        }
    }

    pub fn now(&self) -> Moment {
        self.at
    }

    pub fn robots(&self) -> Vec<Robot> {
        self.bodies.iter().map(|body| body.robot).collect()
    }

    /// The readings of the last tick.
    pub fn sensed(&self) -> impl Iterator<Item = Sensed> {
        Sensed::all(self.sight.readings(), &self.told)
    }

    pub fn tick(&mut self) {
        let Self { rules, at, bodies, blocked, told: readings, sight, contacts } = self;

        rules.tell(*at, sight.read(bodies, &rules.sensor), readings);
        contacts.update(bodies);
        blocked.resize(bodies.len(), false);
        if rules.wheels == Wheels::Ideal {
            let commands = bodies.iter().zip(&*readings).map(|(body, seeing)| rules.command(body, *seeing));
            let obstacles = contacts.obstacles(&commands.collect::<Vec<_>>(), rules.arena);
            blocked.iter_mut().zip(obstacles).for_each(|(blocked, obstacle)| *blocked = obstacle.is_some());
        }
        let robots = bodies.iter_mut().zip(readings.iter().zip(blocked.iter())).zip(contacts.pushes());
        let rules = &*rules;
        let move_one = |((body, (&seeing, &blocked)), &push): ((&mut Body, (&bool, &bool)), &DVec2), shove: DVec2| {
            let mut drive = if blocked { Drive::STILL } else { rules.command(body, seeing) };
            drive.shift += shove;
            rules.move_by_paper(body, &drive, push);
        };
        match rules.shoves(*at) {
            Some(shoves) => robots.zip(shoves).for_each(|(robot, shove)| move_one(robot, shove)),
            None => robots.for_each(|robot| move_one(robot, DVec2::ZERO)),
        }

        let before = std::mem::replace(at, at.after_tick(rules.tick_micros));
        if at.whole != before.whole {
            // Rounding in the heading vectors is dropped here; see `State`.
            bodies.iter_mut().for_each(|body| *body = body.robot.into());
        }
    }
}
