//! Keys.

use egui::{Event, FocusDirection, Key, KeyboardShortcut, Modifiers};
use glam::DVec2;

use super::actions::Action;
use super::editor::{Stamp, Tool};
use super::studio::{Studio, Tab};
use crate::picture::overlay::Overlay;

const PLAIN: Modifiers = Modifiers::NONE;
const SHIFT: Modifiers = Modifiers::SHIFT;
const CTRL: Modifiers = Modifiers::COMMAND;
const CTRL_SHIFT: Modifiers = CTRL.plus(SHIFT);

pub type Binding = (Modifiers, Key, Action);

/// By the help sheet's headings. An action's first binding is the one that menus show.
pub const BINDINGS: [(&str, &[Binding]); 4] = [
    (
        "Run",
        &[
            (PLAIN, Key::Space, Action::PlayPause),
            (PLAIN, Key::Period, Action::Step),
            (PLAIN, Key::Comma, Action::StepBack),
            (PLAIN, Key::L, Action::StepWhole),
            (PLAIN, Key::J, Action::StepWholeBack),
            (PLAIN, Key::Home, Action::ToStart),
            (PLAIN, Key::End, Action::ToEnd),
            (PLAIN, Key::Plus, Action::Faster),
            (PLAIN, Key::Equals, Action::Faster),
            (PLAIN, Key::Minus, Action::Slower),
            (PLAIN, Key::R, Action::Restart),
            (PLAIN, Key::N, Action::NewSeed),
            (PLAIN, Key::C, Action::Compare),
            (PLAIN, Key::X, Action::OtherSide),
            (PLAIN, Key::PageDown, Action::NextStep),
            (PLAIN, Key::PageUp, Action::PreviousStep),
        ],
    ),
    (
        "Edit",
        &[
            (PLAIN, Key::V, Action::Tool(Tool::Select)),
            (PLAIN, Key::H, Action::Tool(Tool::Pan)),
            (PLAIN, Key::A, Action::Tool(Tool::Stamp(Stamp::Robot))),
            (PLAIN, Key::Enter, Action::PlaceAtCentre),
            (PLAIN, Key::S, Action::SelectNext),
            (SHIFT, Key::S, Action::SelectPrevious),
            (CTRL, Key::A, Action::SelectAll),
            (PLAIN, Key::Q, Action::TurnLeft),
            (PLAIN, Key::E, Action::TurnRight),
            (PLAIN, Key::P, Action::Pin),
            (CTRL, Key::D, Action::Duplicate),
            (PLAIN, Key::Delete, Action::Delete),
            (PLAIN, Key::Backspace, Action::Delete),
            (CTRL, Key::Z, Action::Undo),
            (CTRL, Key::Y, Action::Redo),
            (CTRL_SHIFT, Key::Z, Action::Redo),
        ],
    ),
    (
        "View",
        &[
            (PLAIN, Key::F, Action::Fit),
            (SHIFT, Key::F, Action::FollowSwarm),
            (PLAIN, Key::I, Action::ZoomIn),
            (PLAIN, Key::O, Action::ZoomOut),
            (PLAIN, Key::Num1, Action::Overlay(Overlay::Sight)),
            (PLAIN, Key::Num2, Action::Overlay(Overlay::Centres)),
            (PLAIN, Key::Num3, Action::Overlay(Overlay::Trails)),
            (PLAIN, Key::Num4, Action::Overlay(Overlay::Hull)),
            (PLAIN, Key::Num5, Action::Overlay(Overlay::Disc)),
            (PLAIN, Key::Num6, Action::Overlay(Overlay::Centroid)),
            (PLAIN, Key::Num7, Action::Overlay(Overlay::Clusters)),
            (PLAIN, Key::Num8, Action::Overlay(Overlay::Grid)),
            (PLAIN, Key::Num9, Action::Overlay(Overlay::Theorem)),
            (PLAIN, Key::T, Action::LightTheme),
            (PLAIN, Key::F5, Action::Present),
            (PLAIN, Key::F11, Action::Present),
        ],
    ),
    (
        "Window",
        &[
            (CTRL, Key::N, Action::New),
            (CTRL, Key::O, Action::Open),
            (CTRL, Key::S, Action::Save),
            (CTRL_SHIFT, Key::S, Action::SaveStartAs),
            (CTRL, Key::Num1, Action::Tab(Tab::Sandbox)),
            (CTRL, Key::Num2, Action::Tab(Tab::Scenes)),
            (CTRL, Key::Num3, Action::Tab(Tab::Lessons)),
            (CTRL, Key::Num4, Action::Tab(Tab::Lab)),
            (CTRL, Key::Plus, Action::LargerInterface),
            (CTRL, Key::Equals, Action::LargerInterface),
            (CTRL, Key::Minus, Action::SmallerInterface),
            (CTRL, Key::Num0, Action::NormalInterface),
            (PLAIN, Key::F1, Action::Help),
            (PLAIN, Key::Questionmark, Action::Help),
            (CTRL, Key::Q, Action::Quit),
        ],
    ),
];

