//! The errors and the warnings about a scene's start.

use std::collections::HashMap;
use std::ops::ControlFlow;

use super::limits::{BEACON_RADII, HEADINGS, SHORTEST_WALL, coordinate_limits};
use crate::error::{About, Result, Warning, bail, ensure};
use crate::model::fast::lattice;
use crate::model::fast::proximity::try_close_pairs;
use crate::model::geometry::bounds;
use crate::model::measures::{Task, Who};
use crate::model::rules::{
    Arena, Features, Fixture, Physics, RADIUS, Robot, Settings, Site, State, TOUCH_GAP, WorldKind, beacons_and_walls,
    name_among, positions,
};

/// With more overlaps than this, a pile of robots would take minutes to separate.
const MOST_OVERLAPS: usize = 1_000_000;

/// Checks that the world supports the settings, and that the floor has what the task is measured by.
pub fn check_settings(settings: &Settings) -> Result<()> {
    if settings.world == WorldKind::Lattice
        && let Some(feature) = Features::of_settings(settings).not_in(lattice::FEATURES).next()
    {
        bail!(Unsupported: "the lattice does not support the feature {feature:?}");
    }
    match settings.task {
        Task::Near(..) if beacons_and_walls(&settings.fixtures).0.is_empty() => bail!("the task `near` needs a beacon"),
        Task::Near(Who::Group(group), _) if usize::from(group) > settings.groups.len() => {
            bail!("the task is about group {group}, but `groups` lists {}", settings.groups.len())
        }
        Task::Cover(_) if !matches!(settings.arena, Arena::Rectangle(..)) => {
            bail!("the task `cover` needs a rectangular arena")
        }
        _ => Ok(()),
    }
}

pub fn check_fixture(fixture: &Fixture) -> Result<()> {
    let ([from, to], limits) = (fixture.ends(), coordinate_limits(WorldKind::Plane));
    [from.x, from.y, to.x, to.y]
        .into_iter()
        .try_for_each(|value| limits.check(value).map(drop))
        .about("each coordinate")?;
    match *fixture {
        Fixture::Beacon { radius, .. } => BEACON_RADII.check(radius).map(drop).about("`radius`"),
        Fixture::Wall(_) if from.distance(to) < SHORTEST_WALL => {
            bail!("a wall's ends must be at least {SHORTEST_WALL} m apart")
        }
        Fixture::Wall(_) => Ok(()),
    }
}

/// A beacon goes after the other beacons, and a wall after the other walls.
pub fn add_fixture(settings: &mut Settings, fixture: Fixture) -> Result<()> {
    ensure!(settings.world != WorldKind::Lattice, Unsupported: "there are no walls or beacons on the lattice");
    check_fixture_count(settings.fixtures.len() + 1).and_then(|()| check_fixture(&fixture))?;
    settings.fixtures.push(fixture);
    settings.fixtures.sort_by_key(Fixture::is_wall);
    Ok(())
}

pub fn check_fixture_count(count: usize) -> Result<()> {
    ensure!(count <= Fixture::MOST, "there are more walls and beacons than the limit of {}", Fixture::MOST);
    Ok(())
}

/// Checks a list of robots, or a list of objects.
pub fn check_discs(robots: &[Robot], settings: &Settings) -> Result<()> {
    let mut robot_on = HashMap::new();
    for (robot, number) in robots.iter().zip(1..) {
        let places = coordinate_limits(settings.world);
        for (name, limits, value) in
            [("x", places, robot.position.x), ("y", places, robot.position.y), ("theta", HEADINGS, robot.theta)]
        {
            limits.check(value).map_err(|error| {
                error.about(format!("{} {number}, {name}", if robot.is_object { "object" } else { "robot" }))
            })?;
        }
        if usize::from(robot.group) > settings.groups.len() {
            bail!("robot {number} is in group {}, but `groups` lists {}", robot.group, settings.groups.len());
        }
        if settings.world == WorldKind::Lattice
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

/// Returns the number of overlapping pairs, counted to just past the limit, and one such pair.
fn overlapping_pairs(robots: &[Robot]) -> (usize, (usize, usize)) {
    let (mut count, mut example) = (0, (usize::MAX, 0));
    let _ = try_close_pairs(&positions(robots), 2.0 * RADIUS - TOUCH_GAP, |i, j| {
        count += 1;
        example = example.min((i, j));
        if count > MOST_OVERLAPS { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    (count, example)
}

/// Warnings about things that are allowed in a start, but are probably mistakes.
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
    let Settings { fixtures, groups, task, .. } = &*state.settings;
    let fixture_under = |disc: &Robot| fixtures.iter().position(|fixture| fixture.gap(disc.position) < -TOUCH_GAP);
    if let Some((disc, fixture)) =
        state.discs.iter().enumerate().find_map(|(index, disc)| Some((index, fixture_under(disc)?)))
    {
        let (disc, fixture) = (state.name_of(disc), name_among(fixtures, fixture));
        warnings.push(format!("{disc} overlaps {fixture}; unless it is pinned, it is pushed out once the run starts"));
    }
    let lacks_state = |robot: &Robot| usize::from(robot.memory) >= state.settings.controller_of(robot.group).states();
    if let Some(index) = state.robots().iter().position(lacks_state) {
        warnings.push(format!(
            "{} has a `memory` that its controller lacks, so it starts in state 0",
            state.name_of(index)
        ));
    }
    let doubt = match (*task, state.objects().len()) {
        (Task::Tidy, 0) => Some("the sensor looks for objects, but there are none"),
        (Task::Tidy, 1) => Some("there is only one object, which counts as clustered from the start"),
        (Task::Sort, _) if groups.is_empty() => Some("the sensor looks for kin, but all robots are of one kind"),
        (Task::Near(..), _) if state.score(*task).is_none() => Some("the task is about discs of which there are none"),
        _ => None,
    };
    warnings.extend(doubt.map(String::from));
    let width = bounds(positions(&state.discs)).map_or(0.0, |(low, high)| (high - low).max_element());
    if state.world() == WorldKind::Plane && state.settings.physics == Physics::Rigid && width > WIDEST_RIGID_SWARM {
        warnings
            .push(format!("the swarm is {width:.0} m across, where rigid physics loses precision; use paper physics"));
    }
    warnings.into_iter().map(Warning::new).collect()
}
