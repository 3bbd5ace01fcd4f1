//! The lesson editor's text field.

use egui::{TextEdit, Ui};

use crate::app::commands::{Controls, ViewCommand};
use crate::app::widgets::named;
use crate::scene::LONGEST_TEXT;

/// A field for text, of one line or several.
pub fn words(ui: &mut Ui, name: &str, text: &mut String, rows: usize, controls: &mut Controls) {
    let field = if rows == 1 { TextEdit::singleline(text) } else { TextEdit::multiline(text).desired_rows(rows) };
    // A step's title and text share one limit on their length.
    let field = field.hint_text(name).char_limit(LONGEST_TEXT / 2).desired_width(f32::INFINITY);
    if named(ui.add(field), name).changed() {
        controls.send(ViewCommand::LoadFontsFor(text.clone()));
    }
}
