//! The marks on the floor that help with editing. Exports do not have them.

use egui::{Color32, CursorIcon, FontId, Painter, Pos2, Rect, Stroke, StrokeKind, vec2};
use glam::DVec2;

use super::fixture_drag::{FixtureDrag, handles};
use super::tools::Tools;
use super::viewport::Viewport;
use crate::app::commands::{Tool, UiState};
use crate::language::tr;
use crate::model::verdicts::{Measurements, NextMove, Verdict};
use crate::picture::Palette;
use crate::session::Snapshot;
use crate::session::selection::{on_grid, shifted};

pub fn selection(painter: &Painter, viewport: &Viewport, snapshot: &Snapshot, ui_state: &UiState) {
    /// More rings than this would overlap, so a larger selection gets one outline.
    const MOST_RINGS: usize = 500;
    let Some(selection) = &snapshot.selection else { return };
    let (palette, radius, robots) = (ui_state.palette(), viewport.grab_radius(), &snapshot.present().discs);
    let (ink, in_view) = (Color32::from(palette.ink), viewport.rect().expand(radius));
    let (low, high) = (viewport.on_floor(in_view.left_bottom()), viewport.on_floor(in_view.right_top()));
    let places = selection.indices.iter().map(|&index| robots[index].position);
    let ringed: Vec<DVec2> =
        places.filter(|place| place.cmpge(low).all() && place.cmple(high).all()).take(MOST_RINGS + 1).collect();
    if ringed.len() > MOST_RINGS {
        let outline = selection.hull.iter().map(|&corner| viewport.on_screen(corner)).collect();
        painter.add(egui::Shape::closed_line(outline, Stroke::new(2.0, ink)));
    } else {
        ringed.into_iter().for_each(|place| {
            _ = painter.circle_stroke(viewport.on_screen(place), radius + 1.5, Stroke::new(2.0, ink))
        });
    }
    if ui_state.tool == Tool::Select && selection.can_turn() {
        let (centre, handle) = viewport.turn_handle(selection);
        painter.line_segment([centre + (handle - centre).normalized() * (radius + 2.0), handle], Stroke::new(1.0, ink));
        painter.circle(handle, 5.0, palette.floor, Stroke::new(2.0, ink));
    }
}

pub fn selected_fixture(painter: &Painter, viewport: &Viewport, snapshot: &Snapshot, palette: &Palette) {
    for handle in snapshot.selected_fixture().iter().flat_map(handles) {
        painter.circle(viewport.on_screen(handle), 6.0, palette.floor, Stroke::new(2.5, palette.accent));
    }
}

pub fn selection_box(painter: &Painter, area: Option<Rect>, palette: &Palette) {
    let accent = Color32::from(palette.accent);
    if let Some(area) = area {
        painter.rect(area, 0.0, accent.gamma_multiply(0.1), Stroke::new(1.0, accent), StrokeKind::Middle);
    }
}

/// The cursor, and the outline of what a press would place.
pub fn under_pointer(
    painter: &Painter,
    point: Pos2,
    viewport: &Viewport,
    tools: &Tools,
    snapshot: &Snapshot,
    palette: &Palette,
) {
    let (context, world) = (painter.ctx(), snapshot.world());
    let on_handle = tools.tool() == Tool::Select && viewport.is_on_handle(point, snapshot.selection.as_ref());
    match tools.tool() {
        Tool::Pan => context.set_cursor_icon(CursorIcon::Move),
        Tool::Wall | Tool::Beacon => context.set_cursor_icon(CursorIcon::Crosshair),
        _ if on_handle || viewport.robot_at(point, &snapshot.present().discs).is_some() => {
            context.set_cursor_icon(CursorIcon::Grab)
        }
        Tool::Stamp(stamp) => {
            let grid = tools
                .snapping(context.input(|input| input.modifiers), viewport.projection(), &snapshot.present().settings)
                .grid;
            let robots: Vec<_> = stamp.robots(&snapshot.present().settings).into_iter().enumerate().collect();
            let faint = Stroke::new(1.0, Color32::from(palette.ink).gamma_multiply(0.4));
            for (_, robot) in shifted(&robots, on_grid(viewport.on_floor(point), grid), world) {
                painter.circle_stroke(viewport.on_screen(robot.position), viewport.grab_radius(), faint);
            }
        }
        Tool::Select => {
            if FixtureDrag::at(point, &snapshot.present().settings.fixtures, snapshot.fixture, viewport).is_some() {
                context.set_cursor_icon(CursorIcon::Grab);
            }
        }
    }
}

/// Draws a ring around each robot that prevents a deadlock, and says what the robot will do.
pub fn free_robots(painter: &Painter, viewport: &Viewport, measurements: &Measurements, ui_state: &UiState) {
    const MOST_LABELLED: usize = 10;
    const MOST_RINGED: usize = 500;
    let (robots, count) = (&measurements.state.discs, measurements.robot_counts.free());
    // If most robots of a large swarm are free, the rings would not help.
    if measurements.analysis.verdict != Verdict::CanMove || count > (robots.len() / 2).clamp(24, MOST_RINGED) {
        return;
    }
    let (accent, radius) = (Color32::from(ui_state.palette().accent), viewport.grab_radius() + 5.0);
    let mut labels: Vec<Rect> = Vec::new();
    for (robot, view) in robots.iter().zip(&measurements.analysis.robots).filter(|(_, view)| view.next_move.is_free()) {
        let centre = viewport.on_screen(robot.position);
        let ring: Vec<_> = (0..=32_u8)
            .map(|k| centre + radius * egui::Vec2::angled(f32::from(k) * std::f32::consts::TAU / 32.0))
            .collect();
        painter.extend(egui::Shape::dashed_line(&ring, Stroke::new(1.3, accent), radius / 4.0, radius / 5.0));
        if count <= MOST_LABELLED && !ui_state.presenting {
            let words = match view.next_move {
                NextMove::Spins => tr!("can spin"),
                NextMove::Overlapping => tr!("overlaps"),
                NextMove::BarelyBlocked => tr!("barely blocked"),
                _ => tr!("can drive"),
            };
            let text = painter.layout_no_wrap(words.into(), FontId::proportional(11.0), accent);
            // Put the label on the first side where it covers no robot or label. In a cluster there is no such side.
            let sides = [egui::Vec2::DOWN, egui::Vec2::RIGHT, egui::Vec2::LEFT, egui::Vec2::UP];
            let spots = sides.map(|side| centre + side * (egui::Vec2::splat(radius + 4.0) + text.size() / 2.0));
            let is_clear = |place: &Rect| {
                robots.iter().all(|robot| place.distance_to_pos(viewport.on_screen(robot.position)) > radius)
                    && !labels.iter().any(|label| label.expand(3.0).intersects(*place))
            };
            let places = spots.map(|spot| Rect::from_center_size(spot, text.size()));
            let Some(place) = places.into_iter().find(is_clear) else { continue };
            labels.push(place);
            painter.rect_filled(place.expand2(vec2(3.0, 0.0)), 4.0, ui_state.palette().floor);
            painter.galley(place.min, text, accent);
        }
    }
}
