//! A session at one moment, as plain data that another thread can show while the run goes on.

use std::sync::Arc;

use glam::DVec2;

use super::difference::{Difference, differences};
use super::edit::Side;
use super::history::{EditMark, RunEdits};
use super::open_scene::Session;
use super::selection::{Picked, Selection};
use super::work::{SaveLocation, Work};
use crate::language::translate;
use crate::model::measures::{ConeApproach, Metric, Metrics, Task, Who};
use crate::model::rules::{Fixture, Moment, State, WorldKind};
use crate::model::verdicts::{Measurements, Outcome};
use crate::picture::RecentReadings;
use crate::scene::label::label;
use crate::scene::{Scene, count_in_words};
use crate::sim::Sample;

pub struct Snapshot {
    /// There are two sides in a comparison, and otherwise one.
    pub sides: Vec<SideView>,
    pub active: usize,
    /// How far the run has been recorded.
    pub end: Moment,
    pub differences: Vec<Difference>,
    pub selection: Option<Selection>,
    /// The index of the wall or beacon that is selected in place of any robots.
    pub fixture: Option<usize>,
    pub can_undo: bool,
    pub can_redo: bool,
    /// A number that grows whenever the work changes, or what is stored of it.
    pub revision: u64,
    /// The added robots and objects that a restart has just dropped, in words.
    pub dropped: Option<String>,
}

pub struct SideView {
    pub work: Work,
    pub is_saved: bool,
    pub location: Option<SaveLocation>,
    /// The edits up to the present moment, and whether the user has rewound to before others.
    pub edits: RunEdits,
    pub has_later_edits: bool,
    /// What a restart would play.
    pub scene: Scene,
    pub measurements: Arc<Measurements>,
    pub samples: Vec<Sample>,
    pub marks: Vec<EditMark>,
    pub recent_readings: RecentReadings,
    pub aggregated_at: Option<u64>,
    pub task_done_at: Option<u64>,
    pub optimum: Metrics,
    /// The pattern of the swarm's motion. It is `None` just after the start, and just after an edit.
    pub pattern: Option<Outcome>,
    pub approach: Option<ConeApproach>,
    pub approach_path: Vec<DVec2>,
}

impl SideView {
    fn of(side: &Side, session: &Session, earlier: &[SideView]) -> Self {
        let (timeline, state) = (&side.timeline, side.present());
        let is_current = |measurements: &&Arc<Measurements>| {
            Arc::ptr_eq(&measurements.state.discs, &state.discs)
                && Arc::ptr_eq(&measurements.state.settings, &state.settings)
        };
        let measurements = earlier.iter().map(|side| &side.measurements).find(is_current).cloned();
        let work = side.work();
        Self {
            is_saved: session.is_saved(&work),
            work,
            location: session.location(side).cloned(),
            edits: timeline.edits().clone(),
            has_later_edits: side.has_later_edits(),
            scene: side.scene(),
            measurements: measurements.unwrap_or_else(|| Arc::new(Measurements::of(state))),
            samples: timeline.history().samples.to_vec(),
            marks: timeline.history().marks.to_vec(),
            recent_readings: timeline.recent_readings().clone(),
            aggregated_at: timeline.run().aggregated_at,
            task_done_at: timeline.run().task_done_at,
            optimum: timeline.run().optimum(),
            pattern: timeline.history().trend(state).map(|trend| Outcome::of_trend(trend, state)),
            approach: timeline.approach().copied(),
            approach_path: timeline.approach_path(),
        }
    }

    pub fn present(&self) -> &State {
        &self.measurements.state
    }

    pub fn task(&self) -> Task {
        self.present().settings.task
    }

    pub fn outcome(&self) -> Outcome {
        let task = self.task();
        let (score, has_score) = (
            self.measurements.metrics[task.metric()],
            task.who() != Who::Objects || !self.present().objects().is_empty(),
        );
        let is_done = match self.task_done_at {
            Some(_) => task.stays_done(score, self.optimum),
            // The user has placed the robots like this, and the test at the next whole second is still to come.
            None => self.pattern.is_none() && has_score && task.is_done(score, self.optimum),
        };
        Outcome::of(self.measurements.analysis.verdict, is_done, self.pattern)
    }

