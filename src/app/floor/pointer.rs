//! What pressing, dragging and scrolling on the floor do.

use bevy::prelude::{NonSend, Res, ResMut, Resource};
use egui::{Event, Modifiers, MouseWheelUnit, PointerButton, Pos2, Rect};
use glam::DVec2;

use super::fixture_drag::FixtureDrag;
use super::tools::{Snapping, Tools};
use super::viewport::Viewport;
use crate::app::commands::{Controls, InputFocus, ScreenLayout, Tool};
use crate::app::frame::Screen;
use crate::app::playback::Simulation;
use crate::app::widgets::welcome_second_click;
use crate::maths;
use crate::model::rules::Fixture;
use crate::session::{
    Hold, SelectionEdit, SelectionTarget, SessionRequest, Snapshot, Stamp, by_hand, on_grid, turn_step,
};

/// How many points of scrolling equal one notch of a mouse wheel.
const NOTCH: f32 = 20.0;

#[derive(Resource, Default)]
pub struct PointerState {
    drag: Option<Drag>,
    /// Scrolling that has not yet added up to a notch. A touchpad sends a little at a time.
    notches: f32,
}

struct Drag {
    button: PointerButton,
    from: Pos2,
    to: Pos2,
    has_moved: bool,
    /// Whether the press placed something on the floor.
    has_placed: bool,
    kind: DragKind,
}

#[derive(Clone, Copy, PartialEq)]
enum DragKind {
    Pan,
    Box,
    /// Moves the selection. Holds the index of the robot under the pointer, if there was one.
    Move(Option<usize>),
    Turn,
    Reshape(FixtureDrag),
}

impl PointerState {
    pub fn is_dragging(&self) -> bool {
        self.drag.is_some()
    }

    pub fn selection_box(&self) -> Option<Rect> {
        self.drag.as_ref().filter(|drag| drag.kind == DragKind::Box).map(|drag| Rect::from_two_pos(drag.from, drag.to))
    }

    fn release(&mut self, controls: &mut Controls) {
        if self.drag.take().is_some_and(|drag| drag.kind != DragKind::Pan) {
            controls.send(SessionRequest::Release);
            controls.send(SessionRequest::EndGesture);
        }
    }

    /// Ends the drag, and takes back what its press has placed.
    fn cancel(&mut self, controls: &mut Controls) {
        let takes_back = self.drag.as_ref().is_some_and(|drag| drag.has_placed);
        self.release(controls);
        if takes_back {
            controls.send(SessionRequest::Undo);
        }
    }

    /// Two fingers pan and zoom. What the first finger did before the second touched is undone.
    fn pinch(&mut self, fingers: &egui::MultiTouchInfo, viewport: &mut Viewport, controls: &mut Controls) {
        self.cancel(controls);
        let (from, to) =
            (viewport.on_floor(fingers.center_pos - fingers.translation_delta), viewport.on_floor(fingers.center_pos));
        viewport.pan(from - to);
        viewport.zoom(fingers.zoom_delta.into(), from);
    }

    /// Adds up scrolling, and returns the whole notches.
    fn scroll(&mut self, unit: MouseWheelUnit, delta: egui::Vec2) -> f64 {
        self.notches += (delta.x + delta.y) / if unit == MouseWheelUnit::Point { NOTCH } else { 1.0 };
        let whole = self.notches.round();
        self.notches -= whole;
        whole.into()
    }
}

