//! The few shapes that pictures are made of, in points from the top left corner.

use glam::Vec2;

/// Red, green, blue and unmultiplied opacity.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Colour(pub [u8; 4]);

impl Colour {
    pub const NONE: Self = Self([0; 4]);

    pub const fn hex(rgb: u32) -> Self {
        let [_, red, green, blue] = rgb.to_be_bytes();
        Self::rgb([red, green, blue])
    }

    pub const fn rgb([red, green, blue]: [u8; 3]) -> Self {
        Self([red, green, blue, 255])
    }

    pub fn faded(self, opacity: f32) -> Self {
        let [red, green, blue, alpha] = self.0;
        Self([red, green, blue, (f32::from(alpha) * opacity) as u8])
    }

    pub fn toward(self, other: Self, share: f32) -> Self {
        Self(std::array::from_fn(|k| {
            (f32::from(self.0[k]) * (1.0 - share) + f32::from(other.0[k]) * share).round() as u8
        }))
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Stroke {
    pub width: f32,
    pub colour: Colour,
}

impl Stroke {
    pub const NONE: Self = Self { width: 0.0, colour: Colour::NONE };
}

#[derive(Debug, Clone, PartialEq)]
pub enum Shape {
    /// A disc whose stroke lies outside `radius`.
    Disc {
        centre: Vec2,
        radius: f32,
        fill: Colour,
        stroke: Stroke,
    },
    Line {
        from: Vec2,
        to: Vec2,
        stroke: Stroke,
    },
    Path {
        points: Vec<Vec2>,
        stroke: Stroke,
    },
    /// A convex polygon.
    Polygon {
        points: Vec<Vec2>,
        fill: Colour,
        stroke: Stroke,
    },
    /// The area between a point and a line of points. It need not be convex.
    Fan {
        sensor_position: Vec2,
        rim: Vec<Vec2>,
        fill: Colour,
    },
    /// A rectangle with rounded corners, behind text.
    Card {
        min: Vec2,
        max: Vec2,
        fill: Colour,
    },
    /// A rectangle with hard edges, so that several tile without seams.
    Block {
        min: Vec2,
        max: Vec2,
        fill: Colour,
    },
    Text {
        at: Vec2,
        anchor: Anchor,
        text: String,
        size: f32,
        colour: Colour,
    },
    /// Many copies of a small square picture. Each pose gives a copy's middle, and the direction of its +x.
    Copies {
        original: Box<Picture>,
        scale: f32,
        poses: Vec<[Vec2; 2]>,
    },
    /// Pixels row by row, which are stretched smoothly.
    Image {
        min: Vec2,
        pixel_size: f32,
        width: usize,
        pixels: Vec<Colour>,
    },
}

/// Which horizontal point of a text is placed. Vertically, the middle is always placed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Anchor {
    Left,
    Middle,
    Right,
}

/// An upper estimate of a text's width. Pictures are laid out without the font.
pub fn text_width(text: &str, size: f32) -> f32 {
    // East Asian letters are a full square wide.
    text.chars().map(|letter| if letter >= '\u{2e80}' { size } else { size * 0.56 }).sum()
}

pub const CARD_ROUNDING: f32 = 6.0;

#[derive(Debug, Clone, PartialEq)]
pub struct Picture {
    pub size: Vec2,
    pub background: Colour,
    pub shapes: Vec<Shape>,
}

impl Picture {
    /// Whether anything within `reach` of `point` can be in view.
    pub fn is_near(&self, point: Vec2, reach: f32) -> bool {
        point.distance_squared(point.clamp(Vec2::ZERO, self.size)) <= reach * reach
    }

    pub fn disc(&mut self, centre: Vec2, radius: f32, fill: Colour, stroke: Stroke) {
        if self.is_near(centre, radius + stroke.width + 1.0) {
            self.shapes.push(Shape::Disc { centre, radius, fill, stroke });
        }
    }

    pub fn line(&mut self, from: Vec2, to: Vec2, stroke: Stroke) {
        if self.is_near(from.midpoint(to), from.distance(to) / 2.0 + stroke.width) {
            self.shapes.push(Shape::Line { from, to, stroke });
        }
    }

    pub fn dashes(&mut self, from: Vec2, to: Vec2, stroke: Stroke) {
        let count = (from.distance(to) / (4.0 + 3.0 * stroke.width)).clamp(2.0, 400.0).round();
        for start in (0..count as u16).map(f32::from) {
            self.line(from.lerp(to, start / count), from.lerp(to, (start + 0.5) / count), stroke);
        }
    }

    /// Draws an arrow. Its head is never longer than the arrow.
    pub fn arrow(&mut self, from: Vec2, to: Vec2, stroke: Stroke) {
        let along = (to - from).clamp_length_max(3.2 * stroke.width);
        if along.length() > 0.5 {
            self.line(from, to - along * 0.9, stroke);
            let corners = [to, to - along + along.perp() * 0.6, to - along - along.perp() * 0.6];
            self.polygon(corners.into(), stroke.colour, Stroke::NONE);
        }
    }

    pub fn path(&mut self, points: Vec<Vec2>, stroke: Stroke) {
        if points.len() > 1 {
            self.shapes.push(Shape::Path { points, stroke });
        }
    }

    pub fn polygon(&mut self, points: Vec<Vec2>, fill: Colour, stroke: Stroke) {
        match points.len() {
            0..=2 => self.path(points, stroke),
            _ => self.shapes.push(Shape::Polygon { points, fill, stroke }),
        }
    }

    pub fn text(&mut self, at: Vec2, text: &str, size: f32, colour: Colour) {
        self.anchored_text(at, Anchor::Left, text, size, colour);
    }

    pub fn anchored_text(&mut self, at: Vec2, anchor: Anchor, text: &str, size: f32, colour: Colour) {
        self.shapes.push(Shape::Text { at, anchor, text: text.into(), size, colour });
    }
}
