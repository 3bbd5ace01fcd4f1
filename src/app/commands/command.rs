//! The messages by which one part of the window asks another to do something.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use bevy::prelude::{Event, Message};
use glam::DVec2;

use super::action::{Action, Handler, LabMode, Tab, Tool};
use super::payloads::{Destination, FilePurpose, LanguageChoice, Notice, Pace, StudyCopy, Topic};
use super::ui_state::UiState;
use crate::app::platform::{Delivery, delivery};
use crate::app::widgets::note;
use crate::error::{Error, Loaded, Result, Warning};
use crate::files::Input;
use crate::language::tr;
use crate::lesson::{Framing, Lesson, Step};
use crate::model::measures::Metric;
use crate::model::rules::Moment;
use crate::picture::Overlays;
use crate::scene::pose_csv::excerpt::Excerpt;
use crate::scene::{Scene, Section};
use crate::session::{SessionEvent, SessionRequest};

/// Each variant but `Do` holds a command for one plugin, and only that plugin's observers get it.
#[derive(Message, Debug, derive_more::From)]
pub enum Command {
    /// What a menu item, a button or a key does. [`Command::for_action`] finds its plugin.
    Do(Action),
    Key(KeyCommand),
    View(ViewCommand),
    Playback(PlaybackCommand),
    Floor(FloorCommand),
    Lesson(LessonCommand),
    Authoring(AuthoringCommand),
    Lab(LabCommand),
    Document(DocumentCommand),
}

impl From<SessionRequest> for Command {
    fn from(request: SessionRequest) -> Self {
        PlaybackCommand::Request(request).into()
    }
}

/// Goes to the destination. If the open scene has unsaved edits, the user is asked first.
impl From<Destination> for Command {
    fn from(destination: Destination) -> Self {
        DocumentCommand::GoAfterAsking(destination).into()
    }
}

/// A key whose meaning depends on the state of the window.
#[derive(Event, Debug)]
pub enum KeyCommand {
    Arrow { direction: DVec2, fine: bool, is_held: bool },
    Escape,
}

#[derive(Event, Debug)]
pub enum ViewCommand {
    Do(Action),
    Notify(Notice),
    DismissNotice,
    /// Removes the notice with this topic.
    Withdraw(Topic),
    /// Removes the notices that would fade anyway, because they are about a lesson step that has been left.
    FadeNotices,
    AddRecentFile(PathBuf),
    TourWasOffered,
    ToggleSection(Section),
    /// Makes one of the paper's four plots show a measure of motion, or its own metric again.
    SwitchPlot(usize, Option<Metric>),
    /// Looks for a system font for each letter of a user's text that the built-in font lacks.
    LoadFontsFor(String),
    #[cfg(any(test, target_arch = "wasm32"))]
    Embed,
    SetSite(String),
    ChooseLanguage(LanguageChoice),
    /// Uses a PO file as the user's own catalogue.
    LoadCatalogue(Input),
    WindowWasResized((u32, u32)),
}

#[derive(Event, Debug)]
pub enum PlaybackCommand {
    Do(Action),
    Request(SessionRequest),
    SetPace(Pace),
    SetSpeed(f64),
    Play,
    /// Cancels the pause and the slow motion that a lesson's step has set.
    ForgetStop,
}

#[derive(Event, Debug)]
pub enum FloorCommand {
    Do(Action),
    SessionChanged(SessionEvent),
    /// Moves the camera by this share of the view.
    Pan(DVec2),
    /// Sets the camera and the tool. Without `overlays`, the present overlays stay.
    Show {
        framing: Framing,
        overlays: Option<Overlays>,
        tool: Tool,
    },
}

#[derive(Event, Debug)]
pub enum LessonCommand {
    Do(Action),
    /// Begins a lesson at the step with this index.
    Begin(Arc<Lesson>, usize),
    Predict(usize),
    TryAgain,
    Exit,
    /// Adds a teacher's own lesson to the Lessons tab, with its file if that can be opened again. The editor also
    /// names the `earlier` version that it has changed.
    AddToList {
        lesson: Arc<Lesson>,
        path: Option<PathBuf>,
        earlier: Option<Arc<Lesson>>,
    },
}

#[derive(Event, Debug)]
pub enum AuthoringCommand {
    Do(Action),
    /// Chooses the step with this index, and puts it on the floor: to be edited, or to record its task's solution.
    ShowStep {
        index: usize,
        records: bool,
    },
    /// The floor now shows the step that `ShowStep` asked for.
    StepIsShown {
        records: bool,
    },
    Write(PathBuf),
}

#[derive(Event, Debug)]
pub enum LabCommand {
    /// Opens one of the Lab's runs in the sandbox.
    WatchRun(Box<Scene>),
    SetMode(LabMode),
    /// Something is about to replace the open scene. It holds the new scene, unless that is a link's or a lesson's.
    SceneWillChange(Option<Box<Scene>>),
    /// The sandbox has begun another run, perhaps through Undo.
    NewRunBegan,
    /// Starts the study that the form has prepared, in place of the results so far.
    Start(LabMode),
    /// Writes a study's results into a folder.
    Write(LabMode, PathBuf),
    /// The user has agreed to drop all results.
    Discard,
    Recover(StudyCopy),
}

