//! The open scene: one run, or two that are compared, with undo and redo.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::edit::{Edit, PlannedEdit, Side};
use super::undo::{Status, Step, Steps};
use crate::error::Result;
use crate::model::rules::{Moment, Robot, State, split};
use crate::scene::{Scene, SettingMap};

/// Where a scene is stored.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct SaveLocation {
    pub path: PathBuf,
    /// Whether the file holds a later moment than the start.
    pub holds_present: bool,
}

#[derive(Default)]
pub struct Session {
    sides: Vec<Side>,
    status: Status,
    undo: Steps,
    redo: Steps,
    /// While set, further edits join the last undo step.
    in_gesture: bool,
    /// For each side, the robots that were added during the run, and that the last restart has dropped.
    dropped: Vec<Arc<[Robot]>>,
    last_revision: u64,
    /// Kept for each opened scene, so that after undoing Open, the old scene is never saved into the new one's file.
    saved_revisions: HashMap<u64, u64>,
    locations: HashMap<u64, SaveLocation>,
}

impl Session {
    pub fn new(scene: Scene) -> Result<Self> {
        Ok(Self { sides: vec![Side::new(scene)?], saved_revisions: [(0, 0)].into(), ..Self::default() })
    }

    pub fn sides(&self) -> &[Side] {
        &self.sides
    }

    pub fn active(&self) -> usize {
        self.status.active
    }

    pub fn activate(&mut self, side: usize) {
        self.status.active = side.min(self.sides.len() - 1);
    }

    /// The side that edits go to.
    pub fn side(&self) -> &Side {
        &self.sides[self.status.active]
    }

    pub fn present(&self) -> &State {
        self.side().present()
    }

    /// The time of the first side. The other side follows it.
    pub fn now(&self) -> Moment {
        self.sides[0].timeline.now()
    }

    pub fn end(&self) -> Moment {
        self.sides.iter().map(|side| side.timeline.history().end).max().unwrap_or_default()
    }

    /// Applies an edit whole, or not at all. Edits are one undo step until [`Session::end_gesture`].
    pub fn apply(&mut self, edit: &Edit) -> Result<()> {
        let plan = |(index, side): (usize, &Side)| {
            if edit.is_shared() || index == self.status.active { side.plan(edit) } else { Ok(PlannedEdit::Unchanged) }
        };
        let plans = self.sides.iter().enumerate().map(plan).collect::<Result<Vec<_>>>()?;
        if plans.iter().all(|planned| matches!(planned, PlannedEdit::Unchanged)) {
            return Ok(());
        }
        let added: Vec<_> = self.sides.iter().map(|side| Arc::clone(side.timeline.added())).collect();
        let earlier = std::mem::take(&mut self.dropped);
        self.remember();
        match edit {
            Edit::Restart | Edit::Seed(_) | Edit::Set(..)
                if edit.is_shared() && added.iter().any(|robots| !robots.is_empty()) =>
            {
                self.dropped = added
            }
            Edit::Restart | Edit::Seed(_) | Edit::Set(..) => self.dropped = earlier,
            _ => {}
        }
        match plans[self.status.active] {
            PlannedEdit::NewRun(..) => self.status.edited_mid_run = false,
            _ => self.status.edited_mid_run |= edit.moves_robots(),
        }
        if !matches!(edit, Edit::Restart | Edit::Seed(_)) {
            self.revise();
        }
        self.sides.iter_mut().zip(plans).for_each(|(side, planned)| side.carry_out(planned));
        Ok(())
    }

    /// How many robots and objects [`Session::keep_dropped`] would bring back.
    pub fn dropped(&self) -> (usize, usize) {
        self.dropped
            .iter()
            .map(|discs| split(discs))
            .map(|(robots, objects)| (robots.len(), objects.len()))
            .max()
            .unwrap_or_default()
    }

    /// Restarts, with the dropped robots as part of the start.
    pub fn keep_dropped(&mut self) -> Result<()> {
        let (dropped, active) = (std::mem::take(&mut self.dropped), self.status.active);
        self.apply(&Edit::Restart)?;
        let planned =
            dropped.iter().enumerate().filter(|(_, robots)| !robots.is_empty()).try_for_each(|(side, robots)| {
                self.status.active = side;
                self.apply(&Edit::Add { robots: robots.to_vec(), magnet: 0.0 })
            });
        self.status.active = active;
        planned
    }