/// Handles events one by one, so that a quick drag within one slow frame is not lost.
pub fn follow(
    screen: NonSend<Screen>,
    input_focus: Res<InputFocus>,
    simulation: Res<Simulation>,
    tools: Res<Tools>,
    mut pointer: ResMut<PointerState>,
    mut viewport: ResMut<Viewport>,
    mut controls: Controls,
) {
    let (snapshot, input) = (simulation.snapshot(), screen.input(Clone::clone));
    let (floors, view): (Vec<Rect>, _) =
        ((0..snapshot.sides.len()).map(|side| viewport.floor(side)).collect(), viewport.projection());
    let snapping = |modifiers| tools.snapping(modifiers, view, &snapshot.present().settings);
    let fixtures = &snapshot.present().settings.fixtures;
    let side_at = |point: Pos2| {
        let clear =
            !input_focus.is_covered() && screen.layer_id_at(point).is_none_or(|layer| layer == screen.layer_id());
        floors.iter().position(|floor| clear && floor.contains(point))
    };
    let hovered = input.pointer.hover_pos().and_then(|point| Some((point, side_at(point)?)));
    let wheel_turns = |viewport: &Viewport| {
        let (Some((point, side)), Some(selection)) = (hovered, &snapshot.selection) else { return false };
        side == snapshot.active
            && viewport.robot_at(point, &snapshot.present().discs).is_some_and(|index| selection.has(index))
    };
    if let Some(fingers) = input.multi_touch().filter(|fingers| side_at(fingers.start_pos).is_some()) {
        return pointer.pinch(&fingers, &mut viewport, &mut controls);
    }
    if !input.events.is_empty() {
        viewport.expect_fingers(
            input.any_touches() || input.events.iter().any(|event| matches!(event, Event::Touch { .. })),
        );
    }
    let mut active = viewport.active();
    for event in &input.events {
        match *event {
            Event::PointerButton { pos, button, pressed: true, modifiers } if pointer.drag.is_none() => {
                let Some(side) = side_at(pos) else { continue };
                controls.send(SessionRequest::Activate(side));
                // A press on the other side only switches to it, unless the press can change nothing by itself.
                let switches = std::mem::replace(&mut active, side) != side;
                viewport.activate(side);
                let target = Target::at(pos, &viewport, snapshot, side);
                // In a layout without editing tools, a drag over empty floor pans the view.
                let is_bare = tools.tool() == Tool::Select
                    && target.robot.is_none()
                    && target.fixture_drag.is_none()
                    && !target.is_handle;
                let pans = button != PointerButton::Primary
                    || (switches && tools.tool() != Tool::Select)
                    || (is_bare && controls.ui_state().screen_layout != ScreenLayout::Full);
                let tool = if pans { Tool::Pan } else { tools.tool() };
                let (requests, kind) = press(tool, target, modifiers, snapping(modifiers));
                let has_placed =
                    matches!(requests.first(), Some(SessionRequest::Place { .. } | SessionRequest::PlaceFixture(_)));
                // A second click may drag a robot that was just selected, but a double-click places or toggles only
                // once.
                if kind.is_some() && !switches && matches!(tool, Tool::Select | Tool::Pan) {
                    welcome_second_click(screen.ctx());
                }
                controls.send_all(requests);
                pointer.drag = kind.map(|kind| Drag { button, from: pos, to: pos, has_moved: false, has_placed, kind });
            }
            Event::PointerButton { pos, button, pressed: false, modifiers } => {
                if let Some(drag) = pointer.drag.as_mut().filter(|drag| drag.button == button) {
                    controls.send_all(drag_to(drag, pos, snapping(modifiers), fixtures, &mut viewport));
                    pointer.release(&mut controls);
                }
            }
            // The page has taken over the touch, so it was not meant to place anything.
            Event::Touch { phase: egui::TouchPhase::Cancel, .. } => pointer.cancel(&mut controls),
            Event::MouseWheel { unit, delta, modifiers, .. } if wheel_turns(&viewport) => {
                let step = if snapping(modifiers).angle { turn_step(snapshot.world()) } else { 1_f64.to_radians() };
                let notches = pointer.scroll(unit, delta);
                if notches != 0.0 {
                    controls.send(SessionRequest::EditSelection(SelectionEdit::Turn(notches * step)));
                }
            }
            _ => {}
        }
    }
    match (&mut pointer.drag, input.pointer.latest_pos()) {
        _ if !input.pointer.any_down() => pointer.release(&mut controls),
        (Some(drag), Some(point)) if !input.events.is_empty() => {
            controls.send_all(drag_to(drag, point, snapping(input.modifiers), fixtures, &mut viewport))
        }
        _ => {}
    }
    let factor = f64::from(input.zoom_delta()) * maths::exp(f64::from(input.smooth_scroll_delta.y) / 250.0);
    if let Some((point, side)) = hovered.filter(|_| factor != 1.0 && !wheel_turns(&viewport)) {
        let fixed = viewport.on_floor(point - (floors[side].min - viewport.rect().min));
        viewport.zoom(factor, fixed);
    }
}

/// What lies under the pointer.
struct Target<'a> {
    place: DVec2,
    robot: Option<usize>,
    is_handle: bool,
    fixture_drag: Option<FixtureDrag>,
    fixtures: &'a [Fixture],
    /// The length of a wall that is placed by a click without a drag.
    default_wall_length: f64,
}

