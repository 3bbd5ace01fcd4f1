//! Which key does which action.

use egui::{Key, KeyboardShortcut, Modifiers};

use super::action::{Action, Tab, Tool};
use crate::app::platform::IS_PAGE;
use crate::language::{tr, translatable};
use crate::picture::Overlay;
use crate::session::Stamp;

const PLAIN: Modifiers = Modifiers::NONE;
const SHIFT: Modifiers = Modifiers::SHIFT;
const CTRL: Modifiers = Modifiers::COMMAND;
const CTRL_SHIFT: Modifiers = CTRL.plus(SHIFT);

pub type Binding = (Modifiers, Key, Action);

/// The bindings under the help sheet's headings. Menus show an action's first binding.
pub const BINDINGS: [(&str, &[Binding]); 4] = [
    (
        translatable!("Run"),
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
        translatable!("Edit"),
        &[
            (PLAIN, Key::V, Action::Tool(Tool::Select)),
            (PLAIN, Key::H, Action::Tool(Tool::Pan)),
            (PLAIN, Key::A, Action::Tool(Tool::Stamp(Stamp::Robot))),
            (PLAIN, Key::W, Action::Tool(Tool::Wall)),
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
        translatable!("View"),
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
            (PLAIN, Key::Num0, Action::Overlay(Overlay::Lamp)),
            (PLAIN, Key::T, Action::LightTheme),
            (PLAIN, Key::F5, Action::Present),
            (PLAIN, Key::F11, Action::TogglePresenting),
            (PLAIN, Key::K, Action::ShowCode),
        ],
    ),
    (
        translatable!("Window"),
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
            (PLAIN, Key::F6, Action::NextPanel),
            (SHIFT, Key::F6, Action::PreviousPanel),
            (PLAIN, Key::F1, Action::Help),
            (PLAIN, Key::Questionmark, Action::Help),
            (CTRL, Key::Q, Action::Quit),
        ],
    ),
];

fn bindings() -> impl Iterator<Item = &'static Binding> {
    // A browser keeps Ctrl+N for itself.
    let works = |&&(_, _, action): &&Binding| action.exists() && !(IS_PAGE && action == Action::New);
    BINDINGS.iter().flat_map(|(_, bindings)| *bindings).filter(works)
}

pub fn shortcut_text(context: &egui::Context, action: Action) -> Option<String> {
    let &(modifiers, key, _) = bindings().find(|binding| binding.2 == action)?;
    let text = context.format_shortcut(&KeyboardShortcut::new(modifiers, key));
    Some(
        [
            ("Period", "."),
            ("Comma", ","),
            ("Plus", "+"),
            ("Minus", "−"),
            ("Space", tr!("key": "Space")),
            ("Enter", tr!("key": "Enter")),
            ("Delete", tr!("key": "Delete")),
            ("Home", tr!("key": "Home")),
            ("End", tr!("key": "End")),
            ("PageUp", tr!("key": "PageUp")),
            ("PageDown", tr!("key": "PageDown")),
            ("Shift", tr!("key": "Shift")),
        ]
        .iter()
        .fold(text, |text, (name, sign)| text.replace(name, sign)),
    )
}

/// The action of a key. The modifiers must match exactly: Ctrl+Alt+Shift+S must not act as Ctrl+S.
pub fn bound_action(key: Key, modifiers: Modifiers) -> Option<Action> {
    let exactly =
        |modifiers: Modifiers| bindings().find(|binding| binding.1 == key && modifiers.matches_exact(binding.0));
    // Some keyboards need Shift for digits and signs. None of those keys changes a file or a scene.
    let is_sign = matches!(key, Key::Plus | Key::Equals | Key::Minus | Key::Period | Key::Comma | Key::Questionmark);
    let may_need_shift = is_sign || key.name().starts_with(|c: char| c.is_ascii_digit());
    exactly(modifiers)
        .or_else(|| exactly(Modifiers { shift: false, ..modifiers }).filter(|_| may_need_shift))
        .map(|binding| binding.2)
}

/// Whether the action's key works on every tab.
pub fn is_for_window(action: Action) -> bool {
    matches!(action, Action::Present | Action::TogglePresenting | Action::NextStep | Action::PreviousStep)
        || BINDINGS[3].1.iter().any(|binding| binding.2 == action)
}

/// Whether the key gives its command even while a text field has the keyboard.
pub fn works_in_a_field(key: Key, modifiers: Modifiers) -> bool {
    key != Key::Questionmark && bound_action(key, modifiers).is_some_and(is_for_window)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_digits_and_signs_forgive_an_extra_shift_and_nothing_forgives_alt() {
        for &(modifiers, key, action) in bindings() {
            assert_eq!(bound_action(key, modifiers), Some(action));
            assert_eq!(bound_action(key, modifiers | Modifiers::ALT), None, "{action:?}");
        }
        assert_eq!([Key::Delete, Key::R, Key::N].map(|key| bound_action(key, SHIFT)), [None; 3]);
        assert_eq!(bound_action(Key::Q, CTRL_SHIFT), None);
        assert_eq!(bound_action(Key::Plus, CTRL_SHIFT), Some(Action::LargerInterface));
        assert_eq!(bound_action(Key::Num3, SHIFT), Some(Action::Overlay(Overlay::Trails)));
    }
}
