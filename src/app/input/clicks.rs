//! A click stays where it was pressed, and a double-click is one click unless its target asks for both.

use egui::{Context, Event, FullOutput, PointerButton, Pos2, RawInput, TouchPhase};

use crate::app::widgets::{take_second_click_welcome, welcome_second_click};

/// How far a click may slip, in points at a zoom of 1.
const MOUSE_ROOM: f32 = 8.0;
const FINGER_ROOM: f32 = 16.0;
/// The longest pause within a double-click, in seconds.
const PAUSE: f64 = 0.45;
/// A slow frame counts for no more than this, as a press that it ends with may have come at its start.
const LONGEST_FRAME: f64 = 0.1;

#[derive(Default)]
pub(super) struct Clicks {
    press: Option<Press>,
    /// Where the last click was, and how long a second one has left.
    last: Option<(Pos2, f64)>,
    is_finger: bool,
    time: f64,
}

#[derive(Clone, Copy)]
enum Press {
    /// It acts `at` one place for as long as the pointer stays within `room` of where the `hand` came down.
    Still {
        at: Pos2,
        hand: Pos2,
        room: f32,
    },
    Dragging,
    Ignored,
}

impl Clicks {
    pub fn begin_frame(&mut self, context: &Context, input: &RawInput) {
        let now = input.time.unwrap_or(self.time + f64::from(input.predicted_dt));
        let passed = (now - std::mem::replace(&mut self.time, now)).min(LONGEST_FRAME);
        self.last = self.last.map(|(at, left)| (at, left - passed)).filter(|&(_, left)| left > 0.0);
        context.options_mut(|options| {
            // A click may last as long as the hand likes.
            options.input_options.max_click_duration = f64::INFINITY;
            // egui counts from release to release.
            options.input_options.max_double_click_delay = PAUSE + 0.2;
        });
    }

    pub fn end_frame(&self, context: &Context, output: &FullOutput) {
        // In text, a double-click selects a word.
        if matches!(self.press, Some(Press::Still { .. })) && output.platform_output.mutable_text_under_cursor {
            welcome_second_click(context);
        }
    }

    /// While it does, frames must keep coming, as they are its clock.
    pub fn awaits_second(&self) -> bool {
        self.last.is_some()
    }

    pub fn admit(&mut self, mut event: Event, context: &Context) -> Option<Event> {
        match (&mut event, self.press) {
            (Event::Touch { phase, .. }, _) => self.is_finger = *phase == TouchPhase::Start,
            (Event::PointerMoved(to), Some(Press::Still { hand, room, .. })) if hand.distance(*to) <= room => {
                return None;
            }
            (Event::PointerMoved(_), Some(Press::Still { .. })) => self.press = Some(Press::Dragging),
            (Event::PointerButton { pos, button: PointerButton::Primary, pressed: true, .. }, _) => {
                let room = if self.is_finger { FINGER_ROOM } else { MOUSE_ROOM } / context.zoom_factor();
                let first = self.last.map(|(at, _)| at).filter(|at| at.distance(*pos) <= 1.5 * room);
                if !take_second_click_welcome(context) && first.is_some() {
                    self.press = Some(Press::Ignored);
                    return None;
                }
                // A second click that is welcome lands on the very spot of the first.
                let hand = std::mem::replace(pos, first.unwrap_or(*pos));
                (self.press, self.last) = (Some(Press::Still { at: *pos, hand, room }), None);
                // For egui, whatever leaves the room is a drag.
                context.options_mut(|options| options.input_options.max_click_dist = room);
            }
            (Event::PointerButton { pos, button: PointerButton::Primary, pressed: false, .. }, press) => {
                self.press = None;
                match press {
                    Some(Press::Ignored) => return None,
                    Some(Press::Still { at, hand, room }) if hand.distance(*pos) <= room => {
                        (*pos, self.last) = (at, Some((at, PAUSE)))
                    }
                    _ => {}
                }
            }
            _ => {}
        }
        Some(event)
    }
}