impl<'a> Target<'a> {
    fn at(point: Pos2, viewport: &Viewport, snapshot: &'a Snapshot, side: usize) -> Self {
        let fixtures = &snapshot.sides[side].present().settings.fixtures;
        Self {
            fixture_drag: FixtureDrag::at(
                point,
                fixtures,
                snapshot.fixture.filter(|_| side == snapshot.active),
                viewport,
            ),
            fixtures,
            default_wall_length: viewport.default_wall_length(),
            place: by_hand(viewport.on_floor(point)),
            robot: viewport.robot_at(point, &snapshot.sides[side].present().discs),
            is_handle: side == snapshot.active && viewport.is_on_handle(point, snapshot.selection.as_ref()),
        }
    }
}

/// What a press asks for, and the drag that it begins.
fn press(
    tool: Tool,
    target: Target,
    modifiers: Modifiers,
    snapping: Snapping,
) -> (Vec<SessionRequest>, Option<DragKind>) {
    let placing = |fixture_drag: FixtureDrag| {
        (vec![SessionRequest::PlaceFixture(fixture_drag.fixture)], Some(DragKind::Reshape(fixture_drag)))
    };
    let holding = |fixture_drag: FixtureDrag| {
        (
            vec![SessionRequest::Select(SelectionTarget::Fixture(fixture_drag.index))],
            Some(DragKind::Reshape(fixture_drag)),
        )
    };
    let (first, kind) = match (tool, target.robot) {
        (Tool::Pan, _) => return (Vec::new(), Some(DragKind::Pan)),
        (Tool::Wall, _) => {
            return placing(FixtureDrag::new_wall(target.place, target.default_wall_length, target.fixtures, snapping));
        }
        (Tool::Beacon, _) => {
            let fresh = || placing(FixtureDrag::new_beacon(target.place, target.fixtures, snapping));
            return target
                .fixture_drag
                .filter(|fixture_drag| !fixture_drag.fixture.is_wall())
                .map_or_else(fresh, holding);
        }
        (Tool::Select, _) if target.is_handle => (None, DragKind::Turn),
        (_, Some(index)) if modifiers.shift => {
            return (vec![SessionRequest::Select(SelectionTarget::Toggle(index))], None);
        }
        (_, Some(index)) => {
            (Some(SessionRequest::Select(SelectionTarget::Including(index))), DragKind::Move(Some(index)))
        }
        (Tool::Select, None) if let Some(fixture_drag) = target.fixture_drag => return holding(fixture_drag),
        (Tool::Select, None) => {
            ((!modifiers.shift).then(|| SessionRequest::Select(SelectionTarget::Only(Vec::new()))), DragKind::Box)
        }
        (Tool::Stamp(stamp), None) => {
            let place =
                SessionRequest::Place { stamp, at: on_grid(target.place, snapping.grid), magnet: snapping.magnet };
            // Dragging after the press turns a single robot, and moves a larger stamp.
            (Some(place), if stamp == Stamp::Robot { DragKind::Turn } else { DragKind::Move(None) })
        }
    };
    (first.into_iter().chain([SessionRequest::Grab]).collect(), Some(kind))
}

fn drag_to(
    drag: &mut Drag,
    point: Pos2,
    snapping: Snapping,
    fixtures: &[Fixture],
    viewport: &mut Viewport,
) -> Option<SessionRequest> {
    // Keep dragged robots inside the view, where the user can select them again.
    let point = match drag.kind {
        DragKind::Move(_) | DragKind::Reshape(_) => {
            viewport.rect().shrink(viewport.grab_radius().min(20.0)).union(Rect::from_pos(drag.from)).clamp(point)
        }
        _ => point,
    };
    drag.has_moved |= point != drag.from;
    let previous = std::mem::replace(&mut drag.to, point);
    let (from, place) = (viewport.on_floor(drag.from), viewport.on_floor(point));
    let request = match drag.kind {
        DragKind::Pan => {
            if previous != point {
                viewport.pan(viewport.on_floor(previous) - place);
            }
            return None;
        }
        _ if !drag.has_moved => return None,
        DragKind::Box => return Some(SessionRequest::Select(SelectionTarget::Area([from, place]))),
        DragKind::Move(anchor) => {
            SessionRequest::Hold(Hold::Shift { by: place - from, anchor, grid: snapping.grid, magnet: snapping.magnet })
        }
        DragKind::Turn => SessionRequest::Hold(Hold::Aim { target: place, snap: snapping.angle }),
        DragKind::Reshape(fixture_drag) => {
            SessionRequest::Reshape(fixture_drag.dragged([from, place].map(by_hand), fixtures, snapping)?)
        }
    };
    viewport.hold_still();
    Some(request)
}
