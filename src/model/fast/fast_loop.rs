//! The `paper` physics without the ECS, for batch runs.

use glam::DVec2;

use super::bodies::Bodies;
use super::contacts::Contacts;
use super::prepared::PreparedRules;
use super::readings::Readings;
use super::vectors::vectorised;
use crate::model::rules::arena::Arena;
use crate::model::rules::moment::Moment;
use crate::model::rules::pose::Body;
use crate::model::rules::reading::{Reading, SensorRecord};
use crate::model::rules::robot::Robot;
use crate::model::rules::settings::Wheels;
use crate::model::rules::state::State;
use crate::model::rules::wheels::{Motion, is_wrapped, wrapped};

pub struct FastLoop {
    rules: PreparedRules,
    common_arcs: Option<[Motion; 2]>,
    at: Moment,
    bodies: Bodies,
    senses: Readings,
    contacts: Contacts,
    drives: Vec<Motion>,
    shoves: Vec<DVec2>,
    /// Where the discs were before this tick's move, if there are fixtures.
    before: Vec<DVec2>,
}

impl FastLoop {
    pub fn new(state: &State) -> Self {
        let rules = PreparedRules::of(state);
        Self {
            common_arcs: rules.common_arcs(state),
            rules,
            at: state.at,
            bodies: Bodies::of(&state.discs),
            senses: Readings::new(&state.discs),
            contacts: Contacts::default(),
            drives: Vec::new(),
            shoves: vec![DVec2::ZERO; state.discs.len()],
            before: Vec::new(),
        }
    }

    pub fn now(&self) -> Moment {
        self.at
    }

    pub fn discs(&self) -> Vec<Robot> {
        self.senses.holding(&self.rules, self.bodies.iter().map(|body| body.robot))
    }

    /// The readings of the last tick.
    pub fn sensor_records(&self) -> impl Iterator<Item = SensorRecord> {
        self.senses.sensor_records()
    }

    pub fn tick(&mut self) {
        let Self { rules, common_arcs, at, bodies, senses, contacts, drives, shoves, before } = self;

        senses.sense(rules, *at, bodies);
        senses.tell(rules, *at, bodies);
        rules.draw_shoves(*at, shoves);
        contacts.update(&bodies.positions, &rules.settings.fixtures);
        if !rules.settings.fixtures.is_empty() {
            before.clone_from(&bodies.positions);
        }
        if let Some(arcs) = *common_arcs {
            let (pushes, Bodies { positions, facings, thetas, .. }) =
                (contacts.pushes(&bodies.positions), &mut *bodies);
            vectorised(
                #[inline(always)]
                || move_alike(positions, facings, thetas, senses.reported(), shoves, pushes, arcs),
            );
            if rules.settings.arena != Arena::Open {
                bodies.positions.iter_mut().for_each(|position| *position = rules.settings.arena.confine(*position));
            }
        } else {
            drives.clear();
            drives.extend(
                bodies.iter().enumerate().map(|(index, body)| rules.command(index, &body, senses.input(index))),
            );
            if rules.settings.wheels == Wheels::Ideal {
                let obstacles = contacts.obstacles(&bodies.positions, drives, rules);
                let blocked = drives.iter_mut().zip(obstacles).filter(|(_, obstacle)| obstacle.is_some());
                blocked.for_each(|(drive, _)| *drive = Motion::STILL);
            }
            for (index, (drive, &push)) in drives.iter_mut().zip(contacts.pushes(&bodies.positions)).enumerate() {
                let mut body = bodies.get(index);
                drive.shift += shoves[index];
                move_by_paper(&mut body, drive, push, rules.settings.arena);
                bodies.place(index, &body);
            }
        }
        if !rules.settings.fixtures.is_empty() {
            contacts.stop_at_walls(before, &mut bodies.positions, &rules.settings.fixtures);
        }

        let earlier = std::mem::replace(at, at.after_tick(rules.settings.tick));
        if at.whole != earlier.whole {
            // So that the run can be resumed from here; see `State`.
            bodies.renew_facings();
        }
    }
}

/// Arc and noise, plus the push out of the old state's overlaps. Walls have their say afterwards.
#[inline(always)]
pub fn move_by_paper(body: &mut Body, drive: &Motion, push: DVec2, arena: Arena) {
    if !body.robot.pinned {
        body.robot.position = arena.confine(body.robot.position + drive.shift + push);
        drive.turn_body(body);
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
    arcs: [Motion; 2],
) {
    let poses = positions.iter_mut().zip(facings).zip(thetas.iter_mut());
    let mut are_wrapped = true;
    for (((position, facing), theta), ((reading, shove), push)) in poses.zip(readings.iter().zip(shoves).zip(pushes)) {
        let drive = Motion::choose(reading.is_sighting(), arcs).along(*facing);
        *position = *position + (drive.shift + shove) + push;
        (*facing, *theta) = drive.turned(*facing, *theta);
        are_wrapped &= is_wrapped(*theta);
    }
    if !are_wrapped {
        thetas.iter_mut().for_each(|theta| *theta = wrapped(*theta));
    }
}
