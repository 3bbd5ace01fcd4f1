//! A run with its history. It can be rewound, replayed, and edited at any moment.

use std::sync::Arc;

use glam::DVec2;

use super::history::{EditMark, History, Keyframe, Predecessor, RunEdits};
use crate::model::measures::Task;
use crate::model::measures::approach::{ConeApproach, centre_of_rotation};
use crate::model::rules::{Moment, Robot, State};
use crate::model::verdicts::{StuckAnalysis, Verdict};
use crate::picture::RecentReadings;
use crate::sim::Run;

pub struct Timeline {
    run: Run,
    /// The run's state, brought up to date whenever a public method returns.
    present: State,
    approach: Option<ConeApproach>,
    /// The readings since the last jump or edit.
    recent_readings: RecentReadings,
    edits: RunEdits,
    history: History,
}

/// A stored timeline, for undo or for a comparison. Its states are shared, not copied.
#[derive(Clone)]
pub struct Bookmark {
    history: History,
    at: Moment,
}

impl Bookmark {
    pub fn bytes(&self) -> usize {
        self.history.bytes()
    }

    pub fn shrink(&mut self, budget: usize) {
        self.history.shrink(budget, self.at);
    }

    pub fn reopen(self) -> Timeline {
        let keyframe = self.history.keyframes[self.history.index_at(self.at)].clone();
        let mut timeline = Timeline::at_keyframe(&keyframe, self.history);
        while timeline.now() < self.at {
            timeline.step_run();
        }
        timeline.present = timeline.run.state();
        timeline
    }
}

impl Timeline {
    pub fn new(state: State) -> Self {
        let approach = ConeApproach::begin(&state.discs, &state.settings);
        let edits = RunEdits { deadlock: loose_deadlock(&state), ..RunEdits::default() };
        let mut timeline = Self::at_keyframe(
            &Keyframe {
                state,
                predecessor: Predecessor::Edit,
                aggregated_at: None,
                task_done_at: None,
                approach,
                edits,
            },
            History::default(),
        );
        timeline.keep(Predecessor::Edit);
        timeline
    }

    fn at_keyframe(keyframe: &Keyframe, history: History) -> Self {
        let Keyframe { state, predecessor: _, aggregated_at, task_done_at, approach, edits } = keyframe;
        let mut run = Run::live(state);
        run.aggregated_at = aggregated_at.or(run.aggregated_at);
        run.task_done_at = task_done_at.or(run.task_done_at);
        Self {
            run,
            present: state.clone(),
            approach: *approach,
            recent_readings: RecentReadings::new(state),
            edits: edits.clone(),
            history,
        }
    }

    pub fn bookmark(&self) -> Bookmark {
        Bookmark { history: self.history.clone(), at: self.now() }
    }

    pub fn run(&self) -> &Run {
        &self.run
    }

    pub fn history(&self) -> &History {
        &self.history
    }

    pub fn present(&self) -> &State {
        &self.present
    }

    pub fn now(&self) -> Moment {
        self.run.now()
    }

    /// The edits up to the present moment.
    pub fn edits(&self) -> &RunEdits {
        &self.edits
    }

    /// Drops the recorded future, with the edits that were made in it.
    pub fn forget_future(&mut self) {
        self.history.forget_after(&self.present);
    }

    pub fn recent_readings(&self) -> &RecentReadings {
        &self.recent_readings
    }

    pub fn approach(&self) -> Option<&ConeApproach> {
        self.approach.as_ref()
    }

    /// Where the approaching robot's centre of rotation has been since the last edit.
    pub fn approach_path(&self) -> Vec<DVec2> {
        let Some(approach) = self.approach else { return Vec::new() };
        let past = &self.history.keyframes[..=self.history.index_at(self.now())];
        let since = past.iter().rposition(|keyframe| keyframe.predecessor != Predecessor::Run).unwrap_or(0);
        let states = past[since..].iter().map(|keyframe| &keyframe.state).chain([&self.present]);
        states.filter_map(|state| state.discs.get(approach.mover)).map(centre_of_rotation).collect()
    }

    /// Runs on to `target`, or for `most_steps` ticks or activations. If the user has rewound, the run repeats its
    /// history, with the edits that were made there.
    pub fn advance(&mut self, target: Moment, most_steps: usize) {
        let upcoming =
            |timeline: &Self| timeline.history.after(timeline.now()).map(|next| (next.state.at, next.predecessor));
        let mut next = upcoming(self);
        for _ in 0..most_steps {
            if self.now() >= target {
                break;
            }
            let completed = !matches!(next, Some((_, Predecessor::Lost))) && self.step_run();
            match next {
                Some((at, predecessor))
                    if predecessor == Predecessor::Lost || (predecessor == Predecessor::Edit && self.now() >= at) =>
                {
                    self.jump_to(at)
                }
                _ if completed => self.keep(Predecessor::Run),
                _ => continue,
            }
            next = upcoming(self);
        }
        self.history.end = self.history.end.max(self.now());
        if self.present.at != self.now() {
            self.present = self.run.state();
        }
    }

