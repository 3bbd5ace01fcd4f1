//! The built-in font, and the system's fonts for the letters that it lacks.

use std::sync::{Arc, LazyLock};

use resvg::usvg::fontdb::{Database, FaceInfo, Source, Style};
use skrifa::{FontRef, MetadataProvider};

use crate::error::{Warning, quoted};
use crate::language::tr;

pub static REGULAR_FONT: &[u8] = include_bytes!("../../assets/fonts/Inter-Regular.otf");

/// Finding the system's fonts is slow, so they are loaded only when a letter needs one.
static SYSTEM: LazyLock<Database> = LazyLock::new(|| {
    #[cfg_attr(target_arch = "wasm32", expect(unused_mut))]
    let mut fonts = Database::new();
    #[cfg(not(target_arch = "wasm32"))]
    fonts.load_system_fonts();
    fonts
});

/// A collection that has only the built-in font.
pub fn built_in() -> Arc<Database> {
    let mut fonts = Database::new();
    fonts.load_font_source(Source::Binary(Arc::new(REGULAR_FONT)));
    Arc::new(fonts)
}

fn draws(font: &[u8], index: u32, letter: char) -> bool {
    // A bitmap font has no outlines, and cannot be drawn.
    FontRef::from_index(font, index)
        .is_ok_and(|font| font.charmap().map(letter).is_some_and(|glyph| font.outline_glyphs().get(glyph).is_some()))
}

/// The letters of `text` that the built-in font lacks, each once.
pub fn foreign_letters(text: &str) -> Vec<char> {
    // Joiners, direction marks and variation selectors have no shape of their own.
    let is_unseen =
        |c: char| c.is_control() || c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{fe00}'..='\u{fe0f}');
    let mut letters: Vec<char> = text.chars().filter(|&c| !c.is_ascii() && !is_unseen(c)).collect();
    letters.sort_unstable();
    letters.dedup();
    letters.retain(|&letter| !draws(REGULAR_FONT, 0, letter));
    letters
}

/// The plainest of the system's fonts that has `letter`.
pub fn system_font_for(letter: char) -> Option<&'static FaceInfo> {
    let mut faces: Vec<&FaceInfo> = SYSTEM.faces().collect();
    faces.sort_by_key(|face| {
        (face.style != Style::Normal, face.weight.0.abs_diff(400), !face.post_script_name.contains("Sans"))
    });
    faces
        .into_iter()
        .find(|face| SYSTEM.with_face_data(face.id, |font, index| draws(font, index, letter)) == Some(true))
}

/// The file of one of the system's fonts.
pub fn bytes_of(face: &FaceInfo) -> Option<Vec<u8>> {
    SYSTEM.with_face_data(face.id, |font, _| font.to_vec())
}

/// A warning that these letters cannot be drawn, if there are any.
pub fn no_font_for(letters: impl IntoIterator<Item = char>) -> Option<Warning> {
    let letters: String = letters.into_iter().collect();
    let cause = tr!(
        "no font was found for {letters}, so those letters are not drawn; the text itself is kept",
        letters = quoted(&letters)
    );
    (!letters.is_empty()).then(|| Warning::new(cause))
}

/// A warning if `text` cannot be drawn whole in a PNG or a GIF.
pub fn check(text: &str) -> Option<Warning> {
    no_font_for(foreign_letters(text).into_iter().filter(|&letter| system_font_for(letter).is_none()))
}
