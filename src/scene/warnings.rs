//! Warnings about things that are allowed in a start, but are probably mistakes.

use std::f64::consts::TAU;

use super::checks::{is_outside, overlapping_pairs};
use crate::error::{Warning, quoted, warning};
use crate::language::{Noun, counted, tr};
use crate::model::geometry::bounds;
use crate::model::measures::Task;
use crate::model::rules::{Physics, Robot, Settings, State, WorldKind, name_among, positions};

/// The warnings about where the discs stand, and about the task.
pub fn about_discs(state: &State) -> Vec<Warning> {
    /// Rapier works in `f32`, whose steps are 0.01 mm at half this size. The size is for e-pucks.
    const WIDEST_RIGID_SWARM: f64 = 250.0;
    let (body, mut warnings) = (state.body(), Vec::new());
    let (overlaps, (i, j)) = overlapping_pairs(&positions(&state.discs), body.overlap_distance());
    if overlaps > 0 {
        let (first, second) = (i + 1, j + 1);
        warnings.push(match (state.discs[j].is_object, overlaps) {
            (false, 1) => tr!("robots {first} and {second} overlap; they separate once the run starts", first, second),
            (false, pairs) => tr!(
                "robots {first} and {second} overlap (one of {pairs} such pairs); they separate once the run starts",
                first,
                second,
                pairs
            ),
            (true, 1) => tr!(
                "{first} and {second} overlap; they separate once the run starts",
                first = state.name_of(i),
                second = state.name_of(j)
            ),
            (true, pairs) => tr!(
                "{first} and {second} overlap (one of {pairs} such pairs); they separate once the run starts",
                first = state.name_of(i),
                second = state.name_of(j),
                pairs
            ),
        });
    }
    warnings.extend(outside_arena(state));
    if state.settings.sensor_offset() > state.settings.radius {
        let (offset, radius) = (state.settings.sensor_offset(), state.settings.radius);
        warnings.push(tr!(
            "the sensor is {offset} m from the centre, which is beyond the rim at {radius} m",
            offset,
            radius
        ));
    }
    let Settings { fixtures, groups, task, .. } = &*state.settings;
    let fixture_under =
        |disc: &Robot| fixtures.iter().position(|fixture| fixture.gap(disc.position, body) < -body.touch_gap());
    if let Some((disc, fixture)) =
        state.discs.iter().enumerate().find_map(|(index, disc)| Some((index, fixture_under(disc)?)))
    {
        let (disc, fixture) = (state.name_of(disc), name_among(fixtures, fixture));
        warnings.push(tr!(
            "{disc} overlaps {fixture}; unless it is pinned, it is pushed out once the run starts",
            disc,
            fixture
        ));
    }
    let lacks_state = |robot: &Robot| usize::from(robot.memory) >= state.settings.controller_of(robot.group).states();
    if let Some(index) = state.robots().iter().position(lacks_state) {
        warnings.push(tr!(
            "{name} has a `memory` that its controller lacks, so it starts in state 0",
            name = state.name_of(index)
        ));
    }
    let doubt = match (*task, state.objects().len()) {
        (Task::Tidy, 0) => Some(tr!("the sensor looks for objects, but there are none")),
        (Task::Tidy, 1) => Some(tr!("there is only one object, which counts as clustered from the start")),
        (Task::Sort, _) if groups.is_empty() => Some(tr!("the sensor looks for kin, but all robots are of one kind")),
        (Task::Near(..), _) if state.score(*task).is_none() => {
            Some(tr!("the scene has none of the robots or objects that the task is about"))
        }
        _ => None,
    };
    warnings.extend(doubt.map(String::from));
    let width = bounds(positions(&state.discs)).map_or(0.0, |(low, high)| (high - low).max_element());
    if state.world() == WorldKind::Plane
        && state.settings.physics == Physics::Rigid
        && width > body.scaled(WIDEST_RIGID_SWARM)
    {
        warnings.push(tr!(
            "the swarm is {width} m across, where rigid physics loses precision; use paper physics",
            width = format!("{width:.0}")
        ));
    }
    warnings.into_iter().map(Warning::new).collect()
}

/// For each thing that can happen to a disc outside the arena, a warning about the first such disc.
fn outside_arena(state: &State) -> Vec<String> {
    let Settings { arena, fixtures, .. } = &*state.settings;
    let mut first_of_each = [None, None, None];
    for (index, disc) in state.discs.iter().enumerate().filter(|(_, disc)| is_outside(&state.settings, disc)) {
        let wall = fixtures
            .iter()
            .position(|wall| wall.is_crossed_by(disc.position, arena.confine(disc.position, state.body())));
        let case = if disc.pinned {
            0
        } else if wall.is_some() {
            1
        } else {
            2
        };
        first_of_each[case].get_or_insert_with(|| {
            let name = state.name_of(index);
            match wall {
                _ if disc.pinned => tr!("{name} is outside the arena, and stays there because it is pinned", name),
                Some(wall) => tr!(
                    "{name} is outside the arena, and {wall} keeps it from being put inside",
                    name,
                    wall = name_among(fixtures, wall)
                ),
                None => tr!("{name} is outside the arena; it is put inside once the run starts", name),
            }
        });
    }
    first_of_each.into_iter().flatten().collect()
}

/// The warnings about a layout with too few robots for its groups.
pub fn about_groups(start: &State) -> Vec<Warning> {
    let (groups, all) = (&start.settings.groups, counted(start.robots().len(), Noun::Robot));
    let members = |number: u8| start.robots().iter().filter(|robot| robot.group == number).count();
    let mut warnings = Vec::new();
    for (group, number) in groups.iter().zip(1..) {
        let (name, wanted, found) = (quoted(&group.name), group.size.count(), members(number));
        if found < wanted {
            warnings.push(warning!(tr!(
                "the group {name} asks for {wanted} and gets {found}, as the layout has only {all}",
                name,
                wanted = counted(wanted, Noun::Robot),
                found,
                all
            )));
        } else if found == 0 {
            warnings.push(warning!(tr!("the group {name} has no robots", name)));
        }
    }
    if !groups.is_empty() && members(0) == 0 && groups.iter().all(|group| group.controller.is_some()) {
        warnings.push(warning!(tr!("the groups take all {all}, so no robot follows the main controller", all)));
    }
    warnings
}

/// Whether a heading in radians is so large that it was probably meant in degrees.
pub fn looks_like_degrees(theta: f64) -> bool {
    theta.abs() > 4.0 * TAU
}

/// A warning about the first heading that was probably meant in degrees.
pub fn about_headings(robots: &[Robot]) -> Option<Warning> {
    let (robot, number) = robots.iter().zip(1..).find(|(robot, _)| looks_like_degrees(robot.theta))?;
    Some(warning!(tr!(
        "robot {number}: a heading of {theta} was read as radians; for degrees, name it `theta_deg`",
        number,
        theta = robot.theta
    )))
}
