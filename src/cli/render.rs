//! `huddle render`: draws a run without a window.

use std::path::PathBuf;

use glam::Vec2;

use super::flags::{DurationFlags, number};
use super::scene_flags::SceneFlags;
use super::terminal::{progress_bar, warn};
use crate::error::{About, Result, bail, quoted};
use crate::experiment::Progress;
use crate::files::{self, AtomicFile, Content};
use crate::model::rules::Moment;
use crate::picture::rendering::{Playback, Rendering, SIDES, SPEEDS};
use crate::picture::{self, Overlay, Overlays, Theme};
use crate::scene::start_label;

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
        let speed = number("--speed", self.speed.as_deref(), SPEEDS)?;
        let overlays = self.overlays.map_or(Overlays::usual(world), |overlays| overlays.into_iter().collect());
        let bar = progress_bar();
        let show_progress = |now: Moment| {
            bar.set_position(now.whole);
            true
        };
        let rendering = Rendering::begin(&scene, size, self.theme, overlays, &show_progress)?;
        bar.begin(world.pick("seconds", "rounds"), duration as usize, 0);

        if !animated {
            let encoded = picture::encode_row(&[rendering.picture_at(duration)?], &self.out, 1.0)?;
            warn(&encoded.warnings);
            return files::write_atomically(&self.out, encoded.content);
        }
        let playback = Playback::new(duration, speed).about("--speed")?;
        let names: String = scene.settings.groups.iter().map(|group| group.name.as_str()).collect();
        warn(picture::fonts::check(&(names + &start_label(&scene))).as_slice());
        rendering.gif(AtomicFile::create(&self.out)?, playback)?.commit()
    }

    fn size(&self) -> Result<Vec2> {
        let Some((width, height)) = self.size.split_once(['x', '×']) else {
            bail!("--size: must look like 800x600, not {}", quoted(&self.size));
        };
        let side = |text| SIDES.parse(text).about("--size");
        Ok(Vec2::new(side(width)? as f32, side(height)? as f32))
    }
}
