//! Spreads a burst of keys over frames, and keeps modifiers from sticking.
//!
//! bevy_egui gives all keys of a frame the modifiers that are down at its end. In a slow frame a
//! quick Ctrl+N would arrive as N, and text typed after Tab would go to the field before.

use std::collections::{HashMap, VecDeque};

use bevy::ecs::message::MessageCursor;
use bevy::input::ButtonState;
use bevy::input::keyboard::{Key, KeyboardFocusLost, KeyboardInput};
use bevy::prelude::*;
use bevy::window::RequestRedraw;

pub fn plugin(app: &mut App) {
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
    waiting.extend(cursor.read(&messages).flat_map(|input| held.matched(input)));
    messages.clear();
    // After the focus is lost, a waiting modifier key would never get its release.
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

/// For each key that is down, its meaning when it was pressed.
#[derive(Default)]
struct Held(HashMap<KeyCode, Key>);

impl Held {
    /// Corrects the input so that each press has a release. Without one, a key counts as repeating.
    ///
    /// A release gets the meaning of its press. With Shift down, X11 reports the Alt key as Meta, and bevy_egui would
    /// then wait for ever for Alt to go up.
    fn matched(&mut self, input: &KeyboardInput) -> Vec<KeyboardInput> {
        let release = |logical_key| KeyboardInput { logical_key, state: ButtonState::Released, ..input.clone() };
        match (input.state, input.repeat) {
            (ButtonState::Released, _) => {
                vec![release(self.0.remove(&input.key_code).unwrap_or_else(|| input.logical_key.clone()))]
            }
            // Ignore the repeats of a key that was pressed in another window.
            (ButtonState::Pressed, true) => Vec::from_iter(self.0.get(&input.key_code).map(|_| input.clone())),
            // A browser sends no release for a key that opened its file picker, or on a Mac with Command.
            (ButtonState::Pressed, false) => {
                let lost = self.0.insert(input.key_code, input.logical_key.clone()).map(release);
                lost.into_iter().chain([input.clone()]).collect()
            }
        }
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

    /// Each input is a key, its meaning, whether it is pressed, and whether it repeats.
    fn matched(inputs: &[(KeyCode, Key, bool, bool)]) -> Vec<(Key, bool)> {
        let mut held = Held::default();
        let inputs = inputs.iter().cloned().map(|(key_code, logical_key, pressed, repeat)| {
            let state = if pressed { ButtonState::Pressed } else { ButtonState::Released };
            KeyboardInput { key_code, logical_key, state, text: None, repeat, window: Entity::PLACEHOLDER }
        });
        inputs
            .flat_map(|input| held.matched(&input))
            .map(|input| (input.logical_key, input.state.is_pressed()))
            .collect()
    }

    #[test]
    fn alt_goes_up_even_if_it_is_released_under_another_name() {
        let inputs = [(KeyCode::AltLeft, Key::Alt, true, false), (KeyCode::AltLeft, Key::Meta, false, false)];
        assert_eq!(matched(&inputs), [(Key::Alt, true), (Key::Alt, false)]);
    }

    #[test]
    fn a_lost_release_is_made_up_for_and_a_key_held_since_another_window_is_ignored() {
        let [press, repeat] = [false, true].map(|repeat| (KeyCode::Enter, Key::Enter, true, repeat));
        let pressed = matched(&[repeat.clone(), press.clone(), repeat, press]).into_iter().map(|input| input.1);
        assert_eq!(Vec::from_iter(pressed), [true, true, false, true]);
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