#[derive(Event, Debug)]
pub enum DocumentCommand {
    Do(Action),
    OpenPath(PathBuf),
    OpenLink(String),
    DescribeTable(Arc<Input>, Arc<Excerpt>),
    /// Leaves the open scene. If it has unsaved edits, the user is asked first.
    GoAfterAsking(Destination),
    /// Asks about the next unsaved work that stands in the way of the destination, or goes there.
    GoOn,
    /// Gives up the destination, because a save has failed.
    Stay,
    Go(Destination),
    /// Saves the scene. If it is unclear whether the start or the present is meant, the user is asked first.
    SaveScene,
    /// The second half of saving a scene, after any question about later edits.
    SaveShown,
    Save {
        present: bool,
    },
    AskForFile(FilePurpose),
    /// Writes a file. If another kind of file has that name, the user is asked first.
    WriteAfterAsking(FilePurpose, PathBuf),
    Write(FilePurpose, PathBuf),
    /// The last step of quitting.
    Exit,
}

impl Command {
    /// The command for the one plugin that carries out an action.
    pub fn for_action(action: Action, ui_state: &UiState) -> Self {
        match action.handler() {
            _ if ui_state.is_for_lesson_editor(action) => AuthoringCommand::Do(action).into(),
            Handler::Document => DocumentCommand::Do(action).into(),
            Handler::Playback => PlaybackCommand::Do(action).into(),
            Handler::Floor => FloorCommand::Do(action).into(),
            Handler::View => ViewCommand::Do(action).into(),
            Handler::Lesson => LessonCommand::Do(action).into(),
            Handler::Authoring => AuthoringCommand::Do(action).into(),
        }
    }

    pub fn inform(text: impl Into<String>) -> Self {
        ViewCommand::Notify(Notice { text: text.into(), is_problem: false, topic: None }).into()
    }

    pub fn show_error(error: &Error) -> Self {
        ViewCommand::Notify(Notice { text: error.to_string(), is_problem: true, topic: None }).into()
    }

    /// Says why an edit was not made. The notice goes when a later edit is made.
    pub fn refuse_edit(error: &Error) -> Self {
        Self::judge(Topic::Edit, Some(error))
    }

    /// Says why something was refused. Without a `refusal`, it removes the last one about this topic.
    pub fn judge(topic: Topic, refusal: Option<&Error>) -> Self {
        let notice = |error: &Error| {
            ViewCommand::Notify(Notice { text: error.to_string(), is_problem: true, topic: Some(topic) })
        };
        refusal.map_or(ViewCommand::Withdraw(topic), notice).into()
    }

    pub fn warn(warning: &Warning) -> Self {
        ViewCommand::Notify(Notice { text: note(warning), is_problem: true, topic: None }).into()
    }

    /// Says how writing to `path` went, in place of what was said of the last write.
    pub fn report_writing(path: &Path, outcome: &Result<()>) -> Self {
        let name = path.display();
        let text = match (outcome, delivery()) {
            (Err(error), _) => error.to_string(),
            (_, Delivery::OnDisk) => tr!("Saved {name}", name),
            (_, Delivery::Download) => tr!("The browser is downloading {name}", name),
            (_, Delivery::Doubtful) => tr!(
                "Huddle asked the browser to download {name}. The page around Huddle may forbid downloads. \
                 If no file arrives, use Copy link, or open Huddle in a tab of its own.",
                name
            ),
        };
        let is_problem = outcome.is_err() || delivery() == Delivery::Doubtful;
        ViewCommand::Notify(Notice { text, is_problem, topic: Some(Topic::Writing) }).into()
    }

    pub fn open_scene(scene: Scene) -> Self {
        Destination::ForScene(Box::new(Loaded::plain(scene)), None).into()
    }

    /// Puts a step on the floor.
    pub fn show_step(step: &Step, playing: bool, pause_at: Option<Moment>) -> [Self; 4] {
        let Step { speed, slows_at_sightings, .. } = *step;
        [
            PlaybackCommand::SetPace(Pace { playing, speed, slows_at_sightings, pause_at }).into(),
            Self::Do(Action::Tab(Tab::Sandbox)),
            SessionRequest::Load { scene: Box::new(step.scene.clone()), compare: step.compare.clone(), location: None }
                .into(),
            FloorCommand::Show { framing: step.camera, overlays: Some(step.overlays), tool: Tool::Select }.into(),
        ]
    }

    pub fn open_lesson(lesson: &Lesson) -> Self {
        Self::open_step(lesson, 0)
    }

    pub fn open_step(lesson: &Lesson, index: usize) -> Self {
        Destination::ForLesson(Loaded::plain(Arc::new(lesson.clone())), index).into()
    }
}
