//! Fingers. A vertical swipe that begins on a slider, a number or a plot scrolls, and a cancelled touch is released.

use egui::{Context, Event, Modifiers, MouseWheelUnit, PointerButton, Pos2, TouchPhase, Vec2};

use crate::app::widgets::is_dragged_sideways;

/// How far a finger moves before its direction is known, in points.
const DECISIVE: f32 = 10.0;

#[derive(Default)]
pub struct Swipes {
    state: State,
    /// Whether the last touch event was a finger's first. The window makes a press of the pointer from it.
    has_landed: bool,
}

#[derive(Default, Clone, Copy)]
enum State {
    #[default]
    Lifted,
    /// The press at this point is held back, until the finger moves or lifts.
    Undecided(Pos2),
    /// The finger scrolls, and was last at this point.
    Scrolling(Pos2),
    /// The finger acts as a pointer, and was last at this point.
    Pressing(Pos2),
}

fn button(pos: Pos2, pressed: bool) -> Event {
    Event::PointerButton { pos, button: PointerButton::Primary, pressed, modifiers: Modifiers::NONE }
}

fn wheel(phase: TouchPhase, by: f32) -> Event {
    Event::MouseWheel { unit: MouseWheelUnit::Point, delta: Vec2::Y * by, phase, modifiers: Modifiers::NONE }
}

impl Swipes {
    /// The events that stand for `event`.
    pub fn translate(&mut self, event: Event, context: &Context) -> Vec<Event> {
        let (state, events) = match (self.state, event) {
            // The browser cancels a touch when it scrolls the page, and no release follows.
            (state, event @ Event::Touch { phase: TouchPhase::Cancel, .. }) => (
                State::Lifted,
                match state {
                    State::Pressing(at) => vec![event, button(at, false)],
                    State::Scrolling(_) => vec![event, wheel(TouchPhase::End, 0.0)],
                    State::Lifted | State::Undecided(_) => vec![event],
                },
            ),
            (state, event @ Event::Touch { phase, .. }) => {
                self.has_landed = phase == TouchPhase::Start;
                (state, vec![event])
            }
            (_, event @ Event::PointerButton { pos, pressed: true, .. }) if std::mem::take(&mut self.has_landed) => {
                if is_dragged_sideways(context, pos) {
                    (State::Undecided(pos), Vec::new())
                } else {
                    (State::Pressing(pos), vec![event])
                }
            }
            (State::Undecided(from), Event::PointerMoved(to)) => match to - from {
                way if way.length() < DECISIVE => (State::Undecided(from), Vec::new()),
                way if way.y.abs() > way.x.abs() => {
                    (State::Scrolling(to), vec![wheel(TouchPhase::Start, 0.0), wheel(TouchPhase::Move, way.y)])
                }
                _ => (State::Pressing(to), vec![button(from, true), Event::PointerMoved(to)]),
            },
            (State::Scrolling(last), Event::PointerMoved(to)) => {
                (State::Scrolling(to), vec![wheel(TouchPhase::Move, to.y - last.y)])
            }
            (State::Pressing(_), Event::PointerMoved(to)) => (State::Pressing(to), vec![Event::PointerMoved(to)]),
            (state, event @ Event::PointerButton { pressed: false, .. }) => (
                State::Lifted,
                match state {
                    State::Undecided(at) => vec![button(at, true), event],
                    State::Scrolling(_) => vec![wheel(TouchPhase::End, 0.0)],
                    State::Lifted | State::Pressing(_) => vec![event],
                },
            ),
            (state, event) => (state, vec![event]),
        };
        self.state = state;
        events
    }
}
