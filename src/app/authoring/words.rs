//! The lesson editor's text field.

use egui::{TextEdit, Ui};

use crate::app::commands::{Controls, ViewCommand};
use crate::app::widgets::text_box;
use crate::scene::LONGEST_TEXT;

/// A field for text, of one line or several.
pub fn words(ui: &mut Ui, name: &str, text: &mut String, rows: usize, controls: &mut Controls) {
    // A step's title and text share one limit on their length.
    let field = text_box(ui, name, text, LONGEST_TEXT / 2, |text| {
        if rows == 1 { TextEdit::singleline(text) } else { TextEdit::multiline(text).desired_rows(rows) }
            .hint_text(name.to_owned())
    });
    if field.changed() {
        controls.send(ViewCommand::LoadFontsFor(text.clone()));
    }
}
