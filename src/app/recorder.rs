//! Recording the floor as a GIF, encoded on another thread.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{SyncSender, TrySendError, sync_channel};
use std::thread::JoinHandle;

use glam::Vec2;

use super::studio::Studio;
use crate::error::{Error, Result};
use crate::picture::gif::GifWriter;
use crate::picture::shape::Picture;

const FRAME_SECONDS: f64 = 0.05;
const LONGEST_SECONDS: f64 = 60.0;
/// Frames waiting to be encoded. When it is full, the next frame just lasts longer.
const QUEUE: usize = 30;

pub struct Recorder {
    path: PathBuf,
    size: Vec2,
    /// None once recording has stopped and the rest is being encoded.
    frames: Option<SyncSender<(Vec<Picture>, u16)>>,
    encoder: JoinHandle<Result<()>>,
    pub seconds: f64,
    since_frame: f64,
}

impl Recorder {
    pub fn is_recording(&self) -> bool {
        self.frames.is_some()
    }

    pub fn stop(&mut self) {
        self.frames = None;
    }
}

impl Studio {
    pub fn start_recording(&mut self, path: &Path) {
        // An even width can be halved if the run is forked while it is recorded.
        let size =
            (self.stage.size() * Vec2::new(self.session.sides().len() as f32, 1.0) / 2.0).floor().max(Vec2::ONE) * 2.0;
        let created = crate::files::AtomicFile::create(path).and_then(|file| GifWriter::new(file, size, self.palette(), &self.session.present().settings.groups));
        let Some(mut gif) = self.report(created) else { return };
        let (frames, queue) = sync_channel::<(Vec<Picture>, u16)>(QUEUE);
        let encoder = std::thread::spawn(move || {
            queue.iter().try_for_each(|(pictures, centiseconds)| gif.add(&pictures, centiseconds))?;
            gif.finish()?.commit()
        });
        self.recorder = Some(Recorder {
            path: path.to_owned(),
            size,
            frames: Some(frames),
            encoder,
            seconds: 0.0,
            since_frame: FRAME_SECONDS,
        });
    }

    pub fn record_frame(&mut self, seconds: f64) {
        let Some(mut recorder) = self.recorder.take() else { return };
        recorder.seconds += seconds.min(1.0);
        recorder.since_frame += seconds.min(1.0);
        if let Some(frames) = recorder.frames.as_ref().filter(|_| recorder.since_frame >= FRAME_SECONDS) {
            let pictures = self.pictures(recorder.size / Vec2::new(self.session.sides().len() as f32, 1.0));
            let centiseconds = (recorder.since_frame * 100.0) as u16;
            match frames.try_send((pictures, centiseconds)) {
                Ok(()) => recorder.since_frame -= f64::from(centiseconds) / 100.0,
                Err(TrySendError::Full(_)) => {}
                Err(TrySendError::Disconnected(_)) => recorder.stop(),
            }
        }
        if recorder.seconds >= LONGEST_SECONDS {
            recorder.stop();
        }
        let finished = recorder.encoder.is_finished();
        self.recorder = Some(recorder);
        if finished {
            self.finish_recording();
        }
    }

    /// Waits for the frames that are left.
    pub fn finish_recording(&mut self) {
        let Some(mut recorder) = self.recorder.take() else { return };
        recorder.stop();
        let written = recorder.encoder.join().unwrap_or_else(|_| Err(Error::new("the GIF could not be encoded")));
        if self.report(written).is_some() {
            self.inform(format!("Saved {}", recorder.path.display()));
        }
    }
}
