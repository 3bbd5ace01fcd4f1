//! The picture of a run's end, which a job makes by doing the run again.

use crate::app::platform::{Job, Jobs, Turn};
use crate::picture::{Thumbnail, ThumbnailRun};
use crate::scene::Scene;

#[derive(Default)]
pub struct RunPicture {
    /// The scene and the time that are shown, or are being computed.
    wanted: Option<(Scene, f64)>,
    job: Option<Job<Thumbnail>>,
    thumbnail: Option<Thumbnail>,
}

impl RunPicture {
    /// The picture of a run's end. `None` while the run is being computed again.
    pub fn of(&mut self, scene: Scene, end: f64, jobs: &Jobs) -> Option<&Thumbnail> {
        let wanted = (scene, end);
        if self.wanted.as_ref() != Some(&wanted) {
            let play = |mut thumbnail_run: ThumbnailRun| {
                jobs.spawn(move |slice| {
                    thumbnail_run
                        .advance(|| slice.has_time())
                        .map(|thumbnail| slice.report(thumbnail))
                        .map_or(Turn::Busy, |()| Turn::Done)
                })
            };
            (self.job, self.thumbnail) = (ThumbnailRun::begin(&wanted.0, end).ok().map(play), None);
            self.wanted = Some(wanted);
        }
        self.thumbnail = self.job.iter_mut().flat_map(Job::collect).last().or(self.thumbnail.take());
        self.thumbnail.as_ref()
    }
}
