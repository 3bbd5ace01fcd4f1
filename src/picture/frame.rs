//! The data from which every layer of a picture is drawn.

use glam::{DVec2, Vec2};

use super::camera::{Camera, Projection};
use super::glyph::Glyph;
use super::overlay::{Overlay, Overlays};
use super::palette::Palette;
use super::shape::{Colour, Picture, Stroke};
use super::trails::Trails;
use crate::model::rules::{Reading, Settings, State};
use crate::model::verdicts::{Measurements, RobotStatus};
use crate::picture::recent_readings::RecentReadings;

/// Up to this many robots are drawn in full detail.
pub const FEW: usize = 6;

/// How a picture looks, whatever it shows.
#[derive(Clone, Copy)]
pub struct DrawOptions {
    pub palette: &'static Palette,
    pub overlays: Overlays,
    /// The factor for line widths: 1 for a desk, and more for a projector.
    pub weight: f32,
    pub text_size: f32,
    /// Whether the robots of a small swarm are drawn large enough for the back row, however far away they are.
    pub is_projected: bool,
    /// How many seconds or rounds pass in a real second. At 0, as in a still image, past events are not marked.
    pub pace: f64,
    /// Whether the picture may show why the swarm is stuck.
    pub explains: bool,
    pub legend: bool,
    pub scale_bar: bool,
}

impl DrawOptions {
    pub fn new(palette: &'static Palette, overlays: Overlays) -> Self {
        Self {
            palette,
            overlays,
            weight: 1.0,
            text_size: 12.5,
            is_projected: false,
            pace: 0.0,
            explains: true,
            legend: true,
            scale_bar: true,
        }
    }
}

/// What a picture shows.
pub struct DrawnSwarm<'a> {
    pub measurements: &'a Measurements,
    pub trails: &'a Trails,
    pub recent_readings: Option<&'a RecentReadings>,
    /// Robots whose whole line of sight and orbit are drawn.
    pub highlighted: &'a [usize],
    /// The selected robots. The lamp shows the reading of a single selected robot, or else of the first robot.
    pub watched: &'a [usize],
    /// The cone theorem's path of the centre of rotation, if it applies.
    pub approach_path: &'a [DVec2],
    /// The settings of the picture beside this one. This legend has only the entries that the other lacks.
    pub beside: Option<&'a Settings>,
    /// A title above the time in a corner, for exported pictures.
    pub caption: Option<&'a str>,
}

impl<'a> DrawnSwarm<'a> {
    pub fn new(measurements: &'a Measurements, trails: &'a Trails) -> Self {
        Self {
            measurements,
            trails,
            recent_readings: None,
            highlighted: &[],
            watched: &[],
            approach_path: &[],
            beside: None,
            caption: None,
        }
    }
}

/// How the robots are drawn.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    /// Each robot with its form and heading, and with its line of sight if that overlay is on.
    Glyphs,
    /// Each robot as a dot of its true size.
    Dots,
    /// All robots as one density image.
    Density,
}

pub struct Frame<'a> {
    pub subject: &'a DrawnSwarm<'a>,
    pub state: &'a State,
    pub options: DrawOptions,
    pub view: Projection,
    pub detail: Detail,
    /// A robot's radius in the picture.
    pub radius: f32,
    /// The robots in view or just outside it. Empty if they are drawn as one image.
    pub nearby: Vec<usize>,
}

impl<'a> Frame<'a> {
    pub fn new(subject: &'a DrawnSwarm, options: DrawOptions, camera: Camera, size: Vec2) -> Self {
        /// The least radius of a glyph and of a dot, in points.
        const LEAST_GLYPH: f32 = 2.2;
        const LEAST_DOT: f32 = 0.7;
        const MOST_DRAWN_SINGLY: usize = 20_000;
        let (state, view) = (&subject.measurements.state, camera.project(size));
        let (world, least) = (state.world(), LEAST_GLYPH * options.weight);
        let true_radius = view.length(state.body().radius);
        // Enlarged robots would make a large swarm look denser than it is.
        let for_back_row = match state.discs.len() {
            // Enlarged robots would seem to touch when they do not.
            _ if !options.is_projected || options.overlays.has(Overlay::Clusters) => 0.0,
            ..=30 => 7.5,
            31..=200 => 5.0,
            _ => 0.0,
        };
        let is_small = state.discs.len() <= 200;
        let may_enlarge = state.discs.len() <= 30 || (is_small && (1.6 * true_radius).max(for_back_row) >= least);
        let least = least.max(for_back_row);
        let (mut detail, mut radius) = match true_radius {
            _ if may_enlarge || true_radius >= least => {
                (Detail::Glyphs, (true_radius * world.pick(1.0, 0.84)).max(least))
            }
            LEAST_DOT.. => (Detail::Dots, true_radius),
            _ => (Detail::Density, true_radius),
        };
        let mut nearby = Vec::new();
        if detail != Detail::Density {
            let reach = (size / 2.0 + radius.max(60.0)).as_dvec2() / view.scale;
            let is_near = |&index: &usize| (state.discs[index].position - camera.centre).abs().cmple(reach).all();
            nearby.extend((0..state.discs.len()).filter(is_near).take(MOST_DRAWN_SINGLY + 1));
            if nearby.len() > MOST_DRAWN_SINGLY {
                (detail, radius, nearby) = (Detail::Density, true_radius, Vec::new());
            }
        }
        Self { subject, state, options, view, detail, radius, nearby }
    }

