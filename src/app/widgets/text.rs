//! Labels, headings and names.

use egui::{Button, Response, RichText, Ui};

use super::keyboard::{self, Keyboard};
use super::screen_reader::bounds;
use super::theme::bold;
use crate::files::shortened;
use crate::language::tr;

/// Gives a widget the name that screen readers speak. A text field also gets an on-screen keyboard.
pub fn named(response: Response, name: &str) -> Response {
    response.ctx.accesskit_node_builder(response.id, |node| {
        node.set_label(name);
        node.set_bounds(bounds(response.rect));
    });
    if egui::TextEdit::load_state(&response.ctx, response.id).is_some() {
        keyboard::ask_for(Keyboard::Letters, &response, name);
    }
    response
}

pub fn strong(text: impl Into<String>, size: f32) -> RichText {
    RichText::new(text).font(bold(size))
}

pub fn heading(ui: &mut Ui, text: &str) {
    ui.add_space(5.0);
    ui.label(strong(text.to_uppercase(), 11.0).extra_letter_spacing(0.6).weak());
}

/// The button that most users want.
pub fn primary<'a>(ui: &Ui, text: &str) -> Button<'a> {
    Button::new(strong(text, 13.0)).fill(ui.visuals().selection.bg_fill)
}

/// A label that takes up this width, so that the controls after it line up. A longer text gets more lines.
pub fn padded_label(ui: &mut Ui, text: RichText, width: f32) -> Response {
    let width = width.max(widest_word(ui, text.text()));
    let size = egui::vec2(width, ui.spacing().interact_size.y);
    let label = |ui: &mut Ui| {
        ui.set_min_width(width);
        ui.add(egui::Label::new(text).wrap())
    };
    ui.allocate_ui_with_layout(size, egui::Layout::left_to_right(egui::Align::Center), label).inner
}

/// A name and a value that cannot be changed.
pub fn fact(ui: &mut Ui, name: &str, value: &str) {
    let mut line = egui::text::LayoutJob::default();
    let format = |colour| egui::TextFormat::simple(egui::TextStyle::Body.resolve(ui.style()), colour);
    line.append(&format!("{name} "), 0.0, format(ui.visuals().weak_text_color()));
    line.append(value, 2.0, format(ui.visuals().text_color()));
    ui.add(egui::Label::new(line).wrap());
}

/// The text, shortened between two words if it is wider than `width`. egui itself would cut it inside a word.
pub fn fitting(ui: &Ui, text: &str, width: f32) -> String {
    fitting_before(ui, text, "", width)
}

/// As [`fitting`], and leaves room for an `ending`.
pub fn fitting_before(ui: &Ui, text: &str, ending: &str, width: f32) -> String {
    /// More characters than any line of the window can show.
    const MOST: usize = 300;
    let fits = |text: &String| body_text_width(ui, &format!("{text}{ending}")) <= width;
    let one_word_less = |text: &String| text.rsplit_once(' ').map(|(words, _)| shortened(text, words.chars().count()));
    let mut shortest = String::new();
    for candidate in std::iter::successors(Some(shortened(text, MOST)), one_word_less) {
        shortest = candidate;
        if fits(&shortest) {
            break;
        }
    }
    shortest
}

/// A label of one line. If it must be shortened, its tooltip has the whole text.
pub fn one_line(ui: &mut Ui, text: &str) {
    let shown = fitting(ui, text, ui.available_width());
    let label = ui.add(egui::Label::new(&shown).truncate().show_tooltip_when_elided(false));
    if shown != text {
        label.on_hover_text(shortened(text, 1000));
    }
}

/// Converts "pairs-and-triple" to "Pairs and triple".
pub fn sentence_case(name: &str) -> String {
    let mut letters = name.chars().map(|c| if c == '-' || c == '_' { ' ' } else { c });
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// A warning as the window shows it.
pub fn note(warning: &crate::error::Warning) -> String {
    tr!("Note: {warning}.", warning)
}

/// The width of a text on one line.
pub fn text_width(ui: &Ui, text: &str, font: egui::FontId) -> f32 {
    ui.painter().layout_no_wrap(text.into(), font, egui::Color32::WHITE).size().x
}

/// The width of a text on one line, in the font of ordinary labels.
pub fn body_text_width(ui: &Ui, text: &str) -> f32 {
    text_width(ui, text, egui::TextStyle::Body.resolve(ui.style()))
}

/// The least width at which a text can be wrapped without breaking a word.
pub fn widest_word(ui: &Ui, text: &str) -> f32 {
    text.split(' ').map(|word| body_text_width(ui, word).ceil()).fold(0.0, f32::max)
}
