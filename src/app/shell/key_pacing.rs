//! Spreads a burst of keys over frames, and keeps modifiers from sticking.
//!
//! bevy_egui gives all keys of a frame the modifiers that are down at its end. In a slow frame a
//! quick Ctrl+N would arrive as N, and text typed after Tab would go to the field before.

use std::collections::{HashMap, VecDeque};

use bevy::ecs::message::MessageCursor;
use bevy::input::keyboard::{Key, KeyboardFocusLost, KeyboardInput};
use bevy::prelude::*;
use bevy::window::RequestRedraw;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(First, pace_keys.after(bevy::ecs::message::MessageUpdateSystems));
}

fn pace_keys(
    mut messages: ResMut<Messages<KeyboardInput>>,
    mut cursor: Local<MessageCursor<KeyboardInput>>,
    mut waiting: Local<VecDeque<KeyboardInput>>,
    mut held: Local<Held>,
    mut focus_lost: MessageReader<KeyboardFocusLost>,
    mut redraw: MessageWriter<RequestRedraw>,
) {
    waiting.extend(cursor.read(&messages).map(|input| KeyboardInput {
        logical_key: held.meaning(input.key_code, &input.logical_key, input.state.is_pressed()),
        ..input.clone()
    }));
    messages.clear();
    // Without the focus no release would follow a modifier that is still waiting.
    let count = if focus_lost.read().count() > 0 {
        waiting.len()
    } else {
        due(waiting.iter().map(|input| (&input.logical_key, input.state.is_pressed())))
    };
    messages.write_batch(waiting.drain(..count));
    cursor.clear(&messages);
    if !waiting.is_empty() {
        redraw.write(RequestRedraw);
    }
}

/// What each key that is down meant when it was pressed.
#[derive(Default)]
struct Held(HashMap<KeyCode, Key>);

impl Held {
    /// A release means what its press did. Under Shift, X11 calls the Alt key Meta, and bevy_egui would
    /// then wait for ever for Alt to go up.
    fn meaning(&mut self, code: KeyCode, key: &Key, pressed: bool) -> Key {
        if pressed {
            self.0.insert(code, key.clone());
            return key.clone();
        }
        self.0.remove(&code).unwrap_or_else(|| key.clone())
    }
}

/// How many of these presses and releases can share a frame.
fn due<'a>(keys: impl Iterator<Item = (&'a Key, bool)>) -> usize {
    let (mut any_press, mut typed, mut finished) = (false, false, false);
    let fits = |&(key, pressed): &(&Key, bool)| {
        let is_modifier = matches!(key, Key::Shift | Key::Control | Key::Alt | Key::Super | Key::Meta);
        let is_text = matches!(key, Key::Character(_) | Key::Space);
        let fits = match pressed {
            false => !(is_modifier && any_press),
            true if is_text => !finished,
            true => !typed,
        };
        any_press |= pressed;
        typed |= pressed && !is_modifier;
        finished |= pressed && !is_modifier && !is_text;
        fits
    };
    keys.take_while(fits).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn alt_goes_up_even_if_it_is_released_under_another_name() {
        let mut held = Held::default();
        held.meaning(KeyCode::AltLeft, &Key::Alt, true);
        held.meaning(KeyCode::ShiftLeft, &Key::Shift, true);
        assert_eq!(held.meaning(KeyCode::AltLeft, &Key::Meta, false), Key::Alt);
    }

    #[test]
    fn a_chord_keeps_its_modifier_and_plain_typing_is_not_slowed() {
        let letter = Key::Character("n".into());
        let due = |keys: &[(&Key, bool)]| due(keys.iter().copied());
        assert_eq!(due(&[(&Key::Control, true), (&letter, true), (&letter, false), (&Key::Control, false)]), 3);
        assert_eq!(due(&[(&Key::Control, false), (&letter, true), (&letter, false), (&letter, true)]), 4);
        assert_eq!(due(&[(&letter, true), (&Key::Tab, true)]), 1);
        assert_eq!(due(&[(&Key::Tab, true), (&Key::Tab, false), (&letter, true)]), 2);
    }
}
