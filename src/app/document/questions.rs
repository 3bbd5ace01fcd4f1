//! The questions about saving, and what happens when the user chooses a file.

use bevy::prelude::{NonSend, Res, ResMut};

use super::opening::open;
use super::recovery::Recovery;
use super::saving::{Document, Question};
use crate::app::commands::{Command, DocumentCommand, Outbox};
use crate::app::frame::Screen;
use crate::app::platform::{Choice, Files};
use crate::app::widgets::question_box;
use crate::files::{Content, printable};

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
