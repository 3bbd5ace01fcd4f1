//! The floor in the window: one view or two, and the marks that only an editor needs.

use egui::{Color32, CursorIcon, FontId, Rect, Sense, Stroke, StrokeKind, Ui, WidgetInfo, WidgetType, vec2};

use super::editor::{Tool, pivot, shifted};
use super::paint::{from_egui, paint};
use super::studio::Studio;
use crate::model::observation::{Prospect, Verdict};
use crate::picture::shape::Picture;
use crate::picture::{self, Look, Subject};

const HEADER_HEIGHT: f32 = 30.0;

impl Studio {
    pub fn canvas(&mut self, ui: &mut Ui, seconds: f64, covered: bool) {
        let whole = ui.available_rect_before_wrap();
        ui.allocate_rect(whole, Sense::hover());
        let panes = match self.session.sides().len() {
            1 => vec![whole],
            _ if whole.width() >= 1.1 * whole.height() => {
                <[Rect; 2]>::from(whole.split_left_right_at_fraction(0.5)).into()
            }
            _ => <[Rect; 2]>::from(whole.split_top_bottom_at_fraction(0.5)).into(),
        };
        let floors: Vec<Rect> = panes.iter().map(|pane| pane.with_min_y(pane.top() + HEADER_HEIGHT)).collect();
        self.stage.rect = floors[self.session.active()];
        self.use_pointer(ui, &floors, covered);

        let selected = self.selected();
        let focus = (!selected.is_empty()).then(|| pivot(&selected, self.world()));
        if self.stage.steer(&self.session, focus, self.stage.size(), seconds) {
            ui.ctx().request_repaint();
        }
        for (side, (&pane, &floor)) in panes.iter().zip(&floors).enumerate() {
            let response = ui.interact(floor, ui.id().with(("floor", side)), Sense::CLICK | Sense::DRAG);
            response.widget_info(|| WidgetInfo::labeled(WidgetType::Other, true, ["Floor", "Floor B"][side]));
            paint(ui, response.id, floor, &self.picture(side, from_egui(floor.size()), false));
            self.status_header(ui, side, pane.with_max_y(floor.top()));
            if side == self.session.active() {
                self.editing_marks(ui, response.hover_pos());
            }
            if panes.len() > 1 {
                let active = side == self.session.active();
                let edge = if active { Stroke::new(1.5, self.palette().nth(side)) } else { ui.visuals().window_stroke };
                ui.painter().rect_stroke(pane, 0.0, edge, StrokeKind::Inside);
            }
        }
    }

    /// One side as the window shows it. A picture that `stands_alone` gets a caption.
    pub fn picture(&mut self, side: usize, size: glam::Vec2, stands_alone: bool) -> Picture {
        let observed = self.stage.observe(&self.session, side);
        let (shown, forked) = (&self.session.sides()[side], self.session.sides().len() > 1);
        let caption = if forked { self.side_name(side) } else { shown.title().to_owned() };
        let subject = Subject {
            survey: &observed,
            trails: &self.stage.trails[side],
            highlighted: if side == self.session.active() { &self.editor.selection } else { &[] },
            approach_path: &shown.timeline.approach_path(),
            caption: stands_alone.then_some(&caption),
        };
        // Two sides share one legend and one scale.
        let look = Look {
            weight: if self.presenting { 1.3 } else { 1.0 },
            legend: side == 0,
            scale_bar: side == 1 || !forked,
            ..Look::new(self.palette(), self.stage.overlays)
        };
        picture::draw(&subject, look, self.stage.camera, size)
    }

