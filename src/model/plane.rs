//! The `paper` physics as a plain loop, for batch runs. A test holds it to the ECS bit for bit.

use glam::DVec2;

use super::contacts::Contacts;
use super::controller::Drive;
use super::moment::Moment;
use super::reading::Reading;
use super::robot::{Body, Robot, bodies};
use super::rules::Rules;
use super::senses::{Sensed, Senses};
use super::settings::Wheels;
use super::state::State;

pub struct PaperLoop {
    rules: Rules,
    at: Moment,
    bodies: Vec<Body>,
    blocked: Vec<bool>,
    senses: Senses,
    contacts: Contacts,
}

impl PaperLoop {
    pub fn new(state: &State) -> Self {
        Self {
            rules: Rules::of(state),
            at: state.at,
            bodies: bodies(&state.discs),
            blocked: Vec::new(),
            senses: Senses::new(&state.discs),
            contacts: Contacts::default(),
        }
    }

    pub fn now(&self) -> Moment {
        self.at
    }

    pub fn discs(&self) -> Vec<Robot> {
        self.senses.holding(&self.rules, self.bodies.iter().map(|body| body.robot))
    }

    /// The readings of the last tick.
    pub fn sensed(&self) -> impl Iterator<Item = Sensed> {
        self.senses.sensed()
    }

    pub fn tick(&mut self) {
        let Self { rules, at, bodies, blocked, senses, contacts } = self;
        let rules = &*rules;

        senses.sense(rules, *at, bodies);
        let readings = senses.tell(rules, *at);
        contacts.update(bodies);
        blocked.resize(bodies.len(), false);
        if rules.wheels == Wheels::Ideal {
            let commands = bodies.iter().zip(readings).enumerate();
            let commands = commands.map(|(index, (body, &reading))| rules.command(index, body, reading));
            let obstacles = contacts.obstacles(&commands.collect::<Vec<_>>(), rules);
            blocked.iter_mut().zip(obstacles).for_each(|(blocked, obstacle)| *blocked = obstacle.is_some());
        }
        let discs = bodies.iter_mut().zip(readings.iter().zip(blocked.iter())).zip(contacts.pushes()).enumerate();
        type Mover<'a> = (usize, ((&'a mut Body, (&'a Reading, &'a bool)), &'a DVec2));
        let move_one = |(index, ((body, (&reading, &blocked)), &push)): Mover, shove: DVec2| {
            let mut drive = if blocked { Drive::STILL } else { rules.command(index, body, reading) };
            drive.shift += shove;
            rules.move_by_paper(body, &drive, push);
        };
        match rules.shoves(*at) {
            Some(shoves) => discs.zip(shoves).for_each(|(disc, shove)| move_one(disc, shove)),
            None => discs.for_each(|disc| move_one(disc, DVec2::ZERO)),
        }

        let before = std::mem::replace(at, at.after_tick(rules.tick_micros));
        if at.whole != before.whole {
            // Rounding in the heading vectors is dropped here; see `State`.
            bodies.iter_mut().for_each(|body| *body = body.robot.into());
        }
    }
}
