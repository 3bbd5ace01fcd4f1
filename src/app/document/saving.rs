//! Saving: its questions, and the choice of a file.

use std::path::PathBuf;

use bevy::prelude::{NonSend, On, Res, ResMut, Resource};

use super::leaving::Leaving;
use super::opening::{open, or_refusal};
use super::recovery::Recovery;
use crate::app::authoring::Draft;
use crate::app::commands::{
    Action, AuthoringCommand, Command, DocumentCommand, Export, FilePurpose, LabCommand, LabMode, Outbox, Tab, Topic,
    UiState, ViewCommand,
};
use crate::app::frame::Screen;
use crate::app::lab::Studies;
use crate::app::platform::{Choice, Delivery, Files, IS_PAGE, delivery};
use crate::app::playback::Simulation;
use crate::app::widgets::question_box;
use crate::files::{Content, printable};
use crate::language::tr;
use crate::scene::format;
use crate::session::{SaveLocation, SessionRequest, Snapshot};

#[derive(Debug, Clone, PartialEq)]
enum Question {
    /// Whether to save the edits after the moment to which the user has rewound.
    LaterEdits,
    StartOrPresent,
    /// Whether to replace a file that holds this other kind of content.
    Replace(Content, FilePurpose, PathBuf),
}

#[derive(Resource, Default)]
pub struct Document {
    question: Option<Question>,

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
    let file = snapshot
        .side()
        .location
        .as_ref()
        .and_then(|location| location.path.file_name())
        .map(|name| name.to_string_lossy());
    let title =
        || if snapshot.side().scene.title.is_empty() { tr!("Untitled").into() } else { snapshot.side().label().into() };
    let name: String = printable(&file.unwrap_or_else(title)).chars().take(80).collect();
    format!("{name}{}", if snapshot.is_unsaved() { " *" } else { "" })
}

pub fn respond(
    command: On<DocumentCommand>,
    (simulation, ui_state): (Res<Simulation>, Res<UiState>),
    (studies, draft): (Studies, Res<Draft>),
    mut document: ResMut<Document>,
    mut files: ResMut<Files>,
    mut out: Outbox,
) {
    let snapshot = simulation.snapshot();
    let location = snapshot.side().location.as_ref().map(|location| location.path.as_path());
    match command.event() {
        DocumentCommand::GoAfterAsking(_) => document.question = None,
        DocumentCommand::Do(action @ (Action::Open | Action::ImportTable)) => {
            document.imports = *action == Action::ImportTable;
            files.ask_to_open(
                if document.imports { tr!("Import a table") } else { tr!("Open a scene, lesson or table of poses") },
                location,
            );
        }
        DocumentCommand::Do(Action::LoadCatalogue) => files.ask_to_open(tr!("Load a translation"), None),
        DocumentCommand::Do(Action::Save) if ui_state.tab == Tab::Lab => {
            out.send(DocumentCommand::AskForFile(FilePurpose::LabResults(studies.mode())))
        }
        DocumentCommand::Do(Action::Save) => out.send(DocumentCommand::SaveScene),
        DocumentCommand::SaveScene if snapshot.side().has_later_edits => document.question = Some(Question::LaterEdits),
        DocumentCommand::SaveScene => out.send(DocumentCommand::SaveShown),
        // Ask if saving the start would lose later edits, or replace a later moment in the file.
        DocumentCommand::SaveShown
            if snapshot.side().is_edited_mid_run()
                || snapshot.side().location.as_ref().is_some_and(|location| location.holds_present) =>
        {
            document.question = Some(Question::StartOrPresent)
        }
        DocumentCommand::SaveShown => out.send(DocumentCommand::Save { present: false }),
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
            let stem = file_stem(&snapshot.side().label(), "scene");
            let of_study = |mode: LabMode| {
                format!(
                    "{}-{}",
                    file_stem(&studies.results(mode).map(|found| found.title()).unwrap_or_default(), "my"),
                    mode.key()
                )
            };
            let (title, name) = match purpose {
                FilePurpose::Save { .. } if snapshot.is_comparing() => (
                    [tr!("Save side A"), tr!("Save side B")][snapshot.active],
                    format!("{stem}-{}.ron", ["a", "b"][snapshot.active]),
                ),
                FilePurpose::Save { .. } => (tr!("Save the scene"), stem + ".ron"),
                FilePurpose::SaveLesson => (
                    tr!("Save the lesson"),
                    file_stem(draft.lesson().map_or("", |lesson| &lesson.title), "my-lesson") + ".ron",
                ),
                FilePurpose::Export(Export::Metrics) if ui_state.tab == Tab::Lab => {
                    (tr!("Export the runs as CSV"), of_study(studies.mode()) + "-runs.csv")
                }
                FilePurpose::Export(export @ (Export::Poses | Export::Discs)) if snapshot.is_comparing() => (
                    tr!("Export the poses of the side that you are editing"),
                    format!("{stem}-{}{}", ["a", "b"][snapshot.active], export.ending()),
                ),
                FilePurpose::Export(export) => {
                    let stem = if ui_state.tab == Tab::Lab { of_study(studies.mode()) } else { stem };
                    (Action::Export(export).words().0.trim_end_matches('…'), stem + export.ending())
                }
                FilePurpose::LabResults(mode) => (
                    if IS_PAGE { tr!("Save the results") } else { tr!("Name a folder for the results") },
                    of_study(mode),
                ),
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
        DocumentCommand::Write(FilePurpose::LabResults(mode), path) => out.send(LabCommand::Write(*mode, path.clone())),
        &DocumentCommand::Write(FilePurpose::Save { present }, ref path) => {
            let written = format::write(&snapshot.side().scene_from(present))
                .and_then(|text| Files::write(path, text.as_bytes()));
            out.send(Command::report_writing(path, &written));
            if written.is_err() || delivery() == Delivery::Doubtful {
                return out.send(DocumentCommand::Stay);
            }
            let location = SaveLocation { path: path.clone(), holds_present: present };
            out.send(SessionRequest::NoteWrite(location, Box::new(snapshot.side().work_in_scene(present))));
            out.send_all(Content::Scene.misnamed(path).as_ref().map(Command::warn));
            out.send_all(Files::lasting_path(path).map(ViewCommand::AddRecentFile));
            let which = || tr!("The file contains only side {side}.", side = ["A", "B"][snapshot.active]);
            out.send_all((!snapshot.differences.is_empty()).then(|| Command::inform(which())));
            out.send(DocumentCommand::GoOn);
        }
        _ => {}
    }
}

fn file_stem(title: &str, otherwise: &str) -> String {
    let words = Vec::from_iter(title.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()));
    let stem = format!("{:.40}", words.join("-").to_lowercase());
    Some(stem.trim_end_matches('-')).filter(|stem| !stem.is_empty()).unwrap_or(otherwise).into()
}

