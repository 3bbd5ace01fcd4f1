//! Starts that never aggregate though their robots move, for when there is no deadlock.

use std::f64::consts::FRAC_PI_2;

use glam::DVec2;

use super::motion_kind::MotionKind;
use super::patterns::circle;
use crate::language::translatable;
use crate::maths;
use crate::model::measures::{Metrics, Task, dispersion};
use crate::model::rules::{Arena, Reading, Robot, Settings, State, positions};
use crate::model::verdicts::analysis::StuckAnalysis;

pub struct MovingStart {
    pub robots: Vec<Robot>,
    /// What the robots do for ever, as in "spin in place".
    pub doing: &'static str,
}

/// The `settings` must be without noise.
pub fn never_aggregating(count: usize, settings: &Settings) -> Option<MovingStart> {
    if count < 2 {
        return None;
    }
    let body = settings.body();
    let optimum = Metrics::optimum(count, body);
    let offer = |doing, robots: Vec<Robot>, lasts: &dyn Fn(&StuckAnalysis, &State) -> bool| {
        let fits = robots.iter().all(|robot| settings.arena.gap(robot.position, body) > 0.0);
        let state = State::at_start(0, settings.clone(), robots.clone());
        (fits && dispersion(&positions(&robots)) > optimum.threshold() && lasts(&StuckAnalysis::of(&state), &state))
            .then_some(MovingStart { robots, doing })
    };
    let is_proved = |seen: &StuckAnalysis, state: &State| seen.rules_out(Task::Aggregate, state, optimum);
    let is_blind = |seen: &StuckAnalysis, _: &State| seen.robots.iter().all(|status| !status.reading.is_sighting());
    let around = |spacing: f64, turn: f64| -> Vec<Robot> {
        circle(count, spacing).into_iter().map(|place| Robot::at(place, maths::angle_of(place) + turn)).collect()
    };

    let (motion_kinds, blind) =
        (MotionKind::both(&settings.controller), settings.controller.wheels(Reading::NOTHING.into()));
    if motion_kinds == [MotionKind::Spin; 2] {
        return offer(translatable!("spin in place"), around(4.0 * body.radius, 0.0), &|_, _| true);
    }
    let on_one_orbit = [false, true].into_iter().find_map(|seeing| {
        let to_left = settings.controller.wheels(Reading::of_bit(seeing).into()).orbit_radius(body)?;
        let spacing = 2.0 * to_left.abs() * maths::sin(std::f64::consts::PI / count as f64);
        offer(translatable!("share one orbit"), around(spacing, FRAC_PI_2.copysign(to_left)), &is_proved)
    });
    let out_of_range = || {
        let reach = settings.range? + 4.0 * blind.orbit_radius(body)?.abs() + 3.0 * body.radius;
        offer(translatable!("circle out of each other's range"), around(reach, 0.0), &is_proved)
    };
    // Blind robots that keep their formation stay blind, and so do those whose circle only grows.
    let in_formation = || match motion_kinds[0] {
        _ if blind.turn_rate(body) != 0.0 || settings.arena != Arena::Open => None,
        MotionKind::Forward if settings.sensor_angle == 0.0 => {
            offer(translatable!("drive apart"), around(4.0 * body.radius, 0.0), &is_blind)
        }
        _ => {
            let abreast = (0..count).map(|index| Robot::at(DVec2::Y * (4.0 * body.radius * index as f64), 0.0));
            // With a half-plane, the cone's edge would just touch the neighbours, and rounding would decide the
            // reading.
            offer(translatable!("drive side by side"), abreast.collect(), &|seen, state| {
                is_blind(seen, state) && settings.cone < std::f64::consts::PI - 1e-3
            })
        }
    };
    on_one_orbit.or_else(out_of_range).or_else(in_formation)
}
