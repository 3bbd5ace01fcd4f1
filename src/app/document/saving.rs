//! Saving, and what waits for it.

use std::path::PathBuf;

use bevy::prelude::{MessageWriter, On, Res, ResMut, Resource};

use crate::app::commands::{Action, Command, Export, Leaving, Purpose, Situation};
use crate::app::platform::{Delivery, Files, delivery};
use crate::app::playback::Simulation;
use crate::files::{Content, printable};
use crate::scene::format;
use crate::session::open_scene::Home;
use crate::session::request::Request;
use crate::session::snapshot::Snapshot;

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Question {
    DiscardEdits,
    StartOrPresent,
    /// With what the file holds now.
    Replace(Content, Purpose, PathBuf),
}

#[derive(Resource, Default)]
pub struct Document {
    pub(super) question: Option<Question>,
    /// What waits for the question's answer, or for the save that it led to.
    pub(super) leaving: Option<Leaving>,
    /// What the open file dialog chooses a name for.
    pub(super) purpose: Option<Purpose>,
    /// Whether a table that is chosen next gets its dialog even if it is understood.
    pub(super) imports: bool,
}

impl Document {
    pub fn is_asking(&self) -> bool {
        self.question.is_some()
    }
}

/// The file's name or else the scene's title, with a star for unsaved edits.
pub fn document_name(snapshot: &Snapshot) -> String {
    let file = snapshot.home.as_ref().and_then(|home| home.path.file_name()).map(|name| name.to_string_lossy());
    let title =
        || if snapshot.side().scene.title.is_empty() { "Untitled".into() } else { snapshot.side().label().into() };
    let name: String = printable(&file.unwrap_or_else(title)).chars().take(80).collect();
    format!("{name}{}", if snapshot.unsaved.is_some() { " *" } else { "" })
}

pub(super) fn respond(
    command: On<Command>,
    (simulation, situation): (Res<Simulation>, Res<Situation>),
    mut document: ResMut<Document>,
    mut files: ResMut<Files>,
    mut out: MessageWriter<Command>,
) {
    let snapshot = simulation.snapshot();
    let home = snapshot.home.as_ref().map(|home| home.path.as_path());
    match command.event() {
        Command::Leave(leaving) if snapshot.unsaved.is_none() => _ = out.write(Command::Go(leaving.clone())),
        Command::Leave(leaving) => {
            files.stop_asking();
            (document.leaving, document.question) = (Some(leaving.clone()), Some(Question::DiscardEdits));
        }
        Command::Do(action @ (Action::Open | Action::ImportTable)) => {
            document.imports = *action == Action::ImportTable;
            files.ask_to_open(
                if document.imports { "Import a table" } else { "Open a scene, lesson or table of poses" },
                home,
            );
        }
        Command::Do(Action::Save) if !situation.shows_lesson_editor() => _ = out.write(Command::SaveScene),
        // The user chooses where saving the start would drop later edits, or a later moment on file.
        Command::SaveScene
            if snapshot.edited_mid_run || snapshot.home.as_ref().is_some_and(|home| home.holds_present) =>
        {
            document.question = Some(Question::StartOrPresent)
        }
        Command::SaveScene => _ = out.write(Command::Save { present: false }),
        Command::Do(Action::SaveStartAs) => _ = out.write(Command::AskForFile(Purpose::Save { present: false })),
        Command::Do(Action::SavePresentAs) => _ = out.write(Command::AskForFile(Purpose::Save { present: true })),
        Command::Do(Action::Export(export)) => _ = out.write(Command::AskForFile(Purpose::Export(*export))),
        &Command::Save { present } => {
            let purpose = Purpose::Save { present };
            out.write(home.map_or(Command::AskForFile(purpose), |path| Command::WriteTo(purpose, path.to_owned())));
        }
        &Command::AskForFile(purpose) => {
            let stem = file_stem(&snapshot.side().label());
            let (title, name) = match purpose {
                Purpose::Save { .. } => ("Save the scene", stem + ".ron"),
                Purpose::SaveLesson => ("Save the lesson", "my-lesson.ron".into()),
                Purpose::Export(export @ (Export::Poses | Export::Discs)) if snapshot.is_forked() => (
                    "Export the marked side's poses",
                    format!("{stem}-{}{}", ["a", "b"][snapshot.active], export.ending()),
                ),
                Purpose::Export(export) => (export.words().0.trim_end_matches('…'), stem + export.ending()),
                Purpose::LabResults(kind) => ("Name a folder for the results", format!("{stem}-{kind}")),
            };
            document.purpose = Some(purpose);
            files.ask_to_save(title, &name, home);
        }
        &Command::WriteTo(purpose, ref path) => match purpose.content().and_then(|content| content.displaces(path)) {
            Some(held) => document.question = Some(Question::Replace(held, purpose, path.clone())),
            None => _ = out.write(Command::UseFile(purpose, path.clone())),
        },
        &Command::UseFile(Purpose::Save { present }, ref path) => {
            let written = format::write(&snapshot.side().scene_from(present))
                .and_then(|text| Files::write(path, text.as_bytes()));
            out.write(Command::report_writing(path, &written));
            let leaving = document.leaving.take();
            if written.is_ok() && delivery() != Delivery::Doubtful {
                out.write(Command::Ask(Request::MarkSaved(Some(Home { path: path.clone(), holds_present: present }))));
                out.write_batch(Content::Scene.misnamed(path).as_ref().map(Command::warn));
                out.write_batch(
                    Files::lasting_path(path).map(Command::Remember).into_iter().chain(leaving.map(Command::Go)),
                );
            }
        }
        _ => {}
    }
}

fn file_stem(title: &str) -> String {
    let stem: String = title.chars().take(40).map(|c| if c.is_alphanumeric() { c } else { '-' }).collect();
    Some(stem.trim_matches('-').to_lowercase()).filter(|stem| !stem.is_empty()).unwrap_or("scene".into())
}
