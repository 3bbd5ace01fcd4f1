//! Saving: its questions, the choice of a file, and the actions that wait for a save.

use std::path::PathBuf;

use bevy::prelude::{NonSend, On, Res, ResMut, Resource};

use super::opening::open;
use super::recovery::Recovery;
use crate::app::commands::{
    Action, AuthoringCommand, Command, Destination, DocumentCommand, Export, FilePurpose, LabCommand, Outbox,
    ViewCommand,
};
use crate::app::frame::Screen;
use crate::app::platform::{Choice, Delivery, Files, delivery};
use crate::app::playback::Simulation;
use crate::app::widgets::question_box;
use crate::files::{Content, printable};
use crate::scene::format;
use crate::session::{SaveLocation, SessionRequest, Snapshot};

#[derive(Debug, Clone, PartialEq)]
enum Question {
    DiscardEdits,
    StartOrPresent,
    /// Whether to replace a file that holds this other kind of content.
    Replace(Content, FilePurpose, PathBuf),
}

#[derive(Resource, Default)]
pub struct Document {
    question: Option<Question>,
    /// Where to go after the user has answered the question, or after the save.
    destination: Option<Destination>,
    /// The purpose of the file whose name is being chosen.
    purpose: Option<FilePurpose>,
    /// Whether the next table that is chosen gets the import dialog even if its columns are clear.
    imports: bool,
}

impl Document {
    pub fn is_asking(&self) -> bool {
        self.question.is_some()
    }
}

/// The file's name or else the scene's title, with a star for unsaved edits.
pub fn document_name(snapshot: &Snapshot) -> String {
    let file =
        snapshot.location.as_ref().and_then(|location| location.path.file_name()).map(|name| name.to_string_lossy());
    let title =
        || if snapshot.side().scene.title.is_empty() { "Untitled".into() } else { snapshot.side().label().into() };
    let name: String = printable(&file.unwrap_or_else(title)).chars().take(80).collect();
    format!("{name}{}", if snapshot.unsaved.is_some() { " *" } else { "" })
}

pub fn respond(
    command: On<DocumentCommand>,
    simulation: Res<Simulation>,
    mut document: ResMut<Document>,
    mut files: ResMut<Files>,
    mut out: Outbox,
) {
    let snapshot = simulation.snapshot();
    let location = snapshot.location.as_ref().map(|location| location.path.as_path());
    match command.event() {
        DocumentCommand::GoAfterAsking(destination) if snapshot.unsaved.is_none() => {
            out.send(DocumentCommand::Go(destination.clone()))
        }
        DocumentCommand::GoAfterAsking(destination) => {
            files.stop_asking();
            (document.destination, document.question) = (Some(destination.clone()), Some(Question::DiscardEdits));
        }
        DocumentCommand::Do(action @ (Action::Open | Action::ImportTable)) => {
            document.imports = *action == Action::ImportTable;
            files.ask_to_open(
                if document.imports { "Import a table" } else { "Open a scene, lesson or table of poses" },
                location,
            );
        }
        DocumentCommand::Do(Action::Save) => out.send(DocumentCommand::SaveScene),
        // Ask if saving the start would lose later edits, or replace a later moment in the file.
        DocumentCommand::SaveScene
            if snapshot.edited_mid_run || snapshot.location.as_ref().is_some_and(|location| location.holds_present) =>
        {
            document.question = Some(Question::StartOrPresent)
        }
        DocumentCommand::SaveScene => out.send(DocumentCommand::Save { present: false }),
        DocumentCommand::Do(Action::SaveStartAs) => {
            out.send(DocumentCommand::AskForFile(FilePurpose::Save { present: false }))
        }
        DocumentCommand::Do(Action::SavePresentAs) => {
            out.send(DocumentCommand::AskForFile(FilePurpose::Save { present: true }))
        }
        DocumentCommand::Do(Action::Export(export)) => {
            out.send(DocumentCommand::AskForFile(FilePurpose::Export(*export)))
        }
        &DocumentCommand::Save { present } => {
            let purpose = FilePurpose::Save { present };
            out.send(location.map_or(DocumentCommand::AskForFile(purpose), |path| {
                DocumentCommand::WriteAfterAsking(purpose, path.to_owned())
            }));
        }
        &DocumentCommand::AskForFile(purpose) => {
            let stem = file_stem(&snapshot.side().label());
            let (title, name) = match purpose {
                FilePurpose::Save { .. } => ("Save the scene", stem + ".ron"),
                FilePurpose::SaveLesson => ("Save the lesson", "my-lesson.ron".into()),
                FilePurpose::Export(export @ (Export::Poses | Export::Discs)) if snapshot.is_comparing() => (
                    "Export the marked side's poses",
                    format!("{stem}-{}{}", ["a", "b"][snapshot.active], export.ending()),
                ),
                FilePurpose::Export(export) => {
                    (Action::Export(export).words().0.trim_end_matches('…'), stem + export.ending())
                }
                FilePurpose::LabResults(kind) => ("Name a folder for the results", format!("{stem}-{kind}")),
            };
            document.purpose = Some(purpose);
            files.ask_to_save(title, &name, location);
        }
        &DocumentCommand::WriteAfterAsking(purpose, ref path) => {
            match purpose.content().and_then(|content| content.displaces(path)) {
                Some(held) => document.question = Some(Question::Replace(held, purpose, path.clone())),
                None => out.send(DocumentCommand::Write(purpose, path.clone())),
            }
        }
        DocumentCommand::Write(FilePurpose::SaveLesson, path) => out.send(AuthoringCommand::Write(path.clone())),
        DocumentCommand::Write(FilePurpose::LabResults(kind), path) => out.send(LabCommand::Write(kind, path.clone())),
        &DocumentCommand::Write(FilePurpose::Save { present }, ref path) => {
            let written = format::write(&snapshot.side().scene_from(present))
                .and_then(|text| Files::write(path, text.as_bytes()));
            out.send(Command::report_writing(path, &written));
            let destination = document.destination.take();
            if written.is_ok() && delivery() != Delivery::Doubtful {
                out.send(SessionRequest::MarkSaved(Some(SaveLocation { path: path.clone(), holds_present: present })));
                out.send_all(Content::Scene.misnamed(path).as_ref().map(Command::warn));
                out.send_all(Files::lasting_path(path).map(ViewCommand::AddRecentFile));
                out.send_all(destination.map(DocumentCommand::Go));
            }
        }
        _ => {}
    }
}

