//! The revision of the engine, which studies record with each run.

use crate::model::rules::{Arena, Settings, Wheels};

/// The last revision that changed the runs with these settings. Add a revision whenever a scene and a seed give another
/// run than before, however slightly. Other scenes keep their number, so their stored runs stay comparable.
pub fn engine_revision(settings: &Settings) -> u32 {
    // Revision 3 stopped sight through walls, and lets ideal wheels drive along a surface.
    let meets_surfaces =
        !settings.fixtures.is_empty() || (settings.wheels == Wheels::Ideal && settings.arena != Arena::Open);
    if meets_surfaces { 3 } else { 2 }
}
