//! Paints pictures with egui. A large swarm is one textured mesh for each kind of robot, or one image. Both work in
//! WebGL2.

use std::sync::Arc;

use egui::{
    Align2, Color32, ColorImage, Context, FontId, Id, Mesh, Pos2, Rect, TextureHandle, TextureOptions, Ui, pos2,
};

use crate::picture::shape::{CARD_ROUNDING, Shape};
use crate::picture::{Colour, Picture, Stroke, raster, svg};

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

/// Paints a picture. `id` keeps its textures apart from those of other pictures.
pub fn paint(ui: &Ui, id: Id, rect: Rect, picture: &Picture) {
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
        Shape::Fan { sensor_position, rim, fill } => {
            let mut mesh = Mesh::default();
            std::iter::once(sensor_position)
                .chain(rim)
                .for_each(|point| mesh.colored_vertex(place(point), (*fill).into()));
            (1..rim.len() as u32).for_each(|corner| mesh.add_triangle(0, corner, corner + 1));
            mesh.into()
        }
        Shape::Card { min, max, fill } => {
            egui::Shape::rect_filled(Rect::from_min_max(place(min), place(max)), CARD_ROUNDING, *fill)
        }
        Shape::Block { min, max, fill } => {
            let mut mesh = Mesh::default();
            mesh.add_colored_rect(Rect::from_min_max(place(min), place(max)), (*fill).into());
            mesh.into()
        }
        Shape::Text { at, anchor, text, size, colour } => ui.fonts_mut(|fonts| {
            egui::Shape::text(
                fonts,
                place(at),
                [Align2::LEFT_CENTER, Align2::CENTER_CENTER, Align2::RIGHT_CENTER][*anchor as usize],
                text,
                FontId::proportional(*size),
                (*colour).into(),
            )
        }),
        Shape::Copies { original, scale, poses } => {
            copies(ui, rect.min, original, *scale, poses).unwrap_or(egui::Shape::Noop)
        }
        Shape::Image { min, pixel_size, width, pixels } => {
            let image =
                ColorImage::new([*width, pixels.len() / width], pixels.iter().map(|&colour| colour.into()).collect());
            let area =
                Rect::from_min_size(place(min), egui::vec2(image.width() as f32, image.height() as f32) * *pixel_size);
            egui::Shape::image(
                image_texture(ui, id, image),
                area,
                Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0)),
                Color32::WHITE,
            )
        }
    };
    painter.extend(picture.shapes.iter().map(convert).collect::<Vec<_>>());
}

fn image_texture(context: &Context, id: Id, image: ColorImage) -> egui::TextureId {
    type Kept = (Arc<ColorImage>, TextureHandle);
    if let Some((_, texture)) = context.data(|data| data.get_temp::<Kept>(id)).filter(|(old, _)| **old == image) {
        return texture.id();
    }
    let image = Arc::new(image);
    let texture = context.load_texture("swarm", Arc::clone(&image), TextureOptions::LINEAR);
    context.data_mut(|data| data.insert_temp::<Kept>(id, (image, texture.clone())));
    texture.id()
}

fn copies(
    context: &Context,
    origin: Pos2,
    original: &Picture,
    scale: f32,
    poses: &[[glam::Vec2; 2]],
) -> Option<egui::Shape> {
    let mut mesh = Mesh::with_texture(sprite(context, original)?);
    mesh.reserve_vertices(4 * poses.len());
    mesh.reserve_triangles(2 * poses.len());
    let reach = original.size.x / 2.0 * scale;
    for &[centre, facing] in poses {
        let (first, ahead) = (mesh.vertices.len() as u32, facing * reach);
        mesh.vertices.extend([(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)].map(|(u, v)| {
            let pos = origin + to_egui(centre + ahead * (2.0 * u - 1.0) + ahead.perp() * (2.0 * v - 1.0));
            egui::epaint::Vertex { pos, uv: pos2(u, v), color: Color32::WHITE }
        }));
        mesh.indices.extend([0, 1, 2, 0, 2, 3].map(|corner| first + corner));
    }
    Some(mesh.into())
}

/// A small picture as a texture, drawn by the same code as exports.
fn sprite(context: &Context, original: &Picture) -> Option<egui::TextureId> {
    /// Enough textures for every form in every colour.
    const MOST_KEPT: usize = 128;
    type Kept = Vec<(Picture, f32, TextureHandle)>;
    // Use a slightly higher resolution than the screen, because rotation blurs a texture.
    let (id, scale) = (Id::new("sprites"), 1.5 * context.pixels_per_point());
    let is_it = |(picture, its_scale, _): &&(Picture, f32, TextureHandle)| picture == original && *its_scale == scale;
    let known =
        context.data_mut(|data| data.get_temp_mut_or_default::<Kept>(id).iter().find(is_it).map(|kept| kept.2.id()));
    known.or_else(|| {
        let pixels = raster::pixels(&svg::row(std::slice::from_ref(original)), scale).ok()?;
        let image =
            ColorImage::from_rgba_premultiplied([pixels.width() as usize, pixels.height() as usize], pixels.data());
        let texture = context.load_texture("robot", image, TextureOptions::LINEAR);
        context.data_mut(|data| {
            let kept = data.get_temp_mut_or_default::<Kept>(id);
            kept.drain(..kept.len().saturating_sub(MOST_KEPT));
            kept.push((original.clone(), scale, texture.clone()));
        });
        Some(texture.id())
    })
}
