//! `huddle render`: draws a run without a window.

use std::path::PathBuf;

use glam::Vec2;

use super::flags::{DurationFlags, number};
use super::scene_flags::SceneFlags;
use super::terminal::{progress_bar, warn};
use crate::error::{About, Result, bail, quoted};
use crate::experiment::Progress;
use crate::files::{self, AtomicFile, Content, Limits};
use crate::model::rules::Moment;
use crate::model::verdicts::Measurements;
use crate::picture::{
    self, Camera, DrawOptions, DrawnSwarm, GifWriter, Overlay, Overlays, RecentReadings, Theme, Trails,
};
use crate::scene::start_label;
use crate::sim::Run;

const FRAMES_PER_SECOND: u16 = 20;
const MOST_FRAMES: f64 = 6000.0;

const AFTER_HELP: &str = "A GIF shows the first 60 s or 600 rounds, and a PNG or SVG the start, unless told otherwise.

Examples:
  huddle render baseline --seconds 120 --speed 12 --out swarm.gif
  huddle render deadlock-ring --theme light --overlays sight,centres --out ring.svg";

#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct RenderArgs {
    /// A .gif of the run, or a .png or .svg of its end
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    #[command(flatten)]
    duration: DurationFlags,
    /// Seconds or rounds for each second of a GIF [default: so that it plays for 10 s]
    #[arg(long, value_name = "X", allow_hyphen_values = true)]
    speed: Option<String>,
    /// In pixels
    #[arg(long, value_name = "WIDTHxHEIGHT", default_value = "800x600")]
    size: String,
    #[arg(long, value_enum, default_value_t)]
    theme: Theme,
    /// What to draw besides the robots [default: sight,grid, and on the lattice centres]
    #[arg(long, value_enum, value_delimiter = ',', num_args = 0..=1)]
    overlays: Option<Vec<Overlay>>,
    #[command(flatten)]
    scene: SceneFlags,
}

impl RenderArgs {
    pub fn perform(self) -> Result<()> {
        let animated = match files::extension(&self.out).as_str() {
            "gif" => true,
            "png" | "svg" => false,
            _ => bail!("--out: must end in .gif, .png or .svg"),
        };
        let (scene, size) = (
            self.scene.scene(&[(&self.out, if animated { Content::Animation } else { Content::Picture })])?,
            self.size()?,
        );
        let world = scene.world();
        let duration = self.duration.get(world)?.unwrap_or(if animated { world.pick(60.0, 600.0) } else { 0.0 });
        let speed = number("--speed", self.speed.as_deref(), Limits::real(0.01, 1e6, ""))?.unwrap_or(duration / 10.0);
        let overlays = self.overlays.map_or(Overlays::usual(world), |overlays| overlays.into_iter().collect());
        let (usual, weight) = (DrawOptions::new(self.theme.palette(), overlays), (size.min_element() / 600.0).max(1.0));
        let roomy = size.min_element() >= 200.0;
        let options =
            DrawOptions { weight, text_size: usual.text_size * weight, legend: roomy, scale_bar: roomy, ..usual };
        let (options, caption) =
            (DrawOptions { pace: if animated { speed } else { 0.0 }, ..options }, &start_label(&scene));
        let draw = |measurements: &Measurements, (trails, recent_readings): &(Trails, RecentReadings), camera| {
            let subject = DrawnSwarm {
                caption: Some(caption),
                recent_readings: Some(recent_readings),
                ..DrawnSwarm::new(measurements, trails)
            };
            [picture::draw(&subject, options, camera, size)]
        };
        let (mut run, bar) = (Run::of(&scene)?, progress_bar());
        let mut past = (Trails::default(), RecentReadings::new(&run.state()));
        let mut run_to = |time: f64, (trails, recent_readings): &mut (Trails, RecentReadings)| {
            while run.now() < Moment::at(time, world) {
                let stop = Moment::at(time.min(run.now().time(world) + world.pick(0.125, 1.0)), world);
                while run.now() < stop {
                    run.step();
                    recent_readings.note(&run);
                }
                if overlays.has(Overlay::Trails) {
                    trails.record(&run.state());
                }
                bar.set_position(run.now().whole);
            }
            Measurements::of(&run.state())
        };
        bar.begin(world.pick("seconds", "rounds"), duration as usize, 0);

        if !animated {
            let measurements = run_to(duration, &mut past);
            let encoded =
                picture::encode_row(&draw(&measurements, &past, Camera::fitting(&measurements, size)), &self.out, 1.0)?;
            warn(&encoded.warnings);
            return files::write_atomically(&self.out, encoded.content);
        }
        let frames = if duration > 0.0 { (duration / speed * f64::from(FRAMES_PER_SECOND)).ceil() } else { 0.0 };
        if frames > MOST_FRAMES {
            bail!("--speed: at {speed} the GIF would have {frames} frames, and the limit is {MOST_FRAMES}");
        }
        let names: String = scene.settings.groups.iter().map(|group| group.name.as_str()).collect();
        warn(picture::fonts::check(&(names + caption)).as_slice());
        let mut gif = GifWriter::new(AtomicFile::create(&self.out)?, size, options.palette, &scene.settings.groups)?;
        let mut camera = Camera::fitting(&run_to(0.0, &mut past), size);
        for frame in (0..=frames as u32).map(f64::from) {
            let measurements = run_to(duration * frame / frames.max(1.0), &mut past);
            camera.glide(Camera::fitting(&measurements, size), 1.0 / f64::from(FRAMES_PER_SECOND));
            // The last frame stays longer, before the GIF starts again.
            gif.add(&draw(&measurements, &past, camera), if frame < frames { 100 / FRAMES_PER_SECOND } else { 150 })?;
        }
        gif.finish()?.commit()
    }

    fn size(&self) -> Result<Vec2> {
        let Some((width, height)) = self.size.split_once(['x', '×']) else {
            bail!("--size: must look like 800x600, not {}", quoted(&self.size));
        };
        let side = |text| Limits::whole(64, 4096).parse(text).about("--size");
        Ok(Vec2::new(side(width)? as f32, side(height)? as f32))
    }
}
