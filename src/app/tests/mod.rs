//! The whole app without a display, driven as a user would: by label, pointer and keys.

mod documents;
mod monkey;
mod panels;
mod sandbox;

use egui::accesskit::Role;
use egui::{Event, Key, Modifiers, PointerButton, Pos2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use glam::DVec2;

use super::preferences::Folders;
use super::studio::Studio;
use crate::model::observation::{Observation, Verdict};
use crate::model::robot::Robot;
use crate::model::settings::Settings;

struct User(Harness<'static, Studio>);

impl User {
    fn new(scene: &str) -> Self {
        let mut user = Self::with(None, [1280.0, 720.0]);
        user.0.state_mut().start_with(scene.as_ref()).unwrap();
        user.0.state_mut().preferences.tour_offered = true;
        user.wait(2);
        user
    }

    fn with(folders: Option<Folders>, size: [f32; 2]) -> Self {
        let builder = Harness::builder().with_size(size).with_step_dt(0.05);
        let mut user =
            Self(builder.build_ui_state(|ui, studio: &mut Studio| studio.frame(ui), Studio::new(folders).unwrap()));
        user.wait(4);
        user
    }

    fn studio(&self) -> &Studio {
        self.0.state()
    }

    fn robots(&self) -> Vec<Robot> {
        self.studio().session.present().robots.to_vec()
    }

    fn settings(&self) -> &Settings {
        &self.studio().session.present().settings
    }

    fn time(&self) -> f64 {
        self.studio().session.present().time()
    }

    fn verdict(&self) -> Verdict {
        Observation::of(self.studio().session.present()).verdict
    }

    fn wait(&mut self, frames: usize) {
        self.0.run_steps(frames);
    }

    fn wait_until(&mut self, done: impl Fn(&Self) -> bool) {
        let reached = (0..20_000).any(|_| {
            self.wait(1);
            done(self)
        });
        assert!(reached, "it never happened");
    }

    fn sees(&self, text: &str) -> bool {
        self.0.query_all_by_label_contains(text).next().is_some()
    }

    fn click(&mut self, label: &str) {
        self.0.get_all_by_label(label).last().unwrap().click();
        self.wait(3);
    }

    fn pick(&mut self, list: &str, option: &str) {
        self.0.get_by_role_and_label(Role::ComboBox, list).click();
        self.wait(3);
        self.click(option);
    }

    /// Replaces what a number or text field holds.
    fn enter(&mut self, label: &str, text: &str) {
        self.0
            .get_by(|node| {
                matches!(node.role(), Role::SpinButton | Role::TextInput) && node.label().as_deref() == Some(label)
            })
            .focus();
        self.wait(2);
        self.chord(Modifiers::COMMAND, Key::A);
        self.0.event(Event::Text(text.into()));
        self.press(Key::Enter);
    }

    fn press(&mut self, key: Key) {
        self.chord(Modifiers::NONE, key);
    }

    fn chord(&mut self, modifiers: Modifiers, key: Key) {
        self.0.key_press_modifiers(modifiers, key);
        self.wait(3);
    }

    fn drag(&mut self, from: (f64, f64), to: (f64, f64)) {
        let [from, to] = [from, to].map(|place| self.studio().on_screen(DVec2::from(place)));
        self.drag_on_screen(from, to);
    }

    fn drag_on_screen(&mut self, from: Pos2, to: Pos2) {
        let button = |pos, pressed| Event::PointerButton {
            pos,
            button: PointerButton::Primary,
            pressed,
            modifiers: Modifiers::NONE,
        };
        let moves = [0.3, 0.6, 1.0].map(|share| Event::PointerMoved(from.lerp(to, share)));
        for event in [Event::PointerMoved(from), button(from, true)].into_iter().chain(moves).chain([button(to, false)])
        {
            self.0.event(event);
            self.wait(1);
        }
        self.wait(1);
    }
}
