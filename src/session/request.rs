//! Everything that the window can ask of the open scene.
//!
//! The window sees the scene with a short delay. So a request only says what to do, as in "turn the selection", and the
//! thread that owns the scene computes the new poses.

use glam::DVec2;

use super::edit::Edit;
use super::stamp::Stamp;
use super::work::{SaveLocation, Stored, Work};
use crate::model::rules::{Fixture, Moment};
use crate::scene::{Scene, SettingMap};

#[derive(Debug, Clone)]
pub enum SessionRequest {
    Edit(Edit),
    /// The next edit is an undo step of its own.
    EndGesture,
    Undo,
    Redo,
    /// Opens a scene. If there are settings to `compare`, it starts a comparison, and side B gets them.
    Load {
        scene: Box<Scene>,
        compare: SettingMap,
        location: Option<SaveLocation>,
    },
    ForgetUndo,
    /// Changes nothing, but causes a new snapshot, whose texts are in the current language.
    Refresh,
    /// Opens unsaved work from an earlier launch, with each side's file, and makes this side active.
    Recover(Vec<(Work, Stored)>, usize),
    /// This work of the active side has been written, and that file is the side's own from now on.
    NoteWrite(SaveLocation, Box<Work>),
    /// Counts what is open as saved, or as not saved, without a file.
    MarkSaved(bool),
    /// Starts from a deadlock for the active side's controller.
    FindDeadlock,
    /// Restarts with the robots that the last restart dropped.
    KeepDropped,
    ToggleComparison,
    Activate(usize),
    Seek(Seek),
    Select(SelectionTarget),
    EditSelection(SelectionEdit),
    Place {
        stamp: Stamp,
        at: DVec2,
        magnet: f64,
    },
    /// Adds a wall or a beacon, and selects it.
    PlaceFixture(Fixture),
    /// Replaces the selected fixture with this one.
    Reshape(Fixture),
    /// Begins a drag of the selected robots.
    Grab,
    /// Keeps the dragged robots at this place, even while the run goes on.
    Hold(Hold),
    Release,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Seek {
    To(Moment),
    End,
    NextTick,
    LastTick,
    LastWhole,
}

#[derive(Debug, Clone)]
pub enum SelectionTarget {
    Only(Vec<usize>),
    All,
    Toggle(usize),
    /// Selects only this disc, unless it is selected already.
    Including(usize),
    /// Selects the disc or fixture that many places further in the scene's order.
    Neighbour(isize),
    /// Selects the discs in the box between two corners, and those that were selected when the drag began.
    Area([DVec2; 2]),
    /// Selects the wall or beacon with this index, and no robot.
    Fixture(usize),
}

/// Something done to the selection.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum SelectionEdit {
    Turn(f64),
    /// Turns the selection until its first robot has this heading.
    Face(f64),
    Nudge {
        direction: DVec2,
        fine: bool,
    },
    /// Moves the selection so that its pivot is at this point.
    MoveTo(DVec2),
    TogglePin,
    Join(u8),
    Duplicate,
    Delete,
}

/// Where dragged robots are held, relative to where they stood when the drag began.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Hold {
    /// With a `grid`, the robot `anchor` snaps to it. Without an anchor, the pivot does.
    Shift {
        by: DVec2,
        anchor: Option<usize>,
        grid: Option<f64>,
        magnet: f64,
    },
    Aim {
        target: DVec2,
        snap: bool,
    },
}

impl SessionRequest {
    pub fn load(scene: Scene, location: Option<SaveLocation>) -> Self {
        Self::Load { scene: Box::new(scene), compare: SettingMap::default(), location }
    }

    /// Whether this request replaces the `earlier` one, which can then be skipped. A drag sends a request in every
    /// frame, and a large swarm would otherwise lag more and more behind the pointer.
    pub fn supersedes(&self, earlier: &Self) -> bool {
        match (earlier, self) {
            (Self::Edit(Edit::Set(earlier, _)), Self::Edit(Edit::Set(later, _))) => earlier == later,
            (Self::Edit(Edit::Describe { .. }), Self::Edit(Edit::Describe { .. }))
            | (Self::Seek(Seek::To(_)), Self::Seek(Seek::To(_)))
            | (Self::Select(SelectionTarget::Area(_)), Self::Select(SelectionTarget::Area(_)))
            | (Self::EditSelection(SelectionEdit::MoveTo(_)), Self::EditSelection(SelectionEdit::MoveTo(_)))
            | (Self::EditSelection(SelectionEdit::Face(_)), Self::EditSelection(SelectionEdit::Face(_)))
            | (Self::Reshape(_), Self::Reshape(_))
            | (Self::Hold(_), Self::Hold(_)) => true,
            _ => false,
        }
    }
}
