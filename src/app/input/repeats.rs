//! A held key acts only once, unless it is meant to repeat.

use std::collections::HashMap;

use egui::{Context, Event, Id, Key};

use crate::app::commands::{bound_action, works_in_a_field};

#[derive(Default)]
pub struct Repeats {
    /// The keys that are down, each with the widget that had the keyboard when it was pressed.
    down: HashMap<Key, Option<Id>>,
    /// Directly after the paste key: whether that key press was accepted.
    may_paste: Option<bool>,
}

impl Repeats {
    /// Whether to accept an event. A text event comes just before its key event, so `following` decides for it.
    pub fn admit(&mut self, event: Event, following: Option<&Event>, context: &Context) -> Option<Event> {
        match event {
            Event::Key { key, physical_key, pressed, modifiers, .. } => {
                let is_meant = self.is_meant(&event, context);
                self.may_paste = (pressed && modifiers.command && key == Key::V).then_some(is_meant);
                match pressed {
                    true => _ = self.down.entry(physical_key.unwrap_or(key)).or_insert(focus(context)),
                    false => _ = self.down.remove(&physical_key.unwrap_or(key)),
                }
                is_meant.then_some(event)
            }
            // On a desktop, bevy_egui sends pasted text as if it were typed.
            Event::Text(text) | Event::Paste(text) if self.may_paste.is_some() => {
                self.may_paste.take().filter(|&is_meant| is_meant).map(|_| Event::Paste(text))
            }
            Event::Text(_) => following.is_none_or(|key| self.is_meant(key, context)).then_some(event),
            _ => Some(event),
        }
    }

    fn is_meant(&self, event: &Event, context: &Context) -> bool {
        let &Event::Key { key, physical_key, pressed: true, modifiers, .. } = event else { return true };
        let Some(&first_focus) = self.down.get(&physical_key.unwrap_or(key)) else { return true };
        match key {
            Key::ArrowLeft | Key::ArrowRight | Key::ArrowUp | Key::ArrowDown => true,
            Key::Enter | Key::Escape | Key::Tab => false,
            _ if first_focus != focus(context) => false,
            _ if context.text_edit_focused() && !works_in_a_field(key, modifiers) => true,
            _ => bound_action(key, modifiers).is_some_and(|action| action.repeats()),
        }
    }
}

fn focus(context: &Context) -> Option<Id> {
    context.memory(egui::Memory::focused)
}
