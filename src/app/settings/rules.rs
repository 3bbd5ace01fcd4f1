//! A controller as cards: for each row a sentence, a drawing of the motion, the two wheel speeds and the next state.

use egui::text::LayoutJob;
use egui::{FontId, Sense, TextFormat, Ui, vec2};

use super::motion::{figures, motion, motion_picture};
use super::rule_table::{next_help, next_state, row_name, rule_table, wheel_help};
use crate::app::commands::{Controls, ScreenLayout, UiState};
use crate::app::playback::Simulation;
use crate::app::widgets::{
    Track, bold, card, from_egui, heading, number_of_width, padded_label, paint, slider_of_width, text_width,
};
use crate::language::{tr, tr_n};
use crate::model::rules::{Controller, ControllerInput, Reading, Settings, Thing, WorldKind};
use crate::picture::{Glyph, Palette};
use crate::scene::table_text::{WHEEL_SPEEDS, next_text};
use crate::scene::{Setting, only_sees_robots, sight, wheel_name};
use crate::session::{Edit, Snapshot};

/// Says what a robot of the main swarm can sense, and how many rules its controller has.
pub fn premise(settings: &Settings) -> String {
    let (sees, rows) = (settings.sees, settings.controller.rows());
    let knows = match sees.readings() {
        2 if only_sees_robots(settings, 0) => tr!("A robot knows only whether it sees another robot."),
        3 if sees.tells_kin() && sees.of(Thing::Other) == sees.of(Thing::Object) => {
            tr!("A robot knows only whether it sees its own kind.")
        }
        _ => tr!("A robot knows only what its sensor sees."),
    };
    let knows = if settings.controller.states() > 1 {
        tr!("A robot knows only what it sees, and the state of its memory.")
    } else {
        knows
    };
    let has = match rows {
        _ if settings.controller == Controller::X_STAR => tr!("Its controller x* has two rules.").into(),
        2 => tr!("Its controller has two rules.").into(),
        _ => tr_n!(rows, "Its controller has {count} rule.", "Its controller has {count} rules."),
    };
    format!("{knows} {has}")
}

/// Draws the rules of the main swarm's controller.
pub fn main_rules(ui: &mut Ui, simulation: &Simulation, controls: &mut Controls) {
    let settings = simulation.scene().settings;
    let Some(edited) = rule_cards(ui, &settings, 0, simulation.snapshot(), controls.ui_state()) else { return };
    let mut speeds = Setting::speeds().zip(edited.speeds().iter().zip(settings.controller.speeds()));
    controls.edit(match speeds.find(|(_, (new, old))| new != old) {
        Some((setting, (speed, _))) => Edit::set(setting, speed),
        None => Edit::set(Setting::Next, next_text(&edited)),
    });
}

/// Draws the rules of the controller of `group`. Returns the controller if the user edited it.
pub fn rule_cards(
    ui: &mut Ui,
    settings: &Settings,
    group: u8,
    snapshot: &Snapshot,
    ui_state: &UiState,
) -> Option<Controller> {
    let palette = ui_state.palette();
    let (table, mut edited) = (settings.controller_of(group), *settings.controller_of(group));
    let in_use = input_of_selected(snapshot, group).map(|input| table.row(input));
    // Many cards would not fit the panel, and on a phone not even two do.
    if table.rows() > 3 || (settings.world == WorldKind::Plane && ui_state.screen_layout != ScreenLayout::Full) {
        return rule_table(ui, settings, group, in_use, palette);
    }
    for (row, input) in table.inputs().enumerate() {
        if table.states() > 1 && !input.reading.is_sighting() {
            let state = input.state;
            heading(
                ui,
                &if state == 0 { tr!("In state 0, the first state").into() } else { tr!("In state {state}", state) },
            );
        }
        // A row may be used in every second tick, so its highlight fades slowly and does not flicker.
        let light = ui.ctx().animate_bool_with_time(ui.id().with(("in use", row)), in_use == Some(row), 0.12);
        let (colour, plain) = (palette.of_reading(input.reading), card(ui).inner_margin(5));
        let shown = plain.fill(plain.fill.lerp_to_gamma(colour.into(), 0.16 * light)).show(ui, |ui| {
            ui.set_width(ui.available_width());
            ui.horizontal_top(|ui| rule(ui, settings, group, input, &mut edited, palette));
        });
        if light > 0.0 {
            ui.painter().rect_stroke(shown.response.rect, 8.0, (2.0, colour.faded(light)), egui::StrokeKind::Inside);
        }
    }
    (edited != *table).then_some(edited)
}

