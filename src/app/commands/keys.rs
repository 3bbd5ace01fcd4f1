//! Converts key presses to commands.

use bevy::prelude::{NonSend, On, Res, ResMut, Resource};
use egui::{Context, FocusDirection, Id, Key};
use glam::DVec2;

use super::action::{Action, Tab, Tool};
use super::command::{Command, FloorCommand, KeyCommand, ViewCommand};
use super::controls::{Controls, Outbox};
use super::queue::Queue;
use super::shortcuts::{bound_action, is_for_window, works_in_a_field};
use super::ui_state::UiState;
use crate::app::frame::Screen;
use crate::app::widgets::focus_ring;
use crate::language::tr;
use crate::session::{SelectionEdit, SelectionTarget, SessionRequest};

/// What had the keyboard focus, and what was open, at the end of the last frame.
#[derive(Resource, Default)]
pub struct InputFocus {
    focus: Option<Id>,
    is_covered: bool,
    in_gesture: bool,
}

impl InputFocus {
    /// Whether a menu or a dialog is open.
    pub fn is_covered(&self) -> bool {
        self.is_covered
    }

    /// Whether the user is dragging or typing. The edits of one such gesture are one undo step.
    pub fn in_gesture(&self) -> bool {
        self.in_gesture
    }
}

pub fn note_input_focus(screen: NonSend<Screen>, ui_state: Res<UiState>, mut input_focus: ResMut<InputFocus>) {
    let (context, focus) = (screen.ctx(), screen.memory(egui::Memory::focused));
    focus_ring(context, ui_state.palette().seeing.into());
    *input_focus = InputFocus {
        focus,
        is_covered: context.any_popup_open() || ui_state.help_is_open || ui_state.asks_user,
        in_gesture: context.input(|input| input.pointer.any_down())
            || (context.text_edit_focused() && focus == input_focus.focus),
    };
}

/// Reads the keys. A focused widget keeps the keys that operate it, and a text field keeps all keys.
pub fn read(screen: NonSend<Screen>, input_focus: Res<InputFocus>, queue: Res<Queue>, mut controls: Controls) {
    let context = screen.ctx();
    if input_focus.is_covered {
        return walk_menu(context);
    }
    let typing = context.text_edit_focused();
    for event in context.input(|input| input.events.clone()) {
        let egui::Event::Key { key, modifiers, pressed: true, repeat, .. } = event else { continue };
        let direction = match key {
            Key::ArrowLeft => Some(DVec2::NEG_X),
            Key::ArrowRight => Some(DVec2::X),
            Key::ArrowUp => Some(DVec2::Y),
            Key::ArrowDown => Some(DVec2::NEG_Y),
            _ => None,
        };
        // A presenter's clicker sends arrow or page keys. They must never edit, whatever is selected or focused.
        let UiState { presenting, lesson, tab, .. } = *controls.ui_state();
        let goes_on = match key {
            Key::ArrowRight | Key::ArrowDown | Key::PageDown => Some(true),
            Key::ArrowLeft | Key::ArrowUp | Key::PageUp => Some(false),
            _ => None,
        };
        let has_pages = lesson.is_some() || tab == Tab::Sandbox;
        if let Some(goes_on) = goes_on.filter(|_| presenting && has_pages && !typing && !modifiers.shift) {
            context.input_mut(|input| input.consume_key(modifiers, key));
            context.memory_mut(|memory| memory.move_focus(FocusDirection::None));
            let pages = match lesson {
                Some(_) => [Action::PreviousStep, Action::NextStep],
                None => [Action::ToStart, Action::PlayPause],
            };
            if !repeat {
                controls.send(Command::Do(pages[usize::from(goes_on)]));
            }
            continue;
        }
        let works_widget = direction.is_some() || matches!(key, Key::Space | Key::Enter | Key::Escape);
        let action = bound_action(key, modifiers);
        let is_for_window = action.is_some_and(is_for_window);
        let is_taken = (input_focus.focus.is_some() && works_widget) || (typing && !works_in_a_field(key, modifiers));
        // A held key must not queue commands faster than a large swarm can carry them out.
        if is_taken || (repeat && !queue.is_empty()) {
            continue;
        }
        // Keys do not edit the floor while another tab hides it.
        let floor_shows = controls.ui_state().tab == Tab::Sandbox;
        controls.send(match (direction, action) {
            _ if key == Key::Escape => KeyCommand::Escape.into(),
            (Some(direction), _) if floor_shows => {
                KeyCommand::Arrow { direction, fine: modifiers.shift, is_held: repeat }.into()
            }
            (_, Some(action)) if floor_shows || is_for_window || action == Action::LightTheme => Command::Do(action),
            _ => continue,
        });
        if !input_focus.in_gesture {
            controls.send(SessionRequest::EndGesture);
        }
    }
}

/// Makes Up and Down go from item to item in an open menu. egui would go to the nearest widget, even one behind the
/// menu.
fn walk_menu(context: &Context) {
    for (key, direction) in [(Key::ArrowDown, FocusDirection::Next), (Key::ArrowUp, FocusDirection::Previous)] {
        if egui::Popup::is_any_open(context) && context.input(|input| input.key_pressed(key)) {
            context.memory_mut(|memory| memory.move_focus(direction));
        }
    }
}

/// Arrow keys move the selection. Without one, they change the lesson's step, or else pan. Escape closes one thing at a
/// time.
pub fn interpret(command: On<KeyCommand>, ui_state: Res<UiState>, mut out: Outbox) {
    let turns_pages = ui_state.lesson.is_some();
    out.send_all(match *command.event() {
        KeyCommand::Arrow { direction, fine, is_held } => vec![match direction.x {
            _ if ui_state.has_selection => {
                SessionRequest::EditSelection(SelectionEdit::Nudge { direction, fine }).into()
            }
            1.0 | -1.0 if turns_pages && !fine && is_held => return,
            1.0 if turns_pages && !fine => Command::Do(Action::NextStep),
            -1.0 if turns_pages && !fine => Command::Do(Action::PreviousStep),
            _ => FloorCommand::Pan(direction / 10.0).into(),
        }],
        KeyCommand::Escape if ui_state.has_notice => vec![ViewCommand::DismissNotice.into()],
        KeyCommand::Escape if ui_state.tool != Tool::Select || ui_state.has_selection => {
            vec![
                Command::Do(Action::Tool(Tool::Select)),
                SessionRequest::Select(SelectionTarget::Only(Vec::new())).into(),
            ]
        }
        // Many clickers have a button that sends Escape.
        KeyCommand::Escape if ui_state.presenting => vec![Command::inform(tr!("To stop presenting, press F11."))],
        KeyCommand::Escape => vec![Command::Do(Action::Tab(Tab::Sandbox))],
    });
}
