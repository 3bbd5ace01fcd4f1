//! The lessons of `assets/lessons`, built into the binary.

use std::path::Path;
use std::sync::LazyLock;

use super::{Lesson, format};

macro_rules! lesson_files {
    ($($name:literal)*) => { [$(include_str!(concat!("../../assets/lessons/", $name, ".ron"))),*] };
}

static LESSONS: LazyLock<Vec<Lesson>> = LazyLock::new(|| {
    let files = lesson_files!(
        "1-one-bit" "2-two-robots" "3-measures" "4-deadlock" "5-noise" "6-cone" "7-lattice" "8-design" "9-tidying"
        "10-sorting" "recap"
    );
    files
        .iter()
        .map(|text| format::parse(text, Path::new("")).expect("a test opens every bundled lesson").content)
        .collect()
});

/// The numbered lessons, and after them the recap.
pub fn course() -> &'static [Lesson] {
    &LESSONS
}

/// The numbered lessons.
pub fn all() -> &'static [Lesson] {
    &LESSONS[..LESSONS.len() - 1]
}