/// The controller input of the selected robot, if only one is selected and it has the controller of `group`.
fn input_of_selected(snapshot: &Snapshot, group: u8) -> Option<ControllerInput> {
    let (selection, measurements) = (snapshot.selection.as_ref()?, &snapshot.side().measurements);
    let ([index], robot) = (selection.indices[..].try_into().ok()?, selection.first);
    let has_own = measurements.state.settings.group(robot.group).is_some_and(|group| group.controller.is_some());
    let follows_it = !robot.is_object && group == if has_own { robot.group } else { 0 };
    follows_it.then(|| measurements.analysis.robots.get::<usize>(index).map(|view| view.input(&robot)))?
}

fn rule(
    ui: &mut Ui,
    settings: &Settings,
    group: u8,
    input: ControllerInput,
    table: &mut Controller,
    palette: &Palette,
) {
    // A lattice robot has no wheels, but moves as x* does.
    let (world, wheels, glyph, row) =
        (settings.world, table.wheels(input), Glyph::of_reading(input.reading), table.row(input));
    let (rect, drawing) = ui.allocate_exact_size(vec2(66.0, world.pick(82.0, 56.0)), Sense::hover());
    paint(ui, drawing.id, rect, &motion_picture(glyph, wheels, settings.body(), palette, from_egui(rect.size())));
    if world == WorldKind::Plane {
        drawing.on_hover_text(figures(wheels, settings.body()));
    }
    ui.vertical(|ui| {
        ui.spacing_mut().item_spacing = vec2(4.0, 2.0);
        let condition = match input.reading {
            Reading::NOTHING if only_sees_robots(settings, group) => tr!("Sees no robot:").into(),
            Reading::NOTHING => tr!("Sees nothing:").into(),
            reading => tr!("Sees {thing}:", thing = sight(settings, group, reading)),
        };
        let on_lattice =
            if input.reading.is_sighting() { tr!("turns in place") } else { tr!("steps around its centre") };
        let mut sentence = LayoutJob::default();
        sentence.append(&format!("{condition}\n"), 0.0, TextFormat::simple(bold(14.0), glyph.colour(palette).into()));
        let format = TextFormat::simple(FontId::proportional(14.0), ui.visuals().text_color());
        sentence.append(world.pick(motion(wheels, settings.body()), on_lattice), 0.0, format);
        ui.label(sentence);
        if world == WorldKind::Lattice {
            return;
        }
        let name = row_name(settings, group, input);
        for (side, speed) in (0..2).zip(&mut table.speeds_mut()[2 * row..]) {
            *speed = ui.horizontal(|ui| wheel(ui, side, &wheel_name(&name, side), *speed)).inner.unwrap_or(*speed);
        }
        if table.states() > 1 {
            ui.horizontal(|ui| {
                ui.label(tr!("Next state")).on_hover_text(next_help());
                next_state(ui, &name, table, row);
            });
        }
    });
}

/// Draws only the next state of each rule, to fit under a lesson's task. Returns the states if they were edited.
pub fn next_states(ui: &mut Ui, settings: &Settings) -> Option<String> {
    let mut edited = settings.controller;
    for (row, input) in settings.controller.inputs().enumerate() {
        let name = row_name(settings, 0, input);
        ui.horizontal(|ui| {
            padded_label(ui, tr!("{rule}, next state", rule = name).into(), 0.6 * ui.available_width())
                .on_hover_text(next_help());
            next_state(ui, &name, &mut edited, row);
        });
    }
    (edited != settings.controller).then(|| next_text(&edited))
}

fn wheel(ui: &mut Ui, side: usize, name: &str, speed: f64) -> Option<f64> {
    const NUMBER_WIDTH: f32 = 50.0;
    let (help, sides) = (wheel_help(side), [tr!("Left wheel"), tr!("Right wheel")]);
    let label_width = sides.iter().map(|side| text_width(ui, side, FontId::proportional(12.0))).fold(68.0, f32::max);
    padded_label(ui, egui::RichText::new(sides[side]).size(12.0).weak(), label_width.ceil()).on_hover_text(help);
    let width = ui.available_width() - NUMBER_WIDTH - ui.spacing().item_spacing.x;
    let track = Track { range: WHEEL_SPEEDS, logarithmic: false, key_step: None, has_field: true };
    let slid = slider_of_width(ui, width, name, help, speed, track);
    slid.or(number_of_width(ui, NUMBER_WIDTH, name, help, speed, WHEEL_SPEEDS, 0.005))
}
