//! A row for each kind of setting.

use egui::Ui;
use glam::DVec2;

use super::rules::{main_rules, next_states};
use super::sensor::sees_rows;
use super::task::task_rows;
use crate::app::commands::Controls;
use crate::app::playback::Simulation;
use crate::app::widgets::{choice, list_row, number, number_at_end, row, sentence_case, slider};
use crate::files::{Angles, Limits};
use crate::language::tr;
use crate::model::geometry::bounds;
use crate::model::rules::Arena;
use crate::model::starts::layout::Layout;
use crate::scene::setting_spec::Slider;
use crate::scene::{ARENA_SIZES, Scene, Setting, choice_in_words, sees_text};
use crate::session::Edit;

/// Draws a control for each of these settings that applies to the present world.
pub fn setting_rows(ui: &mut Ui, settings: &[Setting], simulation: &Simulation, controls: &mut Controls) {
    let (scene, side) = (&simulation.scene(), simulation.snapshot().side());
    for &setting in settings.iter().filter(|setting| setting.applies_to(scene.world())) {
        let changed = match setting {
            Setting::Controller => {
                main_rules(ui, simulation, controls);
                continue;
            }
            Setting::Next => next_states(ui, &scene.settings),
            Setting::Task => {
                task_rows(ui, scene, controls);
                continue;
            }
            Setting::Sees => sees_rows(ui, false, scene.settings.sees).map(sees_text),
            // Show the present count, with discs added or removed during the run, unless a new count is pending.
            Setting::Robots | Setting::Objects if setting.value(scene) == setting.value(&side.scene) => {
                let present =
                    if setting == Setting::Robots { side.present().robots() } else { side.present().objects() };
                number_row_at(ui, setting, present.len() as f64)
            }
            Setting::Layout => layout_row(ui, scene),
            Setting::Range => range_row(ui, scene),
            Setting::SensorAt => sensor_place_row(ui, scene),
            Setting::Arena => {
                arena_rows(ui, scene, &[&side.measurements.geometry.hull[..], &side.measurements.object_hull].concat())
            }
            _ if !setting.choices().is_empty() => choice_row(ui, scene, setting),
            _ => setting_number_row(ui, scene, setting),
        };
        changed.into_iter().for_each(|value| controls.edit(Edit::Set(setting, value)));
    }
}

/// Each row function returns the new value as text for [`Setting::apply`], if the user changed it.
fn setting_number_row(ui: &mut Ui, scene: &Scene, setting: Setting) -> Option<String> {
    number_row_at(ui, setting, setting.value(scene).parse().ok()?)
}

fn number_row_at(ui: &mut Ui, setting: Setting, value: f64) -> Option<String> {
    let (spec, stored) = (setting.spec(), setting.limits()?);
    let (limits, value) = (stored.showing(Angles::Degrees), stored.shown(value, Angles::Degrees));
    let whole_range = Slider { min: limits.min, max: limits.max, step: 0.005, is_logarithmic: false };
    let Slider { min, max, step, is_logarithmic } = spec.slider.unwrap_or(whole_range);
    let (label, help) = (&setting.label(), help_of(setting));
    let changed = row(ui, label, &help, |ui| {
        let slid = slider(ui, label, &help, value, Limits { min, max, ..limits }, is_logarithmic);
        slid.or(number(ui, label, &help, value, limits, step))
    });
    changed.map(|value| stored.meant(value, Angles::Degrees).to_string())
}

fn choice_row(ui: &mut Ui, scene: &Scene, setting: Setting) -> Option<String> {
    let (help, options) = (setting.help(), setting.choices());
    let names: Vec<String> = options.iter().map(|option| sentence_case(&choice_in_words(option))).collect();
    let chosen = options.iter().position(|option| *option == setting.value(scene)).unwrap_or(options.len());
    let picked = row(ui, &setting.label(), help, |ui| {
        choice(ui, help, &names.iter().map(String::as_str).collect::<Vec<_>>(), chosen)
    });
    picked.map(|index| options[index].to_owned())
}

