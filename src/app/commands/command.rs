//! The messages by which one part of the window asks another to do something.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use bevy::prelude::{Event, Message};
use glam::DVec2;

use super::action::{Action, Export, LabMode, Tab, Tool};
use crate::app::platform::{Delivery, delivery};
use crate::error::{Error, Loaded, Result, Warning};
use crate::files::{Content, Input};
use crate::lesson::{Framing, Lesson, Step};
use crate::link::View;
use crate::model::rules::moment::Moment;
use crate::model::rules::world::WorldKind;
use crate::picture::overlay::Overlays;
use crate::scene::Scene;
use crate::scene::pose_csv::excerpt::Excerpt;
use crate::scene::setting_spec::Fold;
use crate::session::editor::SessionEvent;
use crate::session::open_scene::SaveLocation;
use crate::session::request::SessionRequest;

#[derive(Message, Event, Debug)]
pub enum Command {
    Do(Action),
    /// What these keys do depends on the situation.
    Arrow {
        direction: DVec2,
        fine: bool,
        is_held: bool,
    },
    Escape,

    // For `view`.
    Notify(Notice),
    DismissNotice,
    /// Takes away the notices that would fade, as they are about a step that has been left.
    FadeNotices,
    Remember(PathBuf),
    TourWasOffered,
    ToggleFold(Fold),
    /// Text that may need another font.
    Typed(String),
    #[cfg(any(test, target_arch = "wasm32"))]
    Embed,
    SetSite(String),
    WindowWasResized((u32, u32)),

    // For `playback`.
    Ask(SessionRequest),
    SetPace(Pace),
    SetSpeed(f64),
    Play,
    /// Ends a lesson's stop and its slow motion.
    ForgetStop,

    // For `floor`.
    Happened(SessionEvent),
    /// By this share of the view.
    Pan(DVec2),
    /// Without `overlays`, the present ones stay.
    Show {
        framing: Framing,
        overlays: Option<Overlays>,
        tool: Tool,
    },

    // For `lessons`.
    /// At the step with this index.
    BeginLesson(Arc<Lesson>, usize),
    Predict(usize),
    TryAgain,
    ExitLesson,
    /// Adds a teacher's own lesson to the Lessons tab, with its file if that can be opened again.
    ListLesson(Arc<Lesson>, Option<PathBuf>),

    // For `lab`.
    /// Opens one of its runs in the sandbox.
    WatchRun(Box<Scene>),
    SetLabMode(LabMode),

    // For `document`.
    OpenPath(PathBuf),
    OpenLink(String),
    DescribeTable(Arc<Input>, Arc<Excerpt>),
    /// Asks first if there are unsaved edits.
    Leave(Destination),
    /// Does not ask.
    Go(Destination),
    /// Asks first if it is unclear which moment is meant.
    SaveScene,
    Save {
        present: bool,
    },
    AskForFile(FilePurpose),
    /// Asks first if another kind of file is there.
    WriteTo(FilePurpose, PathBuf),
    /// Does not ask.
    UseFile(FilePurpose, PathBuf),
    /// The last step of quitting.
    Exit,
}

impl Command {
    pub fn inform(text: impl Into<String>) -> Self {
        Self::Notify(Notice { text: text.into(), is_problem: false, topic: None })
    }

    pub fn show_error(error: &Error) -> Self {
        Self::Notify(Notice { text: error.to_string(), is_problem: true, topic: None })
    }

    pub fn warn(warning: &Warning) -> Self {
        Self::Notify(Notice { text: format!("Note: {warning}."), is_problem: true, topic: None })
    }

    /// Says how writing to `path` went, in place of what was said of the last write.
    pub fn report_writing(path: &Path, outcome: &Result<()>) -> Self {
        let name = path.display();
        let text = match (outcome, delivery()) {
            (Err(error), _) => error.to_string(),
            (_, Delivery::OnDisk) => format!("Saved {name}"),
            (_, Delivery::Download) => format!("Handed {name} to the browser to download"),
            (_, Delivery::Doubtful) => format!(
                "Asked the browser to download {name}, which the page around Huddle may forbid. \
                 If no file arrives, use Copy link, or open Huddle in a tab of its own."
            ),
        };
        let is_problem = outcome.is_err() || delivery() == Delivery::Doubtful;
        Self::Notify(Notice { text, is_problem, topic: Some(Topic::Writing) })
    }

    pub fn open_scene(scene: Scene) -> Self {
        Self::Leave(Destination::ForScene(Box::new(Loaded::plain(scene)), None))
    }

    /// Puts a step on the floor.
    pub fn show_step(step: &Step, playing: bool, pause_at: Option<Moment>) -> [Self; 4] {
        let Step { speed, slows_at_sightings, .. } = *step;
        [
            Self::SetPace(Pace { playing, speed, slows_at_sightings, pause_at }),
            Self::Do(Action::Tab(Tab::Sandbox)),
            Self::Ask(SessionRequest::Load {
                scene: Box::new(step.scene.clone()),
                compare: step.compare.clone(),
                location: None,
            }),
            Self::Show { framing: step.camera, overlays: Some(step.overlays), tool: Tool::Select },
        ]
    }

    pub fn open_lesson(lesson: &Lesson) -> Self {
        Self::open_step(lesson, 0)
    }

    pub fn open_step(lesson: &Lesson, index: usize) -> Self {
        Self::Leave(Destination::ForLesson(Loaded::plain(Arc::new(lesson.clone())), index))
    }
}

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
