//! The errors in a scene's settings and start.

use std::collections::HashMap;
use std::f64::consts::PI;
use std::ops::ControlFlow;

use glam::DVec2;

use super::limits::{BEACON_RADII, HEADINGS, SHORTEST_WALL, coordinate_limits};
use crate::error::{About, Result, bail, ensure};
use crate::files::readable;
use crate::language::tr;
use crate::model::fast::lattice;
use crate::model::fast::proximity::try_close_pairs;
use crate::model::measures::{Task, Who};
use crate::model::rules::{Arena, Features, Fixture, Micros, Robot, Settings, Site, WorldKind, beacons_and_walls};
use crate::model::starts::layout::Layout;

/// With more overlaps than this, a pile of robots would take minutes to separate.
const MOST_OVERLAPS: usize = 1_000_000;

pub const LONGEST_TICK_BEFORE_VERSION_4: Micros = Micros(20_000);

/// Checks that the world supports the settings, and that the floor has what the task is measured by.
pub fn check_settings(settings: &Settings) -> Result<()> {
    if settings.world == WorldKind::Lattice
        && let Some(feature) = Features::of_settings(settings).not_in(lattice::FEATURES).next()
    {
        bail!(Unsupported: tr!("the lattice does not support the feature {feature}", feature = format!("{feature:?}")));
    }
    check_tick(settings).and_then(|()| check_arena(settings))?;
    match settings.task {
        Task::Near(..) if beacons_and_walls(&settings.fixtures).0.is_empty() => {
            bail!(tr!("the task `near` needs a beacon"))
        }
        Task::Near(Who::Group(group), _) if usize::from(group) > settings.groups.len() => {
            bail!(tr!(
                "the task is about group {group}, but `groups` lists {number}",
                group,
                number = settings.groups.len()
            ))
        }
        Task::Cover(_) if !matches!(settings.arena, Arena::Rectangle(..)) => {
            bail!(tr!("the task `cover` needs a rectangular arena"))
        }
        _ => Ok(()),
    }
}

/// Refuses a tick in which a robot could jump its own radius. It could then pass through another robot.
pub fn check_tick(settings: &Settings) -> Result<()> {
    // Earlier scenes may have any motion noise with the ticks that they could have, and those scenes must still run.
    let shove = if settings.tick > LONGEST_TICK_BEFORE_VERSION_4 { settings.largest_shove() } else { 0.0 };
    let (tick, radius) = (settings.tick.seconds(), settings.radius);
    let jump = settings.fastest_speed() * tick + shove;
    let remedy = match shove > 0.0 {
        true => tr!("use a shorter tick, or less motion noise").into(),
        false => {
            tr!("use a tick of at most {longest} s", longest = (radius / settings.fastest_speed() * 1e4).floor() / 1e4)
        }
    };
    ensure!(
        jump <= radius * (1.0 + 1e-12),
        tr!(
            "in a tick of {tick} s a robot could jump {jump} m, which is more than its radius of {radius} m; {remedy}",
            tick,
            jump = readable(jump),
            radius,
            remedy
        )
    );
    Ok(())
}

pub fn check_arena(settings: &Settings) -> Result<()> {
    let is_narrow = settings.arena.half_size().is_some_and(|half_size| half_size.min_element() < settings.radius);
    ensure!(!is_narrow, NoRoom: tr!("the arena is narrower than one robot, which is {diameter} m wide", diameter = settings.body().diameter()));
    Ok(())
}

/// Refuses a delay whose queues would not fit in memory.
pub fn check_delay(settings: &Settings, robots: usize) -> Result<()> {
    const MOST_QUEUED: usize = 50_000_000;
    let ticks = settings.delay_ticks();
    ensure!(
        robots * ticks <= MOST_QUEUED,
        tr!(
            "the delay is {ticks} ticks for each of {robots} robots, and the limit is {limit} in all; use a longer tick or fewer robots",
            ticks,
            robots,
            limit = MOST_QUEUED
        )
    );
    Ok(())
}

