//! The job that owns the open scene. It serves requests, runs ticks, and reports snapshots. A higher speed gives more
//! ticks for each snapshot, and never changes the length of a tick.

use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::mpsc::Receiver;
use std::time::Duration;

use crate::app::commands::{Command, FloorCommand, LabCommand, Pace, Topic};
use crate::app::platform::{Instant, Slice, Turn};
use crate::error::Result;
use crate::model::rules::{Moment, WorldKind};
use crate::session::{Editor, SessionEvent, SessionRequest, Snapshot};

/// At this speed a sighting from 30 cm away lasts about a second.
const SLOW_MOTION: f64 = 0.04;

/// The seconds or rounds that pass in a real second at `speed`.
pub fn rate(speed: f64, world: WorldKind) -> f64 {
    speed * world.pick(1.0, 10.0)
}

pub enum RunnerMessage {
    Serve(SessionRequest),
    /// Runs on to the next whole second or round.
    FinishWhole,
    /// This much real time has passed.
    Pass {
        seconds: f64,
        pace: Pace,
    },
    Halt,
}

pub struct Report {
    pub snapshot: Arc<Snapshot>,
    /// How many messages the runner has handled, not counting [`RunnerMessage::Pass`].
    pub served: u64,
    /// The total time that the runner has played, in seconds at 1×.
    pub played: f64,
    pub commands: Vec<Command>,
}

/// What the other plugins must hear about a request that the session has served.
fn commands_for(result: Result<Option<SessionEvent>>) -> Vec<Command> {
    match result {
        Err(error) => vec![Command::refuse_edit(&error)],
        Ok(Some(event @ SessionEvent::NewRun)) => {
            vec![FloorCommand::SessionChanged(event).into(), LabCommand::NewRunBegan.into()]
        }
        Ok(event) => Vec::from_iter(event.map(|event| FloorCommand::SessionChanged(event).into())),
    }
}

/// The time that is due and not yet run.
#[derive(Default)]
struct PendingTime {
    /// The pending time, in seconds or rounds.
    time: f64,
    until: Option<Moment>,
    stops_for_sightings: bool,
    /// When the pending time is dropped. At top speed it is endless, so it must end when frames stop.
    expires: Option<Instant>,
}

impl PendingTime {
    fn add(&mut self, seconds: f64, pace: Pace, is_sighting: bool, world: WorldKind) {
        const LONGEST_FRAME: f64 = 0.25;
        let rate = rate(pace.speed.min(if pace.slows_at_sightings && is_sighting { SLOW_MOTION } else { 1e9 }), world);
        self.stops_for_sightings = pace.slows_at_sightings && !is_sighting;
        // Limit the pending time. A machine that is too slow does not catch up later.
        self.time = (self.time + seconds * rate).min(LONGEST_FRAME * rate + world.pick(0.0, 1.0));
        (self.until, self.expires) = (pace.pause_at, Some(Instant::now() + Duration::from_secs(1)));
    }

    fn target(&self, now: Moment, world: WorldKind) -> Moment {
        let time = if self.expires.is_some_and(|expires| Instant::now() < expires) { self.time.max(0.0) } else { 0.0 };
        let due = Moment::at(now.time(world) + time, world);
        self.until.map_or(due, |stop| stop.min(due))
    }
}

pub struct Runner {
    editor: Editor,
    messages: Receiver<RunnerMessage>,
    waiting: VecDeque<RunnerMessage>,
    pending: PendingTime,
    /// The moment to which the runner is seeking. Other messages wait until it is reached.
    goal: Option<Moment>,
    /// How many ticks or activations to run between two checks of the clock.
    batch: usize,
    report: Report,
    has_ticked: bool,
    /// Whether a request of the present gesture was refused.
    has_refused: bool,
    /// The time at which the ticks are next interrupted for a snapshot.
    snapshot_due: Instant,
}

impl Runner {
    pub fn new(editor: Editor, snapshot: Arc<Snapshot>, messages: Receiver<RunnerMessage>) -> Self {
        Self {
            editor,
            messages,
            waiting: VecDeque::new(),
            pending: PendingTime::default(),
            goal: None,
            batch: 1,
            report: Report { snapshot, served: 0, played: 0.0, commands: Vec::new() },
            has_ticked: false,
            has_refused: false,
            snapshot_due: Instant::now(),
        }
    }

    pub fn work(&mut self, slice: &Slice<Report>) -> Turn {
        let served = self.report.served;
        self.receive();
        self.serve(slice);
        let is_behind = (self.waiting.is_empty() || self.goal.is_some()) && self.tick(slice);
        let has_answered = self.report.served > served;
        if has_answered || (self.has_ticked && (!is_behind || Instant::now() >= self.snapshot_due)) {
            self.publish(slice);
        }
        if is_behind || !self.waiting.is_empty() { Turn::Busy } else { Turn::Idle }
    }