    pub fn shows(&self, overlay: Overlay) -> bool {
        self.options.overlays.has(overlay)
    }

    /// Whether each robot is drawn with its own shapes, and so can have its own marks.
    pub fn draws_singly(&self) -> bool {
        self.detail == Detail::Glyphs && self.nearby.len() <= 1000
    }

    /// Whether there are so few moving robots that each is drawn in full detail.
    pub fn has_few(&self) -> bool {
        self.state.robots().len() - self.subject.measurements.robot_counts.pinned <= FEW
    }

    /// A robot's form. The blocked form would reveal a deadlock, so it shows only if the picture may explain.
    pub fn glyph(&self, index: usize) -> Glyph {
        let view = self.subject.measurements.analysis.robots[index];
        Glyph::of(&self.state.discs[index], &RobotStatus { blocked: view.blocked && self.options.explains, ..view })
    }

    pub fn last_sighting(&self, index: usize) -> Reading {
        let saw = self.subject.recent_readings.map(|recent_readings| recent_readings.latest(index).saw);
        saw.filter(|saw| saw.is_sighting()).unwrap_or(Reading::SOMETHING)
    }

    /// The reading that colours a robot: the present one, or its last sighting while that fades.
    pub fn lit(&self, index: usize) -> Reading {
        match self.subject.measurements.analysis.robots[index].reading {
            Reading::NOTHING if self.afterglow(index) > 0.35 => self.last_sighting(index),
            reading => reading,
        }
    }

    /// The colour of a group's robots, if it has one. The main swarm has one only if the sensor tells groups apart.
    pub fn group_colour(&self, group: u8) -> Option<Colour> {
        let settings = &self.state.settings;
        let of_main = (settings.sees.tells_kin() && !settings.groups.is_empty()).then_some(self.options.palette.blind);
        settings.group(group).map(|group| Colour::rgb(group.colour)).or(of_main)
    }

    /// The brightness of a robot's last sighting, from 1 to 0. It fades fast in a crowd, or all robots would glow.
    pub fn afterglow(&self, index: usize) -> f32 {
        let saw_at = self.subject.recent_readings.and_then(|recent_readings| recent_readings.latest(index).saw_at);
        // At a high speed the glow still lasts a few frames, but never a whole orbit.
        let (least, longest) = (0.15 * self.options.pace, if self.has_few() { 0.9 * self.options.pace } else { 0.0 });
        let lasts = longest.min(3.0).max(least);
        saw_at.filter(|_| lasts > 0.0).map_or(0.0, |at| (1.0 - (self.state.time() - at) / lasts).clamp(0.0, 1.0) as f32)
    }

    /// Whether to mark a robot for a false reading. Rare errors are marked for longer than frequent ones, but a swarm
    /// with more errors still has more marks.
    pub fn has_erred(&self, index: usize) -> bool {
        let settings = &self.state.settings;
        let rate = settings.error_prob.max(settings.false_sighting).max(settings.missed_sighting);
        let between_errors = self.state.world().pick(settings.tick.seconds(), 0.25) / rate;
        let lasts = (0.3 * between_errors).min(0.5 * self.options.pace);
        let latest =
            self.subject.recent_readings.map(|recent_readings| recent_readings.latest(index)).unwrap_or_default();
        latest.is_misread || latest.erred_at.is_some_and(|at| self.state.time() - at <= lasts)
    }

    pub fn stroke(&self, width: f32, colour: Colour) -> Stroke {
        Stroke { width: width * self.options.weight, colour }
    }

    /// Draws a circle of the floor.
    pub fn circle(&self, picture: &mut Picture, centre: DVec2, radius: f64, stroke: Stroke) {
        picture.disc(self.view.to_screen(centre), self.view.length(radius), Colour::NONE, stroke);
    }
}
