//! What is wrong with a start, and what is only suspicious.

use std::collections::HashMap;
use std::ops::ControlFlow;

use super::limits::coordinate_limits;
use crate::error::{Result, Warning, bail};
use crate::model::fast::proximity::try_close_pairs;
use crate::model::geometry::bounds;
use crate::model::rules::lattice::Site;
use crate::model::rules::robot::{RADIUS, Robot, positions};
use crate::model::rules::sensor::SensorKind;
use crate::model::rules::settings::{Physics, Settings};
use crate::model::rules::state::State;
use crate::model::rules::touch::TOUCH_GAP;
use crate::model::rules::world::World;

/// Beyond this a pile of robots on one spot would take minutes to part.
const MOST_OVERLAPS: usize = 1_000_000;

/// For a list of robots, or one of objects.
pub fn check_discs(robots: &[Robot], settings: &Settings) -> Result<()> {
    let mut robot_on = HashMap::new();
    for (robot, number) in robots.iter().zip(1..) {
        for (name, value) in [("x", robot.position.x), ("y", robot.position.y)] {
            coordinate_limits(settings.world).check(value).map_err(|error| {
                error.about(format!("{} {number}, {name}", if robot.is_object { "object" } else { "robot" }))
            })?;
        }
        if usize::from(robot.group) > settings.groups.len() {
            bail!("robot {number} is in group {}, but `groups` lists {}", robot.group, settings.groups.len());
        }
        if settings.world == World::Lattice
            && let Some(other) = robot_on.insert(Site::of(robot).node, number)
        {
            bail!("robots {other} and {number} are on the same node");
        }
    }
    if overlapping_pairs(robots).0 > MOST_OVERLAPS {
        bail!("more than {MOST_OVERLAPS} pairs of robots overlap; are the coordinates in metres?");
    }
    Ok(())
}

/// How many pairs overlap, counted to just past the limit, and one of them.
fn overlapping_pairs(robots: &[Robot]) -> (usize, (usize, usize)) {
    let (mut count, mut example) = (0, (usize::MAX, 0));
    let _ = try_close_pairs(&positions(robots), 2.0 * RADIUS - TOUCH_GAP, |i, j| {
        count += 1;
        example = example.min((i, j));
        if count > MOST_OVERLAPS { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    (count, example)
}

/// What is allowed in a start but probably not meant.
pub fn warnings(state: &State) -> Vec<Warning> {
    /// Rapier works in `f32`, whose steps are 0.01 mm at half this size.
    const WIDEST_RIGID_SWARM: f64 = 250.0;
    let mut warnings = Vec::new();
    let (overlaps, (i, j)) = overlapping_pairs(&state.discs);
    if overlaps > 0 {
        let more = if overlaps > 1 { format!(" (one of {overlaps} such pairs)") } else { String::new() };
        let both = match state.discs[j].is_object {
            true => format!("{} and {}", state.name_of(i), state.name_of(j)),
            false => format!("robots {} and {}", i + 1, j + 1),
        };
        warnings.push(format!("{both} overlap{more}; they separate once the run starts"));
    }
    let outside = state.discs.iter().position(|robot| state.settings.arena.overlap(robot.position) > RADIUS / 10.0);
    if let Some(index) = outside {
        warnings
            .push(format!("{} is outside the arena; robots are put inside once the run starts", state.name_of(index)));
    }
    match state.settings.sensor {
        SensorKind::Objects if state.objects().is_empty() => {
            warnings.push("the sensor looks for objects, but there are none".into())
        }
        SensorKind::Objects if state.objects().len() == 1 => {
            warnings.push("there is only one object, which counts as clustered from the start".into())
        }
        SensorKind::Kin if state.settings.groups.is_empty() => {
            warnings.push("the sensor looks for kin, but all robots are of one kind".into())
        }
        _ => {}
    }
    let width = bounds(positions(&state.discs)).map_or(0.0, |(low, high)| (high - low).max_element());
    if state.world() == World::Plane && state.settings.physics == Physics::Rigid && width > WIDEST_RIGID_SWARM {
        warnings
            .push(format!("the swarm is {width:.0} m across, where rigid physics loses precision; use paper physics"));
    }
    warnings.into_iter().map(Warning::new).collect()
}