pub fn ask(screen: NonSend<Screen>, recovery: Res<Recovery>, mut document: ResMut<Document>, mut out: Outbox) {
    let Some(question) = document.question.clone().filter(|_| !recovery.is_asking()) else { return };
    let (title, text, answers) = match &question {
        Question::LaterEdits => (
            tr!("Save your later changes too?"),
            tr!("You have gone back to a time before some of your changes. To save those changes, Huddle first goes to the end of the run.")
                .into(),
            [tr!("Save with them"), tr!("Save without them"), tr!("Cancel")],
        ),
        Question::StartOrPresent => (
            tr!("Save this moment or the start?"),
            tr!("You placed or moved robots during the run. The start does not contain those changes.")
                .into(),
            [tr!("This moment"), tr!("The start"), tr!("Cancel")],
        ),
        Question::Replace(held, purpose, path) => {
            let name = printable(&path.file_name().unwrap_or_default().to_string_lossy());
            let (held, new) = (held.name(), purpose.content().map_or(Content::Table.name(), Content::name));
            let text = tr!("{name} contains {held}. If you replace it with {new}, that content is lost.", name, held, new);
            (tr!("Replace another kind of file?"), text, [tr!("Choose another name"), tr!("Replace it"), tr!("Cancel")])
        }
    };
    let Some(answer) = question_box(screen.ctx(), title, &text, &answers) else { return };
    document.question = None;
    match (question, answer) {
        (Question::LaterEdits, 0) => out.send_all([Command::Do(Action::ToEnd), DocumentCommand::SaveShown.into()]),
        (Question::LaterEdits, 1) => out.send(DocumentCommand::SaveShown),
        (Question::StartOrPresent, 0 | 1) => out.send(DocumentCommand::Save { present: answer == 0 }),
        (Question::Replace(_, purpose, _), 0) => out.send(DocumentCommand::AskForFile(purpose)),
        (Question::Replace(_, purpose, path), 1) => out.send(DocumentCommand::Write(purpose, path)),
        _ => out.send(DocumentCommand::Stay),
    }
}

pub fn poll_files(
    screen: NonSend<Screen>,
    (recovery, leaving): (Res<Recovery>, Res<Leaving>),
    mut document: ResMut<Document>,
    mut files: ResMut<Files>,
    mut out: Outbox,
) {
    // Do not open a file that is dropped while a question is open.
    let Some(choice) =
        files.poll(screen.ctx()).filter(|_| !document.is_asking() && !leaving.is_asking() && !recovery.is_asking())
    else {
        return;
    };
    let imports = std::mem::take(&mut document.imports);
    match (choice, document.purpose.take()) {
        (Ok(Choice::WriteTo(path)), Some(purpose)) => {
            return out.send(DocumentCommand::WriteAfterAsking(purpose, path));
        }
        (Ok(Choice::Read(source, path)), _) => {
            out.send(DocumentCommand::Stay);
            return out.send_all(or_refusal(open(source, path, imports)));
        }
        (Err(error), _) => out.send(Command::judge(Topic::Writing, Some(&error))),
        (Ok(_), _) => {}
    }
    out.send(DocumentCommand::Stay);
}
