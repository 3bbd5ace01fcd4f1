//! The forms of robots. Each state has its own form as well as its own colour.

use glam::Vec2;

use super::palette::Palette;
use super::shape::{Colour, Picture, Stroke};
use crate::maths;
use crate::model::rules::{Reading, Robot};
use crate::model::verdicts::{NextMove, RobotStatus};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Glyph {
    /// A filled disc.
    Seeing,
    /// A reading of 2 or more: a filled disc with holes behind its arrow, one fewer than the reading.
    Further(Reading),
    /// A ring.
    Blind,
    /// A filled disc with a bar across it.
    Blocked,
    /// A disc with a square peg.
    Pinned,
    /// A plain disc, without an arrow.
    Object,
    PinnedObject,
    /// Any state, when the robot is too small to show a form.
    Dot,
}

impl Glyph {
    pub fn of(disc: &Robot, view: &RobotStatus) -> Self {
        match view {
            _ if disc.is_object && disc.pinned => Self::PinnedObject,
            _ if disc.is_object => Self::Object,
            RobotStatus { next_move: NextMove::Pinned, .. } => Self::Pinned,
            RobotStatus { blocked: true, .. } => Self::Blocked,
            _ => Self::of_reading(view.reading),
        }
    }

    pub fn of_reading(reading: Reading) -> Self {
        [Self::Blind, Self::Seeing].get(reading.index()).copied().unwrap_or(Self::Further(reading))
    }

    pub fn colour(self, palette: &Palette) -> Colour {
        match self {
            Self::Seeing => palette.seeing,
            Self::Further(reading) => palette.of_reading(reading),
            Self::Blind => palette.blind,
            Self::Blocked => palette.blocked,
            Self::Pinned => palette.floor.toward(palette.ink, 0.5),
            Self::Object | Self::PinnedObject => palette.object,
            Self::Dot => palette.ink,
        }
    }

    pub fn draw(self, picture: &mut Picture, centre: Vec2, radius: f32, facing: Vec2, colour: Colour) {
        self.draw_styled(picture, centre, radius, facing, GlyphStyle::plain(colour));
    }

    pub fn draw_styled(self, picture: &mut Picture, centre: Vec2, radius: f32, facing: Vec2, style: GlyphStyle) {
        self.draw_form(picture, centre, radius, facing, style);
        let Some((state, ink)) = style.memory.filter(|_| self != Self::Dot && picture.is_near(centre, radius)) else {
            return;
        };
        // One dot on the robot's back for each state after 0.
        let (size, edge) =
            (radius * if state == 1 { 0.36 } else { 0.26 }, Stroke { width: radius * 0.1, colour: picture.background });
        for dot in 0..state {
            let way = maths::direction(f64::from(2 * dot + 1) * 0.5 - f64::from(state) * 0.5).as_vec2();
            picture.disc(centre - facing.rotate(way) * (0.9 * radius - size), size, ink, edge);
        }
    }

    fn draw_form(self, picture: &mut Picture, centre: Vec2, radius: f32, facing: Vec2, style: GlyphStyle) {
        /// Smaller discs have no room for markings.
        const DETAILED: f32 = 3.0;
        if !picture.is_near(centre, 1.3 * radius) {
            return;
        }
        let (GlyphStyle { colour, group, .. }, floor) = (style, picture.background);
        let line_width = (radius * 0.2).max(1.1);
        let marking = Stroke { width: line_width, colour: if self == Self::Blind { colour } else { floor } };
        let (fill, rim) = match self {
            Self::Blind => (floor.toward(colour, 0.16), Stroke { width: line_width * 0.85, colour }),
            _ => (colour, Stroke::NONE),
        };
        let room = body(picture, centre, radius, if self == Self::Dot { 0 } else { group }, fill, rim);
        if radius < DETAILED || self == Self::Dot {
            return;
        }
        let (ahead, aside) = (facing * room, facing.perp() * room);
        match self {
            Self::Object => return,
            Self::Further(Reading(2)) => picture.disc(centre - ahead * 0.38, room * 0.36, floor, Stroke::NONE),
            Self::Further(Reading(number)) => {
                // The holes lie along the rim, which has room for four.
                let holes = f64::from(number - 1);
                for hole in (1..number)
                    .map(|hole| maths::direction((f64::from(hole) - 0.5 - holes / 2.0) * 2.4 / holes).as_vec2())
                {
                    picture.disc(
                        centre - (ahead * hole.x + aside * hole.y) * 0.55,
                        room * 0.5 / holes as f32,
                        floor,
                        Stroke::NONE,
                    );
                }
            }
            Self::Pinned | Self::PinnedObject => {
                let peg = [(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0)]
                    .map(|signs| centre + Vec2::from(signs) * room * 0.35);
                return picture.polygon(peg.into(), floor, Stroke::NONE);
            }
            Self::Blocked => {
                picture.line(centre - ahead * 0.25 - aside * 0.7, centre - ahead * 0.25 + aside * 0.7, marking)
            }
            Self::Seeing | Self::Blind | Self::Dot => {}
        }
        if radius < 5.5 {
            picture.line(centre, centre + ahead, marking);
        } else {
            let arrow =
                vec![centre + ahead * 0.88, centre + ahead * 0.1 + aside * 0.34, centre + ahead * 0.1 - aside * 0.34];
            picture.polygon(arrow, marking.colour, Stroke::NONE);
        }
    }
}

/// The parts of a robot's look that do not depend on its reading.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct GlyphStyle {
    pub colour: Colour,
    /// Each group has its own outline.
    pub group: u8,
    /// A state of memory other than 0, and the colour of its dots.
    pub memory: Option<(u8, Colour)>,
}

impl GlyphStyle {
    pub fn plain(colour: Colour) -> Self {
        Self { colour, group: 0, memory: None }
    }
}

/// Draws a disc for the main swarm, or a polygon for a group. Returns the radius that is free for markings.
fn body(picture: &mut Picture, centre: Vec2, radius: f32, group: u8, fill: Colour, rim: Stroke) -> f32 {
    const SQUARE: &[(f32, f32)] = &[(0.84, 0.84), (-0.84, 0.84), (-0.84, -0.84), (0.84, -0.84)];
    const TRIANGLE: &[(f32, f32)] = &[(0.0, -1.28), (1.11, 0.64), (-1.11, 0.64)];
    const DIAMOND: &[(f32, f32)] = &[(0.0, -1.15), (1.15, 0.0), (0.0, 1.15), (-1.15, 0.0)];
    const FUNNEL: &[(f32, f32)] = &[(0.0, 1.28), (-1.11, -0.64), (1.11, -0.64)];
    let Some(index) = usize::from(group).checked_sub(1) else {
        picture.disc(centre, radius - rim.width, fill, rim);
        return radius;
    };
    // The colours repeat after four groups, so the outlines then shift by one to keep each group distinct.
    let corners = [SQUARE, TRIANGLE, DIAMOND, FUNNEL][(index + index / 4) % 4];
    let size = radius - rim.width * if corners.len() == 3 { 0.8 } else { 0.6 };
    picture.polygon(corners.iter().map(|&corner| centre + Vec2::from(corner) * size).collect(), fill, rim);
    radius * if corners.len() == 3 { 0.66 } else { 0.82 }
}
