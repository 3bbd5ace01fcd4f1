//! Reading one of several names, as people type it.

use crate::error::{Result, error, quoted};

/// The index of the name. Case, and the choice of `-`, `_` or a space, do not matter.
pub fn choose(text: &str, choices: &[&str]) -> Result<usize> {
    let plain = text.trim().to_lowercase().replace(['_', ' '], "-");
    let position = choices.iter().position(|choice| choice.replace('_', "-") == plain);
    position.ok_or_else(|| error!(UnknownName: "must be one of {}, not {}", choices.join(", "), quoted(text)))
}
