//! A number to type or drag.

use egui::{DragValue, Key, Modifiers, Response, Ui};

use super::keyboard::{self, Keyboard};
use super::text::named;
use super::typing;
use crate::error::{Result, bail, quoted};
use crate::files::Limits;
use crate::maths;

pub const NUMBER_WIDTH: f32 = 70.0;
pub const NARROW_WIDTH: f32 = 58.0;

/// A field for a number. Returns the new value if the user changed it.
pub fn number(ui: &mut Ui, name: &str, help: &str, value: f64, limits: Limits, step: f64) -> Option<f64> {
    Number { value, limits, step }.show(ui, NUMBER_WIDTH, name, help)
}

/// A narrow field for a short number, so that two fit side by side.
pub fn narrow_number(ui: &mut Ui, name: &str, help: &str, value: f64, limits: Limits, step: f64) -> Option<f64> {
    Number { value, limits, step }.show(ui, NARROW_WIDTH, name, help)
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
        keyboard::ask_for(Keyboard::Digits, &response, name);
        match typing::handed_in(ui.ctx(), response.id).map(|typed| read(&typed, self.limits)) {
            Some(Ok(typed)) => edited = typed,
            Some(Err(error)) => typing::refuse(ui.ctx(), error.about(format!("{name} stays {}", self.text(edited)))),
            None => {}
        }
        (edited != self.value).then(|| if self.limits.whole { edited.round() } else { edited })
    }

    fn text(self, value: f64) -> String {
        let decimals = if self.limits.whole { 0 } else { (-maths::log10(self.step)).ceil().max(0.0) as usize };
        let text = format!("{:.decimals$}", value + 0.0);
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
        bail!("{} could be read in two ways; write thousands without a mark, and decimals with a point", quoted(typed));
    }
    limits.parse(&typed.replace(',', ".")).or_else(|_| limits.parse(typed))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_comma_is_a_decimal_mark_unless_it_could_part_thousands() {
        let (speeds, robots) = (Limits::real(-1.0, 1.0, ""), Limits::whole(0, 100_000));
        assert_eq!(["0,5", "−0,125", "1,000"].map(|typed| read(typed, speeds)), [Ok(0.5), Ok(-0.125), Ok(1.0)]);
        for typed in ["1,000", "10.000"] {
            assert!(read(typed, robots).unwrap_err().to_string().contains("two ways"), "{typed}");
        }
        assert!(read("2,5", robots).unwrap_err().to_string().ends_with("whole number from 0 to 100000, not `2,5`"));
    }
}
