//! A controller as a table, with one line for each rule.

use egui::{Align, Frame, Label, Layout, RichText, Sense, Ui, vec2};

use super::motion::{figures, motion, motion_picture};
use crate::app::widgets::{card, from_egui, number_of_width, numbered_choice, paint, sentence_case, strong};
use crate::language::tr;
use crate::model::rules::{Controller, ControllerInput, Settings};
use crate::picture::{Glyph, Palette};
use crate::scene::table_text::WHEEL_SPEEDS;
use crate::scene::{state_name, wheel_name};

const HEIGHT: f32 = 26.0;
const SPEED_WIDTH: f32 = 44.0;
const STATE_WIDTH: f32 = 17.0;
const GAP: f32 = 3.0;

/// Draws the rules of the controller of `group`, and lights the row `in_use`. Returns the controller if it was edited.
pub fn rule_table(
    ui: &mut Ui,
    settings: &Settings,
    group: u8,
    in_use: Option<usize>,
    palette: &Palette,
) -> Option<Controller> {
    let (table, mut edited) = (settings.controller_of(group), *settings.controller_of(group));
    card(ui).inner_margin(4).show(ui, |ui| {
        ui.spacing_mut().item_spacing = vec2(GAP, 2.0);
        ui.spacing_mut().button_padding.x = 3.0;
        let next_width = if table.states() > 1 { table.states() as f32 * (STATE_WIDTH + 2.0) } else { 0.0 };
        let name_width = ui.available_width() - 2.0 * (SPEED_WIDTH + GAP) - next_width - GAP;
        for (row, input) in table.inputs().enumerate() {
            if !input.reading.is_sighting() {
                let title = if table.states() > 1 {
                    tr!("In state {state}", state = input.state)
                } else {
                    tr!("Reading").into()
                };
                let titles = [
                    (title.as_str(), name_width),
                    (tr!("column": "Left"), SPEED_WIDTH),
                    (tr!("column": "Right"), SPEED_WIDTH),
                    (tr!("state": "Next"), next_width),
                ];
                ui.horizontal(|ui| {
                    for (title, width) in titles.into_iter().filter(|(_, width)| *width > 0.0) {
                        cell(ui, width, 16.0, |ui| _ = ui.label(RichText::new(title).size(11.5).weak()));
                    }
                });
            }
            // A row may be used in every second tick, so its highlight fades slowly and does not flicker.
            let light = ui.ctx().animate_bool_with_time(ui.id().with(("in use", row)), in_use == Some(row), 0.12);
            Frame::new().corner_radius(5).fill(palette.of_reading(input.reading).faded(0.3 * light).into()).show(
                ui,
                |ui| {
                    ui.horizontal(|ui| {
                        let name = row_name(settings, group, input);
                        cell(ui, name_width, HEIGHT, |ui| condition(ui, settings, group, input, palette));
                        for (side, speed) in (0..2).zip(&mut edited.speeds_mut()[2 * row..]) {
                            let field = wheel_name(&name, side);
                            *speed =
                                number_of_width(ui, SPEED_WIDTH, &field, wheel_help(side), *speed, WHEEL_SPEEDS, 0.01)
                                    .unwrap_or(*speed);
                        }
                        if table.states() > 1 {
                            cell(ui, next_width - GAP, HEIGHT, |ui| next_state(ui, &name, &mut edited, row));
                        }
                    });
                },
            );
        }
    });
    (edited != *table).then_some(edited)
}

fn cell(ui: &mut Ui, width: f32, height: f32, contents: impl FnOnce(&mut Ui)) {
    ui.allocate_ui_with_layout(vec2(width, height), Layout::left_to_right(Align::Center), |ui| {
        ui.set_min_size(vec2(width, height));
        contents(ui);
    });
}

/// A small drawing of a rule's motion, and the name of its reading.
fn condition(ui: &mut Ui, settings: &Settings, group: u8, input: ControllerInput, palette: &Palette) {
    let (wheels, glyph) = (settings.controller_of(group).wheels(input), Glyph::of_reading(input.reading));
    let (rect, drawing) = ui.allocate_exact_size(vec2(HEIGHT, HEIGHT), Sense::hover());
    paint(ui, drawing.id, rect, &motion_picture(glyph, wheels, settings.body(), palette, from_egui(rect.size())));
    let name = sentence_case(&state_name(settings, group, input.reading));
    let help = format!("{name}: {}. {}", motion(wheels, settings.body()), figures(wheels, settings.body()));
    let label = Label::new(strong(name, 11.5).color(glyph.colour(palette))).truncate().show_tooltip_when_elided(false);
    drawing.union(ui.add(label)).on_hover_text(help);
}

pub fn wheel_help(side: usize) -> &'static str {
    [
        tr!("The speed of the left wheel. 1 is top speed forward, and -1 is top speed backwards"),
        tr!("The speed of the right wheel. 1 is top speed forward, and -1 is top speed backwards"),
    ][side]
}

pub fn next_help() -> &'static str {
    tr!("After this rule, the robot's memory changes to this state")
}

pub fn row_name(settings: &Settings, group: u8, input: ControllerInput) -> String {
    let has_memory = settings.controller_of(group).states() > 1;
    let name = sentence_case(&state_name(settings, group, input.reading));
    let name = if has_memory { tr!("{rule} in state {state}", rule = name, state = input.state) } else { name };
    if group > 0 { tr!("Group: {name}", name) } else { name }
}

pub fn next_state(ui: &mut Ui, name: &str, table: &mut Controller, row: usize) {
    let next =
        numbered_choice(ui, &tr!("{rule}: next state", rule = name), next_help(), table.states(), table.next()[row]);
    next.into_iter().for_each(|state| table.set_next(row, state));
}
