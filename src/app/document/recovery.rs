//! A copy of unsaved work, offered back after a crash or a kill.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use bevy::ecs::system::SystemParam;
use bevy::prelude::{NonSend, Res, ResMut, Resource};

use super::unsaved_copy::{SideCopy, UnsavedCopy};
use crate::app::commands::{
    Action, Command, Destination, DocumentCommand, InputFocus, LabCommand, Outbox, Queue, StudyCopy, Tab,
};
use crate::app::frame::Screen;
use crate::app::lab::{Copier, Studies};
use crate::app::lessons::OpenLesson;
use crate::app::platform::{Job, Jobs, RecoveryChoice, RecoveryStore, Storage, StoreTimer};
use crate::app::playback::Simulation;
use crate::app::widgets::question_box;
use crate::error::{Loaded, Result};
use crate::files::shortened;
use crate::language::tr;
use crate::link::{self, Target};
use crate::model::rules::{Moment, split};
use crate::scene::{count_in_words, start_label};
use crate::session::{Seek, SessionRequest, SideView, Work};

/// All that a copy is made from.
#[derive(SystemParam)]
pub struct OpenWork<'w> {
    simulation: Res<'w, Simulation>,
    open_lesson: Res<'w, OpenLesson>,
    studies: Studies<'w>,
}

/// A value that changes whenever the copy must be written again. It is `None` if all work is saved.
type Stamp = Option<(u64, usize, bool, [Option<(u64, usize)>; 3])>;

impl OpenWork<'_> {
    fn stamp(&self) -> Stamp {
        let (snapshot, studies) = (self.simulation.snapshot(), self.studies.progress());
        let stamp = (snapshot.revision, snapshot.active, self.open_lesson.progress().is_some(), studies);
        (snapshot.is_unsaved() || studies.iter().any(Option::is_some)).then_some(stamp)
    }

    /// A function that makes the copy, which may be slow. `None` if all work is saved.
    fn copier(&self) -> Option<impl FnOnce() -> Result<UnsavedCopy> + Send + use<>> {
        self.stamp()?;
        let snapshot = self.simulation.snapshot();
        let side = |side: &SideView| SideCopy {
            work: side.work.clone(),
            location: side.location.clone(),
            is_saved: side.is_saved,
        };
        let (sides, active) = (snapshot.sides.iter().map(side).collect(), snapshot.active);
        let step = self.open_lesson.progress().map(|progress| (Arc::clone(progress.lesson()), progress.index()));
        let studies: Vec<Copier> =
            self.studies.unsaved().filter_map(|mode| Some(self.studies.results(mode)?.copier())).collect();
        Some(move || {
            let lesson = step.and_then(|(lesson, index)| link::write_lesson(&lesson, index).ok());
            Ok(UnsavedCopy {
                sides,
                active,
                lesson,
                studies: studies.into_iter().map(|copy| copy()).collect::<Result<_>>()?,
            })
        })
    }
}

#[derive(Resource)]
pub struct Recovery {
    recovery_store: Arc<Mutex<RecoveryStore>>,
    /// The work that another window left behind, while the user is asked about it.
    abandoned: Option<UnsavedCopy>,
    /// The stamp of the work that the copy holds.
    copied: Stamp,
    /// The job that writes the copy. Writing a large swarm takes longer than a frame.
    writer: Option<Job<Result<()>>>,
}

fn locked(recovery_store: &Mutex<RecoveryStore>) -> MutexGuard<'_, RecoveryStore> {
    recovery_store.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Recovery {
    pub(super) fn new(storage: &Storage) -> Self {
        let mut recovery_store = storage.recovery_store();
        let abandoned = recovery_store.find_abandoned(UnsavedCopy::read);
        Self { recovery_store: Arc::new(Mutex::new(recovery_store)), abandoned, copied: None, writer: None }
    }

    pub fn is_asking(&self) -> bool {
        self.abandoned.is_some()
    }
}

/// What a copy holds, such as "mine.ron, with 7 robots, and the results of a sweep".
fn in_words(copy: &UnsavedCopy) -> String {
    let Work { scene, moved } = &copy.sides[copy.active].work;
    let name = match copy.sides[copy.active].location.as_ref().and_then(|location| location.path.file_name()) {
        _ if copy.lesson.is_some() => tr!("your work in a lesson").into(),
        _ if copy.sides.len() > 1 => tr!("a comparison").into(),
        Some(file) => shortened(&file.to_string_lossy(), 60),
        None if scene.title.is_empty() => tr!("a scene").into(),
        None => format!("“{}”", shortened(&start_label(scene), 60)),
    };
    let counts = moved.as_ref().map(|discs| split(discs)).map(|(robots, objects)| (robots.len(), objects.len()));
    let (robots, objects) = counts.unwrap_or((scene.start.count(), scene.objects.count()));
    let discs = count_in_words(robots, objects);
    let of_scene = copy
        .sides
        .iter()
        .any(|side| !side.is_saved)
        .then(|| tr!("Huddle closed without saving {name}, with {discs}.", name, discs));
    let of_study = |study: &StudyCopy| {
        [
            tr!("Huddle closed without saving the results of a sweep."),
            tr!("Huddle closed without saving the results of a map."),
            tr!("Huddle closed without saving the results of a discovery."),
        ][study.mode as usize]
            .to_owned()
    };
    Vec::from_iter(of_scene.into_iter().chain(copy.studies.iter().map(of_study))).join(" ")
}

