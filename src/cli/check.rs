//! `huddle check`: reads a file or a link, and reports what is wrong with it.

use std::path::Path;

use super::terminal::{say, warn};
use crate::error::Result;
use crate::experiment::{Study, check_runs, discovery, map, sweep};
use crate::language::{Noun, counted};
use crate::scene::{Legend, Source, count_in_words};

pub fn check(path: &Path, legend: &Legend) -> Result<()> {
    let mut warnings = Vec::new();
    let source = crate::link::open(path)?;
    if !matches!(source, Source::Table(_)) {
        legend.check_unused()?;
    }
    let found = match source {
        #[cfg(feature = "window")]
        Source::Lesson(input) => {
            let lesson = crate::lesson::format::read(&input)?.unload(&mut warnings);
            lesson.verify().map_err(|error| error.in_file(path))?;
            format!("a lesson of {}", counted(lesson.steps.len(), Noun::Step))
        }
        Source::Sweep(input) => {
            let sweep = sweep::file::read(&input)?.unload(&mut warnings);
            warnings.extend(check_runs(&sweep).map_err(|error| error.in_file(path))?);
            format!("a sweep of {}", counted(sweep.runs(), Noun::Run))
        }
        Source::Map(input) => {
            let map = map::file::read(&input)?.unload(&mut warnings);
            warnings.extend(check_runs(&map).map_err(|error| error.in_file(path))?);
            format!("a map of {}", counted(map.runs(), Noun::Run))
        }
        Source::Discovery(input) => {
            let discovery = discovery::file::read(&input)?.unload(&mut warnings);
            warnings.extend(discovery.scene.warnings()?);
            format!("a discovery of {}", counted(discovery.runs(), Noun::Run))
        }
        source => {
            let scene = source.scene_as_it_is(legend)?.unload(&mut warnings);
            let title = if scene.title.is_empty() { String::new() } else { format!(", \"{}\"", scene.title) };
            format!(
                "a scene of {} on the {}{title}",
                count_in_words(scene.start.count(), scene.objects.count()),
                scene.world().name()
            )
        }
    };
    warn(&warnings);
    say(&format!("{}: ok, {found}", path.display()))
}
