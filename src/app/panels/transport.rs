//! The bar along the bottom: the timeline, play and step, speed and seed.

use egui::{Align, Layout, Ui, vec2};

use crate::app::actions::Action;
use crate::app::playback::{SPEEDS, speed_name};
use crate::app::studio::Studio;
use crate::app::widgets::{drop_down, named, primary, strong, text_field};
use crate::model::moment::Moment;
use crate::model::world::World;
use crate::scene::limits::parse_seed;
use crate::sim::edit::Edit;

const CLOCK_WIDTH: f32 = 128.0;

impl Studio {
    pub(super) fn transport(&mut self, ui: &mut Ui) {
        ui.horizontal(|ui| self.timeline(ui));
        ui.horizontal(|ui| {
            let name = if self.playback.playing { "Pause" } else { "Play" };
            let play = primary(ui, name).min_size(vec2(64.0, 0.0));
            self.custom_button(ui, Action::PlayPause, play);
            if !self.presenting {
                self.sign_button(ui, Action::StepBack, "−1");
                self.sign_button(ui, Action::Step, "+1");
                if self.world() == World::Lattice {
                    self.sign_button(ui, Action::StepWhole, "+ round");
                }
            }
            ui.separator();
            self.button(ui, Action::Restart);
            self.button(ui, Action::NewSeed);
            if !self.presenting {
                self.seed(ui);
            }
            ui.separator();
            self.speed(ui);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if self.presenting {
                    self.custom_button(ui, Action::Present, egui::Button::new("Stop presenting"));
                }
            });
        });
    }

    fn timeline(&mut self, ui: &mut Ui) {
        let (world, now) = (self.world(), self.session.now());
        let clock = match (world, now.part) {
            (World::Plane, _) if self.playback.playing => format!("{:.1} s", now.time(world)),
            (World::Plane, _) => format!("{:.3} s", now.time(world)),
            (World::Lattice, turns) if turns > 0 && !self.playback.playing => format!("round {} +{turns}", now.whole),
            (World::Lattice, _) => format!("round {}", now.whole),
        };
        ui.allocate_ui_with_layout(vec2(CLOCK_WIDTH, 20.0), Layout::left_to_right(Align::Center), |ui| {
            ui.set_min_width(CLOCK_WIDTH);
            ui.add(egui::Label::new(strong(clock, 15.0)).truncate());
        });
        let (mut time, end) = (now.time(world), self.session.end().time(world));
        ui.spacing_mut().slider_width = ui.available_width();
        let slider = egui::Slider::new(&mut time, 0.0..=end.max(1e-3))
            .show_value(false)
            .clamping(egui::SliderClamping::Edits)
            .smart_aim(false);
        // With a step, an arrow key moves it by that much rather than by a pixel.
        let slider = if ui.input(|input| input.pointer.any_down() || input.pointer.any_released()) {
            slider
        } else {
            slider.step_by(1.0)
        };
        let response = named(ui.add_enabled(end > 0.0, slider), "Timeline");
        if response
            .on_hover_text("Drag to go back in time. Playing on repeats the run, until you change something")
            .changed()
        {
            self.scrub_to(time);
        }
    }

    /// In a long run it goes to whole seconds, which are stored and need no replay.
    pub(super) fn scrub_to(&mut self, time: f64) {
        let (world, end) = (self.world(), self.session.end());
        let coarse = world == World::Lattice || end.whole > 60;
        let moment = match time {
            _ if time >= end.time(world) => end,
            _ if coarse => Moment::at(time.round().max(0.0), world),
            _ => Moment::at(time.max(0.0), world),
        };
        self.seek(moment);
    }

    fn seed(&mut self, ui: &mut Ui) {
        const HELP: &str = "The same scene and seed always give the same run";
        ui.weak("Seed").on_hover_text(HELP);
        if let Some(text) = text_field(ui, "Seed", HELP, 66.0, &self.session.present().seed.to_string())
            && let Some(seed) = self.report(parse_seed(&text).map_err(|error| error.about("Seed")))
        {
            self.edit(Edit::Seed(seed));
        }
    }

    fn speed(&mut self, ui: &mut Ui) {
        let help = self.world().pick("Simulated time per real second", "1× is ten rounds a second");
        ui.weak("Speed").on_hover_text(help);
        if let Some(index) =
            drop_down(ui, "Speed", help, 76.0, &speed_name(self.playback.speed), &SPEEDS.map(speed_name))
        {
            self.playback.speed = SPEEDS[index];
        }
        if let Some(reached) = self.playback.reached {
            let decimals = if reached >= 10.0 {
                0
            } else if reached >= 0.95 {
                1
            } else {
                2
            };
            ui.weak(format!("reached {reached:.decimals$}×"));
        }
    }
}
