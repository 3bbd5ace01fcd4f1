//! The sensor, noise and controller systems, and the `paper` physics. The rules are the model's.

use bevy::math::DVec2;
use bevy::prelude::*;

use super::parts::{Clock, Epuck, Place, Roster, Sensors, Step, TickRules, Told};
use crate::model::fast::contacts::Contacts;
use crate::model::fast::fast_loop;
use crate::model::rules::fixture::stopped_by_walls;
use crate::model::rules::settings::Wheels;
use crate::model::rules::wheels::Motion;

#[derive(Resource, Default, Deref, DerefMut)]
pub struct Touches(Contacts);

pub(super) fn take_roll(mut roster: ResMut<Roster>, epucks: Query<(&Epuck, &Place)>) {
    let bodies = &mut roster.bodies;
    epucks.iter().for_each(|(epuck, place)| bodies.place(place.0, epuck));
}

pub(super) fn sense(rules: Res<TickRules>, clock: Res<Clock>, roster: Res<Roster>, mut sensors: ResMut<Sensors>) {
    sensors.sense(&rules, **clock, &roster.bodies);
}

pub(super) fn misread(
    rules: Res<TickRules>,
    clock: Res<Clock>,
    roster: Res<Roster>,
    mut sensors: ResMut<Sensors>,
    mut robots: Query<(&mut Told, &Place)>,
) {
    sensors.tell(&rules, **clock, &roster.bodies);
    robots.iter_mut().for_each(|(mut reported, place)| reported.0 = sensors.input(place.0));
}

pub(super) fn control(rules: Res<TickRules>, mut robots: Query<(&Epuck, &Place, &Told, &mut Step)>) {
    robots
        .iter_mut()
        .for_each(|(epuck, place, reported, mut motion)| **motion = rules.command(place.0, epuck, reported.0));
}

pub(super) fn block_ideal_wheels(
    rules: Res<TickRules>,
    roster: Res<Roster>,
    mut touches: ResMut<Touches>,
    mut robots: Query<(&mut Step, &Place)>,
) {
    if rules.settings.wheels == Wheels::Ideal {
        let mut drives = vec![Motion::STILL; roster.bodies.len()];
        robots.iter().for_each(|(motion, place)| drives[place.0] = **motion);
        touches.update(&roster.bodies.positions, &rules.settings.fixtures);
        let obstacles = touches.obstacles(&roster.bodies.positions, &drives, &rules);
        robots
            .iter_mut()
            .filter(|(_, place)| obstacles[place.0].is_some())
            .for_each(|(mut motion, _)| **motion = Motion::STILL);
    }
}

pub(super) fn shove(
    rules: Res<TickRules>,
    clock: Res<Clock>,
    roster: Res<Roster>,
    mut robots: Query<(&mut Step, &Place)>,
) {
    if rules.largest_shove > 0.0 {
        let mut shoves = vec![DVec2::ZERO; roster.bodies.len()];
        rules.draw_shoves(**clock, &mut shoves);
        robots.iter_mut().for_each(|(mut motion, place)| motion.shift += shoves[place.0]);
    }
}

pub(super) fn move_by_paper(
    rules: Res<TickRules>,
    roster: Res<Roster>,
    mut touches: ResMut<Touches>,
    mut robots: Query<(&mut Epuck, &Step, &Place)>,
) {
    touches.update(&roster.bodies.positions, &rules.settings.fixtures);
    let pushes = touches.pushes(&roster.bodies.positions);
    for (mut epuck, motion, place) in &mut robots {
        let before = epuck.robot.position;
        fast_loop::move_by_paper(&mut epuck, motion, pushes[place.0], rules.settings.arena);
        epuck.robot.position = stopped_by_walls(&rules.settings.fixtures, before, epuck.robot.position);
    }
}
