//! The panel of settings. Each change acts on the next tick.

use egui::Ui;

use crate::app::studio::Studio;
use crate::app::widgets::{choice, drop_down, heading, named, number, row, sentence_case, slider};
use crate::files::Limits;
use crate::model::arena::Arena;
use crate::model::geometry::bounds;
use crate::model::layout::Layout;
use crate::model::robot::{RADIUS, positions};
use crate::model::world::World;
use crate::scene::Scene;
use crate::scene::limits::LONGEST_TEXT;
use crate::scene::setting::{ARENA_SIZES, Setting};
use crate::sim::edit::Edit;

impl Studio {
    pub(super) fn settings_panel(&mut self, ui: &mut Ui) {
        let (scene, world) = (self.session.side().scene(), self.world());
        if let Some(index) = ui.horizontal(|ui| choice(ui, WORLD_HELP, &["Plane", "Lattice"], world as usize)).inner {
            self.edit(Edit::World([World::Plane, World::Lattice][index]));
            return;
        }
        let sections: [(&str, &[Setting]); 5] = [
            ("", &[Setting::Robots, Setting::Layout]),
            ("Controller", &[Setting::Controller]),
            ("Sensor", &[Setting::Cone, Setting::Range]),
            ("Noise", &[Setting::ErrorProb, Setting::MotionNoise, Setting::PerturbAfter]),
            ("Contact", &[Setting::Physics, Setting::Wheels]),
        ];
        for (name, settings) in sections.into_iter().filter(|(_, settings)| settings[0].applies_to(world)) {
            if !name.is_empty() {
                heading(ui, name);
            }
            self.controls(ui, settings);
        }
        ui.add_space(4.0);
        if world == World::Plane {
            let rare = [Setting::Arena, Setting::Tick, Setting::Mass];
            egui::CollapsingHeader::new("Arena, tick and mass").show_unindented(ui, |ui| self.controls(ui, &rare));
            egui::CollapsingHeader::new("Groups").show_unindented(ui, |ui| self.groups_section(ui, &scene));
        }
        egui::CollapsingHeader::new("Title and description")
            .show_unindented(ui, |ui| self.description_fields(ui, &scene));
    }

    /// The control of each of these settings that applies to the present world.
    pub(super) fn controls(&mut self, ui: &mut Ui, settings: &[Setting]) {
        let scene = &self.session.side().scene();
        for &setting in settings.iter().filter(|setting| setting.applies_to(scene.world())) {
            match setting {
                Setting::Layout => self.layout_row(ui, scene),
                Setting::Controller => self.controller_section(ui, scene),
                Setting::Range => self.range_row(ui, scene),
                Setting::Arena => self.arena_rows(ui, scene),
                Setting::Physics | Setting::Wheels => self.choice_row(ui, scene, setting),
                _ => self.number_row(ui, scene, setting),
            }
        }
    }

    fn number_row(&mut self, ui: &mut Ui, scene: &Scene, setting: Setting) {
        let (spec, Some(limits), Ok(value)) = (setting.spec(), setting.limits(), setting.value(scene).parse::<f64>())
        else {
            return;
        };
        // The slider covers the useful part of the range; the rest can be typed.
        let (min, max, logarithmic, step) = match setting {
            Setting::Robots => (1.0, 2000.0, true, 1.0),
            Setting::ErrorProb => (0.0, 0.5, false, 0.001),
            Setting::MotionNoise => (0.0, 50.0, false, 0.05),
            Setting::PerturbAfter => (0.0, 32.0, false, 1.0),
            Setting::Tick => (0.0005, limits.max, true, 0.0001),
            Setting::Mass => (limits.min, 1.0, true, 0.001),
            Setting::Cone => (limits.min, limits.max, false, 0.01),
            _ => (limits.min, limits.max, false, 0.005),
        };
        let help = match setting {
            Setting::Cone => format!("{}. Now {:.0}°; you can type 30deg", spec.help, value.to_degrees()),
            Setting::Robots => format!("{}. Changing it starts a new run", spec.help),
            _ => spec.help.to_owned(),
        };
        let changed = row(ui, spec.label, &help, |ui| {
            let slid = slider(ui, spec.label, &help, value, Limits { min, max, ..limits }, logarithmic);
            slid.or(number(ui, spec.label, &help, value, limits, step))
        });
        if let Some(value) = changed {
            self.edit(Edit::set(setting, value));
        }
    }

