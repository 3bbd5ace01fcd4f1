//! The lessons of `assets/lessons`, built into the binary.

use std::sync::LazyLock;

use super::{Lesson, format};
use crate::error::{About, Result};
use crate::files::Limits;
use crate::language::translate_in;

/// The recap's name in an address. It has no number, because lessons may be added before it.
const RECAP: &str = "recap";

macro_rules! lesson_files {
    ($($name:literal)*) => { [$(include_str!(concat!("../../assets/lessons/", $name, ".ron"))),*] };
}

static LESSONS: LazyLock<Vec<Lesson>> = LazyLock::new(|| {
    let files = lesson_files!(
        "1-one-bit" "2-two-robots" "3-measures" "4-deadlock" "5-noise" "6-cone" "7-lattice" "8-design" "9-tidying"
        "10-sorting" "11-walls" "12-memory" "13-sheepdogs" "14-other-robots" "recap"
    );
    files.iter().map(|text| format::parse(text, None).expect("a test opens every bundled lesson").content).collect()
});

/// The numbered lessons, and after them the recap.
pub fn course() -> &'static [Lesson] {
    &LESSONS
}

/// The numbered lessons.
pub fn all() -> &'static [Lesson] {
    &LESSONS[..LESSONS.len() - 1]
}

/// The lesson that an address names.
pub fn named(name: &str) -> Result<&'static Lesson> {
    let number = || Limits::whole(1, all().len()).parse(name).about("`lesson`");
    Ok(&LESSONS[if name == RECAP { all().len() } else { number()? as usize - 1 }])
}

/// A lesson's index in the [`course`], if it is a bundled lesson without any change.
pub fn place_of(lesson: &Lesson) -> Option<usize> {
    LESSONS.iter().position(|bundled| bundled == lesson)
}

/// A lesson's name in an address, if the lesson is bundled.
pub fn name_of(lesson: &Lesson) -> Option<String> {
    let number = 1 + place_of(lesson)?;
    Some(if number > all().len() { RECAP.into() } else { number.to_string() })
}

/// A bundled lesson in the window's language. Any other lesson keeps its author's words.
pub fn translated(lesson: &Lesson) -> Lesson {
    let mut translated = lesson.clone();
    for text in translated.texts_mut().filter(|_| place_of(lesson).is_some()) {
        *text = lesson_text(text).to_owned();
    }
    translated
}

/// One text of a bundled lesson in the window's language.
pub fn lesson_text(text: &str) -> &str {
    translate_in("lesson", text)
}
