//! What pressing, dragging and scrolling on the floor do.

use egui::{Event, Modifiers, MouseWheelUnit, PointerButton, Pos2};
use glam::DVec2;

use super::editor::{Snap, Stamp, Tool, pivot, shifted, turn_step, turned};
use super::paint::{from_egui, to_egui};
use super::studio::Studio;
use crate::maths;
use crate::model::robot::Robot;
use crate::model::world::World;
use crate::picture::camera::Projection;

/// A press that moves less than this many points is a click.
const SLOP: f32 = 4.0;
/// From how many points away robots snap to touching.
const MAGNET: f64 = 10.0;

pub struct Drag {
    button: PointerButton,
    from: Pos2,
    to: Pos2,
    has_moved: bool,
    kind: DragKind,
}

enum DragKind {
    Pan,
    /// Holds what was selected before, if the box adds to it.
    Box(Vec<usize>),
    /// Holds the robots as they were when pressed, and the place of the one under the pointer.
    Move(Vec<(usize, Robot)>, DVec2),
    Turn(Vec<(usize, Robot)>),
}

impl Drag {
    pub fn selection_box(&self) -> Option<egui::Rect> {
        matches!(self.kind, DragKind::Box(_)).then(|| egui::Rect::from_two_pos(self.from, self.to))
    }
}

impl Studio {
    fn projection(&self) -> Projection {
        self.stage.camera.project(self.stage.size())
    }

    pub fn on_floor(&self, point: Pos2) -> DVec2 {
        self.projection().to_floor(from_egui(point - self.stage.rect.min))
    }

    pub fn on_screen(&self, place: DVec2) -> Pos2 {
        self.stage.rect.min + to_egui(self.projection().to_screen(place))
    }

    /// A robot's radius on screen, but never too small to hit.
    pub fn grab_radius(&self) -> f32 {
        self.projection().length(self.world().radius()).max(6.0)
    }

    pub fn robot_at(&self, point: Pos2) -> Option<usize> {
        let (place, reach) = (self.on_floor(point), f64::from(self.grab_radius()) / self.projection().scale);
        let distances = self.session.present().robots.iter().map(|robot| robot.position.distance(place));
        distances
            .enumerate()
            .filter(|(_, distance)| *distance <= reach)
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .map(|(index, _)| index)
    }

    /// The selection's pivot and the handle that turns it, on screen.
    pub fn turn_handle(&self) -> Option<(Pos2, Pos2)> {
        let selected = self.selected();
        let (facing, centre) = (selected.first()?.1.facing(), pivot(&selected, self.world()));
        let reach = selected.iter().map(|(_, robot)| (robot.position - centre).dot(facing)).fold(0.0, f64::max);
        let length = self.projection().length(reach) + self.grab_radius() + 18.0;
        let centre = self.on_screen(centre);
        Some((centre, centre + to_egui(Projection::direction(facing)) * length))
    }

    /// `place`, on the grid if snapping to it is on.
    pub fn snapped(&self, place: DVec2, modifiers: Modifiers) -> DVec2 {
        let step = self.projection().grid_step();
        if self.snaps(Snap::Grid, modifiers) && self.world() == World::Plane {
            (place / step).round() * step
        } else {
            place
        }
    }

    fn snaps(&self, snap: Snap, modifiers: Modifiers) -> bool {
        self.editor.snaps[snap as usize] && !modifiers.alt && !modifiers.command
    }

    fn magnet(&self, modifiers: Modifiers) -> f64 {
        if self.snaps(Snap::Touch, modifiers) {
            (MAGNET / self.projection().scale).min(self.world().radius())
        } else {
            0.0
        }
    }

