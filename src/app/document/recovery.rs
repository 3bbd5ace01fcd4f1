//! A copy of unsaved work, offered back after a crash or a kill.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use bevy::prelude::{NonSend, Res, ResMut, Resource};

use crate::app::commands::{Command, Destination, DocumentCommand, InputFocus, Outbox, Pace, PlaybackCommand};
use crate::app::frame::Screen;
use crate::app::platform::{Job, Jobs, RecoveryChoice, RecoveryStore, Storage, StoreTimer};
use crate::app::playback::Simulation;
use crate::app::widgets::question_box;
use crate::error::{Loaded, Result};
use crate::model::rules::Moment;
use crate::scene::{Scene, count_in_words, format, start_label};
use crate::session::{SaveLocation, Seek, SessionRequest, Snapshot};

/// The copy is a scene file. Its first line may be a comment with the path of the scene's own file.
const HOME_LINE: &str = "// home: ";

struct UnsavedWork {
    scene: Scene,
    location: Option<SaveLocation>,
}

impl UnsavedWork {
    fn of(snapshot: &Snapshot) -> Self {
        Self { scene: snapshot.side().scene_from(snapshot.edited_mid_run), location: snapshot.location.clone() }
    }

    fn read(text: &str) -> Option<Self> {
        let location = text.lines().next()?.strip_prefix(HOME_LINE).and_then(|line| ron::from_str(line).ok());
        Some(Self { scene: format::read(text).ok()?, location })
    }

    fn write(&self) -> Result<String> {
        // RON cannot hold a path that is not Unicode.
        let location = self.location.as_ref().and_then(|location| ron::to_string(location).ok());
        Ok(location.map_or(String::new(), |location| format!("{HOME_LINE}{location}\n")) + &format::write(&self.scene)?)
    }
}

#[derive(Resource)]
pub struct Recovery {
    recovery_store: Arc<Mutex<RecoveryStore>>,
    /// The work that another window left behind, while the user is asked about it.
    abandoned: Option<UnsavedWork>,
    /// The revision of the edits that the copy holds.
    copied: Option<u64>,
    /// The job that writes the copy. Writing a large swarm takes longer than a frame.
    writer: Option<Job<Result<()>>>,
}

fn locked(recovery_store: &Mutex<RecoveryStore>) -> MutexGuard<'_, RecoveryStore> {
    recovery_store.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Recovery {
    pub(super) fn new(storage: &Storage) -> Self {
        let mut recovery_store = storage.recovery_store();
        let abandoned = recovery_store.find_abandoned(UnsavedWork::read);
        Self { recovery_store: Arc::new(Mutex::new(recovery_store)), abandoned, copied: None, writer: None }
    }

    pub fn is_asking(&self) -> bool {
        self.abandoned.is_some()
    }
}

pub fn offer(screen: NonSend<Screen>, mut recovery: ResMut<Recovery>, mut out: Outbox) {
    let Some(UnsavedWork { scene, location }) = &recovery.abandoned else { return };
    let name = match location.as_ref().and_then(|location| location.path.file_name()) {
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
    let choice = [RecoveryChoice::Adopt, RecoveryChoice::Discard, RecoveryChoice::Leave][answer];
    locked(&recovery.recovery_store).resolve_abandoned(choice);
    if let Some(UnsavedWork { scene, location }) = recovery.abandoned.take().filter(|_| choice == RecoveryChoice::Adopt)
    {
        let pace = Pace { playing: false, ..Pace::suiting(&scene) };
        out.send_all([
            Command::from(DocumentCommand::Go(Destination::ForScene(Box::new(Loaded::plain(scene)), location))),
            PlaybackCommand::SetPace(pace).into(),
            SessionRequest::Seek(Seek::To(Moment::START)).into(),
            SessionRequest::MarkUnsaved.into(),
        ]);
    }
}

pub fn store_when_due(
    simulation: Res<Simulation>,
    (jobs, input_focus): (Res<Jobs>, Res<InputFocus>),
    (mut recovery, mut timer): (ResMut<Recovery>, ResMut<StoreTimer>),
    mut out: Outbox,
) {
    let failures = recovery.writer.iter_mut().flat_map(Job::collect).filter_map(Result::err);
    out.send_all(failures.map(|error| Command::show_error(&error.about("No safety copy of your edits could be kept"))));
    recovery.writer.take_if(|writer| writer.has_ended());
    let snapshot = simulation.snapshot();
    // Copying a large swarm during a drag would make the drag stutter.
    let may_wait = input_focus.in_gesture() && snapshot.present().discs.len() > 1000;
    if recovery.copied != snapshot.unsaved && !may_wait && recovery.writer.is_none() && timer.allows() {
        recovery.copied = snapshot.unsaved;
        let (recovery_store, work) =
            (Arc::clone(&recovery.recovery_store), snapshot.unsaved.map(|_| UnsavedWork::of(snapshot)));
        recovery.writer = Some(jobs.once(move |slice| store(&recovery_store, work, || slice.is_cancelled())));
    }
}

pub fn store_now(simulation: Res<Simulation>, mut recovery: ResMut<Recovery>) {
    let snapshot = simulation.snapshot();
    (recovery.writer, recovery.copied) = (None, snapshot.unsaved);
    // The window is closed, so an error cannot be shown.
    let _ = store(&recovery.recovery_store, snapshot.unsaved.map(|_| UnsavedWork::of(snapshot)), || false);
}

/// Stores the copy. Without `work`, removes it.
fn store(
    recovery_store: &Mutex<RecoveryStore>,
    work: Option<UnsavedWork>,
    is_cancelled: impl Fn() -> bool,
) -> Result<()> {
    let text = work.as_ref().map(UnsavedWork::write).transpose()?;
    let mut recovery_store = locked(recovery_store);
    match text {
        // Check under the lock, so that a late job cannot overwrite what was stored on closing.
        _ if is_cancelled() => {}
        Some(text) => recovery_store.keep(&text)?,
        None => recovery_store.clear(),
    }
    Ok(())
}
