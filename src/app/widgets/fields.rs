//! Rows, choices and text fields.

use egui::{Button, RichText, Ui, vec2};

use super::keyboard::{self, Keyboard};
use super::number::number;
use super::screen_reader::given_text;
use super::scrolling::keep_in_place;
use super::text::{fitting, named, padded_label, strong, text_width};
use super::theme::bold;
use super::typing;
use crate::files::Limits;

const LABEL_WIDTH: f32 = 104.0;

/// A label with its help, and beside it a control.
pub fn row<R>(ui: &mut Ui, label: &str, help: &str, control: impl FnOnce(&mut Ui) -> R) -> R {
    keep_in_place(ui, label);
    let line = ui.horizontal(|ui| {
        padded_label(ui, label.into(), LABEL_WIDTH).on_hover_text(help);
        control(ui)
    });
    line.inner
}

/// A [`row`] with a field for a number. Returns the new value if the user changed it.
pub fn number_row(ui: &mut Ui, label: &str, help: &str, value: f64, limits: Limits, step: f64) -> Option<f64> {
    row(ui, label, help, |ui| number(ui, label, help, value, limits, step))
}

/// A [`row`] with a drop-down list. A list that is too wide for that goes below its label. Returns the picked option.
pub fn list_row(ui: &mut Ui, label: &str, help: &str, shown: &str, options: &[impl AsRef<str>]) -> Option<usize> {
    let list = |ui: &mut Ui| drop_down(ui, label, help, ui.available_width(), shown, options);
    let beside_label = ui.available_width() - LABEL_WIDTH - ui.spacing().item_spacing.x;
    if fitting_in_list(ui, shown, beside_label) == shown {
        return row(ui, label, help, list);
    }
    row(ui, label, help, |_| {});
    ui.horizontal(list).inner
}

/// Whether the user clicked this button. `help` is its tooltip.
pub fn clicked(ui: &mut Ui, button: impl egui::Widget, help: &str) -> bool {
    ui.add(button).on_hover_text(help).clicked()
}

/// A row of buttons, of which one is chosen. Returns the index of the clicked button.
pub fn choice(ui: &mut Ui, help: &str, options: &[&str], chosen: usize) -> Option<usize> {
    ui.spacing_mut().item_spacing.x = 2.0;
    // The buttons share the width, and more padding would make a long name push the row out of its panel.
    ui.spacing_mut().button_padding.x = 2.0;
    let count = options.len() as f32;
    let room = ui.available_width() - 2.0 * (count - 1.0);
    let needs = Vec::from_iter(options.iter().map(|option| text_width(ui, option, bold(13.0)) + 6.0));
    let (spare, are_equal) = (room - needs.iter().sum::<f32>(), needs.iter().all(|&need| need <= room / count));
    // In some languages, the buttons do not fit side by side.
    if spare < 0.0 {
        let shown = options.get(chosen).copied().unwrap_or_default();
        return drop_down(ui, help, help, ui.available_width(), shown, options).filter(|&index| index != chosen);
    }
    let mut clicked = None;
    for (index, option) in options.iter().enumerate() {
        let width = if are_equal { room / count } else { needs[index] + spare / count };
        let size = vec2(width, ui.spacing().interact_size.y).floor();
        let text = if index == chosen { strong(*option, 13.0) } else { RichText::new(*option) };
        if ui.add_sized(size, Button::new(text).selected(index == chosen)).on_hover_text(help).clicked() {
            clicked = Some(index);
        }
    }
    clicked.filter(|&index| index != chosen)
}

/// A line of small buttons for the numbers below `count`. Screen readers say `name` before each number.
pub fn numbered_choice(ui: &mut Ui, name: &str, help: &str, count: usize, chosen: u8) -> Option<u8> {
    ui.spacing_mut().item_spacing.x = 2.0;
    ui.spacing_mut().button_padding.x = 2.0;
    let size = vec2((ui.available_width() + 2.0) / count as f32 - 2.0, ui.spacing().interact_size.y).floor();
    let mut is_clicked = |number: u8| {
        let text = if number == chosen { strong(number.to_string(), 13.0) } else { RichText::new(number.to_string()) };
        let button = ui.add_sized(size, Button::new(text).selected(number == chosen));
        named(button, &format!("{name} {number}")).on_hover_text(help).clicked()
    };
    (0..count as u8)
        .fold(None, |clicked, number| is_clicked(number).then_some(number).or(clicked))
        .filter(|&number| number != chosen)
}

/// A drop-down list. Returns the option that was picked.
pub fn drop_down(
    ui: &mut Ui,
    name: &str,
    help: &str,
    width: f32,
    shown: &str,
    options: &[impl AsRef<str>],
) -> Option<usize> {
    let list = egui::ComboBox::from_id_salt(name)
        .selected_text(fitting_in_list(ui, shown, width))
        .width(width)
        .height(420.0)
        .truncate();
    let list = list.show_ui(ui, |ui| {
        let mut picked = None;
        for (index, option) in options.iter().enumerate() {
            if ui.selectable_label(option.as_ref() == shown, option.as_ref()).clicked() {
                picked = Some(index);
                ui.close();
            }
        }
        picked
    });
    ui.ctx().accesskit_node_builder(list.response.id, |node| {
        node.set_value(shown);
        node.set_expanded(list.inner.is_some());
        node.set_description(help);
    });
    named(list.response, name).on_hover_text(help);
    list.inner.flatten()
}

/// The text, shortened if it does not fit into a drop-down list of this `width`.
fn fitting_in_list(ui: &Ui, text: &str, width: f32) -> String {
    let spacing = ui.spacing();
    fitting(ui, text, width - spacing.icon_width - spacing.icon_spacing - 2.0 * spacing.button_padding.x)
}

/// A text field. Returns the new text when the user leaves the field.
pub fn text_field(ui: &mut Ui, name: &str, help: &str, width: f32, value: &str, keyboard: Keyboard) -> Option<String> {
    let id = ui.id().with(name);
    let response = named(typing::line(ui, id, value, |line| line.desired_width(width)), name).on_hover_text(help);
    keyboard::ask_for(keyboard, &response, name);
    typing::handed_in(ui.ctx(), id).filter(|text| text != value)
}

/// A field that changes its text with each key. `field` makes the `TextEdit`.
pub fn text_box(
    ui: &mut Ui,
    name: &str,
    text: &mut String,
    most: usize,
    field: impl FnOnce(&mut String) -> egui::TextEdit,
) -> egui::Response {
    let mut response = named(ui.add(field(text).char_limit(most).desired_width(f32::INFINITY)), name);
    if let Some(given) = given_text(ui.ctx(), response.id) {
        *text = given.chars().take(most).collect();
        response.mark_changed();
    }
    response
}
