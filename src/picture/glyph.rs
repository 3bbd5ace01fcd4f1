//! The forms of robots. Each state has its own form as well as its own colour.

use glam::Vec2;

use super::palette::Palette;
use super::shape::{Colour, Picture, Stroke};
use crate::model::observation::{Prospect, RobotView};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Glyph {
    /// A filled disc.
    Seeing,
    /// A ring.
    Blind,
    /// A filled disc with a bar across it.
    Blocked,
    /// A disc with a square peg.
    Pinned,
    /// Any state, seen from too far to show a form.
    Dot,
}

impl Glyph {
    pub fn of(view: &RobotView) -> Self {
        match view {
            RobotView { prospect: Prospect::Pinned, .. } => Self::Pinned,
            RobotView { blocked: true, .. } => Self::Blocked,
            RobotView { sees: Some(_), .. } => Self::Seeing,
            _ => Self::Blind,
        }
    }

    pub fn name(self) -> &'static str {
        ["seeing", "blind", "blocked", "pinned", "robot"][self as usize]
    }

    pub fn colour(self, palette: &Palette) -> Colour {
        [palette.seeing, palette.blind, palette.blocked, palette.floor.toward(palette.ink, 0.5), palette.ink]
            [self as usize]
    }

    pub fn draw(self, picture: &mut Picture, centre: Vec2, radius: f32, facing: Vec2, colour: Colour) {
        /// Smaller discs have no room for markings.
        const DETAILED: f32 = 3.0;
        if !picture.is_near(centre, radius) {
            return;
        }
        let (floor, line_width) = (picture.background, (radius * 0.2).max(1.1));
        let marking = Stroke { width: line_width, colour: if self == Self::Blind { colour } else { floor } };
        if self == Self::Blind {
            let ring = Stroke { width: line_width * 0.85, colour };
            picture.disc(centre, radius - ring.width, floor.toward(colour, 0.16), ring);
        } else {
            picture.disc(centre, radius, colour, Stroke::NONE);
        }
        if radius < DETAILED || self == Self::Dot {
            return;
        }
        let (ahead, aside) = (facing * radius, facing.perp() * radius);
        match self {
            Self::Pinned => {
                let peg = [(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0)]
                    .map(|signs| centre + Vec2::from(signs) * radius * 0.35);
                return picture.polygon(peg.into(), floor, Stroke::NONE);
            }
            Self::Blocked => {
                picture.line(centre - ahead * 0.25 - aside * 0.7, centre - ahead * 0.25 + aside * 0.7, marking)
            }
            Self::Seeing | Self::Blind | Self::Dot => {}
        }
        if radius < 7.0 {
            picture.line(centre, centre + ahead, marking);
        } else {
            let arrow =
                vec![centre + ahead * 0.88, centre + ahead * 0.1 + aside * 0.34, centre + ahead * 0.1 - aside * 0.34];
            picture.polygon(arrow, marking.colour, Stroke::NONE);
        }
    }
}