    fn editing_marks(&mut self, ui: &Ui, hover: Option<egui::Pos2>) {
        let (painter, palette, radius) = (ui.painter_at(self.stage.rect), self.palette(), self.grab_radius());
        let (ink, accent) = (Color32::from(palette.ink), Color32::from(palette.accent));
        if !self.playback.playing && !self.is_asking_class() {
            self.mark_free_robots(&painter);
        }
        let centres = self.selected().into_iter().map(|(_, robot)| self.on_screen(robot.position));
        for centre in centres.filter(|centre| self.stage.rect.expand(radius).contains(*centre)) {
            painter.circle_stroke(centre, radius + 1.5, Stroke::new(2.0, ink));
        }
        let handle = self.turn_handle().filter(|_| self.editor.tool == Tool::Select);
        if let Some((centre, handle)) = handle {
            painter.line_segment(
                [centre + (handle - centre).normalized() * (radius + 2.0), handle],
                Stroke::new(1.0, ink),
            );
            painter.circle(handle, 5.0, palette.floor, Stroke::new(2.0, ink));
        }
        if let Some(area) = self.editor.drag.as_ref().and_then(|drag| drag.selection_box()) {
            painter.rect(area, 0.0, accent.gamma_multiply(0.1), Stroke::new(1.0, accent), StrokeKind::Middle);
        }

        let Some(point) = hover.filter(|_| self.editor.drag.is_none()) else { return };
        let on_handle = handle.is_some_and(|(_, handle)| handle.distance(point) <= 10.0);
        match self.editor.tool {
            Tool::Pan => ui.set_cursor_icon(CursorIcon::Move),
            _ if on_handle || self.robot_at(point).is_some() => ui.set_cursor_icon(CursorIcon::Grab),
            Tool::Stamp(stamp) => {
                let robots: Vec<_> = stamp.robots(self.world()).into_iter().enumerate().collect();
                let place = self.snapped(self.on_floor(point), ui.input(|input| input.modifiers));
                for (_, robot) in shifted(&robots, place, self.world()) {
                    painter.circle_stroke(
                        self.on_screen(robot.position),
                        radius,
                        Stroke::new(1.0, ink.gamma_multiply(0.4)),
                    );
                }
            }
            Tool::Select => {}
        }
    }

    /// Rings the robots that keep an arrangement from being a deadlock, and says what they will do.
    fn mark_free_robots(&mut self, painter: &egui::Painter) {
        const MOST_LABELLED: usize = 10;
        let observed = self.stage.observe(&self.session, self.session.active());
        let views = observed.state.robots.iter().zip(&observed.observation.robots);
        let free: Vec<_> = views.filter(|(_, view)| view.prospect.is_free()).collect();
        // In a large swarm of which most are free, the rings would single nobody out.
        if observed.observation.verdict != Verdict::CanMove || free.len() > (observed.state.robots.len() / 2).max(24) {
            return;
        }
        let (accent, radius) = (Color32::from(self.palette().accent), self.grab_radius() + 5.0);
        for (robot, view) in &free {
            let centre = self.on_screen(robot.position);
            let ring: Vec<_> = (0..=32_u8)
                .map(|k| centre + radius * egui::Vec2::angled(f32::from(k) * std::f32::consts::TAU / 32.0))
                .collect();
            painter.extend(egui::Shape::dashed_line(&ring, Stroke::new(1.3, accent), radius / 4.0, radius / 5.0));
            if free.len() <= MOST_LABELLED && !self.presenting {
                let words = match view.prospect {
                    Prospect::Spins => "can spin",
                    Prospect::Squeezed => "overlaps",
                    _ => "can drive",
                };
                let text = painter.layout_no_wrap(words.into(), FontId::proportional(11.0), accent);
                // On the first side where it covers no other robot.
                let sides = [egui::Vec2::DOWN, egui::Vec2::RIGHT, egui::Vec2::LEFT, egui::Vec2::UP];
                let spots = sides.map(|side| centre + side * (egui::Vec2::splat(radius + 3.0) + text.size() / 2.0));
                let spot = spots.into_iter().find(|&spot| self.robot_at(spot).is_none()).unwrap_or(spots[0]);
                let place = Rect::from_center_size(spot, text.size());
                painter.rect_filled(place.expand2(vec2(3.0, 0.0)), 4.0, self.palette().floor);
                painter.galley(place.min, text, accent);
            }
        }
    }
}