pub fn offer(screen: NonSend<Screen>, mut recovery: ResMut<Recovery>, mut out: Outbox) {
    let Some(copy) = &recovery.abandoned else { return };
    let text = in_words(copy);
    let Some(answer) = question_box(
        screen.ctx(),
        tr!("Restore unsaved work?"),
        &text,
        &[tr!("Restore"), tr!("Discard"), tr!("Later")],
    ) else {
        return;
    };
    let choice = [RecoveryChoice::Adopt, RecoveryChoice::Discard, RecoveryChoice::Leave][answer];
    locked(&recovery.recovery_store).resolve_abandoned(choice);
    if let Some(copy) = recovery.abandoned.take().filter(|_| choice == RecoveryChoice::Adopt) {
        restore(copy, &mut out);
    }
}

fn restore(copy: UnsavedCopy, out: &mut Outbox) {
    out.send(DocumentCommand::Go(match copy.lesson.as_deref().map(link::read) {
        Some(Ok(Some(Target::Lesson(loaded, index)))) => Destination::ForLesson(loaded.map(Arc::new), index),
        _ => Destination::ForScene(Box::new(Loaded::plain(copy.scene())), None),
    }));
    let UnsavedCopy { sides, active, studies, .. } = copy;
    let shown_study = studies.last().filter(|_| sides.iter().all(|side| side.is_saved)).map(|study| study.mode);
    // Seeking pauses the run.
    out.send(SessionRequest::Seek(Seek::To(Moment::START)));
    out.send(SessionRequest::ForgetUndo);
    out.send(SessionRequest::Recover(sides.into_iter().map(SideCopy::for_session).collect(), active));
    for study in studies {
        out.send_all([LabCommand::SetMode(study.mode), LabCommand::Recover(study)]);
    }
    out.send_all(shown_study.map(|_| Command::Do(Action::Tab(Tab::Lab))));
}

pub fn store_when_due(
    work: OpenWork,
    (jobs, input_focus, queue): (Res<Jobs>, Res<InputFocus>, Res<Queue>),
    (mut recovery, mut timer): (ResMut<Recovery>, ResMut<StoreTimer>),
    mut out: Outbox,
) {
    let failures = recovery.writer.iter_mut().flat_map(Job::collect).filter_map(Result::err);
    out.send_all(
        failures.map(|error| Command::show_error(&error.about(tr!("Huddle could not keep a backup of your changes")))),
    );
    recovery.writer.take_if(|writer| writer.has_ended());
    // Copying a large swarm during a drag would make the drag stutter. Commands that wait may be restoring work.
    let may_wait =
        !queue.is_empty() || (input_focus.in_gesture() && work.simulation.snapshot().present().discs.len() > 1000);
    if recovery.copied != work.stamp() && !may_wait && recovery.writer.is_none() && timer.allows() {
        let (recovery_store, copier) = (Arc::clone(&recovery.recovery_store), work.copier());
        recovery.copied = work.stamp();
        recovery.writer = Some(jobs.once(move |slice| store(&recovery_store, copier, || slice.is_cancelled())));
    }
}

pub fn store_now(work: OpenWork, mut recovery: ResMut<Recovery>) {
    (recovery.writer, recovery.copied) = (None, work.stamp());
    // The window is closed, so an error cannot be shown.
    let _ = store(&recovery.recovery_store, work.copier(), || false);
}

/// Stores the copy. Without a `copier`, removes it.
fn store(
    recovery_store: &Mutex<RecoveryStore>,
    copier: Option<impl FnOnce() -> Result<UnsavedCopy>>,
    is_cancelled: impl Fn() -> bool,
) -> Result<()> {
    let copy = copier.map(|copier| copier().and_then(|copy| Ok((copy.write()?, copy)))).transpose()?;
    let mut recovery_store = locked(recovery_store);
    match copy {
        // Check under the lock, so that a late job cannot overwrite what was stored on closing.
        _ if is_cancelled() => {}
        Some((text, _)) if recovery_store.keep(&text).is_ok() => {}
        // A browser has little room. Without its runs, a study can still be continued.
        Some((_, mut copy)) => {
            copy.studies.iter_mut().for_each(|study| study.runs.clear());
            recovery_store.keep(&copy.write()?)?;
        }
        None => recovery_store.clear(),
    }
    Ok(())
}