    /// If the run was in a deadlock that noise or slip could free: whether a robot has moved a robot's width since.
    pub fn has_left_deadlock(&self) -> Option<bool> {
        let (width, before) = (self.present().body().diameter() - 1e-9, self.edits.deadlock.as_ref()?);
        Some(
            before.iter().zip(self.present().robots()).any(|(then, now)| then.position.distance(now.position) >= width),
        )
    }

    pub fn label(&self) -> String {
        label(&self.scene, self.present().robots().len(), self.present().objects().len())
    }

    /// Whether robots were edited after time 0, which saving the start would leave out.
    pub fn is_edited_mid_run(&self) -> bool {
        self.edits.moved.is_some()
    }

    /// The part of the user's work that [`SideView::scene_from`] holds.
    pub fn work_in_scene(&self, present: bool) -> Work {
        Work { scene: self.scene.clone(), moved: self.edits.moved.clone().filter(|_| present) }
    }

    /// The scene to save: with its start, or if `present` is true with the robots where they are now.
    pub fn scene_from(&self, present: bool) -> Scene {
        if present { self.scene.starting_from(self.present()) } else { self.scene.clone() }
    }
}

impl Snapshot {
    /// Measurements that have not changed since the `earlier` snapshot are reused.
    pub fn of(session: &Session, selected: &Picked, earlier: Option<&Self>) -> Self {
        let earlier = earlier.map_or(&[][..], |earlier| &earlier.sides);
        Self {
            sides: session.sides().iter().map(|side| SideView::of(side, session, earlier)).collect(),
            active: session.active(),
            end: session.end(),
            differences: differences(session.sides()),
            selection: Selection::of(selected, session.present().world()),
            fixture: None,
            can_undo: session.can_undo(),
            can_redo: session.can_redo(),
            revision: session.revision(),
            dropped: Some(session.dropped())
                .filter(|&counts| counts != (0, 0))
                .map(|(robots, objects)| count_in_words(robots, objects)),
        }
    }

    /// The side that edits go to.
    pub fn side(&self) -> &SideView {
        &self.sides[self.active]
    }

    pub fn present(&self) -> &State {
        self.side().present()
    }

    /// The time of the first side. The other side follows it.
    pub fn now(&self) -> Moment {
        self.sides[0].present().at
    }

    pub fn world(&self) -> WorldKind {
        self.present().world()
    }

    /// The paper's four metrics, and then the metric of each side's task.
    pub fn metrics(&self) -> Vec<Metric> {
        let mut metrics: Vec<Metric> = self.sides.iter().flat_map(|side| side.task().metrics()).collect();
        metrics.sort_by_key(|&metric| metric as usize);
        metrics.dedup();
        metrics
    }

    pub fn selected_fixture(&self) -> Option<Fixture> {
        self.present().settings.fixtures.get(self.fixture?).copied()
    }

    pub fn is_unsaved(&self) -> bool {
        self.sides.iter().any(|side| !side.is_saved)
    }

    pub fn is_comparing(&self) -> bool {
        self.sides.len() > 1
    }

    /// This side's values of the settings in which the two sides differ.
    pub fn side_settings(&self, side: usize, values: fn(&Difference) -> &[String; 2]) -> String {
        let words = |difference: &Difference| format!("{} {}", translate(difference.name), values(difference)[side]);
        Vec::from_iter(self.differences.iter().map(words)).join(", ")
    }

    /// A name such as "B: Cone β 30°" in a comparison, and otherwise an empty text.
    pub fn side_name(&self, side: usize) -> String {
        match ["A", "B"][side] {
            _ if !self.is_comparing() => String::new(),
            letter if self.differences.is_empty() => letter.into(),
            letter => format!("{letter}: {}", self.side_settings(side, |difference| &difference.in_words)),
        }
    }
}
