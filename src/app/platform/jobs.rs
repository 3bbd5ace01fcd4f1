//! Long work that can be cancelled. A job runs on a thread if there are threads, and otherwise in a slice of each
//! frame. It is written once, as a function that works until its slice is over.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::mpsc::{Receiver, Sender, TryRecvError, channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, Thread};
use std::time::Duration;

use bevy::prelude::{Res, ResMut, Resource};

use super::clock::{Clock, Instant};
use crate::language::Language;

/// The state of a job at the end of a slice.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Turn {
    Busy,
    /// The job has nothing to do until [`Job::wake`].
    Idle,
    Done,
}

/// One period in which a job may work, and the channel for its reports.
pub struct Slice<'a, Report> {
    deadline: Instant,
    cancelled: &'a AtomicBool,
    reports: &'a Sender<Report>,
}

impl<Report> Slice<'_, Report> {
    pub fn has_time(&self) -> bool {
        Instant::now() < self.deadline && !self.is_cancelled()
    }

    pub fn is_cancelled(&self) -> bool {
        self.cancelled.load(Ordering::Relaxed)
    }

    pub fn report(&self, report: Report) {
        // Sending fails only after the job was cancelled.
        let _ = self.reports.send(report);
    }
}

/// The handle of a job. Dropping the handle cancels the job.
pub struct Job<Report> {
    reports: Mutex<Receiver<Report>>,
    cancelled: Arc<AtomicBool>,
    thread: Option<Thread>,
    has_ended: bool,
}

impl<Report> Job<Report> {
    /// The job's reports since the last call.
    pub fn collect(&mut self) -> Vec<Report> {
        let (receiver, mut reports) = (self.reports.get_mut().unwrap_or_else(PoisonError::into_inner), Vec::new());
        loop {
            match receiver.try_recv() {
                Ok(report) => reports.push(report),
                Err(error) => {
                    self.has_ended = error == TryRecvError::Disconnected;
                    return reports;
                }
            }
        }
    }

    /// Whether the job has ended, and [`Job::collect`] has returned its last report.
    pub fn has_ended(&self) -> bool {
        self.has_ended
    }

    pub fn wake(&self) {
        self.thread.iter().for_each(Thread::unpark);
    }
}

impl<Report> Drop for Job<Report> {
    fn drop(&mut self) {
        self.cancelled.store(true, Ordering::Relaxed);
        self.wake();
    }
}

type Work = Box<dyn FnMut(Instant) -> Turn + Send>;

#[derive(Resource, Default)]
pub struct Jobs {
    /// How many threads there are for jobs. With none, the jobs take turns within each frame.
    threads: usize,
    sliced: Mutex<Vec<Work>>,
    last_slices_took: f64,
    /// The longest time by which a job exceeded its slice in the last frame.
    overrun: Duration,
    busy: Arc<AtomicUsize>,
    /// Whether any job was busy before this frame collected its reports.
    were_busy: bool,
    /// The language of the texts that jobs make.
    language: Arc<Mutex<Language>>,
}

/// Counts a job as busy until this value is dropped, even if the job panics.
struct Busy(Arc<AtomicUsize>);

impl Busy {
    fn new(count: &Arc<AtomicUsize>) -> Self {
        count.fetch_add(1, Ordering::SeqCst);
        Self(Arc::clone(count))
    }
}

impl Drop for Busy {
    fn drop(&mut self) {
        self.0.fetch_sub(1, Ordering::SeqCst);
    }
}

impl Jobs {
    #[cfg(not(target_arch = "wasm32"))]
    pub fn on_threads() -> Self {
        Self { threads: thread::available_parallelism().map_or(1, |cores| cores.get()), ..Self::default() }
    }

    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn in_slices() -> Self {
        Self::default()
    }

    /// The useful number of jobs for work that can be split.
    pub fn width(&self) -> usize {
        self.threads.max(1)
    }

    pub fn are_busy(&self) -> bool {
        self.were_busy || self.busy.load(Ordering::SeqCst) > 0
    }

    /// Whether work would stop if the window slept.
    pub fn need_frames(&self) -> bool {
        self.threads == 0 && self.are_busy()
    }

    pub fn set_language(&self, language: Language) {
        *self.language.lock().unwrap_or_else(PoisonError::into_inner) = language;
    }