fn layout_row(ui: &mut Ui, scene: &Scene) -> Option<String> {
    let (label, help) = (&Setting::Layout.label(), help_of(Setting::Layout));
    let layouts: Vec<Layout> = Layout::ALL.into_iter().filter(|layout| layout.exists_in(scene.world())).collect();
    let names: Vec<String> = layouts.iter().map(|layout| sentence_case(&choice_in_words(layout.name()))).collect();
    let shown = scene
        .start
        .layout()
        .map_or(tr!("Placed one by one").into(), |layout| sentence_case(&choice_in_words(layout.name())));
    let picked = list_row(ui, label, &help, &shown, &names);
    picked.map(|index| layouts[index].name().to_owned())
}

fn range_row(ui: &mut Ui, scene: &Scene) -> Option<String> {
    let help = tr!("How far the sensor sees");
    row(ui, tr!("Range"), help, |ui| {
        let mut limited = scene.settings.range.is_some();
        if ui
            .checkbox(&mut limited, tr!("Limited"))
            .on_hover_text(tr!("Without a limit, the sensor sees robots at any distance"))
            .changed()
        {
            return Some(if limited { "1" } else { "unlimited" }.to_owned());
        }
        let (range, limits) = (scene.settings.range?, Setting::Range.limits()?);
        number_at_end(ui, tr!("Range"), help, range, limits, 0.005).map(|range| range.to_string())
    })
}

fn sensor_place_row(ui: &mut Ui, scene: &Scene) -> Option<String> {
    let help = tr!("How far the sensor is from the robot's centre");
    let (spec, label) = (Setting::SensorAt.spec(), &Setting::SensorAt.label());
    row(ui, label, help, |ui| {
        let mut is_on_rim = scene.settings.sensor_at.is_none();
        if ui
            .checkbox(&mut is_on_rim, tr!("The rim"))
            .on_hover_text(tr!("Put the sensor on the edge of the body, as in the paper"))
            .changed()
        {
            return Some(if is_on_rim { spec.word_for_none } else { "0" }.to_owned());
        }
        let (offset, limits) = (scene.settings.sensor_at?, Setting::SensorAt.limits()?);
        number_at_end(ui, label, help, offset, limits, 0.0005).map(|offset| offset.to_string())
    })
}

/// The rows for the arena. `hull` is the convex hull of the swarm.
fn arena_rows(ui: &mut Ui, scene: &Scene, hull: &[DVec2]) -> Option<String> {
    let help = Setting::Arena.help();
    let arenas = [tr!("arena": "Open"), tr!("Rectangle"), tr!("arena": "Round")];
    let kind = match scene.settings.arena {
        Arena::Open => 0,
        Arena::Rectangle(..) => 1,
        Arena::Round(..) => 2,
    };
    let mut changed = list_row(ui, tr!("Arena"), help, arenas[kind], &arenas).map(|kind| {
        // A new arena is slightly larger than the swarm.
        let (low, high) = bounds(hull.iter().copied()).unwrap_or_default();
        let reach = low.abs().max(high.abs()) + scene.settings.body().diameter();
        let size = |reach: f64| ((reach * 20.0).ceil() / 10.0).clamp(1.0, ARENA_SIZES.max);
        ["open".into(), format!("{}x{}", size(reach.x), size(reach.y)), size(reach.length()).to_string()][kind].clone()
    });
    let size = |ui: &mut Ui, name, value| number(ui, name, help, value, ARENA_SIZES, 0.01);
    match scene.settings.arena {
        Arena::Open => {}
        Arena::Round(diameter) => {
            changed = changed.or(row(ui, tr!("Diameter"), help, |ui| size(ui, tr!("Arena diameter"), diameter))
                .map(|size| size.to_string()))
        }
        Arena::Rectangle(width, height) => {
            let (new_width, new_height) = row(ui, tr!("Width, height"), help, |ui| {
                (size(ui, tr!("Arena width"), width), size(ui, tr!("Arena height"), height))
            });
            changed = changed.or(new_width
                .or(new_height)
                .map(|_| format!("{}x{}", new_width.unwrap_or(width), new_height.unwrap_or(height))));
        }
    }
    changed
}

fn help_of(setting: Setting) -> String {
    let advice = match setting {
        _ if setting.is_angle() => tr!("You can also type 0.5 rad"),
        _ if setting.spec().starts_new_run => tr!("A change starts a new run"),
        _ => return setting.help().into(),
    };
    [setting.help(), advice].join(". ")
}
