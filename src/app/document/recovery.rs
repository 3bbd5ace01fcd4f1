//! A copy of unsaved work, offered back after a crash or a kill.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use bevy::prelude::{MessageWriter, NonSend, Res, ResMut, Resource};

use crate::app::commands::{Attention, Command, Leaving, Pace};
use crate::app::frame::Screen;
use crate::app::platform::{Fate, Job, Jobs, Shelf, Storage, Throttle};
use crate::app::playback::Simulation;
use crate::app::widgets::question_box;
use crate::error::{Loaded, Result};
use crate::model::rules::moment::Moment;
use crate::scene::label::{count_in_words, start_label};
use crate::scene::{Scene, format};
use crate::session::open_scene::Home;
use crate::session::request::{Request, Seek};
use crate::session::snapshot::Snapshot;

/// The copy is a scene file whose first line, a comment, may say where the scene's own file is.
const HOME_LINE: &str = "// home: ";

struct Work {
    scene: Scene,
    home: Option<Home>,
}

impl Work {
    fn of(snapshot: &Snapshot) -> Self {
        Self { scene: snapshot.side().scene_from(snapshot.edited_mid_run), home: snapshot.home.clone() }
    }

    fn read(text: &str) -> Option<Self> {
        let home = text.lines().next()?.strip_prefix(HOME_LINE).and_then(|line| ron::from_str(line).ok());
        Some(Self { scene: format::read(text).ok()?, home })
    }

    fn write(&self) -> Result<String> {
        // RON cannot hold a path that is not Unicode.
        let home = self.home.as_ref().and_then(|home| ron::to_string(home).ok());
        Ok(home.map_or(String::new(), |home| format!("{HOME_LINE}{home}\n")) + &format::write(&self.scene)?)
    }
}

#[derive(Resource)]
pub struct Recovery {
    shelf: Arc<Mutex<Shelf>>,
    /// What another window left, while it is on offer.
    abandoned: Option<Work>,
    /// The revision of the edits that the copy holds.
    copied: Option<u64>,
    /// Writing out a large swarm takes longer than a frame.
    writer: Option<Job<Result<()>>>,
    throttle: Throttle,
    is_behind: bool,
}

fn locked(shelf: &Mutex<Shelf>) -> MutexGuard<'_, Shelf> {
    shelf.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Recovery {
    pub(super) fn new(storage: &Storage) -> Self {
        let mut shelf = storage.shelf();
        let abandoned = shelf.find_abandoned(Work::read);
        Self {
            shelf: Arc::new(Mutex::new(shelf)),
            abandoned,
            copied: None,
            writer: None,
            throttle: Throttle::default(),
            is_behind: false,
        }
    }

    pub fn is_asking(&self) -> bool {
        self.abandoned.is_some()
    }

    /// Whether the copy is out of date.
    pub fn is_behind(&self) -> bool {
        self.is_behind
    }
}

pub(super) fn offer(screen: NonSend<Screen>, mut recovery: ResMut<Recovery>, mut out: MessageWriter<Command>) {
    let Some(Work { scene, home }) = &recovery.abandoned else { return };
    let name = match home.as_ref().and_then(|home| home.path.file_name()) {
        Some(file) => format!("{:.60}", file.to_string_lossy()),
        None if scene.title.is_empty() => "a scene".into(),
        None => format!("“{:.60}”", start_label(scene)),
    };
    let text = format!(
        "Huddle closed without saving {name}, with {}.",
        count_in_words(scene.start.count(), scene.objects.count())
    );
    let Some(answer) = question_box(screen.ctx(), "Restore unsaved work?", &text, &["Restore", "Discard", "Later"])
    else {
        return;
    };
    let fate = [Fate::Adopt, Fate::Discard, Fate::Leave][answer];
    locked(&recovery.shelf).settle_abandoned(fate);
    if let Some(Work { scene, home }) = recovery.abandoned.take().filter(|_| fate == Fate::Adopt) {
        let pace = Pace { playing: false, ..Pace::suiting(&scene) };
        out.write_batch([
            Command::Go(Leaving::ForScene(Box::new(Loaded::plain(scene)), home)),
            Command::SetPace(pace),
            Command::Ask(Request::Seek(Seek::To(Moment::START))),
            Command::Ask(Request::MarkUnsaved),
        ]);
    }
}

pub(super) fn keep_up(
    simulation: Res<Simulation>,
    (jobs, attention): (Res<Jobs>, Res<Attention>),
    mut recovery: ResMut<Recovery>,
    mut out: MessageWriter<Command>,
) {
    let failures = recovery.writer.iter_mut().flat_map(Job::collect).filter_map(Result::err);
    out.write_batch(
        failures.map(|error| Command::complain(&error.about("No safety copy of your edits could be kept"))),
    );
    recovery.writer.take_if(|writer| writer.has_ended());
    let snapshot = simulation.snapshot();
    // Copying a large swarm would hold up the hand that drags it.
    let may_wait = attention.in_gesture() && snapshot.present().discs.len() > 1000;
    if recovery.copied != snapshot.unsaved && !may_wait && recovery.writer.is_none() && recovery.throttle.allows() {
        recovery.copied = snapshot.unsaved;
        let (shelf, work) = (Arc::clone(&recovery.shelf), snapshot.unsaved.map(|_| Work::of(snapshot)));
        recovery.writer = Some(jobs.once(move |slice| store(&shelf, work, || slice.is_cancelled())));
    }
    recovery.is_behind = recovery.copied != snapshot.unsaved || recovery.writer.is_some();
}

pub(super) fn keep_now(simulation: Res<Simulation>, mut recovery: ResMut<Recovery>) {
    let snapshot = simulation.snapshot();
    (recovery.writer, recovery.copied) = (None, snapshot.unsaved);
    // There is no window left to complain in.
    let _ = store(&recovery.shelf, snapshot.unsaved.map(|_| Work::of(snapshot)), || false);
}

/// With no `work`, the copy is removed.
fn store(shelf: &Mutex<Shelf>, work: Option<Work>, is_cancelled: impl Fn() -> bool) -> Result<()> {
    let text = work.as_ref().map(Work::write).transpose()?;
    let mut shelf = locked(shelf);
    match text {
        // Asked under the lock, so that a late job cannot undo what closing has stored.
        _ if is_cancelled() => {}
        Some(text) => shelf.keep(&text)?,
        None => shelf.clear(),
    }
    Ok(())
}