    /// Takes events one by one, so that a quick drag within one slow frame loses nothing.
    /// `floors` has each side's place on screen.
    pub fn use_pointer(&mut self, ui: &egui::Ui, floors: &[egui::Rect], covered: bool) {
        let (events, modifiers) = ui.input(|input| (input.events.clone(), input.modifiers));
        let side_at = |point: Pos2| {
            let clear = !covered && ui.ctx().layer_id_at(point).is_none_or(|layer| layer == ui.layer_id());
            floors.iter().position(|floor| clear && floor.contains(point))
        };
        let hovered = ui.input(|input| input.pointer.hover_pos()).and_then(|point| Some((point, side_at(point)?)));
        let wheel_turns = hovered.is_some_and(|(point, side)| {
            side == self.session.active()
                && self.robot_at(point).is_some_and(|index| self.editor.selection.contains(&index))
        });
        for event in events {
            match event {
                Event::PointerButton { pos, button, pressed: true, modifiers } if self.editor.drag.is_none() => {
                    if let Some(side) = side_at(pos) {
                        self.activate_side(side);
                        self.stage.rect = floors[side];
                        self.press(pos, button, modifiers);
                    }
                }
                Event::PointerButton { pos, button, pressed: false, modifiers }
                    if self.editor.drag.as_ref().is_some_and(|drag| drag.button == button) =>
                {
                    self.drag_to(pos, modifiers);
                    self.editor.drag = None;
                    self.session.end_gesture();
                }
                Event::MouseWheel { unit, delta, .. } if wheel_turns => {
                    let notches = f64::from(delta.x + delta.y) / if unit == MouseWheelUnit::Point { 20.0 } else { 1.0 };
                    let step = if self.world() == World::Lattice || self.snaps(Snap::Angle, modifiers) {
                        turn_step(self.world())
                    } else {
                        1_f64.to_radians()
                    };
                    if notches.round() != 0.0 {
                        self.turn_selection(notches.round() * step);
                    }
                }
                _ => {}
            }
        }
        match ui.input(|input| input.pointer.latest_pos().filter(|_| input.pointer.any_down())) {
            Some(point) => self.drag_to(point, modifiers),
            None if !ui.input(|input| input.pointer.any_down()) => self.editor.drag = None,
            None => {}
        }
        if let (Some((point, side)), false) = (hovered, wheel_turns) {
            let factor = ui.input(|input| {
                f64::from(input.zoom_delta()) * maths::exp(f64::from(input.smooth_scroll_delta.y) / 250.0)
            });
            if factor != 1.0 {
                self.stage.zoom(factor, self.on_floor(point - (floors[side].min - self.stage.rect.min)));
            }
        }
    }

    fn press(&mut self, point: Pos2, button: PointerButton, modifiers: Modifiers) {
        let on_handle = self.turn_handle().is_some_and(|(_, handle)| handle.distance(point) <= 10.0);
        let kind = match (self.editor.tool, self.robot_at(point)) {
            _ if button != PointerButton::Primary => DragKind::Pan,
            (Tool::Pan, _) => DragKind::Pan,
            (Tool::Select, _) if on_handle => DragKind::Turn(self.selected()),
            (_, Some(index)) if modifiers.shift => {
                let others = self.editor.selection.iter().copied().filter(|&other| other != index);
                let toggled: Vec<usize> =
                    others.chain((!self.editor.selection.contains(&index)).then_some(index)).collect();
                return self.select(toggled);
            }
            (_, Some(index)) => {
                if !self.editor.selection.contains(&index) {
                    self.select([index]);
                }
                DragKind::Move(self.selected(), self.session.present().robots[index].position)
            }
            (Tool::Select, None) => {
                DragKind::Box(if modifiers.shift { self.editor.selection.clone() } else { Vec::new() })
            }
            (Tool::Stamp(stamp), None) => {
                if !self.stamp_at(stamp, self.snapped(self.on_floor(point), modifiers), self.magnet(modifiers)) {
                    return;
                }
                // A drag that goes on aims a single robot, and carries a larger stamp.
                match stamp {
                    Stamp::Robot => DragKind::Turn(self.selected()),
                    _ => DragKind::Move(self.selected(), pivot(&self.selected(), self.world())),
                }
            }
        };
        self.editor.drag = Some(Drag { button, from: point, to: point, has_moved: false, kind });
    }

    /// Called in every frame of a drag, which is what holds robots in place while the run goes on.
    fn drag_to(&mut self, point: Pos2, modifiers: Modifiers) {
        let Some(drag) = &mut self.editor.drag else { return };
        drag.has_moved |= point.distance(drag.from) > SLOP;
        let previous = std::mem::replace(&mut drag.to, point);
        let Some(drag) = &self.editor.drag else { return };
        let (world, place) = (self.world(), self.on_floor(point));
        match &drag.kind {
            DragKind::Pan if previous != point => self.stage.pan(self.on_floor(previous) - place),
            DragKind::Box(kept) => {
                let (area, robots) = (egui::Rect::from_two_pos(drag.from, point), &self.session.present().robots);
                let boxed = (0..robots.len())
                    .filter(|&index| drag.has_moved && area.contains(self.on_screen(robots[index].position)));
                let selection: Vec<usize> = boxed.chain(kept.iter().copied()).collect();
                self.select(selection);
            }
            DragKind::Move(robots, grabbed) if drag.has_moved => {
                let by = self.snapped(grabbed + (place - self.on_floor(drag.from)), modifiers) - grabbed;
                self.replace_robots(shifted(robots, by, world), self.magnet(modifiers));
            }
            DragKind::Turn(robots) if drag.has_moved && !robots.is_empty() => {
                let (bearing, heading, step) =
                    (maths::angle_of(place - pivot(robots, world)), robots[0].1.theta, turn_step(world));
                let angle = match world {
                    World::Lattice => ((bearing - heading) / step).round() * step,
                    World::Plane if self.snaps(Snap::Angle, modifiers) => (bearing / step).round() * step - heading,
                    World::Plane => bearing - heading,
                };
                self.replace_robots(turned(robots, angle, world), 0.0);
            }
            _ => {}
        }
    }
}
