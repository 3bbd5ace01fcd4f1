//! A number to type or drag.

use egui::{DragValue, Key, Modifiers, Response, Ui};

use super::keyboard::{self, Keyboard};
use super::swipes::dragged_sideways;
use super::text::named;
use super::typing;
use crate::error::{Result, bail, quoted};
use crate::files::Limits;
use crate::language::tr;
use crate::maths;

pub const NUMBER_WIDTH: f32 = 70.0;

/// A field for a number. Returns the new value if the user changed it.
pub fn number(ui: &mut Ui, name: &str, help: &str, value: f64, limits: Limits, step: f64) -> Option<f64> {
    Number { value, limits, step }.show(ui, NUMBER_WIDTH, name, help)
}

/// A field at the right end of its row. It is narrower than usual if the row has less space left.
pub fn number_at_end(ui: &mut Ui, name: &str, help: &str, value: f64, limits: Limits, step: f64) -> Option<f64> {
    let width = ui.available_width().min(NUMBER_WIDTH);
    let field = |ui: &mut Ui| Number { value, limits, step }.show(ui, width, name, help);
    ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), field).inner
}

/// A field of this `width`, for a short number.
pub fn number_of_width(
    ui: &mut Ui,
    width: f32,
    name: &str,
    help: &str,
    value: f64,
    limits: Limits,
    step: f64,
) -> Option<f64> {
    Number { value, limits, step }.show(ui, width, name, help)
}

#[derive(Clone, Copy)]
struct Number {
    value: f64,
    limits: Limits,
    /// The change for each point of dragging, and for each press of an arrow key.
    step: f64,
}

impl Number {
    fn show(self, ui: &mut Ui, width: f32, name: &str, help: &str) -> Option<f64> {
        let mut edited = self.value;
        let response = ui.add_sized([width, ui.spacing().interact_size.y], |ui: &mut Ui| {
            // With the usual padding, a number of six characters would push its row out of the panel.
            ui.spacing_mut().button_padding.x = 3.0;
            // Use Huddle's own text field. egui's drops text that it cannot read, or whose value changes meanwhile.
            let id = ui.next_auto_id();
            if ui.is_enabled() {
                ui.memory_mut(|memory| memory.interested_in_focus(id, ui.layer_id()));
            }
            match typing::has_keyboard(ui.ctx(), id) {
                true => self.typed(ui, id, &mut edited),
                false => self.dragged(ui, &mut edited),
            }
        });
        let response = named(response, name).on_hover_text(help);
        super::screen_reader::describe(&response, || help);
        dragged_sideways(&response);
        keyboard::ask_for(Keyboard::Digits, &response, name);
        let typed = typing::handed_in(ui.ctx(), response.id).map(|typed| read(&typed, self.limits));
        edited = typed.clone().and_then(Result::ok).unwrap_or(edited);
        // The id is made from the name, so that it stays the same when the panel changes.
        let (field, refusal) = (egui::Id::new(name), typed.clone().and_then(Result::err));
        if typed.is_some() || edited != self.value {
            typing::judge(
                ui.ctx(),
                field,
                refusal.map(|error| error.about(tr!("{name} stays {value}", name, value = self.text(edited)))),
            );
        }
        (edited != self.value).then(|| if self.limits.whole { edited.round() } else { edited })
    }

    fn text(self, value: f64) -> String {
        let decimals = if self.limits.whole { 0 } else { (-maths::log10(self.step)).ceil().max(0.0) as usize };
        // A small value keeps two digits, so that it never looks like 0. A short typed value is shown as it is.
        let for_two_digits =
            if value.abs() < 1e-9 { 0 } else { (1.0 - maths::log10(value.abs()).floor()).max(0.0) as usize };
        let (exact, decimals) = ((value + 0.0).to_string(), decimals.max(for_two_digits));
        let text = if exact.len() <= 6 { exact } else { format!("{:.decimals$}", value + 0.0) };
        if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.').to_owned() } else { text }
    }

    fn dragged(self, ui: &mut Ui, edited: &mut f64) -> Response {
        let Limits { min, max, unit, whole } = self.limits;
        let field = DragValue::new(edited)
            .range(min..=max)
            .clamp_existing_to_range(false)
            .speed(self.step)
            .max_decimals(if whole { 0 } else { 12 })
            .suffix(if unit.is_empty() || unit == "°" { unit.to_owned() } else { format!(" {unit}") })
            .custom_formatter(move |value, _| self.text(value));
        ui.add(field)
    }

    fn typed(self, ui: &mut Ui, id: egui::Id, edited: &mut f64) -> Response {
        let presses = |key| ui.input_mut(|input| input.count_and_consume_key(Modifiers::NONE, key)) as f64;
        let steps = presses(Key::ArrowUp) - presses(Key::ArrowDown);
        if steps != 0.0 {
            let typed = typing::typed_so_far(ui.ctx(), id).and_then(|typed| read(&typed, self.limits).ok());
            let stepped = typed.unwrap_or(self.value) + steps * if self.limits.whole { 1.0 } else { self.step };
            *edited = self.text(stepped).parse().unwrap_or(stepped).clamp(self.limits.min, self.limits.max);
            typing::start_over(ui.ctx(), id, self.text(*edited));
        }
        let (margin, width) = (ui.spacing().button_padding, ui.available_width());
        typing::line(ui, id, &self.text(self.value), |line| {
            line.margin(margin).desired_width(width - 2.0 * margin.x).horizontal_align(egui::Align::Center)
        })
    }
}

/// Reads a number. A comma is a decimal mark, unless it could also separate thousands.
fn read(typed: &str, limits: Limits) -> Result<f64> {
    let parts_thousands = |mark| {
        typed.trim().split_once(mark).is_some_and(|(high, low)| {
            high.parse::<i32>().is_ok_and(|high| (1..1000).contains(&high.unsigned_abs()))
                && low.len() == 3
                && low.parse::<u32>().is_ok()
        })
    };
    if limits.max >= 1000.0 && (parts_thousands(',') || (limits.whole && parts_thousands('.'))) {
        bail!(tr!(
            "{typed} could mean two numbers; write thousands without a separator, and decimals with a point",
            typed = quoted(typed)
        ));
    }
    limits.parse(&typed.replace(',', ".")).or_else(|_| limits.parse(typed))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_small_number_is_not_shown_as_0() {
        let text = |value| Number { value, limits: Limits::real(0.0, 200.0, "N"), step: 0.05 }.text(value);
        assert_eq!(
            [0.0004, 0.000_012_34, 5.125, 0.1 + 0.2, 1e-17].map(text),
            ["0.0004", "0.000012", "5.125", "0.3", "0"]
        );
    }

    #[test]
    fn a_comma_is_a_decimal_mark_unless_it_could_part_thousands() {
        let (speeds, robots) = (Limits::real(-1.0, 1.0, ""), Limits::whole(0, 100_000));
        assert_eq!(["0,5", "−0,125", "1,000"].map(|typed| read(typed, speeds)), [Ok(0.5), Ok(-0.125), Ok(1.0)]);
        for typed in ["1,000", "10.000"] {
            assert!(read(typed, robots).unwrap_err().to_string().contains("two numbers"), "{typed}");
        }
        assert!(read("2,5", robots).unwrap_err().to_string().ends_with("whole number from 0 to 100000, not `2,5`"));
    }
}
