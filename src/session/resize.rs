//! Changing the number of robots or objects in a start that was placed by hand.

use std::collections::HashSet;

use crate::error::Result;
use crate::model::rules::{Moment, RandomSource, Robot, Site, WorldKind, split, stream};
use crate::model::starts::layout::{Layout, scatter};
use crate::scene::{Objects, Scene, Setting, Start};

/// `scene` is `before` with a new value of `setting`. If that replaced placed discs by random ones, this brings them
/// back, and removes the last ones or adds more at random places.
pub fn keep_placed(scene: &mut Scene, before: &Scene, setting: Setting) -> Result<()> {
    let (placed, wanted) = match (setting, &before.start, &before.objects) {
        (Setting::Robots, Start::Robots(robots), _) if !robots.is_empty() => (robots, scene.start.count()),
        (Setting::Objects, _, Objects::Placed(objects)) => (objects, scene.objects.count()),
        _ => return Ok(()),
    };
    let (standing, more) = (before.start_state()?.discs, wanted.saturating_sub(placed.len()));
    let (settings, total) = (&scene.settings, standing.len() + more);
    let random = &mut stream(scene.seed.wrapping_add(total as u64), RandomSource::Layout, Moment::START);
    let added = match scene.world() {
        WorldKind::Plane => scatter(more, settings, &standing, total, random)?,
        WorldKind::Lattice => {
            let taken: HashSet<_> = split(&standing).0.iter().map(|robot| Site::of(robot).node).collect();
            let candidates = Layout::Random.place(total, settings, &[], total, random)?;
            candidates.into_iter().filter(|robot| !taken.contains(&Site::of(robot).node)).collect()
        }
    };
    let is_object = setting == Setting::Objects;
    let added = added.into_iter().map(|disc| if is_object { Robot::object(disc.position) } else { disc });
    let discs = Vec::from_iter(placed.iter().copied().chain(added).take(wanted));
    match is_object {
        true => scene.objects = Objects::placed(&discs),
        false => scene.start = Start::from_robots(&discs),
    }
    Ok(())
}
