//! Click handling. A click acts where it was pressed, and a double-click counts as one click unless the widget asks for
//! both.

use egui::{Context, Event, FullOutput, PointerButton, Pos2, RawInput, TouchPhase};

use crate::app::widgets::{take_second_click_welcome, welcome_second_click};

/// How far the mouse may move during a click, in points at a zoom of 1.
const MOUSE_ROOM: f32 = 8.0;
const FINGER_ROOM: f32 = 16.0;
/// The longest pause within a double-click, in seconds.
const PAUSE: f64 = 0.45;
/// The most time that one frame adds to a pause. A press may have come at the start of a slow frame.
const LONGEST_FRAME: f64 = 0.1;

#[derive(Default)]
pub struct Clicks {
    press: Option<Press>,
    /// The position of the last click, and the time that is left for a second click.
    last: Option<(Pos2, f64)>,
    is_finger: bool,
    time: f64,
}

#[derive(Clone, Copy)]
enum Press {
    /// A press that acts `at` one position, while the pointer stays within `room` of `hand`, where it went down.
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
            // A click may be held for any time.
            options.input_options.max_click_duration = f64::INFINITY;
            // egui measures a double-click from release to release.
            options.input_options.max_double_click_delay = PAUSE + 0.2;
        });
    }

    pub fn end_frame(&self, context: &Context, output: &FullOutput) {
        // In text, a double-click selects a word.
        if matches!(self.press, Some(Press::Still { .. })) && output.platform_output.mutable_text_under_cursor {
            welcome_second_click(context);
        }
    }

    /// Whether a second click may still come. Frames must go on until then, because they measure the time.
    pub fn awaits_second(&self) -> bool {
        self.last.is_some()
    }

    pub fn admit(&mut self, mut event: Event, context: &Context) -> Option<Event> {
        match (&mut event, self.press) {
            // The release that follows a cancelled touch is not a click.
            (Event::Touch { phase: TouchPhase::Cancel, .. }, Some(Press::Still { .. })) => {
                (self.press, self.is_finger) = (Some(Press::Dragging), false);
                context.options_mut(|options| options.input_options.max_click_duration = -1.0);
            }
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
                // If the widget wants the second click, move it to the exact position of the first.
                let hand = std::mem::replace(pos, first.unwrap_or(*pos));
                (self.press, self.last) = (Some(Press::Still { at: *pos, hand, room }), None);
                // Tell egui that a pointer which moves further than the allowed distance is dragging.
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
