//! The robots. Each state has its own form as well as its own colour.

use glam::Vec2;

use super::Easel;
use super::camera::Projection;
use super::overlay::Overlay;
use super::palette::Palette;
use super::shape::{Colour, Picture, Stroke};
use crate::model::metrics::clusters;
use crate::model::observation::{Prospect, RobotView};
use crate::model::robot::positions;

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
        ["seeing", "blind", "blocked", "pinned"][self as usize]
    }

    pub fn colour(self, palette: &Palette) -> Colour {
        [palette.seeing, palette.blind, palette.blocked, palette.floor.toward(palette.ink, 0.5)][self as usize]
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
        if radius < DETAILED {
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
            Self::Seeing | Self::Blind => {}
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

impl Easel<'_> {
    /// A robot's radius in the picture. Far-off robots are drawn larger than life.
    pub(super) fn robot_radius(&self) -> f32 {
        let world = self.subject.state.world();
        self.view.length(world.radius() * world.pick(1.0, 0.84)).max(2.2 * self.look.weight)
    }

    pub(super) fn robots(&mut self) {
        let (state, palette, radius) = (self.subject.state, self.look.palette, self.robot_radius());
        let cluster_colours = self.shows(Overlay::Clusters).then(|| self.cluster_colours());
        for (index, (robot, view)) in state.robots.iter().zip(&self.subject.observation.robots).enumerate() {
            let glyph = Glyph::of(view);
            let colour = match (&cluster_colours, state.settings.group(robot.group)) {
                (Some(colours), _) => colours[index],
                (None, Some(group)) => Colour::rgb(group.colour),
                (None, None) => glyph.colour(palette),
            };
            glyph.draw(
                &mut self.picture,
                self.view.to_screen(robot.position),
                radius,
                Projection::direction(robot.facing()),
                colour,
            );
        }
    }

    /// The largest cluster has the first colour, and lone robots are grey.
    fn cluster_colours(&self) -> Vec<Colour> {
        let (state, palette) = (self.subject.state, self.look.palette);
        let clusters = clusters(&positions(&state.robots), state.world());
        let mut sizes = vec![0_u32; clusters.len()];
        clusters.iter().for_each(|&cluster| sizes[cluster] += 1);
        let largest = (0..sizes.len()).max_by_key(|&cluster| sizes[cluster]);
        let colour = |&cluster: &usize| match sizes[cluster] {
            1 => Glyph::Pinned.colour(palette),
            _ if Some(cluster) == largest => palette.series[0],
            _ => palette.series[1 + cluster % (palette.series.len() - 1)],
        };
        clusters.iter().map(colour).collect()
    }
}
