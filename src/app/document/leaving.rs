//! The questions that come before unsaved work is replaced, or the window is closed.

use bevy::prelude::{NonSend, On, Res, ResMut, Resource};

use super::recovery::Recovery;
use crate::app::commands::{Destination, DocumentCommand, FilePurpose, LabMode, Outbox};
use crate::app::frame::Screen;
use crate::app::lab::Studies;
use crate::app::platform::Files;
use crate::app::playback::Simulation;
use crate::app::widgets::question_box;
use crate::language::tr;
use crate::session::{Seek, SessionRequest};

/// A piece of work that is saved in a file of its own.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Piece {
    /// The active side of the open scene, and then the side that was not active.
    Side {
        index: usize,
        is_second: bool,
    },
    Study(LabMode),
}

#[derive(Resource, Default)]
pub struct Leaving {
    destination: Option<Destination>,
    /// The work that the destination would drop, and that the user has not been asked about. The last comes next.
    pieces: Vec<Piece>,
    question: Option<Piece>,
}

impl Leaving {
    pub fn is_asking(&self) -> bool {
        self.question.is_some()
    }
}

pub fn respond(
    command: On<DocumentCommand>,
    (simulation, studies): (Res<Simulation>, Studies),
    (mut leaving, mut files): (ResMut<Leaving>, ResMut<Files>),
    mut out: Outbox,
) {
    let snapshot = simulation.snapshot();
    match command.event() {
        DocumentCommand::GoAfterAsking(destination) => {
            let sides = [true, false]
                .map(|is_second| Piece::Side { index: snapshot.active ^ usize::from(is_second), is_second });
            let pieces = match destination {
                Destination::Quit => [&LabMode::ALL.map(Piece::Study)[..], &sides].concat(),
                Destination::ForStudy(mode) => vec![Piece::Study(*mode)],
                _ => sides.to_vec(),
            };
            *leaving = Leaving { destination: Some(destination.clone()), pieces, question: None };
        }
        DocumentCommand::GoOn => {}
        DocumentCommand::Stay => return *leaving = Leaving::default(),
        _ => return,
    }
    let is_unsaved = |piece: &Piece| match *piece {
        Piece::Side { index, .. } => snapshot.sides.get(index).is_some_and(|side| !side.is_saved),
        Piece::Study(mode) => studies.unsaved().any(|unsaved| unsaved == mode),
    };
    leaving.question = std::iter::from_fn(|| leaving.pieces.pop()).find(is_unsaved);
    match leaving.question {
        Some(_) => files.stop_asking(),
        None => out.send_all(leaving.destination.take().map(DocumentCommand::Go)),
    }
}

pub fn ask(
    screen: NonSend<Screen>,
    (recovery, simulation): (Res<Recovery>, Res<Simulation>),
    mut leaving: ResMut<Leaving>,
    mut out: Outbox,
) {
    let Some(piece) = leaving.question.filter(|_| !recovery.is_asking()) else { return };
    let snapshot = simulation.snapshot();
    let (title, text) = match piece {
        Piece::Study(mode) => (
            tr!("Save the results?"),
            [
                tr!("The Lab's sweep has runs that are not saved."),
                tr!("The Lab's map has runs that are not saved."),
                tr!("The Lab's discovery has runs that are not saved."),
            ][mode as usize]
                .to_owned(),
        ),
        Piece::Side { .. } if !snapshot.is_comparing() => {
            (tr!("Save your changes?"), tr!("This scene has edits that are not saved.").into())
        }
        Piece::Side { .. } if snapshot.sides.iter().all(|side| !side.is_saved) => (
            tr!("Save your changes?"),
            tr!("Both sides have edits that are not saved. A file can contain only one side.").into(),
        ),
        Piece::Side { index, .. } => {
            (tr!("Save your changes?"), tr!("Side {side} has edits that are not saved.", side = ["A", "B"][index]))
        }
    };
    let Some(answer) = question_box(screen.ctx(), title, &text, &[tr!("Save"), tr!("Don't save"), tr!("Cancel")])
    else {
        return;
    };
    leaving.question = None;
    match (answer, piece) {
        (0, Piece::Study(mode)) => out.send(DocumentCommand::AskForFile(FilePurpose::LabResults(mode))),
        (0, Piece::Side { is_second: false, .. }) => out.send(DocumentCommand::SaveScene),
        // The second side gets a file of its own, so that it does not replace the first.
        (0, Piece::Side { index, .. }) => {
            let present = snapshot.sides.get(index).is_some_and(|side| side.work.moved.is_some());
            out.send_all([SessionRequest::Activate(index), SessionRequest::Seek(Seek::End)]);
            out.send(DocumentCommand::AskForFile(FilePurpose::Save { present }));
        }
        (1, _) => {
            leaving.pieces.retain(|other| matches!(other, Piece::Study(_)));
            out.send(DocumentCommand::GoOn);
        }
        _ => out.send(DocumentCommand::Stay),
    }
}
