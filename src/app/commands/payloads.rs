//! The data that commands carry from one plugin to another.

use std::sync::Arc;

use super::action::Export;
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
    /// A problem stays until it is dismissed.
    pub is_problem: bool,
    pub topic: Option<Topic>,
}

/// Of the notices about one topic, only the latest is true.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Topic {
    Writing,
    Fonts,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Pace {
    pub playing: bool,
    pub speed: f64,
    pub slows_at_sightings: bool,
    /// A lesson's stop.
    pub pause_at: Option<Moment>,
}

impl Pace {
    /// Small swarms are watched robot by robot.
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

/// What comes in place of the open scene. Files are read first, so a bad one changes nothing.
#[derive(Debug, Clone)]
pub enum Destination {
    Quit,
    ForScene(Box<Loaded<Scene>>, Option<SaveLocation>),
    ForView(Box<Loaded<View>>),
    /// With the index of the step to begin at.
    ForLesson(Loaded<Arc<Lesson>>, usize),
    /// The step with this index, of the lesson that is being made.
    ForDraftStep(usize),
}

/// What a file is written for.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum FilePurpose {
    Save {
        present: bool,
    },
    SaveLesson,
    Export(Export),
    /// With the kind of study, such as "sweep".
    LabResults(&'static str),
}

impl FilePurpose {
    /// None for a folder.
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
