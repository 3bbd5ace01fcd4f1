//! A link as a QR code that fills the window.

use egui::{Color32, Rect, Sense, Ui, Vec2, vec2};
use qrcodegen::{QrCode, QrCodeEcc, QrSegment, Version};

use crate::app::widgets::named;
use crate::language::tr;

/// The densest QR version whose squares are 5 pixels wide on a projector of 720 lines. It has 125 squares a side.
const DENSEST: u8 = 27;
/// The width of the blank border that QR readers need, in squares.
const MARGIN: i32 = 4;

/// Returns `None` if the link is too long for a code that can be scanned from across a room.
pub fn encode(link: &str) -> Option<QrCode> {
    let segments = [QrSegment::make_bytes(link.as_bytes())];
    QrCode::encode_segments_advanced(&segments, QrCodeEcc::Low, Version::MIN, Version::new(DENSEST), None, true).ok()
}

/// Draws the code black on white in either theme, with each square on whole pixels.
pub fn show(ui: &mut Ui, code: &QrCode, most_points: f32) {
    let (squares, scale) = ((code.size() + 2 * MARGIN) as f32, ui.pixels_per_point());
    let square = (most_points * scale / squares).floor().max(1.0) / scale;
    let (rect, response) = ui.allocate_exact_size(Vec2::splat(square * squares), Sense::hover());
    named(response, tr!("QR code"));
    let corner = (rect.min * scale).round() / scale;
    let mut mesh = egui::Mesh::default();
    mesh.add_colored_rect(Rect::from_min_size(corner, rect.size()), Color32::WHITE);
    for (x, y) in (0..code.size()).flat_map(|y| (0..code.size()).map(move |x| (x, y))) {
        if code.get_module(x, y) {
            let min = corner + vec2((x + MARGIN) as f32, (y + MARGIN) as f32) * square;
            mesh.add_colored_rect(Rect::from_min_size(min, Vec2::splat(square)), Color32::BLACK);
        }
    }
    ui.painter().add(mesh);
}
