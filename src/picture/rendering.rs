//! Draws a run without a window: one moment of it, or all of it as a GIF.

use std::io::Write;

use glam::Vec2;

use super::camera::Camera;
use super::frame::{DrawOptions, DrawnSwarm};
use super::gif::GifWriter;
use super::layers::draw;
use super::overlay::{Overlay, Overlays};
use super::palette::Theme;
use super::recent_readings::RecentReadings;
use super::shape::Picture;
use super::trails::Trails;
use crate::error::{Result, ensure};
use crate::files::Limits;
use crate::model::rules::{Moment, WorldKind};
use crate::model::verdicts::Measurements;
use crate::scene::{Scene, start_label};
use crate::sim::Run;

const FRAMES_PER_SECOND: u16 = 20;
const MOST_FRAMES: f64 = 6000.0;
/// The width or the height of a picture, in pixels.
pub const SIDES: Limits = Limits::whole(64, 4096);
/// Seconds or rounds for each second of a GIF.
pub const SPEEDS: Limits = Limits::real(0.01, 1e6, "");

/// How much of a run a GIF shows, and how fast.
#[derive(Clone, Copy)]
pub struct Playback {
    duration: f64,
    speed: f64,
    frames: u32,
}

impl Playback {
    /// Without a `speed`, the GIF plays for ten seconds.
    pub fn new(duration: f64, speed: Option<f64>) -> Result<Self> {
        let speed = speed.unwrap_or(duration / 10.0);
        let frames = if duration > 0.0 { (duration / speed * f64::from(FRAMES_PER_SECOND)).ceil() } else { 0.0 };
        ensure!(frames <= MOST_FRAMES, "at {speed} the GIF would have {frames} frames, and the limit is {MOST_FRAMES}");
        Ok(Self { duration, speed, frames: frames as u32 })
    }
}

pub struct Rendering<'a> {
    run: Run,
    world: WorldKind,
    trails: Trails,
    recent_readings: RecentReadings,
    options: DrawOptions,
    caption: String,
    size: Vec2,
    /// It is told how far the run has come, and can stop it.
    should_continue: &'a dyn Fn(Moment) -> bool,
}

impl<'a> Rendering<'a> {
    pub fn begin(
        scene: &Scene,
        size: Vec2,
        theme: Theme,
        overlays: Overlays,
        should_continue: &'a dyn Fn(Moment) -> bool,
    ) -> Result<Self> {
        let (usual, weight) = (DrawOptions::new(theme.palette(), overlays), (size.min_element() / 600.0).max(1.0));
        let (is_roomy, run) = (size.min_element() >= 200.0, Run::of(scene)?);
        Ok(Self {
            recent_readings: RecentReadings::new(&run.state()),
            run,
            world: scene.world(),
            trails: Trails::default(),
            options: DrawOptions {
                weight,
                text_size: usual.text_size * weight,
                legend: is_roomy,
                scale_bar: is_roomy,
                ..usual
            },
            caption: start_label(scene),
            size,
            should_continue,
        })
    }

    pub fn picture_at(mut self, time: f64) -> Result<Picture> {
        let measurements = self.run_to(time)?;
        Ok(self.draw(&measurements, Camera::fitting(&measurements, self.size)))
    }

    pub fn gif<W: Write>(mut self, file: W, Playback { duration, speed, frames }: Playback) -> Result<W> {
        self.options.pace = speed;
        let start = self.run_to(0.0)?;
        let mut gif = GifWriter::new(file, self.size, self.options.palette, &start.state.settings.groups)?;
        let mut camera = Camera::fitting(&start, self.size);
        for frame in 0..=frames {
            let measurements = self.run_to(duration * f64::from(frame) / f64::from(frames.max(1)))?;
            camera.glide(Camera::fitting(&measurements, self.size), 1.0 / f64::from(FRAMES_PER_SECOND));
            // The last frame stays longer, before the GIF starts again.
            gif.add(&[self.draw(&measurements, camera)], if frame < frames { 100 / FRAMES_PER_SECOND } else { 150 })?;
        }
        gif.finish()
    }

    fn run_to(&mut self, time: f64) -> Result<Measurements> {
        let Self { run, world, .. } = self;
        loop {
            ensure!((self.should_continue)(run.now()), Stopped: "the drawing was stopped");
            if run.now() >= Moment::at(time, *world) {
                return Ok(Measurements::of(&run.state()));
            }
            let stop = Moment::at(time.min(run.now().time(*world) + world.pick(0.125, 1.0)), *world);
            while run.now() < stop {
                run.step();
                self.recent_readings.note(run);
            }
            if self.options.overlays.has(Overlay::Trails) {
                self.trails.record(&run.state());
            }
        }
    }

    fn draw(&self, measurements: &Measurements, camera: Camera) -> Picture {
        let swarm = DrawnSwarm {
            caption: Some(&self.caption),
            recent_readings: Some(&self.recent_readings),
            ..DrawnSwarm::new(measurements, &self.trails)
        };
        draw(&swarm, self.options, camera, self.size)
    }
}
