//! All that the window can ask of the open scene.
//!
//! The window sees the scene a moment late. So a request says what to do, as in "turn the
//! selection", and the poses that follow are worked out where the scene is.

use glam::DVec2;

use super::edit::Edit;
use super::open_scene::SaveLocation;
use super::stamp::Stamp;
use crate::model::rules::{Fixture, Moment};
use crate::scene::Scene;
use crate::scene::setting_map::SettingMap;

#[derive(Debug, Clone)]
pub enum SessionRequest {
    Edit(Edit),
    /// The next edit is an undo step of its own.
    EndGesture,
    Undo,
    Redo,
    /// Opens a scene. With settings to `compare`, it is forked and side B gets them.
    Load {
        scene: Box<Scene>,
        compare: SettingMap,
        location: Option<SaveLocation>,
    },
    ForgetUndo,
    /// The scene is as its file has it, which is now this one if one is given.
    MarkSaved(Option<SaveLocation>),
    MarkUnsaved,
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
    /// Gives the selected one this form.
    Reshape(Fixture),
    /// Takes hold of the selected robots as they stand.
    Grab,
    /// Keeps them there, even while the run goes on.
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
    /// This one, unless it is selected already.
    Including(usize),
    /// That many places on in the swarm's order.
    Neighbour(isize),
    /// Those between two corners, and those that were grabbed.
    Area([DVec2; 2]),
    /// The wall or beacon with this index, and no robot.
    Fixture(usize),
}

/// Something done to the selection.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum SelectionEdit {
    Turn(f64),
    /// Turns it until the first robot has this heading.
    Face(f64),
    Nudge {
        direction: DVec2,
        fine: bool,
    },
    /// Puts the pivot there.
    MoveTo(DVec2),
    TogglePin,
    Join(u8),
    Duplicate,
    Delete,
}

/// Where grabbed robots are held, measured from how they stood.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Hold {
    /// With a `grid`, the robot `anchor` or else the pivot lands on it.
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

    /// Whether it makes the `earlier` request pointless. A drag asks anew in every frame, and a large
    /// swarm would otherwise fall ever further behind the hand.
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
