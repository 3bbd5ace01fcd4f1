//! Converts a file to the commands that open its scene or lesson.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use bevy::prelude::On;

use super::import;
use crate::app::commands::{
    Action, AuthoringCommand, Command, Destination, DocumentCommand, FloorCommand, LabCommand, LessonCommand, Outbox,
    Pace, PlaybackCommand, Tab, Tool, Topic, ViewCommand,
};
use crate::app::platform::Files;
use crate::error::{Loaded, Result, Warning, error, quoted};
use crate::files::extension;
use crate::language::tr;
use crate::lesson::{self, Framing, Lesson};
use crate::link::{self, Target, View};
use crate::model::rules::Settings;
use crate::scene::{Legend, Scene, Source, Start};
use crate::session::{SaveLocation, SessionRequest, Stamp};

/// The commands that open a file that has been read. `path` is given if Save may write there. A table that
/// `is_imported` always gets the import dialog.
pub fn open(source: Result<Source>, path: Option<PathBuf>, is_imported: bool) -> Result<Vec<Command>> {
    let source = match source? {
        Source::Table(input) if ["po", "pot"].contains(&extension(&input.path).as_str()) => {
            return Ok(vec![ViewCommand::LoadCatalogue(input).into()]);
        }
        source => source,
    };
    let lasting = path.as_deref().and_then(Files::lasting_path);
    let opening = match source {
        Source::Lesson(input) => open_lesson(lesson::format::read(&input)?, 0, lasting.clone()),
        Source::Table(input) => vec![import::opening(input, is_imported)?],
        source => {
            let location = path
                .clone()
                .filter(|path| extension(path) == "ron")
                .map(|path| SaveLocation { path, holds_present: false });
            vec![Destination::ForScene(Box::new(source.scene_as_it_is(&Legend::default())?), location).into()]
        }
    };
    Ok(lasting.map(ViewCommand::AddRecentFile).map(Command::from).into_iter().chain(opening).collect())
}

/// The commands that open something, or else the error. Either replaces the last error about opening.
pub fn or_refusal(opening: Result<Vec<Command>>) -> Vec<Command> {
    [Command::judge(Topic::Opening, opening.as_ref().err())].into_iter().chain(opening.unwrap_or_default()).collect()
}

fn open_lesson(loaded: Loaded<Lesson>, step: usize, path: Option<PathBuf>) -> Vec<Command> {
    let loaded = loaded.map(Arc::new);
    vec![
        LessonCommand::AddToList { lesson: Arc::clone(&loaded.content), path, earlier: None }.into(),
        Destination::ForLesson(loaded, step).into(),
    ]
}

fn link_leads_to(address: &str) -> Result<Option<Vec<Command>>> {
    Ok(link::read(address)?.map(|target| match target {
        Target::Scene(scene) => vec![Command::open_scene(scene)],
        Target::Lesson(loaded, step) => open_lesson(loaded, step, None),
        Target::View(view) => vec![Destination::ForView(Box::new(view)).into()],
    }))
}

fn open_link(address: &str) -> Result<Vec<Command>> {
    link_leads_to(address)?
        .ok_or_else(|| error!(tr!("{address} is not a link to a scene or a lesson", address = quoted(address))))
}

/// The commands that open a file, a bundled scene or a link at launch, with an empty undo history.
pub fn start_with(source: &Path) -> Result<Vec<Command>> {
    let opening = match source.to_str().filter(|text| link::is_link(text)) {
        Some(address) => link_leads_to(address)?.unwrap_or_default(),
        None => {
            let (source, path) = Files::read(source);
            open(source, path, false)?
        }
    };
    Ok(opening.into_iter().chain([SessionRequest::ForgetUndo.into()]).collect())
}

pub fn respond(command: On<DocumentCommand>, mut out: Outbox) {
    if let DocumentCommand::Go(destination) = command.event()
        && !matches!(destination, Destination::ForStudy(_))
    {
        let scene =
            if let Destination::ForScene(loaded, _) = destination { Some(loaded.content.clone()) } else { None };
        out.send(LabCommand::SceneWillChange(scene.map(Box::new)));
    }
    out.send_all(match command.event() {
        DocumentCommand::Do(Action::New) => {
            // An empty floor has ideal wheels, so that a deadlock built on it holds.
            let settings = Settings::default().idealised();
            vec![Command::open_scene(Scene { start: Start::from_robots(&[]), settings, ..Scene::default() })]
        }
        DocumentCommand::Do(Action::Quit) => vec![Destination::Quit.into()],
        DocumentCommand::OpenPath(path) => {
            let (source, path) = Files::read(path);
            or_refusal(open(source, path, false))
        }
        DocumentCommand::OpenLink(address) => or_refusal(open_link(address)),
        DocumentCommand::Go(Destination::Quit) => {
            vec![SessionRequest::MarkSaved(true).into(), LabCommand::Discard.into(), DocumentCommand::Exit.into()]
        }
        DocumentCommand::Go(Destination::ForLesson(loaded, step)) => loaded
            .warnings
            .iter()
            .map(Command::warn)
            .chain([LessonCommand::Begin(Arc::clone(&loaded.content), *step).into()])
            .collect(),
        DocumentCommand::Go(Destination::ForScene(loaded, location)) => {
            show_scene(&loaded.content, &loaded.warnings, location.clone(), None)
        }
        DocumentCommand::Go(Destination::ForImport(scene)) => {
            show_scene(scene, &[], None, None).into_iter().chain([SessionRequest::MarkSaved(false).into()]).collect()
        }
        DocumentCommand::Go(Destination::ForStudy(mode)) => vec![LabCommand::Start(*mode).into()],
        DocumentCommand::Go(Destination::ForView(loaded)) => {
            show_scene(&loaded.content.scene, &loaded.warnings, None, Some(&loaded.content))
        }
        DocumentCommand::Go(Destination::ForDraftStep(index)) => {
            vec![AuthoringCommand::ShowStep { index: *index, records: false }.into()]
        }
        _ => return,
    });
}

fn show_scene(
    scene: &Scene,
    warnings: &[Warning],
    location: Option<SaveLocation>,
    view: Option<&View>,
) -> Vec<Command> {
    let (framing, tool) = if scene.disc_count() == 0 {
        (Framing::Fit, Tool::Stamp(Stamp::Robot))
    } else {
        (Framing::Follow, Tool::Select)
    };
    let opening = [
        LessonCommand::Exit.into(),
        PlaybackCommand::SetPace(Pace::suiting(scene)).into(),
        Command::Do(Action::Tab(Tab::Sandbox)),
        SessionRequest::load(scene.clone(), location).into(),
        FloorCommand::Show {
            framing: view.map_or(framing, |view| view.camera),
            overlays: view.map(|view| view.overlays),
            tool,
        }
        .into(),
    ];
    warnings.iter().map(Command::warn).chain(opening).collect()
}
