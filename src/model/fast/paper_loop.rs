//! The `paper` physics as a plain loop, for batch runs. A test holds it to the ECS bit for bit.

use glam::DVec2;

use super::bodies::Bodies;
use super::contacts::Contacts;
use super::prepared::PreparedRules;
use super::readings::Readings;
use super::vectors::vectorised;
use crate::model::rules::moment::Moment;
use crate::model::rules::reading::{Reading, Sensed};
use crate::model::rules::robot::Robot;
use crate::model::rules::settings::Wheels;
use crate::model::rules::state::State;
use crate::model::rules::wheels::{Drive, is_wrapped, wrapped};

pub struct PaperLoop {
    rules: PreparedRules,
    common_arcs: Option<[Drive; 2]>,
    at: Moment,
    bodies: Bodies,
    senses: Readings,
    contacts: Contacts,
    drives: Vec<Drive>,
    shoves: Vec<DVec2>,
}

impl PaperLoop {
    pub fn new(state: &State) -> Self {
        let rules = PreparedRules::of(state);
        Self {
            common_arcs: rules.common_arcs(&state.discs),
            rules,
            at: state.at,
            bodies: Bodies::of(&state.discs),
            senses: Readings::new(&state.discs),
            contacts: Contacts::default(),
            drives: Vec::new(),
            shoves: vec![DVec2::ZERO; state.discs.len()],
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
        let Self { rules, common_arcs, at, bodies, senses, contacts, drives, shoves } = self;

        senses.sense(rules, *at, bodies);
        let readings = senses.tell(rules, *at);
        rules.draw_shoves(*at, shoves);
        contacts.update(&bodies.positions);
        if let Some(arcs) = *common_arcs {
            let (pushes, Bodies { positions, facings, thetas, .. }) =
                (contacts.pushes(&bodies.positions), &mut *bodies);
            vectorised(
                #[inline(always)]
                || move_alike(positions, facings, thetas, readings, shoves, pushes, arcs),
            );
        } else {
            drives.clear();
            drives.extend(bodies.iter().enumerate().map(|(index, body)| rules.command(index, &body, readings[index])));
            if rules.wheels == Wheels::Ideal {
                let obstacles = contacts.obstacles(&bodies.positions, drives, rules);
                let blocked = drives.iter_mut().zip(obstacles).filter(|(_, obstacle)| obstacle.is_some());
                blocked.for_each(|(drive, _)| *drive = Drive::STILL);
            }
            for (index, (drive, &push)) in drives.iter_mut().zip(contacts.pushes(&bodies.positions)).enumerate() {
                let mut body = bodies.get(index);
                drive.shift += shoves[index];
                rules.move_by_paper(&mut body, drive, push);
                bodies.place(index, &body);
            }
        }

        let before = std::mem::replace(at, at.after_tick(rules.tick_micros));
        if at.whole != before.whole {
            // So that the run can be resumed from here; see `State`.
            bodies.renew_facings();
        }
    }
}

/// What a tick comes to under [`PreparedRules::common_arcs`]. With no case left to tell apart, it vectorises.
#[inline(always)]
fn move_alike(
    positions: &mut [DVec2],
    facings: &mut [DVec2],
    thetas: &mut [f64],
    readings: &[Reading],
    shoves: &[DVec2],
    pushes: &[DVec2],
    arcs: [Drive; 2],
) {
    let poses = positions.iter_mut().zip(facings).zip(thetas.iter_mut());
    let mut are_wrapped = true;
    for (((position, facing), theta), ((reading, shove), push)) in poses.zip(readings.iter().zip(shoves).zip(pushes)) {
        let drive = Drive::choose(reading.is_sighting(), arcs).along(*facing);
        *position = *position + (drive.shift + shove) + push;
        (*facing, *theta) = drive.turned(*facing, *theta);
        are_wrapped &= is_wrapped(*theta);
    }
    if !are_wrapped {
        thetas.iter_mut().for_each(|theta| *theta = wrapped(*theta));
    }
}
