//! The class's attempts at a lesson's task.

use crate::app::commands::{Command, PlaybackCommand};
use crate::language::tr;
use crate::lesson::LessonTask;
use crate::model::rules::{Moment, WorldKind};
use crate::model::verdicts::Outcome;
use crate::scene::Scene;
use crate::session::{Seek, SessionRequest, Snapshot};
use crate::sim::Sample;

/// More attempts would hide the plot, or push it out of view.
pub const MOST_TRIES: usize = 3;

#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub enum TaskStatus {
    #[default]
    Open,
    Done(Moment),
    TooSlow(Moment),
    /// The user has changed something, and the robots are still proved to be stuck.
    Stuck,
}

impl TaskStatus {
    pub fn words(self, world: WorldKind) -> String {
        match self {
            Self::Open => tr!("Your task").into(),
            Self::Stuck => tr!("✗ Still stuck. Try something else").into(),
            Self::Done(Moment::START) => tr!("✓ Done").into(),
            Self::Done(at) => tr!("✓ Done {when}", when = when(at, world)),
            Self::TooSlow(at) => tr!("✗ Too slow {when}", when = when(at, world)),
        }
    }
}

pub fn when(moment: Moment, world: WorldKind) -> String {
    world.when(world.pick(moment.time(world).round() as u64, moment.whole))
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Default)]
pub enum Help {
    #[default]
    None,
    Hint,
    Shown,
}

/// A run that has completed the task or failed it.
#[derive(PartialEq)]
pub struct Try {
    /// The values of the task's controls, and the result.
    pub words: String,
    pub samples: Vec<Sample>,
}

#[derive(Default)]
pub struct Attempts {
    pub status: TaskStatus,
    pub(super) help: Help,
    /// The earlier attempts, oldest first.
    earlier: Vec<Try>,
    /// The run on the floor, after it has completed or failed the task.
    present: Option<Try>,
    /// Whether to play after the solution is applied, unless that completes the task at once.
    plays_next: bool,
}

impl Attempts {
    pub fn earlier(&self) -> &[Try] {
        &self.earlier
    }

    pub fn shows_hint(&self, task: &LessonTask) -> bool {
        self.help >= Help::Hint && !task.hint.is_empty()
    }

    /// The next help that the task can give: its hint or its solution.
    pub(super) fn next_help(&self, task: &LessonTask) -> Option<Help> {
        let offered = [(Help::Hint, !task.hint.is_empty()), (Help::Shown, task.show_me.is_some())];
        let is_wanted = !matches!(self.status, TaskStatus::Done(_));
        offered.into_iter().find(|&(help, exists)| is_wanted && exists && help > self.help).map(|(help, _)| help)
    }

    pub(super) fn give(&mut self, help: Help) {
        (self.help, self.plays_next) = (help, help == Help::Shown);
        if self.plays_next {
            self.reopen();
        }
    }

    fn reopen(&mut self) {
        self.status = TaskStatus::Open;
        if let Some(ended) = self.present.take() {
            self.earlier.retain(|other| *other != ended);
            self.earlier.drain(..self.earlier.len().saturating_sub(MOST_TRIES - 1));
            self.earlier.push(ended);
        }
    }

    /// Follows the run, and pauses it when the task is completed or has become impossible.
    pub(super) fn follow(
        &mut self,
        task: &LessonTask,
        given: &Scene,
        snapshot: &Snapshot,
        playing: bool,
    ) -> Option<Command> {
        let (goal, now, side) = (&task.goal, snapshot.now(), snapshot.sides.last()?);
        let plays_next = std::mem::take(&mut self.plays_next);
        if matches!(self.status, TaskStatus::Open | TaskStatus::Stuck) {
            let is_stuck = matches!(side.outcome(), Outcome::Deadlocked | Outcome::Livelocked | Outcome::Jammed);
            let has_failed = is_stuck && goal.needs_motion() && side.scene != *given && !goal.holds(snapshot);
            self.status = if has_failed { TaskStatus::Stuck } else { TaskStatus::Open };
        }
        let (at, status): (_, fn(Moment) -> TaskStatus) = match (self.status, goal.holds(snapshot)) {
            (TaskStatus::Done(at) | TaskStatus::TooSlow(at), false) if now < at || now == Moment::START => {
                self.reopen();
                return None;
            }
            (TaskStatus::Open | TaskStatus::Stuck | TaskStatus::TooSlow(_), true) => {
                // Go back to that moment, because a small swarm may have moved apart again since the last frame.
                let is_past_all_edits = |at: &Moment| snapshot.side().marks.iter().all(|mark| mark.at <= *at);
                (goal.happened_at(side).map(Moment::whole).filter(is_past_all_edits).unwrap_or(now), TaskStatus::Done)
            }
            (TaskStatus::Open | TaskStatus::Stuck, false)
                if let Some(at) = goal.missed_at(snapshot).filter(|&at| at > Moment::START) =>
            {
                self.help = self.help.max(Help::Hint);
                (at, TaskStatus::TooSlow)
            }
            _ => return plays_next.then_some(PlaybackCommand::Play.into()),
        };
        self.status = status(at);
        if goal.is_timed() {
            let world = snapshot.world();
            let settings = Vec::from_iter(task.controls.iter().map(|setting| setting.display(&side.scene))).join(", ");
            let outcome = if self.status == TaskStatus::Done(at) {
                tr!("done {when}", when = when(at, world))
            } else {
                tr!("too slow").into()
            };
            let words =
                if settings.is_empty() { outcome } else { tr!("{outcome}, with {settings}", outcome, settings) };
            let samples = side.samples.iter().copied().take_while(|sample| sample.time <= at.time(world)).collect();
            self.present = Some(Try { words, samples });
        }
        playing.then_some(SessionRequest::Seek(Seek::To(at)).into())
    }
}
