//! Records the floor as a GIF. A job encodes the frames.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, SyncSender, TryRecvError, TrySendError, sync_channel};

use bevy::prelude::{Commands, On, Res, ResMut, Resource};
use glam::Vec2;

use crate::app::commands::{Action, Command, DocumentCommand, Export, FilePurpose, Outbox, Recording, UiState};
use crate::app::floor::FloorPicture;
use crate::app::frame::close;
use crate::app::platform::{Clock, Files, Job, Jobs, Output, Slice, Turn};
use crate::app::playback::Simulation;
use crate::error::{Error, Result};
use crate::files::Content;
use crate::language::tr;
use crate::picture::{GifWriter, Palette, Picture};
use crate::session::Snapshot;

const FRAME_SECONDS: f64 = 0.05;
const LONGEST_SECONDS: f64 = 60.0;
/// How many frames may wait to be encoded. When the queue is full, the next frame lasts longer.
const QUEUE: usize = 30;

/// The sides' pictures, and how many centiseconds they last.
type GifFrame = (Vec<Picture>, u16);

#[derive(Resource, Default)]
pub struct Recorder {
    take: Option<GifRecording>,
    /// Whether the app waits to exit until the GIF is complete.
    is_exiting: bool,
}

struct GifRecording {
    path: PathBuf,
    size: Vec2,
    /// `None` after recording has stopped, while the remaining frames are encoded.
    frames: Option<SyncSender<GifFrame>>,
    encoder: Job<Result<()>>,
    seconds: f64,
    since_frame: f64,
}

impl Recorder {
    pub fn progress(&self) -> Option<Recording> {
        self.take
            .as_ref()
            .map(|take| if take.frames.is_some() { Recording::Seconds(take.seconds) } else { Recording::Saving })
    }
}

impl GifRecording {
    fn begin(path: &Path, size: Vec2, palette: &Palette, snapshot: &Snapshot, jobs: &Jobs) -> Result<Self> {
        // An even width can be halved if a comparison starts during the recording.
        let size = (size * Vec2::new(snapshot.sides.len() as f32, 1.0) / 2.0).floor().max(Vec2::ONE) * 2.0;
        let mut gif = Some(GifWriter::new(Files::create(path)?, size, palette, &snapshot.present().settings.groups)?);
        let (frames, queue) = sync_channel(QUEUE);
        let encoder = jobs.spawn(move |slice| encode(&mut gif, &queue, slice));
        Ok(Self {
            path: path.to_owned(),
            size,
            frames: Some(frames),
            encoder,
            seconds: 0.0,
            since_frame: FRAME_SECONDS,
        })
    }
}

fn encode(gif: &mut Option<GifWriter<Output>>, queue: &Receiver<GifFrame>, slice: &Slice<Result<()>>) -> Turn {
    let outcome = match (queue.try_recv(), gif.as_mut()) {
        (Err(TryRecvError::Empty), _) => return Turn::Idle,
        (Ok((pictures, centiseconds)), Some(gif)) => match gif.add(&pictures, centiseconds) {
            Ok(()) => return Turn::Busy,
            failure => failure,
        },
        _ => gif.take().map_or(Ok(()), |gif| gif.finish()?.commit()),
    };
    slice.report(outcome);
    Turn::Done
}

pub fn respond(
    command: On<DocumentCommand>,
    (simulation, ui_state, jobs): (Res<Simulation>, Res<UiState>, Res<Jobs>),
    floor_picture: FloorPicture,
    mut recorder: ResMut<Recorder>,
    mut out: Outbox,
) {
    match command.event() {
        DocumentCommand::Write(FilePurpose::Export(Export::Gif), path) => {
            let take =
                GifRecording::begin(path, floor_picture.size(), ui_state.palette(), simulation.snapshot(), &jobs);
            let remark = take.as_ref().map_or_else(
                |error| Some(Command::report_writing(path, &Err(error.clone()))),
                |_| Content::Animation.misnamed(path).as_ref().map(Command::warn),
            );
            out.send_all(remark);
            recorder.take = take.ok();
        }
        DocumentCommand::Do(Action::StopRecording) | DocumentCommand::Exit => {
            recorder.is_exiting |= matches!(command.event(), DocumentCommand::Exit);
            recorder.take.iter_mut().for_each(|take| take.frames = None);
        }
        _ => {}
    }
}

pub fn record(
    (clock, simulation): (Res<Clock>, Res<Simulation>),
    floor_picture: FloorPicture,
    mut recorder: ResMut<Recorder>,
    mut out: Outbox,
    mut world: Commands,
) {
    let Some(take) = &mut recorder.take else {
        if std::mem::take(&mut recorder.is_exiting) {
            world.queue(|world: &mut bevy::prelude::World| close(world, None));
        }
        return;
    };
    take.seconds += clock.seconds().min(1.0);
    take.since_frame += clock.seconds().min(1.0);
    if let Some(frames) = take.frames.as_ref().filter(|_| take.since_frame >= FRAME_SECONDS) {
        let pictures = floor_picture.pictures(take.size / Vec2::new(simulation.snapshot().sides.len() as f32, 1.0));
        let centiseconds = (take.since_frame * 100.0) as u16;
        match frames.try_send((pictures, centiseconds)) {
            Ok(()) => take.since_frame -= f64::from(centiseconds) / 100.0,
            Err(TrySendError::Full(_) | TrySendError::Disconnected(_)) => {}
        }
    }
    take.frames.take_if(|_| take.seconds >= LONGEST_SECONDS);
    take.encoder.wake();
    let reported = take.encoder.collect().pop();
    if let Some(outcome) =
        reported.or(take.encoder.has_ended().then(|| Err(Error::new(tr!("the GIF could not be encoded")))))
    {
        out.send(Command::report_writing(&take.path, &outcome));
        // If the GIF failed, do not quit, so that the user sees the error.
        (recorder.take, recorder.is_exiting) = (None, recorder.is_exiting && outcome.is_ok());
    }
}
