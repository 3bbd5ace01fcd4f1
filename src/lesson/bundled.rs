//! The lessons of `assets/lessons`, built into the binary.

use std::path::Path;
use std::sync::LazyLock;

use super::{Lesson, format};
use crate::error::Result;
use crate::files::Limits;

/// What an address calls the recap, which has no number as lessons may be added before it.
const RECAP: &str = "recap";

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

/// The lesson and the index of the step that an address names.
pub fn step_at(lesson: &str, step: &str) -> Result<(&'static Lesson, usize)> {
    let index = |name: &str, text, count| {
        Limits::whole(1, count).parse(text).map(|number| number as usize - 1).map_err(|error| error.about(name))
    };
    let lesson = &LESSONS[if lesson == RECAP { all().len() } else { index("`lesson`", lesson, all().len())? }];
    Ok((lesson, index("`step`", step, lesson.steps.len())?))
}

/// The parameters of the address of a step. None for a lesson that is not bundled.
#[cfg(any(test, target_arch = "wasm32"))]
pub fn place_of(lesson: &Lesson, index: usize) -> Option<String> {
    let number = 1 + LESSONS.iter().position(|bundled| bundled.title == lesson.title && bundled == lesson)?;
    let name = if number > all().len() { RECAP.into() } else { number.to_string() };
    Some(if index == 0 { format!("lesson={name}") } else { format!("lesson={name}&step={}", index + 1) })
}
