//! A small picture of a scene, taken some time after its start.

use glam::Vec2;

use super::camera::Camera;
use super::frame::{DrawOptions, DrawnSwarm};
use super::layers::draw;
use super::overlay::Overlay;
use super::palette::Palette;
use super::shape::Picture;
use super::trails::Trails;
use crate::error::Result;
use crate::model::measures::Task;
use crate::model::rules::{Moment, State};
use crate::model::verdicts::Measurements;
use crate::scene::Scene;
use crate::sim::Run;

pub struct Thumbnail {
    pub measurements: Measurements,
    pub trails: Trails,
}

impl Thumbnail {
    pub fn of(state: &State) -> Self {
        Self { measurements: Measurements::of(state), trails: Trails::default() }
    }

    /// The width of the area that the robots' centres cover.
    pub fn width(&self) -> f64 {
        2.0 * self.measurements.geometry.disc.radius
    }

    pub fn picture(&self, size: Vec2, palette: &'static Palette) -> Picture {
        let measurements = &self.measurements;
        let overlays: &[Overlay] = match measurements.state.discs.len() {
            _ if measurements.state.settings.task != Task::Aggregate => &[],
            0..=30 => &[Overlay::Sight, Overlay::Trails, Overlay::Grid],
            31..=500 => &[Overlay::Sight],
            _ => &[],
        };
        self.draw(overlays, size, palette)
    }

    /// A picture that shows how the swarm moves.
    pub fn picture_of_trails(&self, size: Vec2, palette: &'static Palette) -> Picture {
        self.draw(&[Overlay::Trails], size, palette)
    }

    fn draw(&self, overlays: &[Overlay], size: Vec2, palette: &'static Palette) -> Picture {
        let Self { measurements, trails } = self;
        let options = DrawOptions {
            weight: 0.7,
            legend: false,
            scale_bar: false,
            ..DrawOptions::new(palette, overlays.iter().copied().collect())
        };
        draw(&DrawnSwarm::new(measurements, trails), options, Camera::fitting(measurements, size), size)
    }
}

/// A scene's run, until the time at which its picture is taken.
pub struct ThumbnailRun {
    run: Run,
    trails: Trails,
    /// The remaining times at which to record the trails, the last one first.
    stops: Vec<Moment>,
}

impl ThumbnailRun {
    pub fn begin(scene: &Scene, end: f64) -> Result<Self> {
        Ok(Self::continuing(Run::of(scene)?, end))
    }

    pub fn continuing(run: Run, end: f64) -> Self {
        let world = run.state().world();
        let stop = |eighth: u8| Moment::at((end - f64::from(eighth) / 8.0).max(0.0), world);
        Self { run, trails: Trails::default(), stops: (0..=64).map(stop).collect() }
    }

    pub fn finish(mut self) -> Thumbnail {
        self.advance(|| true).expect("a run that is never stopped reaches its end")
    }

    pub fn advance(&mut self, should_continue: impl Fn() -> bool) -> Option<Thumbnail> {
        while let Some(&stop) = self.stops.last() {
            if !self.run.run_until(stop, &should_continue) {
                return None;
            }
            self.trails.record(&self.run.state());
            self.stops.pop();
        }
        Some(Thumbnail { measurements: Measurements::of(&self.run.state()), trails: std::mem::take(&mut self.trails) })
    }
}