    /// Goes to a past moment. If the history has been thinned there, it goes to the last keyframe before that moment.
    pub fn seek(&mut self, target: Moment) {
        /// The most replay that feels instant, as robots times seconds.
        const LONGEST_REPLAY: u64 = 500;
        let target = target.min(self.history.end);
        let from = self.history.keyframes[self.history.index_at(target)].state.at;
        if !(from..=target).contains(&self.now()) {
            self.jump_to(from);
        }
        let per_second = self.present.world().pick(1, 40);
        let affordable =
            (target.whole - self.now().whole) * self.present.discs.len() as u64 <= LONGEST_REPLAY * per_second;
        if affordable && self.history.after(from).is_none_or(|next| next.predecessor != Predecessor::Lost) {
            self.advance(target, usize::MAX);
        }
    }

    /// Goes back one tick or activation.
    pub fn step_back(&mut self) {
        let now = self.now();
        let Some(earlier) = self.history.keyframes.iter().rfind(|keyframe| keyframe.state.at < now) else { return };
        let mut previous = earlier.state.at;
        if now.whole - previous.whole <= 1 {
            // How many activations a round had is only known by replaying it.
            let mut replay = Run::live(&earlier.state);
            while replay.now() < now {
                previous = replay.now();
                replay.step();
            }
        } else {
            previous = Moment::whole(now.whole - 1);
        }
        self.seek(previous);
    }

    /// Goes on from a changed present. The recorded future no longer follows, and is dropped.
    pub fn change(&mut self, state: State, mut edits: RunEdits, subject: &str, value: &str) {
        self.history.forget_after(&state);
        self.history.mark(EditMark { at: state.at, subject: subject.into(), value: value.into() });
        // After robots were moved, the swarm must aggregate again. After a new setting or a small move, the time stays.
        let (is_unmoved, optimum) = (state.discs == self.present.discs, self.run.optimum());
        let has_same_places = (&state.settings.fixtures, state.settings.arena)
            == (&self.present.settings.fixtures, self.present.settings.arena);
        let is_same_run = state.at > Moment::START && state.discs.len() == self.present.discs.len();
        let stands = |task: Task| {
            (is_unmoved && (has_same_places || !task.is_about_places()))
                || (is_same_run && state.score(task).is_some_and(|score| task.stays_done(score, optimum)))
        };
        let aggregated_at = self.run.aggregated_at.filter(|_| stands(Task::Aggregate));
        let task_done_at =
            self.run.task_done_at.filter(|_| state.settings.task == self.run.task() && stands(self.run.task()));
        let approach = ConeApproach::begin(&state.discs, &state.settings);
        edits.deadlock = loose_deadlock(&state).or(edits.deadlock.filter(|_| is_unmoved));
        let keyframe = Keyframe { state, predecessor: Predecessor::Edit, aggregated_at, task_done_at, approach, edits };
        *self = Self::at_keyframe(&keyframe, std::mem::take(&mut self.history));
        self.keep(Predecessor::Edit);
    }

    fn step_run(&mut self) -> bool {
        let completed = self.run.step();
        self.recent_readings.note(&self.run);
        if let Some(approach) = &mut self.approach {
            approach.follow(&self.run.robots());
        }
        completed
    }

    fn jump_to(&mut self, keyframe_at: Moment) {
        let keyframe = self.history.keyframes[self.history.index_at(keyframe_at)].clone();
        *self = Self::at_keyframe(&keyframe, std::mem::take(&mut self.history));
    }

    fn keep(&mut self, predecessor: Predecessor) {
        self.history.keep(Keyframe {
            state: self.run.state(),
            predecessor,
            aggregated_at: self.run.aggregated_at,
            task_done_at: self.run.task_done_at,
            approach: self.approach,
            edits: self.edits.clone(),
        });
    }
}

/// The discs, if only noise or slip keeps them from being a deadlock.
fn loose_deadlock(state: &State) -> Option<Arc<Vec<Robot>>> {
    /// For a larger swarm, the analysis would slow down every edit.
    const MOST_DISCS: usize = 2000;
    let is_loose = || matches!(StuckAnalysis::of(state).verdict, Verdict::AlmostDeadlocked { .. });
    (state.discs.len() <= MOST_DISCS && is_loose()).then(|| Arc::clone(&state.discs))
}
