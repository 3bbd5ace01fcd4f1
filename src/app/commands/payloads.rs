//! The data that commands carry from one plugin to another.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::action::{Export, LabMode};
use crate::error::Loaded;
use crate::files::Content;
use crate::lesson::Lesson;
use crate::link::View;
use crate::model::rules::{Moment, WorldKind};
use crate::scene::Scene;
use crate::session::SaveLocation;

#[derive(Debug, Clone, PartialEq)]
pub struct Notice {
    pub text: String,
    /// A problem stays until the user dismisses it. Other notices fade.
    pub is_problem: bool,
    pub topic: Option<Topic>,
}

/// A new notice replaces the earlier notices with the same topic.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Topic {
    Writing,
    Fonts,
    Opening,
    Edit,
    /// The field for a number with this id.
    Field(egui::Id),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Pace {
    pub playing: bool,
    pub speed: f64,
    pub slows_at_sightings: bool,
    /// The moment at which a lesson's step pauses.
    pub pause_at: Option<Moment>,
}

impl Pace {
    /// The default pace for a scene. A large swarm plays faster, because it needs longer to gather.
    pub fn suiting(scene: &Scene) -> Self {
        let speed = match (scene.world(), scene.start.count()) {
            (WorldKind::Lattice, 1..=4) => 0.1,
            (_, 0) => 1.0,
            _ if scene.objects.count() > 0 => 16.0,
            (_, 1..=12) => 2.0,
            (_, 13..=500) => 4.0,
            _ => 8.0,
        };
        Self { playing: scene.start.count() > 0, speed, slows_at_sightings: false, pause_at: None }
    }
}

/// What replaces the open scene or the Lab's results. Files are read first, so a bad file changes nothing.
#[derive(Debug, Clone)]
pub enum Destination {
    Quit,
    ForScene(Box<Loaded<Scene>>, Option<SaveLocation>),
    /// A table that the user has described. It counts as unsaved, because no file holds that description.
    ForImport(Box<Scene>),
    ForView(Box<Loaded<View>>),
    /// A lesson, and the index of the step to begin at.
    ForLesson(Loaded<Arc<Lesson>>, usize),
    /// The step with this index in the lesson editor.
    ForDraftStep(usize),
    /// The study that the Lab's form has prepared.
    ForStudy(LabMode),
}

/// What a file is written for.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum FilePurpose {
    Save { present: bool },
    SaveLesson,
    Export(Export),
    LabResults(LabMode),
}

impl FilePurpose {
    /// What the file will hold. `None` for a folder.
    pub fn content(self) -> Option<Content> {
        Some(match self {
            Self::Save { .. } => Content::Scene,
            Self::SaveLesson => Content::Lesson,
            Self::Export(Export::Metrics) => Content::Table,
            Self::Export(Export::Poses | Export::Discs) => Content::Poses,
            Self::Export(Export::View | Export::Plots) => Content::Picture,
            Self::Export(Export::Gif) => Content::Animation,
            Self::LabResults(_) => return None,
        })
    }
}

/// A study and its finished runs, as a copy of unsaved work holds them.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct StudyCopy {
    pub mode: LabMode,
    pub definition: String,
    /// The table of runs, packed as a link is. It is empty if there was no room for it.
    pub runs: String,
}

#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum LanguageChoice {
    /// The language of the system or the browser.
    #[default]
    System,
    /// English or a bundled translation, by its tag.
    Bundled(String),
    /// The catalogue that the user has loaded.
    Own,
}
