//! Pictures as SVG.

use std::collections::HashSet;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use base64::Engine;
use glam::Vec2;
use resvg::tiny_skia::{ColorU8, Pixmap};

use super::shape::{CARD_ROUNDING, Colour, Picture, Shape, Stroke};
use crate::files::markup;

/// An SVG of pictures side by side, each clipped to its own frame.
pub fn row(pictures: &[Picture]) -> String {
    grid(pictures, pictures.len().max(1))
}

/// Like [`row`], with this many pictures in each row.
pub fn grid(pictures: &[Picture], columns: usize) -> String {
    let (mut frames, mut whole, mut defined) = (String::new(), Vec2::ZERO, HashSet::new());
    for row in pictures.chunks(columns) {
        let (mut left, top) = (0.0, whole.y);
        let below = if top > 0.0 { format!(" y=\"{top}\"") } else { String::new() };
        for picture in row {
            let Vec2 { x: width, y: height } = picture.size.round();
            let (background, shapes) = (paint("fill", picture.background), elements(picture, &mut defined));
            frames += &format!(
                "<svg x=\"{left}\"{below} width=\"{width}\" height=\"{height}\">\n\
                 <rect width=\"{width}\" height=\"{height}\"{background}/>\n{shapes}</svg>\n"
            );
            if left > 0.0 {
                frames += &format!("<path d=\"M{left},{top}V{}\" stroke=\"gray\"/>\n", top + height);
            }
            left += width;
            whole = whole.max(Vec2::new(left, top + height));
        }
    }
    let Vec2 { x: width, y: height } = whole;
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"Inter, sans-serif\" stroke-linejoin=\"round\">\n{frames}</svg>\n"
    )
}

/// The SVG elements of a picture. `defined` has the ids that the file has so far.
fn elements(picture: &Picture, defined: &mut HashSet<String>) -> String {
    picture.shapes.iter().map(|shape| element(shape, defined) + "\n").collect()
}

fn element(shape: &Shape, defined: &mut HashSet<String>) -> String {
    let list = |points: &[Vec2]| {
        points.iter().map(|point| format!("{:.2},{:.2}", point.x, point.y)).collect::<Vec<_>>().join(" ")
    };
    match shape {
        Shape::Disc { centre, radius, fill, stroke } => {
            let radius = radius + stroke.width / 2.0;
            format!(
                "<circle cx=\"{:.2}\" cy=\"{:.2}\" r=\"{radius:.2}\"{}/>",
                centre.x,
                centre.y,
                style(*fill, *stroke)
            )
        }
        Shape::Line { from, to, stroke } => {
            format!("<path d=\"M{}\"{}/>", list(&[*from, *to]), style(Colour::NONE, *stroke))
        }
        Shape::Path { points, stroke } => format!("<path d=\"M{}\"{}/>", list(points), style(Colour::NONE, *stroke)),
        Shape::Polygon { points, fill, stroke } => format!("<path d=\"M{}Z\"{}/>", list(points), style(*fill, *stroke)),
        Shape::Fan { sensor_position, rim, fill } => {
            format!("<path d=\"M{} {}Z\"{}/>", list(&[*sensor_position]), list(rim), paint("fill", *fill))
        }
        Shape::Card { min, max, fill } => {
            let Vec2 { x: width, y: height } = max - min;
            format!(
                "<rect x=\"{}\" y=\"{}\" width=\"{width}\" height=\"{height}\" rx=\"{CARD_ROUNDING}\"{}/>",
                min.x,
                min.y,
                paint("fill", *fill)
            )
        }
        Shape::Copies { original, scale, poses } => {
            let Vec2 { x, y } = -original.size / 2.0;
            let content = format!("transform=\"translate({x} {y})\">\n{}", elements(original, defined));
            // All pictures of a web page share their ids, so an id is a hash of what it stands for.
            let name = format!("shape-{:016x}", BuildHasherDefault::<DefaultHasher>::default().hash_one(&content));
            let copy = |[centre, facing]: &[Vec2; 2]| {
                let Vec2 { x: cos, y: sin } = facing * scale;
                format!(
                    "<use href=\"#{name}\" transform=\"matrix({cos:.3} {sin:.3} {:.3} {cos:.3} {:.2} {:.2})\"/>\n",
                    -sin, centre.x, centre.y
                )
            };
            let copies: String = poses.iter().map(copy).collect();
            match defined.insert(name.clone()) {
                true => format!("<defs><g id=\"{name}\" {content}</g></defs>\n{copies}"),
                false => copies,
            }
        }
        Shape::Image { min, pixel_size, width, pixels } => {
            let Vec2 { x: shown_width, y: shown_height } =
                Vec2::new(*width as f32, (pixels.len() / width) as f32) * pixel_size;
            let data = base64::engine::general_purpose::STANDARD.encode(png(*width, pixels).unwrap_or_default());
            format!(
                "<image x=\"{}\" y=\"{}\" width=\"{shown_width}\" height=\"{shown_height}\" image-rendering=\"smooth\" href=\"data:image/png;base64,{data}\"/>",
                min.x, min.y
            )
        }
        Shape::Block { min, max, fill } => {
            let (Vec2 { x, y }, Vec2 { x: right, y: bottom }) = (min, max);
            format!(
                "<path d=\"M{x:.2},{y:.2}H{right:.2}V{bottom:.2}H{x:.2}Z\" shape-rendering=\"crispEdges\"{}/>",
                paint("fill", *fill)
            )
        }
        Shape::Text { at, anchor, text, size, colour } => {
            let baseline = at.y + 0.36 * size;
            let anchor = ["", " text-anchor=\"middle\"", " text-anchor=\"end\""][*anchor as usize];
            format!(
                "<text x=\"{:.1}\" y=\"{baseline:.1}\" font-size=\"{size}\"{anchor}{}>{}</text>",
                at.x,
                paint("fill", *colour),
                markup(text)
            )
        }
    }
}

fn png(width: usize, pixels: &[Colour]) -> Option<Vec<u8>> {
    let mut image = Pixmap::new(width as u32, (pixels.len() / width) as u32)?;
    for (pixel, &Colour([red, green, blue, alpha])) in image.pixels_mut().iter_mut().zip(pixels) {
        *pixel = ColorU8::from_rgba(red, green, blue, alpha).premultiply();
    }
    image.encode_png().ok()
}

fn style(fill: Colour, stroke: Stroke) -> String {
    let outline = (stroke.width > 0.0)
        .then(|| format!("{} stroke-width=\"{:.2}\"", paint("stroke", stroke.colour), stroke.width));
    paint("fill", fill) + &outline.unwrap_or_default()
}

fn paint(attribute: &str, Colour([red, green, blue, alpha]): Colour) -> String {
    let solid = format!(" {attribute}=\"#{red:02x}{green:02x}{blue:02x}\"");
    match alpha {
        0 => format!(" {attribute}=\"none\""),
        255 => solid,
        _ => format!("{solid} {attribute}-opacity=\"{:.3}\"", f32::from(alpha) / 255.0),
    }
}
