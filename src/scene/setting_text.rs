//! Reading a choice, and an arena.

use crate::error::{Error, Result, quoted};
use crate::files::Limits;
use crate::model::rules::arena::Arena;

pub const ARENA_SIZES: Limits = Limits::real(0.1, 200.0, "m");

pub fn choose(text: &str, choices: &[&str]) -> Result<usize> {
    let plain = text.trim().to_lowercase().replace(['_', ' '], "-");
    let position = choices.iter().position(|choice| choice.replace('_', "-") == plain);
    position.ok_or_else(|| Error::new(format!("must be one of {}, not {}", choices.join(", "), quoted(text))))
}

pub fn parse_arena(text: &str) -> Result<Arena> {
    let size =
        |text| ARENA_SIZES.parse(text).map_err(|error| error.about("give `open`, a diameter or WIDTHxHEIGHT; a size"));
    // As a scene file has it.
    let inside = |name: &str| text.trim().strip_prefix(name)?.strip_prefix('(')?.strip_suffix(')');
    let text = inside("round").unwrap_or(text);
    Ok(match inside("rectangle").map_or(text.split_once(['x', '×']), |sides| sides.split_once(',')) {
        _ if text.trim().eq_ignore_ascii_case("open") => Arena::Open,
        Some((width, height)) => Arena::Rectangle { width: size(width)?, height: size(height)? },
        None => Arena::Round { diameter: size(text)? },
    })
}
