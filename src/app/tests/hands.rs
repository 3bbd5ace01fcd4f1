//! A user's hands. They rest before a click, press for a tenth of a second, and slip. A frame is 0.05 s.

use egui::accesskit::Role;
use egui::{Event, Key, Modifiers, PointerButton, Pos2, Vec2, vec2};
use egui_kittest::Node;
use egui_kittest::kittest::Queryable;
use glam::DVec2;

use super::User;
use crate::app::commands::ViewCommand;
use crate::app::floor::Viewport;
use crate::app::playback::Simulation;
use crate::scene::Section;

const SLIPS: [Vec2; 4] = [vec2(4.0, 4.0), vec2(-3.0, 4.0), vec2(-4.0, -3.0), vec2(3.0, -4.0)];

pub(super) fn button(pos: Pos2, pressed: bool) -> Event {
    Event::PointerButton { pos, button: PointerButton::Primary, pressed, modifiers: Modifiers::NONE }
}

impl User {
    /// All in one frame.
    pub(super) fn feel(&mut self, events: impl IntoIterator<Item = Event>) {
        self.0.input_mut().events.extend(events);
        self.wait(1);
    }

    /// A window in which nothing moves sleeps through most of it.
    pub(super) fn rest(&mut self) {
        self.wait(9);
        if !self.get::<Simulation>().is_running() {
            self.0.input_mut().time = Some(self.0.ctx.input(|input| input.time) + 1.5);
            self.0.step();
            self.0.input_mut().time = None;
        }
    }

    /// If the control is in a closed section, looks for it in one section after another.
    pub(super) fn open_section_of(&mut self, label: &str) {
        let is_there = |user: &Self| user.0.query_all_by_label(label).next().is_some();
        for section in Section::ALL {
            if is_there(self) {
                return;
            }
            let others = Section::ALL
                .into_iter()
                .zip(self.ui_state().open_sections)
                .filter(|&(other, is_open)| is_open != (other == section));
            others.collect::<Vec<_>>().into_iter().for_each(|(other, _)| self.post(ViewCommand::ToggleSection(other)));
            self.wait(6);
        }
    }

    pub(super) fn place_of(&self, label: &str) -> Pos2 {
        self.0.get_all_by_label(label).last().unwrap().rect().center()
    }

    pub(super) fn field<'a>(&'a self, label: &'a str) -> Node<'a> {
        let is_field = |role| matches!(role, Role::SpinButton | Role::TextInput | Role::MultilineTextInput);
        self.0.get_by(move |node| is_field(node.role()) && node.label().as_deref() == Some(label))
    }

    pub(super) fn on_screen(&self, place: impl Into<DVec2>) -> Pos2 {
        self.get::<Viewport>().on_screen(place.into())
    }

    /// One press and release, without a rest before it.
    pub(super) fn tap(&mut self, at: Pos2) {
        let slipped = at + SLIPS[self.0.ctx.cumulative_frame_nr() as usize % SLIPS.len()] / self.0.ctx.zoom_factor();
        self.feel([Event::PointerMoved(at), button(at, true)]);
        self.feel([Event::PointerMoved(slipped)]);
        self.feel([button(slipped, false)]);
    }

    pub(super) fn click_at(&mut self, place: impl Fn(&Self) -> Pos2) {
        self.rest();
        self.tap(place(self));
        self.wait(3);
    }

    pub(super) fn click(&mut self, label: &str) {
        self.open_section_of(label);
        self.click_at(|user| user.place_of(label));
    }

    /// With so many frames between the two.
    pub(super) fn double_click_at(&mut self, frames: usize, place: impl Fn(&Self) -> Pos2) {
        self.rest();
        let at = place(self);
        let released = self.0.ctx.cumulative_frame_nr() + 3;
        self.tap(at);
        // The first may have taken frames of its own to settle.
        self.0.run_steps(frames.saturating_sub((self.0.ctx.cumulative_frame_nr() - released) as usize));
        self.tap(at + vec2(1.0, -1.0));
        self.wait(3);
    }

    pub(super) fn double_click(&mut self, label: &str) {
        self.open_section_of(label);
        self.double_click_at(6, |user| user.place_of(label));
    }

    pub(super) fn pick(&mut self, list: &str, option: &str) {
        self.open_section_of(list);
        self.click_at(|user| user.0.get_by_role_and_label(Role::ComboBox, list).rect().center());
        self.click(option);
    }

    /// Replaces what a number or text field holds.
    pub(super) fn enter(&mut self, label: &str, text: &str) {
        self.type_into(label, text);
        self.press(Key::Enter);
    }

    /// The field is reached as Tab would reach it, so it may be scrolled out of view.
    pub(super) fn type_into(&mut self, label: &str, text: &str) {
        self.open_section_of(label);
        self.field(label).focus();
        self.wait(2);
        self.chord(Modifiers::COMMAND, Key::A);
        self.type_text(text);
    }

    pub(super) fn type_text(&mut self, text: &str) {
        self.feel([Event::Text(text.into())]);
    }

    pub(super) fn press(&mut self, key: Key) {
        self.chord(Modifiers::NONE, key);
    }

    pub(super) fn chord(&mut self, modifiers: Modifiers, key: Key) {
        self.hold(modifiers, key, 0);
    }

    /// Holds a key until it has repeated so often.
    pub(super) fn hold(&mut self, modifiers: Modifiers, key: Key, repeats: usize) {
        let event = |pressed| Event::Key { key, physical_key: None, pressed, repeat: false, modifiers };
        self.0.input_mut().events.push(Event::ModifiersChanged(modifiers));
        (0..=repeats).for_each(|_| self.feel([event(true)]));
        self.feel([event(false), Event::ModifiersChanged(Modifiers::NONE)]);
        self.wait(3);
    }

    /// Between two places on the floor. To the same place, it is a click.
    pub(super) fn drag(&mut self, from: (f64, f64), to: (f64, f64)) {
        self.rest();
        self.stroke(self.on_screen(from), self.on_screen(to));
    }

    pub(super) fn drag_on_screen(&mut self, from: Pos2, to: Pos2) {
        self.rest();
        self.stroke(from, to);
    }

    fn stroke(&mut self, from: Pos2, to: Pos2) {
        if from == to {
            self.tap(from);
        } else {
            self.feel([Event::PointerMoved(from), button(from, true)]);
            [0.3, 0.6, 1.0].into_iter().for_each(|share| self.feel([Event::PointerMoved(from.lerp(to, share))]));
            self.feel([button(to, false)]);
        }
        self.wait(1);
    }
}
