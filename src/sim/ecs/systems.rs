//! The sensor, noise and controller systems, and the `paper` physics. The rules are the model's.

use bevy::prelude::*;

use super::parts::{Clock, Epuck, Motion, Reading, Roster, TickRules};
use crate::model::contacts::Contacts;
use crate::model::controller::Drive;
use crate::model::sensor::sight::Sight;
use crate::model::settings::Wheels;

#[derive(Resource, Default, Deref, DerefMut)]
pub struct Touches(Contacts);

pub(super) fn take_roll(mut roster: ResMut<Roster>, epucks: Query<&Epuck>) {
    let Roster { entities, bodies } = &mut *roster;
    bodies.clear();
    bodies.extend(epucks.iter_many(&*entities).map(|epuck| **epuck));
}

pub(super) fn sense(
    rules: Res<TickRules>,
    roster: Res<Roster>,
    mut sight: Local<Sight>,
    mut readings: Query<&mut Reading>,
) {
    roster.deal(&mut readings, sight.read(&roster.bodies, &rules.sensor), |reading, seeing| reading.0 = *seeing);
}

pub(super) fn flip_readings(
    rules: Res<TickRules>,
    clock: Res<Clock>,
    roster: Res<Roster>,
    mut readings: Query<&mut Reading>,
) {
    if let Some(errors) = rules.sensor_errors(**clock) {
        roster.deal(&mut readings, errors, |reading, error| reading.0 ^= error);
    }
}

pub(super) fn control(rules: Res<TickRules>, mut robots: Query<(&Epuck, &Reading, &mut Motion)>) {
    for (epuck, reading, mut motion) in &mut robots {
        **motion = rules.command(epuck, reading.0);
    }
}

pub(super) fn block_ideal_wheels(
    rules: Res<TickRules>,
    roster: Res<Roster>,
    mut touches: ResMut<Touches>,
    mut motions: Query<&mut Motion>,
) {
    if rules.wheels == Wheels::Ideal {
        let drives: Vec<Drive> = motions.iter_many(&roster.entities).map(|motion| **motion).collect();
        touches.update(&roster.bodies);
        roster.deal(&mut motions, touches.obstacles(&drives, rules.arena), |motion, obstacle| {
            if obstacle.is_some() {
                **motion = Drive::STILL;
            }
        });
    }
}

pub(super) fn shove(rules: Res<TickRules>, clock: Res<Clock>, roster: Res<Roster>, mut motions: Query<&mut Motion>) {
    if let Some(shoves) = rules.shoves(**clock) {
        roster.deal(&mut motions, shoves, |motion, shove| motion.shift += shove);
    }
}

pub(super) fn move_by_paper(
    rules: Res<TickRules>,
    roster: Res<Roster>,
    mut touches: ResMut<Touches>,
    mut robots: Query<(&mut Epuck, &Motion)>,
) {
    touches.update(&roster.bodies);
    for (&entity, &push) in roster.entities.iter().zip(touches.pushes()) {
        if let Ok((mut epuck, motion)) = robots.get_mut(entity) {
            rules.move_by_paper(&mut epuck, motion, push);
        }
    }
}