    fn choice_row(&mut self, ui: &mut Ui, scene: &Scene, setting: Setting) {
        let (spec, options) = (setting.spec(), setting.choices());
        let names: Vec<String> = options.iter().map(|option| sentence_case(option)).collect();
        let chosen = options.iter().position(|option| *option == setting.value(scene)).unwrap_or(0);
        if let Some(index) = row(ui, spec.label, spec.help, |ui| {
            choice(ui, spec.help, &names.iter().map(String::as_str).collect::<Vec<_>>(), chosen)
        }) {
            self.edit(Edit::set(setting, options[index]));
        }
    }

    fn layout_row(&mut self, ui: &mut Ui, scene: &Scene) {
        let (label, help) =
            (Setting::Layout.spec().label, format!("{}. Changing it starts a new run", Setting::Layout.spec().help));
        let layouts: Vec<Layout> = Layout::ALL.into_iter().filter(|layout| layout.exists_in(scene.world())).collect();
        let names: Vec<String> = layouts.iter().map(|layout| sentence_case(layout.name())).collect();
        let shown = scene.start.layout().map_or("Placed one by one".into(), |layout| sentence_case(layout.name()));
        if let Some(index) =
            row(ui, label, &help, |ui| drop_down(ui, label, &help, ui.available_width(), &shown, &names))
        {
            self.edit(Edit::set(Setting::Layout, layouts[index].name()));
        }
    }

    fn range_row(&mut self, ui: &mut Ui, scene: &Scene) {
        const HELP: &str = "How far the sensor sees from the robot's rim";
        let changed = row(ui, "Range", HELP, |ui| {
            let mut limited = scene.settings.range.is_some();
            if ui.checkbox(&mut limited, "Limited").on_hover_text("Without a limit, robots see any distance").changed()
            {
                return Some(if limited { "1" } else { "unlimited" }.to_owned());
            }
            let (range, limits) = (scene.settings.range?, Setting::Range.limits()?);
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                number(ui, "Range", HELP, range, limits, 0.005)
            })
            .inner
            .map(|range| range.to_string())
        });
        if let Some(value) = changed {
            self.edit(Edit::Set(Setting::Range, value));
        }
    }

    fn arena_rows(&mut self, ui: &mut Ui, scene: &Scene) {
        let help = Setting::Arena.spec().help;
        let kind = match scene.settings.arena {
            Arena::Open => 0,
            Arena::Rectangle { .. } => 1,
            Arena::Round { .. } => 2,
        };
        let mut changed =
            row(ui, "Arena", help, |ui| drop_down(ui, "Arena", help, ui.available_width(), ARENAS[kind], &ARENAS)).map(
                |kind| {
                    // New walls go just around the robots.
                    let (low, high) = bounds(positions(&self.session.present().robots)).unwrap_or_default();
                    let reach = low.abs().max(high.abs()) + 2.0 * RADIUS;
                    let size = |reach: f64| ((reach * 20.0).ceil() / 10.0).clamp(1.0, ARENA_SIZES.max);
                    ["open".into(), format!("{}x{}", size(reach.x), size(reach.y)), size(reach.length()).to_string()]
                        [kind]
                        .clone()
                },
            );
        let size = |ui: &mut Ui, name, value| number(ui, name, help, value, ARENA_SIZES, 0.01);
        match scene.settings.arena {
            Arena::Open => {}
            Arena::Round { diameter } => {
                changed = changed
                    .or(row(ui, "Diameter", help, |ui| size(ui, "Arena diameter", diameter))
                        .map(|size| size.to_string()))
            }
            Arena::Rectangle { width, height } => {
                let (new_width, new_height) = row(ui, "Width, height", help, |ui| {
                    (size(ui, "Arena width", width), size(ui, "Arena height", height))
                });
                changed = changed.or(new_width
                    .or(new_height)
                    .map(|_| format!("{}x{}", new_width.unwrap_or(width), new_height.unwrap_or(height))));
            }
        }
        if let Some(value) = changed {
            self.edit(Edit::Set(Setting::Arena, value));
        }
    }

    fn description_fields(&mut self, ui: &mut Ui, scene: &Scene) {
        let (mut title, mut description) = (scene.title.clone(), scene.description.clone());
        let mut field = |name: &str, field: egui::TextEdit| {
            named(ui.add(field.hint_text(name).char_limit(LONGEST_TEXT).desired_width(f32::INFINITY)), name).changed()
        };
        if field("Title", egui::TextEdit::singleline(&mut title))
            | field("Description", egui::TextEdit::multiline(&mut description).desired_rows(3))
        {
            self.edit(Edit::Describe { title, description });
        }
    }
}

const WORLD_HELP: &str =
    "Robots on an open floor, or the paper's version on a triangular grid. Switching starts a new run";
const ARENAS: [&str; 3] = ["No walls", "Rectangle", "Round"];
