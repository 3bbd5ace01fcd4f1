//! Unsaved work: what the user has made, compared with what was last read or written.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::model::rules::Robot;
use crate::scene::Scene;

/// What the user has made on one side. Playing and rewinding do not change it.
#[derive(Debug, Clone, PartialEq)]
pub struct Work {
    /// The start and the seed, with the settings after the last edit.
    pub scene: Scene,
    /// All discs, just after the user last placed, moved or removed any during the run.
    pub moved: Option<Arc<Vec<Robot>>>,
}

impl Work {
    /// The scene that holds the user's last arrangement.
    pub fn last_arrangement(&self) -> Scene {
        let mut scene = self.scene.clone();
        self.moved.iter().for_each(|discs| scene.place(discs));
        scene
    }
}

/// Where a scene is stored.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct SaveLocation {
    pub path: PathBuf,
    /// Whether the file holds a later moment than the start.
    pub holds_present: bool,
}

/// Identifies a side. Undo brings a side back with its id, so an old scene is never saved into a new one's file.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct SideId(usize);

/// A side's file, and the work that can be opened again: from that file, from a link, or as a bundled scene.
#[derive(Debug, Clone, Default)]
pub struct Stored {
    pub location: Option<SaveLocation>,
    pub work: Option<Work>,
}

/// What is stored of each side that the session has had. Undo does not change it, as it does not change files.
#[derive(Default)]
pub struct StoredSides(HashMap<SideId, Stored>);

impl StoredSides {
    pub fn add(&mut self, stored: Stored) -> SideId {
        let id = SideId(self.0.len());
        self.0.insert(id, stored);
        id
    }

    pub fn of(&self, side: SideId) -> &Stored {
        &self.0[&side]
    }

    pub fn set_work(&mut self, side: SideId, work: Option<Work>) {
        self.0.entry(side).or_default().work = work;
    }

    /// Notes that a file now holds this work. What the file held before is no longer stored.
    pub fn note_write(&mut self, side: SideId, location: SaveLocation, work: Work) {
        let is_replaced = |stored: &&mut Stored| stored.location.as_ref().is_some_and(|old| old.path == location.path);
        self.0.values_mut().filter(is_replaced).for_each(|stored| stored.work = None);
        self.0.insert(side, Stored { location: Some(location), work: Some(work) });
    }
}