pub fn check_fixture(fixture: &Fixture) -> Result<()> {
    let ([from, to], limits) = (fixture.ends(), coordinate_limits(WorldKind::Plane));
    [from.x, from.y, to.x, to.y]
        .into_iter()
        .try_for_each(|value| limits.check(value).map(drop))
        .about(tr!("each coordinate"))?;
    match *fixture {
        Fixture::Beacon { radius, .. } => BEACON_RADII.check(radius).map(drop).about("`radius`"),
        Fixture::Wall(_) if from.distance(to) < SHORTEST_WALL => {
            bail!(tr!("a wall's ends must be at least {limit} m apart", limit = SHORTEST_WALL))
        }
        Fixture::Wall(_) => Ok(()),
    }
}

/// A beacon goes after the other beacons, and a wall after the other walls.
pub fn add_fixture(settings: &mut Settings, fixture: Fixture) -> Result<()> {
    ensure!(settings.world != WorldKind::Lattice, Unsupported: tr!("there are no walls or beacons on the lattice"));
    check_fixture_count(settings.fixtures.len() + 1).and_then(|()| check_fixture(&fixture))?;
    settings.fixtures.push(fixture);
    settings.fixtures.sort_by_key(Fixture::is_wall);
    Ok(())
}

pub fn check_fixture_count(count: usize) -> Result<()> {
    ensure!(
        count <= Fixture::MOST,
        tr!("there are more walls and beacons than the limit of {limit}", limit = Fixture::MOST)
    );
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
                let disc = if robot.is_object { tr!("object {number}", number) } else { tr!("robot {number}", number) };
                error.about(format!("{disc}, {name}"))
            })?;
        }
        if usize::from(robot.group) > settings.groups.len() {
            bail!(tr!(
                "robot {number} is in group {group}, but `groups` lists {groups}",
                number,
                group = robot.group,
                groups = settings.groups.len()
            ));
        }
        if settings.world == WorldKind::Lattice
            && let Some(other) = robot_on.insert(Site::of(robot).node, number)
        {
            bail!(tr!("robots {other} and {number} are on the same node", other, number));
        }
    }
    let inside = Vec::from_iter(robots.iter().map(|robot| settings.arena.confine(robot.position, settings.body())));
    if overlapping_pairs(&inside, settings.body().overlap_distance()).0 > MOST_OVERLAPS {
        bail!(tr!(
            "more than {limit} pairs of robots overlap; are the coordinates in metres, and inside the arena?",
            limit = MOST_OVERLAPS
        ));
    }
    Ok(())
}

pub fn is_outside(settings: &Settings, disc: &Robot) -> bool {
    settings.arena.overlap(disc.position, settings.body()) > settings.radius / 10.0
}

/// Refuses a layout that would become a pile when its robots are put inside the arena.
pub fn check_room(layout: Layout, robots: &[Robot], settings: &Settings) -> Result<()> {
    let (arena, body) = (settings.arena, settings.body());
    if !robots.iter().any(|robot| is_outside(settings, robot)) {
        return Ok(());
    }
    let inside = Vec::from_iter(robots.iter().map(|robot| arena.confine(robot.position, body)));
    if robots.len() as f64 * PI * body.radius * body.radius > arena.area()
        || overlapping_pairs(&inside, body.radius).0 > 0
    {
        let (layout, count) = (layout.name(), robots.len());
        bail!(NoRoom: tr!("the arena is too small for the {layout} layout of {count} robots; enlarge it or use fewer robots", layout, count));
    }
    Ok(())
}

/// Returns the number of pairs that are nearer than `distance`, counted to just past the limit, and one such pair.
pub fn overlapping_pairs(places: &[DVec2], distance: f64) -> (usize, (usize, usize)) {
    let (mut count, mut example) = (0, (usize::MAX, 0));
    let _ = try_close_pairs(places, distance, |i, j| {
        count += 1;
        example = example.min((i, j));
        if count > MOST_OVERLAPS { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    (count, example)
}
