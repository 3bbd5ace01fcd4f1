//! Reading one of several names, as people type it.

use crate::error::{Result, error, quoted};
use crate::language::{tr, translate_in};

/// The index of the name. Case, and the choice of `-`, `_` or a space, do not matter.
pub fn choose(text: &str, choices: &[&str]) -> Result<usize> {
    let plain = text.trim().to_lowercase().replace(['_', ' '], "-");
    let position = choices.iter().position(|choice| choice.replace('_', "-") == plain);
    position.ok_or_else(|| error!(UnknownName: tr!("must be one of {choices}, not {text}", choices = choices.join(", "), text = quoted(text))))
}

/// A choice as the window shows it. The catalogues have all choices, in the context `choice`.
pub fn choice_in_words(choice: &str) -> String {
    translate_in("choice", &choice.replace(['_', '-'], " ")).into()
}