fn file_stem(title: &str) -> String {
    let stem: String = title.chars().take(40).map(|c| if c.is_alphanumeric() { c } else { '-' }).collect();
    Some(stem.trim_matches('-').to_lowercase()).filter(|stem| !stem.is_empty()).unwrap_or("scene".into())
}

pub fn ask(screen: NonSend<Screen>, recovery: Res<Recovery>, mut document: ResMut<Document>, mut out: Outbox) {
    let Some(question) = document.question.clone().filter(|_| !recovery.is_asking()) else { return };
    let (title, text, answers) = match &question {
        Question::DiscardEdits => {
            ("Save your changes?", "This scene has edits that are not saved.".into(), ["Save", "Don't save", "Cancel"])
        }
        Question::StartOrPresent => (
            "Save which?",
            "The start is what Restart plays. Robots that were placed or moved during the run are only in this moment."
                .into(),
            ["This moment", "The start", "Cancel"],
        ),
        Question::Replace(held, purpose, path) => {
            let name = printable(&path.file_name().unwrap_or_default().to_string_lossy());
            let (held, new) = (held.name(), purpose.content().map_or("this", Content::name));
            let text = format!("{name} holds {held}, which would be lost if {new} took its place.");
            ("Replace another kind of file?", text, ["Choose another name", "Replace it", "Cancel"])
        }
    };
    let Some(answer) = question_box(screen.ctx(), title, &text, &answers) else { return };
    document.question = None;
    match (question, answer) {
        (Question::DiscardEdits, 0) => out.send(DocumentCommand::SaveScene),
        (Question::DiscardEdits, 1) => out.send_all(document.destination.take().map(DocumentCommand::Go)),
        (Question::StartOrPresent, 0 | 1) => out.send(DocumentCommand::Save { present: answer == 0 }),
        (Question::Replace(_, purpose, _), 0) => out.send(DocumentCommand::AskForFile(purpose)),
        (Question::Replace(_, purpose, path), 1) => out.send(DocumentCommand::Write(purpose, path)),
        _ => document.destination = None,
    }
}

pub fn poll_files(
    screen: NonSend<Screen>,
    recovery: Res<Recovery>,
    mut document: ResMut<Document>,
    mut files: ResMut<Files>,
    mut out: Outbox,
) {
    // Do not open a file that is dropped while a question is open.
    let Some(choice) = files.poll(screen.ctx()).filter(|_| !document.is_asking() && !recovery.is_asking()) else {
        return;
    };
    let imports = std::mem::take(&mut document.imports);
    let commands = choice.and_then(|choice| match (choice, document.purpose.take()) {
        (Choice::Read(source, path), _) => open(source, path, imports),
        (Choice::WriteTo(path), Some(purpose)) => Ok(vec![DocumentCommand::WriteAfterAsking(purpose, path).into()]),
        _ => Ok(Vec::new()),
    });
    if !matches!(commands.as_deref(), Ok([Command::Document(DocumentCommand::WriteAfterAsking(..))])) {
        document.destination = None;
    }
    out.send_all(commands.unwrap_or_else(|error| vec![Command::show_error(&error)]));
}
