//! The `beacons` and `walls` of a scene file.

use glam::DVec2;
use serde::{Deserialize, Serialize};

use crate::error::{Result, bail};
use crate::files::ron_text::blame;
use crate::model::rules::{Fixture, WorldKind, name_among};
use crate::scene::checks::{check_fixture, check_fixture_count};

#[derive(Debug, Serialize, Deserialize)]
#[serde(rename = "Beacon", deny_unknown_fields)]
pub struct BeaconFile {
    #[serde(default)]
    x: f64,
    #[serde(default)]
    y: f64,
    radius: f64,
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(rename = "Wall", deny_unknown_fields)]
pub struct WallFile {
    from: (f64, f64),
    to: (f64, f64),
}

/// `text` is the whole file, in which an error finds its line.
pub fn read_fixtures(beacons: &[BeaconFile], walls: &[WallFile], world: WorldKind, text: &str) -> Result<Vec<Fixture>> {
    let beacons =
        beacons.iter().map(|&BeaconFile { x, y, radius }| Fixture::Beacon { centre: DVec2::new(x, y), radius });
    let fixtures =
        Vec::from_iter(beacons.chain(walls.iter().map(|wall| Fixture::Wall([wall.from.into(), wall.to.into()]))));
    for (index, fixture) in fixtures.iter().enumerate() {
        let field = if fixture.is_wall() { "walls" } else { "beacons" };
        let check = || {
            if world == WorldKind::Lattice {
                bail!(Unsupported: "`{field}` does not apply to the lattice, only to the plane");
            }
            check_fixture_count(index + 1)?;
            check_fixture(fixture).map_err(|error| error.about(name_among(&fixtures, index)))
        };
        check().map_err(|error| blame(text, field, error))?;
    }
    Ok(fixtures)
}

pub fn write_fixtures(fixtures: &[Fixture]) -> (Vec<BeaconFile>, Vec<WallFile>) {
    let (mut beacons, mut walls) = (Vec::new(), Vec::new());
    for fixture in fixtures {
        match *fixture {
            Fixture::Beacon { centre: DVec2 { x, y }, radius } => beacons.push(BeaconFile { x, y, radius }),
            Fixture::Wall([from, to]) => walls.push(WallFile { from: from.into(), to: to.into() }),
        }
    }
    (beacons, walls)
}
