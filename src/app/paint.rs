//! Pictures in egui.

use egui::{Align2, Color32, FontId, Pos2, Rect};

use crate::picture::shape::{CARD_ROUNDING, Colour, Picture, Shape, Stroke};

pub fn to_egui(vector: glam::Vec2) -> egui::Vec2 {
    egui::vec2(vector.x, vector.y)
}

pub fn from_egui(vector: egui::Vec2) -> glam::Vec2 {
    glam::Vec2::new(vector.x, vector.y)
}

impl From<Colour> for Color32 {
    fn from(Colour([red, green, blue, alpha]): Colour) -> Self {
        Self::from_rgba_unmultiplied(red, green, blue, alpha)
    }
}

impl From<Stroke> for egui::Stroke {
    fn from(stroke: Stroke) -> Self {
        Self::new(stroke.width, stroke.colour)
    }
}

pub fn paint(ui: &egui::Ui, rect: Rect, picture: &Picture) {
    let painter = ui.painter_at(rect);
    painter.rect_filled(rect, 0.0, picture.background);
    let place = |point: &glam::Vec2| rect.min + to_egui(*point);
    let places = |points: &[glam::Vec2]| points.iter().map(place).collect::<Vec<Pos2>>();
    let convert = |shape: &Shape| match shape {
        Shape::Disc { centre, radius, fill, stroke } => egui::epaint::CircleShape {
            center: place(centre),
            radius: *radius,
            fill: (*fill).into(),
            stroke: (*stroke).into(),
        }
        .into(),
        Shape::Line { from, to, stroke } => egui::Shape::line_segment([place(from), place(to)], *stroke),
        Shape::Path { points, stroke } => egui::Shape::line(places(points), egui::Stroke::from(*stroke)),
        Shape::Polygon { points, fill, stroke } => {
            egui::Shape::convex_polygon(places(points), *fill, egui::Stroke::from(*stroke))
        }
        Shape::Card { min, max, fill } => {
            egui::Shape::rect_filled(Rect::from_min_max(place(min), place(max)), CARD_ROUNDING, *fill)
        }
        Shape::Text { at, text, size, colour } => ui.fonts_mut(|fonts| {
            egui::Shape::text(
                fonts,
                place(at),
                Align2::LEFT_CENTER,
                text,
                FontId::proportional(*size),
                (*colour).into(),
            )
        }),
    };
    painter.extend(picture.shapes.iter().map(convert).collect::<Vec<_>>());
}
