//! Controls for numbers, choices and text.

use egui::{Align, Button, DragValue, Layout, RichText, Ui, vec2};

use super::text::{named, strong};
use crate::files::Limits;
use crate::maths;

const LABEL_WIDTH: f32 = 104.0;
const NUMBER_WIDTH: f32 = 70.0;

/// A label with its help, and beside it a control.
pub fn row<R>(ui: &mut Ui, label: &str, help: &str, control: impl FnOnce(&mut Ui) -> R) -> R {
    let line = ui.horizontal(|ui| {
        ui.allocate_ui_with_layout(
            vec2(LABEL_WIDTH, ui.spacing().interact_size.y),
            Layout::left_to_right(Align::Center),
            |ui| {
                ui.set_min_width(LABEL_WIDTH);
                ui.label(label).on_hover_text(help);
            },
        );
        control(ui)
    });
    line.inner
}

/// A number to type or drag. Returns its new value.
pub fn number(ui: &mut Ui, name: &str, help: &str, value: f64, limits: Limits, step: f64) -> Option<f64> {
    number_of_width(ui, NUMBER_WIDTH, name, help, value, limits, step)
}

/// The same for a short number, where two stand side by side.
pub fn narrow_number(ui: &mut Ui, name: &str, help: &str, value: f64, limits: Limits, step: f64) -> Option<f64> {
    number_of_width(ui, 58.0, name, help, value, limits, step)
}

fn number_of_width(
    ui: &mut Ui,
    width: f32,
    name: &str,
    help: &str,
    value: f64,
    limits: Limits,
    step: f64,
) -> Option<f64> {
    let decimals = if limits.whole { 0 } else { (-maths::log10(step)).ceil().max(0.0) as usize };
    let text = move |value: f64| {
        let text = format!("{:.decimals$}", value + 0.0);
        if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.').to_owned() } else { text }
    };
    let mut edited = value;
    let field = DragValue::new(&mut edited)
        .range(limits.min..=limits.max)
        .clamp_existing_to_range(false)
        .update_while_editing(false)
        .speed(step)
        .max_decimals(if limits.whole { 0 } else { 12 })
        .suffix(if limits.unit.is_empty() || limits.unit == "°" {
            limits.unit.to_owned()
        } else {
            format!(" {}", limits.unit)
        })
        .custom_formatter(move |value, _| text(value))
        // Tabbing through a field must not round the value to what the field shows.
        .custom_parser(move |typed| {
            limits.read(&typed.replace(',', ".")).filter(|number| number.is_finite() && typed != text(value))
        });
    let response = named(ui.add_sized([width, ui.spacing().interact_size.y], field), name).on_hover_text(help);
    (response.changed() && edited != value).then(|| if limits.whole { edited.round() } else { edited })
}

/// A slider that leaves room for a number after it. Returns its new value.
pub fn slider(ui: &mut Ui, name: &str, help: &str, value: f64, range: Limits, logarithmic: bool) -> Option<f64> {
    let mut edited = value;
    ui.spacing_mut().slider_width = (ui.available_width() - NUMBER_WIDTH - ui.spacing().item_spacing.x).max(30.0);
    let mut slider = egui::Slider::new(&mut edited, range.min..=range.max)
        .show_value(false)
        .clamping(egui::SliderClamping::Edits)
        .logarithmic(logarithmic)
        .trailing_fill(range.min >= 0.0);
    if range.whole {
        slider = slider.step_by(1.0);
    }
    let response = named(ui.add(slider), &format!("{name} slider")).on_hover_text(help);
    (response.changed() && edited != value).then_some(edited)
}

/// Buttons of which one is chosen. Returns the one that was clicked.
pub fn choice(ui: &mut Ui, help: &str, options: &[&str], chosen: usize) -> Option<usize> {
    ui.spacing_mut().item_spacing.x = 2.0;
    let count = options.len() as f32;
    let size = vec2((ui.available_width() - 2.0 * (count - 1.0)) / count, ui.spacing().interact_size.y).floor();
    let mut clicked = None;
    for (index, option) in options.iter().enumerate() {
        let text = if index == chosen { strong(*option, 13.0) } else { RichText::new(*option) };
        if ui.add_sized(size, Button::new(text).selected(index == chosen)).on_hover_text(help).clicked() {
            clicked = Some(index);
        }
    }
    clicked.filter(|&index| index != chosen)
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
    let list = egui::ComboBox::from_id_salt(name).selected_text(shown).width(width).height(420.0).truncate().show_ui(
        ui,
        |ui| {
            let mut picked = None;
            for (index, option) in options.iter().enumerate() {
                if ui.selectable_label(option.as_ref() == shown, option.as_ref()).clicked() {
                    picked = Some(index);
                    ui.close();
                }
            }
            picked
        },
    );
    named(list.response, name).on_hover_text(help);
    list.inner.flatten()
}

/// Text that is handed back when its field is left, so that half-typed values do not act.
pub fn text_field(ui: &mut Ui, name: &str, help: &str, width: f32, value: &str) -> Option<String> {
    let id = ui.id().with(name);
    let mut text = ui.data(|data| data.get_temp::<String>(id)).unwrap_or_else(|| value.to_owned());
    let response =
        named(ui.add(egui::TextEdit::singleline(&mut text).id(id).desired_width(width).char_limit(200)), name)
            .on_hover_text(help);
    if response.has_focus() {
        ui.data_mut(|data| data.insert_temp(id, text));
        return None;
    }
    ui.data_mut(|data| data.remove::<String>(id));
    (text != value && !ui.input(|input| input.key_pressed(egui::Key::Escape))).then_some(text)
}