    pub fn spawn<Report: Send + 'static>(
        &self,
        mut work: impl FnMut(&Slice<Report>) -> Turn + Send + 'static,
    ) -> Job<Report> {
        /// The slice on a thread. It is short because a job reads new messages only between slices.
        const THREAD_SLICE: Duration = Duration::from_millis(8);
        let ((sender, reports), cancelled) = (channel(), Arc::new(AtomicBool::new(false)));
        let (flag, count, mut busy) = (Arc::clone(&cancelled), Arc::clone(&self.busy), Some(Busy::new(&self.busy)));
        let language = Arc::clone(&self.language);
        let mut take_turn = move |deadline| {
            language.lock().unwrap_or_else(PoisonError::into_inner).set();
            let slice = Slice { deadline, cancelled: &flag, reports: &sender };
            let working = busy.take().unwrap_or_else(|| Busy::new(&count));
            let turn = if slice.is_cancelled() { Turn::Done } else { work(&slice) };
            // A finished job counts as busy until it is dropped, because only then can its end be seen.
            busy = (turn != Turn::Idle).then_some(working);
            turn
        };
        let mut thread = None;
        if self.threads == 0 {
            self.sliced.lock().unwrap_or_else(PoisonError::into_inner).push(Box::new(take_turn));
        } else {
            let handle = thread::Builder::new().name("job".into()).spawn(move || {
                loop {
                    match take_turn(Instant::now() + THREAD_SLICE) {
                        Turn::Busy => {}
                        Turn::Idle => thread::park(),
                        Turn::Done => return,
                    }
                }
            });
            // If the thread could not start, the job ends at once.
            thread = handle.ok().map(|handle| handle.thread().clone());
        }
        Job { reports: Mutex::new(reports), cancelled, thread, has_ended: false }
    }

    /// Starts a job that does all its work in one slice.
    pub fn once<Report: Send + 'static>(
        &self,
        work: impl FnOnce(&Slice<Report>) -> Report + Send + 'static,
    ) -> Job<Report> {
        let mut work = Some(work);
        self.spawn(move |slice| {
            work.take().into_iter().for_each(|work| slice.report(work(slice)));
            Turn::Done
        })
    }

    /// Gives the jobs about as much time as the rest of the frame took, so that input stays responsive. If one job
    /// cannot stop in time, such as a GIF encoder, the other jobs get that much extra time.
    fn run_slices(&mut self, frame_seconds: f64) {
        const MOST_MADE_UP: Duration = Duration::from_millis(100);
        let (began, budget) = (Instant::now(), (frame_seconds - self.last_slices_took).clamp(0.012, 0.04));
        let jobs = self.sliced.get_mut().unwrap_or_else(PoisonError::into_inner);
        let mut time = Duration::from_secs_f64(budget) + std::mem::take(&mut self.overrun).min(MOST_MADE_UP);
        let mut left = jobs.len() as u32;
        jobs.retain_mut(|work| {
            let (now, share) = (Instant::now(), time / left);
            let (turn, took) = (work(now + share), now.elapsed());
            time -= took.min(share);
            (left, self.overrun) = (left - 1, self.overrun.max(took.saturating_sub(share)));
            turn != Turn::Done
        });
        self.last_slices_took = began.elapsed().as_secs_f64();
        self.were_busy = self.busy.load(Ordering::SeqCst) > 0;
    }
}

pub fn give_slices(clock: Res<Clock>, mut jobs: ResMut<Jobs>) {
    jobs.run_slices(clock.seconds());
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_job_that_overruns_its_slice_starves_no_other() {
        const SLOW: Duration = Duration::from_millis(60);
        let (mut jobs, ended) = (Jobs::in_slices(), Arc::new(Mutex::new(Instant::now())));
        let shared = Arc::clone(&ended);
        let _slow = jobs.spawn::<()>(move |_| {
            thread::sleep(SLOW);
            *shared.lock().unwrap() = Instant::now();
            Turn::Busy
        });
        let mut other = jobs.spawn(move |slice| {
            slice.report(slice.deadline - *ended.lock().unwrap());
            Turn::Busy
        });
        (0..4).for_each(|_| jobs.run_slices(0.0));
        let granted = other.collect();
        assert!(granted.iter().sum::<Duration>() > SLOW, "{granted:?}");
    }

    #[test]
    fn a_job_reports_in_order_and_stops_when_dropped_on_threads_and_in_slices() {
        for mut jobs in [Jobs::on_threads(), Jobs::in_slices()] {
            let mut numbers = 0..3;
            let mut counting = jobs.spawn(move |slice| {
                numbers.next().map(|number| slice.report(number)).map_or(Turn::Done, |()| Turn::Busy)
            });
            let endless = jobs.spawn::<()>(|_| Turn::Busy);
            let mut reports = Vec::new();
            while !counting.has_ended() {
                jobs.run_slices(0.0);
                reports.extend(counting.collect());
            }
            assert!(reports == [0, 1, 2] && jobs.are_busy());
            drop(endless);
            let stopped = (0..10_000).any(|_| {
                thread::sleep(Duration::from_millis(1));
                jobs.run_slices(0.0);
                !jobs.are_busy()
            });
            assert!(stopped);
        }
    }
}