    fn receive(&mut self) {
        for message in self.messages.try_iter() {
            match message {
                RunnerMessage::Pass { seconds, pace } => {
                    let is_sighting = pace.slows_at_sightings && self.editor.watched_robot_sees();
                    self.pending.add(seconds, pace, is_sighting, self.editor.session.present().world())
                }
                message => {
                    if matches!(message, RunnerMessage::Halt) {
                        self.pending = PendingTime::default();
                    }
                    self.waiting.push_back(message);
                }
            }
        }
    }

    fn serve(&mut self, slice: &Slice<Report>) {
        while self.goal.is_none()
            && let Some(message) = self.waiting.pop_front()
        {
            let is_superseded =
                |request| matches!(self.waiting.front(), Some(RunnerMessage::Serve(next)) if next.supersedes(request));
            match message {
                RunnerMessage::FinishWhole => {
                    return self.goal = Some(Moment::whole(self.editor.session.now().whole + 1));
                }
                RunnerMessage::Serve(ref request) if is_superseded(request) => {}
                RunnerMessage::Serve(request) => {
                    let (ends_gesture, revision) =
                        (matches!(request, SessionRequest::EndGesture), self.editor.session.revision());
                    let outcome = self.editor.serve(request);
                    // An edit corrects a refusal, unless both come from one click or drag.
                    self.has_refused = outcome.is_err() || (self.has_refused && !ends_gesture);
                    if !self.has_refused && self.editor.session.revision() != revision {
                        self.report.commands.push(Command::judge(Topic::Edit, None));
                    }
                    if matches!(outcome, Ok(Some(SessionEvent::NewRun | SessionEvent::Restarted))) {
                        (self.pending.time, self.batch) = (0.0, 1);
                    }
                    let news = self.editor.take_news().into_iter().map(Command::inform);
                    let remark = self.editor.remark.take().as_ref().map(Command::show_error);
                    self.report.commands.extend(commands_for(outcome).into_iter().chain(news).chain(remark));
                }
                RunnerMessage::Pass { .. } | RunnerMessage::Halt => {}
            }
            self.report.served += 1;
            // A snapshot of a large swarm is slow, so not every request gets one.
            if !slice.has_time() && Instant::now() >= self.snapshot_due + Duration::from_secs(1) {
                return;
            }
        }
    }

    /// Runs ticks until the slice is over. Returns whether more ticks are due.
    fn tick(&mut self, slice: &Slice<Report>) -> bool {
        let (world, before) = (self.editor.session.present().world(), self.editor.session.now());
        let (mut target, looks_out) = match self.goal {
            Some(goal) => (goal, false),
            None => (self.pending.target(before, world), self.pending.stops_for_sightings),
        };
        while self.editor.session.now() < target {
            let began = Instant::now();
            self.batch = if looks_out { 1 } else { self.batch };
            self.editor.session.advance(target, self.batch);
            self.has_ticked = true;
            let now = self.editor.session.now();
            if looks_out && self.editor.watched_robot_sees() {
                // Drop the rest of the pending time, which would skip the sighting.
                (target, self.pending.time) = (now, now.time(world) - before.time(world));
            }
            // Each batch ends by copying the poses, so longer batches are more efficient.
            if began.elapsed() > Duration::from_millis(8) {
                self.batch = self.batch.div_ceil(2);
            } else if began.elapsed() < Duration::from_millis(4) && now < target {
                self.batch *= 2;
            }
            if !slice.has_time() {
                break;
            }
        }
        let now = self.editor.session.now();
        let (advanced, is_behind) = (now.time(world) - before.time(world), now < target);
        if self.goal.is_none() {
            // A whole tick may go slightly past the pending time.
            self.pending.time = (self.pending.time - advanced).max(-0.02);
            self.report.played += advanced / rate(1.0, world);
        } else if !is_behind {
            self.goal = None;
            self.report.served += 1;
        }
        is_behind
    }

    fn publish(&mut self, slice: &Slice<Report>) {
        let began = Instant::now();
        if std::mem::take(&mut self.has_ticked) {
            self.report.commands.extend(commands_for(self.editor.keep_holding()));
        }
        let snapshot = self.editor.snapshot(Some(&self.report.snapshot));
        self.report.snapshot = Arc::new(snapshot);
        let commands = std::mem::take(&mut self.report.commands);
        slice.report(Report { snapshot: Arc::clone(&self.report.snapshot), commands, ..self.report });
        // While ticks are behind, snapshots get a tenth of the time. They get more only if the floor would seem frozen.
        let took = began.elapsed();
        self.snapshot_due =
            Instant::now() + (took * 9).clamp(Duration::from_millis(8), Duration::from_millis(250)).max(took);
    }
}
