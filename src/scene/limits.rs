//! How large a scene may be.

use crate::error::{Result, ensure, error, quoted};
use crate::files::Limits;
use crate::language::tr;
use crate::model::rules::WorldKind;

pub const MOST_ROBOTS: usize = 100_000;
/// The most characters in a title or a description.
pub const LONGEST_TEXT: usize = 10_000;
pub const SEEDS: &str = "a whole number from 0 to 18446744073709551615";
/// A heading in a file, in radians or degrees.
pub const HEADINGS: Limits = Limits::real(-1e6, 1e6, "");
pub const ARENA_SIZES: Limits = Limits::real(0.1, 200.0, "m");
pub const BEACON_RADII: Limits = Limits::real(0.005, 100.0, "m");
/// In metres.
pub const SHORTEST_WALL: f64 = 0.001;

pub fn parse_seed(text: &str) -> Result<u64> {
    let digits = text.trim().split_once('.').filter(|(_, decimals)| decimals.chars().all(|c| c == '0'));
    let digits = digits.map_or(text.trim(), |(whole, _)| whole);
    // `1.000` is refused, because it may mean one thousand.
    let seed = digits.parse().ok().filter(|_| !text.trim().ends_with(".000"));
    seed.ok_or_else(|| {
        error!(tr!("must be a whole number from 0 to {most}, not {text}", most = u64::MAX, text = quoted(text)))
    })
}

pub fn check_count(count: usize) -> Result<()> {
    ensure!(
        count <= MOST_ROBOTS,
        tr!("there are more robots than the limit of {limit}, which includes the objects", limit = MOST_ROBOTS)
    );
    Ok(())
}

pub fn coordinate_limits(world: WorldKind) -> Limits {
    Limits::real(-world.extent(), world.extent(), world.length_unit())
}

/// How long a run may be asked to last.
pub fn durations(world: WorldKind) -> Limits {
    world.pick(Limits::real(0.0, 1e9, "s"), Limits::whole(0, 1_000_000_000))
}

/// The times between two samples of a run.
pub fn intervals(world: WorldKind) -> Limits {
    Limits { min: world.pick(0.0001, 1.0), ..durations(world) }
}