    /// Opens another scene, as an undoable step.
    fn load(&mut self, scene: Scene) -> Result<()> {
        let side = Side::new(scene)?;
        self.remember();
        self.sides = vec![side];
        self.status = Status::default();
        self.revise();
        self.status.document = self.status.revision;
        self.mark_saved();
        Ok(())
    }

    /// Opens another scene. If there are settings to `compare`, it starts a comparison, and side B gets them.
    pub fn load_and_compare(&mut self, scene: Scene, compare: &SettingMap) -> Result<()> {
        self.load(scene)?;
        if !compare.0.is_empty() {
            self.start_comparison();
            Edit::set_all(compare).try_for_each(|edit| self.apply(&edit))?;
            self.mark_saved();
        }
        Ok(())
    }

    /// Splits the run into two that are the same so far. The new one is active.
    pub fn start_comparison(&mut self) {
        if let [only] = &self.sides[..] {
            let twin = Side { scene: only.scene.clone(), timeline: only.timeline.bookmark().reopen() };
            self.remember();
            self.sides.push(twin);
            self.status.active = 1;
        }
    }

    /// Goes on with the active side alone.
    pub fn end_comparison(&mut self) {
        if self.sides.len() > 1 {
            self.remember();
            self.sides = vec![self.sides.swap_remove(self.status.active)];
            self.status.active = 0;
        }
    }

    pub fn end_gesture(&mut self) {
        self.in_gesture = false;
    }

    pub fn forget_undo(&mut self) {
        (self.undo, self.in_gesture) = Default::default();
    }

    pub fn can_undo(&self) -> bool {
        !self.undo.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.redo.is_empty()
    }

    /// Returns to the moment before the last edit.
    pub fn undo(&mut self) {
        if let Some(step) = self.undo.pop() {
            self.redo.push(self.as_step());
            self.restore(step);
        }
    }

    pub fn redo(&mut self) {
        if let Some(step) = self.redo.pop() {
            self.undo.push(self.as_step());
            self.restore(step);
        }
    }

    /// A number that identifies the present state of the edits.
    pub fn revision(&self) -> u64 {
        self.status.revision
    }

    pub fn has_unsaved_edits(&self) -> bool {
        self.saved_revisions.get(&self.status.document) != Some(&self.status.revision)
    }

    pub fn edited_mid_run(&self) -> bool {
        self.status.edited_mid_run
    }

    pub fn mark_saved(&mut self) {
        self.saved_revisions.insert(self.status.document, self.status.revision);
    }

    pub fn mark_unsaved(&mut self) {
        self.saved_revisions.remove(&self.status.document);
    }

    pub fn location(&self) -> Option<&SaveLocation> {
        self.locations.get(&self.status.document)
    }

    pub fn set_location(&mut self, location: SaveLocation) {
        self.locations.insert(self.status.document, location);
    }

    /// Runs both sides on toward `target`, by at most `most_steps` ticks or activations.
    pub fn advance(&mut self, target: Moment, most_steps: usize) {
        self.sides[0].timeline.advance(target, most_steps);
        let now = self.now();
        self.sides[1..].iter_mut().for_each(|side| side.timeline.advance(now, usize::MAX));
    }

    pub fn step(&mut self) {
        self.advance(Moment::whole(u64::MAX), 1);
    }

    pub fn step_back(&mut self) {
        self.sides[0].timeline.step_back();
        self.follow_first_side();
    }

    pub fn seek(&mut self, target: Moment) {
        self.sides[0].timeline.seek(target);
        self.follow_first_side();
    }

    fn follow_first_side(&mut self) {
        let now = self.now();
        for side in &mut self.sides[1..] {
            side.timeline.seek(now);
            side.timeline.advance(now, usize::MAX);
        }
    }

    fn revise(&mut self) {
        self.last_revision += 1;
        self.status.revision = self.last_revision;
    }

    fn remember(&mut self) {
        if !std::mem::replace(&mut self.in_gesture, true) {
            self.undo.push(self.as_step());
        }
        (self.redo, self.dropped) = Default::default();
    }

    fn as_step(&self) -> Step {
        Step {
            sides: self.sides.iter().map(|side| (side.scene.clone(), side.timeline.bookmark())).collect(),
            status: self.status,
        }
    }

    fn restore(&mut self, Step { sides, status }: Step) {
        self.sides = sides.into_iter().map(|(scene, bookmark)| Side { scene, timeline: bookmark.reopen() }).collect();
        self.status = status;
        (self.in_gesture, self.dropped) = Default::default();
    }
}
