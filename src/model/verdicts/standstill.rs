//! Whether robots that are all blocked now will stay blocked.
//!
//! A tiny overlap is still pushed out. That can move a disc into a ray, or away from the robot that it blocks. So the
//! pushes are simulated to their end, and the robots must then be blocked with a margin.

use std::sync::Arc;

use super::next_move::{NextMove, RobotStatus, on_plane};
use crate::model::fast::{Contacts, close_pairs};
use crate::model::rules::{Micros, Physics, Robot, Settings, State, positions};

/// A smaller overlap is a rounding error: in double precision, and in Rapier's single precision. Both are for the e-puck.
const ROUNDING: f64 = 1e-9;
const RIGID_ROUNDING: f64 = 2e-6;

/// Returns how far a disc can still be pushed. The error is the index of a disc that may become free.
pub fn drift(state: &State, statuses: &[RobotStatus]) -> Result<f64, usize> {
    let is_rigid = state.settings.physics == Physics::Rigid;
    let body = state.body();
    let rounding = body.scaled(if is_rigid { RIGID_ROUNDING } else { ROUNDING });
    // With sensor errors, a slow sensor, a delay or memory, a robot could act on another row than the one that was tested.
    let lingers =
        state.settings.sensor_period > Micros(0) || state.settings.delay_ticks() > 0 || state.settings.has_memory();
    let may_err = |reading| lingers || state.settings.can_misread(reading);
    let holds = |discs: Vec<Robot>, settings: Arc<Settings>| {
        let then = on_plane(&State { discs: Arc::new(discs), settings, ..state.clone() });
        let is_freed = |index: &usize| {
            let RobotStatus { next_move, reading, .. } = then[*index];
            state.discs[*index].can_drive()
                && (matches!(next_move, NextMove::Spins | NextMove::Drives)
                    || (reading != statuses[*index].reading && may_err(reading)))
        };
        (0..then.len()).find(is_freed).map_or(Ok(()), Err)
    };

    let (mut discs, mut contacts, mut drift) = (state.discs.to_vec(), Contacts::new(body), 0.0_f64);
    // A long chain settles slowly. It gets its verdict only when the run itself has come further.
    let mut ticks = 0..(200_000 / discs.len().max(1)).clamp(8, 2000);
    while let Some(pushed) = overlapping(&discs, &state.settings, rounding) {
        ticks.next().ok_or(pushed)?;
        let places = positions(&discs);
        contacts.update(&places, &state.settings.fixtures);
        for ((disc, push), first) in discs.iter_mut().zip(contacts.pushes(&places)).zip(&*state.discs) {
            if !disc.pinned {
                disc.position = state.settings.arena.confine(disc.position + push, body);
                drift = drift.max(disc.position.distance(first.position));
            }
        }
        holds(discs.clone(), Arc::clone(&state.settings))?;
    }

    // Rapier separates discs along another path than the simulated one, and rounds the places where they touch.
    let is_pressed = is_rigid && overlapping(&state.discs, &state.settings, -rounding).is_some();
    let margin = if is_pressed { 2.0 * (drift + rounding) } else { body.scaled(10.0 * ROUNDING) };
    for by in [-margin, margin] {
        let turned = discs.iter().map(|disc| Robot { theta: disc.theta + by / body.radius, ..*disc });
        let mut settings = Settings::clone(&state.settings);
        let ranges = settings.groups.iter_mut().map(|group| &mut group.range).chain([&mut settings.range]);
        ranges.flatten().for_each(|range| *range += by);
        holds(turned.collect(), Arc::new(settings))?;
    }
    Ok(drift + margin)
}

/// A disc that is not pinned, and overlaps anything by more than `depth`.
fn overlapping(discs: &[Robot], settings: &Settings, depth: f64) -> Option<usize> {
    let body = settings.body();
    let least_gap = |place| {
        settings.fixtures.iter().map(|fixture| fixture.gap(place, body)).fold(settings.arena.gap(place, body), f64::min)
    };
    let mut found = discs.iter().position(|disc| !disc.pinned && least_gap(disc.position) < -depth);
    close_pairs(&positions(discs), body.diameter() - depth, |i, j| {
        found = found.or([i, j].into_iter().find(|&index| !discs[index].pinned));
    });
    found
}
