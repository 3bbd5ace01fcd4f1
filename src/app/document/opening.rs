//! From a file to the scene or lesson that takes the open one's place.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use bevy::prelude::{MessageWriter, On};

use super::import;
use crate::app::commands::{Action, Command, Leaving, Pace, Tab, Tool};
use crate::app::platform::Files;
use crate::error::{Error, Result, Warning, quoted};
use crate::files::extension;
use crate::lesson::{self, Framing};
use crate::link::{self, Target, View};
use crate::model::settings::Settings;
use crate::scene::pose_csv::Legend;
use crate::scene::source::Source;
use crate::scene::{Scene, Start};
use crate::sim::request::Request;
use crate::sim::session::Home;
use crate::sim::stamp::Stamp;

/// The commands that open a file which has been read. `path` is its own, if Save can write there. A table
/// that `is_imported` always gets its dialog.
pub(super) fn open(source: Result<Source>, path: Option<PathBuf>, is_imported: bool) -> Result<Vec<Command>> {
    let opening = match source? {
        Source::Lesson(input) => Command::Leave(Leaving::ForLesson(lesson::format::read(&input)?.map(Arc::new), 0)),
        Source::Table(input) => import::opening(input, is_imported)?,
        source => {
            let home =
                path.clone().filter(|path| extension(path) == "ron").map(|path| Home { path, holds_present: false });
            Command::Leave(Leaving::ForScene(Box::new(source.scene_as_it_is(&Legend::default())?), home))
        }
    };
    Ok(path.as_deref().and_then(Files::lasting_path).map(Command::Remember).into_iter().chain([opening]).collect())
}

fn link_leads_to(address: &str) -> Result<Option<Command>> {
    Ok(Some(match link::read(address)? {
        Some(Target::Scene(scene)) => Command::open_scene(scene),
        Some(Target::Lesson(name, step)) => {
            let (lesson, index) = lesson::bundled::step_at(&name, &step).map_err(link::refusal)?;
            Command::open_step(lesson, index)
        }
        Some(Target::View(view)) => Command::Leave(Leaving::ForView(Box::new(view))),
        None => return Ok(None),
    }))
}

pub(super) fn open_link(address: &str) -> Result<Command> {
    link_leads_to(address)?.ok_or_else(|| Error::new(format!("{} is no link to a scene or a lesson", quoted(address))))
}

/// The commands that open a file, a bundled scene or a link, with nothing before it to undo to.
pub fn start_with(source: &Path) -> Result<Vec<Command>> {
    let opening = match source.to_str().filter(|text| link::is_link(text)) {
        Some(address) => Vec::from_iter(link_leads_to(address)?),
        None => {
            let (source, path) = Files::read(source);
            open(source, path, false)?
        }
    };
    Ok(opening.into_iter().chain([Command::Ask(Request::ForgetUndo)]).collect())
}

pub(super) fn respond(command: On<Command>, mut out: MessageWriter<Command>) {
    out.write_batch(match command.event() {
        Command::Do(Action::New) => {
            // Ready for a deadlock.
            let settings = Settings::default().idealised();
            vec![Command::open_scene(Scene { start: Start::from_robots(&[]), settings, ..Scene::default() })]
        }
        Command::Do(Action::Quit) => vec![Command::Leave(Leaving::Quit)],
        Command::OpenPath(path) => {
            let (source, path) = Files::read(path);
            open(source, path, false).unwrap_or_else(|error| vec![Command::complain(&error)])
        }
        Command::Go(Leaving::Quit) => vec![Command::Ask(Request::MarkSaved(None)), Command::Exit],
        Command::Go(Leaving::ForLesson(loaded, step)) => loaded
            .warnings
            .iter()
            .map(Command::warn)
            .chain([Command::BeginLesson(Arc::clone(&loaded.content), *step)])
            .collect(),
        Command::Go(Leaving::ForScene(loaded, home)) => {
            show_scene(&loaded.content, &loaded.warnings, home.clone(), None)
        }
        Command::Go(Leaving::ForView(loaded)) => {
            show_scene(&loaded.content.scene, &loaded.warnings, None, Some(&loaded.content))
        }
        _ => return,
    });
}

fn show_scene(scene: &Scene, warnings: &[Warning], home: Option<Home>, view: Option<&View>) -> Vec<Command> {
    let (framing, tool) = if scene.disc_count() == 0 {
        (Framing::Fit, Tool::Stamp(Stamp::Robot))
    } else {
        (Framing::Follow, Tool::Select)
    };
    let opening = [
        Command::ExitLesson,
        Command::SetPace(Pace::suiting(scene)),
        Command::Do(Action::Tab(Tab::Sandbox)),
        Command::Ask(Request::load(scene.clone(), home)),
        Command::Show {
            framing: view.map_or(framing, |view| view.camera),
            overlays: view.map(|view| view.overlays),
            tool,
        },
    ];
    warnings.iter().map(Command::warn).chain(opening).collect()
}
