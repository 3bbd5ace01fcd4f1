//! A swarm drawn as plain shapes. The window paints them, and exports write the very same ones.

pub mod camera;
mod decor;
mod floor;
pub mod fonts;
pub mod gif;
pub mod overlay;
pub mod palette;
pub mod raster;
pub mod robots;
pub mod shape;
mod sight;
mod svg;
pub mod trails;

use std::path::Path;

use glam::{DVec2, Vec2};

use crate::error::{Error, Loaded, Result, Warning};
use crate::files;
use crate::model::approach::GOAL;
use crate::model::geometry::{Disc, centroid, convex_hull};
use crate::model::observation::Observation;
use crate::model::robot::positions;
use crate::model::state::State;
use camera::{Camera, Projection};
use overlay::{Overlay, Overlays};
use palette::Palette;
use shape::{Colour, Picture, Stroke};
use trails::Trails;

/// How a picture looks, whatever it shows.
#[derive(Clone, Copy)]
pub struct Look {
    pub palette: &'static Palette,
    pub overlays: Overlays,
    /// Scales lines; 1 is for a desk, more for a projector.
    pub weight: f32,
    pub text_size: f32,
    pub legend: bool,
    pub scale_bar: bool,
}

impl Look {
    pub fn new(palette: &'static Palette, overlays: Overlays) -> Self {
        Self { palette, overlays, weight: 1.0, text_size: 12.5, legend: true, scale_bar: true }
    }
}

/// What a picture shows.
pub struct Subject<'a> {
    pub state: &'a State,
    pub observation: &'a Observation,
    pub trails: &'a Trails,
    /// Robots whose whole line of sight and orbit are drawn.
    pub highlighted: &'a [usize],
    /// The cone theorem's path of the centre of rotation, if it applies.
    pub approach_path: &'a [DVec2],
    /// Written above the time in a corner, for pictures that stand alone.
    pub caption: Option<&'a str>,
}

/// A picture in the making.
struct Easel<'a> {
    picture: Picture,
    view: Projection,
    look: Look,
    subject: &'a Subject<'a>,
}

pub fn draw(subject: &Subject, look: Look, camera: Camera, size: Vec2) -> Picture {
    let picture = Picture { size, background: look.palette.floor, shapes: Vec::new() };
    let mut easel = Easel { picture, view: camera.project(size), look, subject };
    easel.floor();
    easel.trails();
    easel.measures();
    easel.sight();
    easel.orbits();
    easel.approach();
    easel.robots();
    easel.centroid();
    easel.decor();
    easel.picture
}

/// Writes pictures side by side as a PNG or an SVG, as the path's extension says.
pub fn save(pictures: &[Picture], path: &Path, pixels_per_point: f32) -> Result<Option<Warning>> {
    if !matches!(files::extension(path).as_str(), "png" | "svg") {
        return Err(Error::new("a picture's name must end in .png or .svg").in_file(path));
    }
    let mut warnings = Vec::new();
    files::write_atomically(path, encode(svg::row(pictures), path, pixels_per_point)?.unload(&mut warnings))?;
    Ok(warnings.pop())
}

/// An SVG as the file `path` should hold it: as pixels if its name ends in `.png`.
pub fn encode(svg: String, path: &Path, pixels_per_point: f32) -> Result<Loaded<Vec<u8>>> {
    Ok(match files::extension(path).as_str() {
        "png" => Loaded { content: raster::png(&svg, pixels_per_point)?, warnings: Vec::from_iter(fonts::check(&svg)) },
        _ => Loaded::plain(svg.into_bytes()),
    })
}

impl Easel<'_> {
    fn shows(&self, overlay: Overlay) -> bool {
        self.look.overlays.has(overlay)
    }

    fn stroke(&self, width: f32, colour: Colour) -> Stroke {
        Stroke { width: width * self.look.weight, colour }
    }

    fn trails(&mut self) {
        if self.shows(Overlay::Trails) {
            let stroke = self.stroke(1.2, self.look.palette.ink.faded(0.3));
            for trail in self.subject.trails.paths(self.subject.state) {
                self.picture.path(trail.map(|point| self.view.to_screen(point)).collect(), stroke);
            }
        }
    }

    fn measures(&mut self) {
        if !self.shows(Overlay::Hull) && !self.shows(Overlay::Disc) {
            return;
        }
        let (hull, palette) = (convex_hull(&positions(&self.subject.state.robots)), self.look.palette);
        if self.shows(Overlay::Hull) {
            let corners = hull.iter().map(|&corner| self.view.to_screen(corner)).collect();
            self.picture.polygon(corners, palette.accent.faded(0.07), self.stroke(1.5, palette.accent));
        }
        if self.shows(Overlay::Disc) && !hull.is_empty() {
            let disc = Disc::enclosing(&hull);
            self.circle(disc.centre, disc.radius, self.stroke(1.5, palette.ink.faded(0.6)));
        }
    }

    fn centroid(&mut self) {
        let robots = &self.subject.state.robots;
        if self.shows(Overlay::Centroid) && !robots.is_empty() {
            let centre = self.view.to_screen(centroid(&positions(robots)));
            for stroke in [self.stroke(5.0, self.look.palette.floor), self.stroke(2.0, self.look.palette.ink)] {
                for arm in [Vec2::X, Vec2::Y].map(|axis| axis * 8.0 * self.look.weight) {
                    self.picture.line(centre - arm, centre + arm, stroke);
                }
            }
        }
    }

    fn approach(&mut self) {
        let (path, accent) = (self.subject.approach_path, self.look.palette.accent);
        let target = self.subject.state.robots.iter().find(|robot| robot.pinned && self.shows(Overlay::Theorem));
        let (Some(&centre), Some(target)) = (path.last(), target) else { return };
        self.circle(target.position, GOAL, self.stroke(1.0, accent.faded(0.7)));
        let mut points: Vec<Vec2> = path.iter().map(|&point| self.view.to_screen(point)).collect();
        points.dedup_by(|a, b| a.distance(*b) < 0.5);
        self.picture.path(points, self.stroke(2.0, accent));
        let [from, to] = [centre, target.position].map(|point| self.view.to_screen(point));
        self.picture.dashes(from, to, self.stroke(1.0, accent));
        self.picture.text(from.midpoint(to) - Vec2::Y * 12.0, "d", 1.1 * self.look.text_size, accent);
    }

    fn circle(&mut self, centre: DVec2, radius: f64, stroke: Stroke) {
        self.picture.disc(self.view.to_screen(centre), self.view.length(radius), Colour::NONE, stroke);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::scene;

    #[test]
    fn a_caption_stays_text_in_svg_and_the_picture_rasterises() {
        let state = scene("robots=5").start_state().unwrap();
        let subject = Subject {
            state: &state,
            observation: &Observation::of(&state),
            trails: &Trails::default(),
            highlighted: &[0],
            approach_path: &[],
            caption: Some("</text><script>&\u{1}"),
        };
        let look = Look::new(&palette::LIGHT, Overlay::ALL.into_iter().collect());
        let size = Vec2::new(320.0, 200.0);
        let svg = svg::row(&[draw(&subject, look, Camera::fitting(&state, size), size)]);
        assert!(svg.contains("&lt;script&gt;&amp;") && !svg.contains("<script"));
        let pixels = raster::pixels(&svg, 1.0).unwrap();
        assert_eq!((pixels.width(), pixels.height()), (320, 200));
    }
}
