//! What only the Python package needs. This is not part of the public library, and any release may change it.
//!
//! Long work calls `should_continue` often, from any of its threads, and ends in an error once that returns false.

mod discovery;
mod ending;
mod fields;

use glam::Vec2;

pub use self::discovery::{Discovered, discover};
pub use self::ending::Ending;
use self::ending::KeepingStates;
pub use self::fields::Fields;
use super::{Batch, Error, Run, Scene, Summary};
use crate::error::{self, About, ensure};
use crate::model::measures::Metric;
use crate::model::rules::Moment;
use crate::picture::rendering::{Playback, Rendering, SIDES, SPEEDS};
use crate::picture::{Overlay, Overlays, Theme};
use crate::scene::{Setting, bundled, durations};
pub use crate::threads::on_this_thread_only;

/// The name and the title of each bundled scene.
pub fn bundled_scenes() -> Vec<(&'static str, &'static str)> {
    bundled::all().iter().map(|entry| (entry.name, entry.scene.title.as_str())).collect()
}

/// The names that [`Scene::set`] takes, as Python writes them.
pub fn setting_names() -> Vec<String> {
    let in_degrees = Setting::all().filter(|setting| setting.is_angle()).map(|angle| angle.column() + "_deg");
    Setting::all().map(Setting::column).chain(in_degrees).chain(["world".into(), "seed".into()]).collect()
}

/// The keys of the measures of motion.
pub fn motion_names() -> Vec<&'static str> {
    Metric::MOTION.map(Metric::key).into()
}

/// The keys of the paper's four metrics, and then that of the task's metric if it is another.
pub fn metric_names(scene: &Scene) -> Vec<&'static str> {
    scene.inner.settings.task.metrics().into_iter().map(Metric::key).collect()
}

/// Advice for an unknown name: the most similar `known` name, or a list of all of them.
pub fn suggest(name: &str, known: &[String]) -> String {
    error::suggest(name, known.iter().map(String::as_str))
}

/// The scene with one robot at each x, y and heading, in place of its own robots.
pub fn with_poses(scene: &Scene, poses: &[[f64; 3]]) -> Result<Scene, Error> {
    scene.with_poses(poses)
}

/// The batch, with its first report at the time `first_look`. Fails if any of its times does not suit the scene.
pub fn reporting_from(mut batch: Batch, first_look: f64, scene: &Scene) -> Result<Batch, Error> {
    let world = scene.inner.world();
    let checked = |batch: &Batch| {
        batch.check_times(world)?;
        durations(world).check(first_look).about("history_from")?;
        let end = batch.end(world);
        ensure!(
            Moment::at(first_look, world) <= end,
            "history_from: must not be after the end of the run, at {}",
            end.time(world)
        );
        Ok(first_look)
    };
    batch.first_look = checked(&batch).map_err(Error)?;
    Ok(batch)
}

/// Like [`Batch::watch`], and keeps what is needed to draw the end of each run.
pub fn watch(
    batch: &Batch,
    scenes: &[Scene],
    look: &(dyn Fn(usize, &Run) + Sync),
    should_continue: impl Fn() -> bool + Sync,
) -> Result<Vec<(Summary, Ending)>, Error> {
    batch.perform(scenes, look, KeepingStates::new, should_continue)
}

/// A GIF of the scene's run until the time `duration`, with trails.
pub fn gif(
    scene: &Scene,
    duration: f64,
    speed: Option<f64>,
    size: [f64; 2],
    should_continue: impl Fn() -> bool + Sync,
) -> Result<Vec<u8>, Error> {
    let draw = |scene: &crate::scene::Scene| {
        let world = scene.world();
        let duration = durations(world).check(duration).about("until")?;
        let playback =
            speed.map(|speed| SPEEDS.check(speed)).transpose().and_then(|speed| Playback::new(duration, speed));
        let [width, height] = size.map(|side| SIDES.check(side).about("size"));
        let (size, overlays) = (Vec2::new(width? as f32, height? as f32), Overlays::usual(world).with(Overlay::Trails));
        Rendering::begin(scene, size, Theme::Light, overlays, &|_| should_continue())?
            .gif(Vec::new(), playback.about("speed")?)
    };
    draw(&scene.inner).map_err(Error)
}
