//! `huddle check`

use std::path::Path;

use super::terminal::{say, warn};
use crate::error::{Result, counted};
use crate::experiment::sweep::Sweep;
use crate::files::read_text;
use crate::scene::Scene;

pub fn check(path: &Path) -> Result<()> {
    // If it cannot be read, opening it as a scene says why.
    let text = read_text(path).map(|text| text.content).unwrap_or_default();
    let found = match () {
        #[cfg(feature = "window")]
        () if crate::lesson::Lesson::is_lesson(&text) => {
            let lesson = crate::lesson::Lesson::open(path)?;
            lesson.verify().map_err(|error| error.in_file(path))?;
            format!("a lesson of {}", counted(lesson.steps.len(), "step"))
        }
        () if Sweep::is_sweep(&text) => format!("a sweep of {}", counted(Sweep::open(path)?.runs(), "run")),
        () => {
            let loaded = Scene::open(path)?;
            warn(&loaded.warnings);
            let scene = loaded.scene;
            let title = if scene.title.is_empty() { String::new() } else { format!(", \"{}\"", scene.title) };
            format!("a scene of {} on the {}{title}", counted(scene.start.count(), "robot"), scene.world().name())
        }
    };
    say(&format!("{}: ok, {found}", path.display()))
}
