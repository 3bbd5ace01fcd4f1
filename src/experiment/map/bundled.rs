//! The maps of `assets/maps`, built into the binary.

use std::path::Path;
use std::sync::LazyLock;

use super::definition::Map;
use super::file;

macro_rules! map_files {
    ($($name:literal)*) => { [$(($name, include_str!(concat!("../../../assets/maps/", $name, ".ron")))),*] };
}

static MAPS: LazyLock<[(&str, Map); 2]> = LazyLock::new(|| {
    map_files!("around-x-star" "second-robot")
        .map(|(name, text)| (name, file::parse(text, Path::new("")).expect("a test opens every bundled map").content))
});

/// The bundled maps, each with its name.
pub fn all() -> &'static [(&'static str, Map)] {
    &*MAPS
}