fn bindings() -> impl Iterator<Item = &'static Binding> {
    BINDINGS.iter().flat_map(|(_, bindings)| *bindings)
}

pub fn shortcut_text(context: &egui::Context, action: Action) -> Option<String> {
    let &(modifiers, key, _) = bindings().find(|binding| binding.2 == action)?;
    let text = context.format_shortcut(&KeyboardShortcut::new(modifiers, key));
    Some(
        [("Period", "."), ("Comma", ","), ("Plus", "+"), ("Minus", "−")]
            .iter()
            .fold(text, |text, (name, sign)| text.replace(name, sign)),
    )
}

fn bound_action(key: Key, modifiers: Modifiers) -> Option<Action> {
    let matching = |exact: bool| {
        bindings().find(|binding| {
            binding.1 == key
                && if exact { modifiers.matches_exact(binding.0) } else { modifiers.matches_logically(binding.0) }
        })
    };
    // Some keyboards need Shift for digits and signs.
    matching(true).or_else(|| matching(false)).map(|binding| binding.2)
}

/// In an open menu, Up and Down go from item to item. By itself egui would go to whatever is
/// nearest, even behind the menu.
pub fn walk_menu(context: &egui::Context) {
    for (key, direction) in [(Key::ArrowDown, FocusDirection::Next), (Key::ArrowUp, FocusDirection::Previous)] {
        if egui::Popup::is_any_open(context) && context.input(|input| input.key_pressed(key)) {
            context.memory_mut(|memory| memory.move_focus(direction));
        }
    }
}

impl Studio {
    /// `focused` is whether a widget had the keyboard when the frame began. It then keeps the keys
    /// that work it, and a text field keeps them all.
    pub fn use_keys(&mut self, context: &egui::Context, focused: bool) {
        let typing = context.text_edit_focused();
        for event in context.input(|input| input.events.clone()) {
            let Event::Key { key, modifiers, pressed: true, .. } = event else { continue };
            let direction = match key {
                Key::ArrowLeft => Some(DVec2::NEG_X),
                Key::ArrowRight => Some(DVec2::X),
                Key::ArrowUp => Some(DVec2::Y),
                Key::ArrowDown => Some(DVec2::NEG_Y),
                _ => None,
            };
            let works_widget = direction.is_some() || matches!(key, Key::Space | Key::Enter | Key::Escape);
            let action = bound_action(key, modifiers);
            let is_for_window = action.is_some_and(|action| {
                matches!(action, Action::Present | Action::NextStep | Action::PreviousStep)
                    || BINDINGS[3].1.iter().any(|binding| binding.2 == action)
            });
            if (focused && works_widget) || (typing && (!is_for_window || key == Key::Questionmark)) {
                continue;
            }
            // The floor is not edited while it is out of sight.
            let floor_shows = self.tab == Tab::Sandbox;
            match (direction, action) {
                _ if key == Key::Escape => self.escape(),
                (Some(direction), _) if floor_shows => self.arrow(direction, modifiers.shift),
                (_, Some(action)) if floor_shows || is_for_window || action == Action::LightTheme => {
                    self.perform(action)
                }
                _ => {}
            }
            if !typing && self.editor.drag.is_none() {
                self.session.end_gesture();
            }
        }
    }
}
