//! The scenes of `scenes/`, built into the binary.

use std::sync::LazyLock;

use super::definition::Scene;
use super::format;
use crate::error::{Result, error, quoted, suggest};
use crate::language::translatable;

pub struct Entry {
    pub name: &'static str,
    /// The heading under which the Scenes tab lists the scene.
    pub section: &'static str,
    pub scene: Scene,
}

macro_rules! sections {
    ($($section:expr => $($name:literal)*;)*) => {
        [$($(($section, $name, include_str!(concat!("../../scenes/", $name, ".ron")))),*),*]
    };
}

static ENTRIES: LazyLock<Vec<Entry>> = LazyLock::new(|| {
    let files = sections! {
        translatable!("Gathering") => "small-swarm" "baseline" "thousand" "two-robots" "pinned-robot" "pinned-cluster" "cycle-3" "cycle-5" "cycle-10" "empty";
        translatable!("Getting stuck, and noise") => "deadlock-even" "deadlock-odd" "deadlock-ring" "freed-by-motion" "freed-by-errors" "too-much-noise" "shared-orbit" "livelock";
        translatable!("Sensors") => "narrow-cone" "too-wide-cone" "cone-theorem" "finite-range";
        translatable!("The lattice") => "lattice-two" "lattice-jam" "lattice-errors" "lattice-perturbation";
        translatable!("Beyond the paper: other controllers") => "spin-then-charge" "cyclic-pursuit" "dispersal" "milling" "wall-following" "mixed-swarm";
        translatable!("Beyond the paper: walls, memory and real robots") => "door" "memory-frees" "memory-quick" "real-robots";
        translatable!("Beyond the paper: other robots") => "turbopi-mill" "flockbot-mill";
        translatable!("Beyond the paper: other tasks") => "tidying" "sorting" "consensus" "coverage" "foraging" "shepherding";
    };
    let entry = |(section, name, text)| Entry {
        name,
        section,
        scene: format::read(text).expect("a test opens every bundled scene"),
    };
    files.into_iter().map(entry).collect()
});

pub fn all() -> &'static [Entry] {
    &ENTRIES
}

pub fn scene(name: &str) -> Result<Scene> {
    let entry = all().iter().find(|entry| entry.name == name);
    entry.map(|entry| entry.scene.clone()).ok_or_else(|| {
        error!(UnknownName: "there is no file or bundled scene {}; {}",
                quoted(name),
                suggest(name, all().iter().map(|entry| entry.name)))
    })
}
