//! The open scene: one run, or two that are compared, with undo and redo.

use std::sync::Arc;

use super::edit::{Edit, PlannedEdit, Side};
use super::timeline::Timeline;
use super::undo::{Step, Steps};
use super::work::{SaveLocation, Stored, StoredSides, Work};
use crate::error::Result;
use crate::model::rules::{Moment, Robot, State, split};
use crate::scene::{Scene, SettingMap};

#[derive(Default)]
pub struct Session {
    sides: Vec<Side>,
    active: usize,
    undo: Steps,
    redo: Steps,
    /// While set, further edits join the last undo step.
    in_gesture: bool,
    /// For each side, the robots that were added during the run, and that the last restart has dropped.
    dropped: Vec<Arc<[Robot]>>,
    /// Whether an edit or a comparison has dropped edits that were later in the run. The editor tells the user.
    pub has_dropped_later_edits: bool,
    revision: u64,
    stored: StoredSides,
}

impl Session {
    pub fn new(scene: Scene) -> Result<Self> {
        let mut session = Self::default();
        session.load(vec![(scene.clone(), Stored { location: None, work: Some(Work { scene, moved: None }) })])?;
        session.forget_undo();
        Ok(session)
    }

    /// A session with this scene, which is a comparison if there are settings to `compare`.
    pub fn comparing(scene: &Scene, compare: &SettingMap) -> Result<Self> {
        let mut session = Self::default();
        session.load_and_compare(scene.clone(), compare, None).map(|()| session)
    }

    pub fn sides(&self) -> &[Side] {
        &self.sides
    }

    pub fn active(&self) -> usize {
        self.active
    }

    pub fn activate(&mut self, side: usize) {
        self.active = side.min(self.sides.len() - 1);
    }

    /// The side that edits go to.
    pub fn side(&self) -> &Side {
        &self.sides[self.active]
    }

    pub fn present(&self) -> &State {
        self.side().present()
    }

    /// The time of the first side. The other side follows it.
    pub fn now(&self) -> Moment {
        self.sides[0].timeline.now()
    }

    pub fn end(&self) -> Moment {
        self.sides.iter().map(|side| side.timeline.history().end).min().unwrap_or_default()
    }

    /// Applies an edit whole, or not at all. Edits are one undo step until [`Session::end_gesture`].
    pub fn apply(&mut self, edit: &Edit) -> Result<()> {
        let plan = |(index, side): (usize, &Side)| {
            if edit.is_shared() || index == self.active { side.plan(edit) } else { Ok(PlannedEdit::Unchanged) }
        };
        let plans = self.sides.iter().enumerate().map(plan).collect::<Result<Vec<_>>>()?;
        if plans.iter().all(|planned| matches!(planned, PlannedEdit::Unchanged)) {
            return Ok(());
        }
        let added: Vec<_> = self.sides.iter().map(|side| Arc::clone(&side.timeline.edits().added)).collect();
        let earlier = std::mem::take(&mut self.dropped);
        self.remember();
        match edit {
            Edit::Restart | Edit::Seed(_) | Edit::Set(..) | Edit::SetRobot(_)
                if edit.is_shared() && added.iter().any(|robots| !robots.is_empty()) =>
            {
                self.dropped = added
            }
            Edit::Restart | Edit::Seed(_) | Edit::Set(..) | Edit::SetRobot(_) => self.dropped = earlier,
            _ => {}
        }
        if !matches!(edit, Edit::Describe { .. }) {
            self.forget_future();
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
        let (dropped, active) = (std::mem::take(&mut self.dropped), self.active);
        self.apply(&Edit::Restart)?;
        let planned =
            dropped.iter().enumerate().filter(|(_, robots)| !robots.is_empty()).try_for_each(|(side, robots)| {
                self.active = side;
                self.apply(&Edit::Add { robots: robots.to_vec(), magnet: 0.0 })
            });
        self.active = active;
        planned
    }

    /// Opens one scene for each side, as an undoable step.
    fn load(&mut self, sides: Vec<(Scene, Stored)>) -> Result<()> {
        let starts = sides.iter().map(|(scene, _)| scene.start_state()).collect::<Result<Vec<_>>>()?;
        self.remember();
        let side =
            |((scene, stored), start)| Side { id: self.stored.add(stored), scene, timeline: Timeline::new(start) };
        (self.sides, self.active) = (sides.into_iter().zip(starts).map(side).collect(), 0);
        Ok(())
    }

    /// Opens another scene. If there are settings to `compare`, it starts a comparison, and side B gets them.
    pub fn load_and_compare(
        &mut self,
        scene: Scene,
        compare: &SettingMap,
        location: Option<SaveLocation>,
    ) -> Result<()> {
        self.load(vec![(scene, Stored { location, work: None })])?;
        if !compare.0.is_empty() {
            self.start_comparison();
            Edit::set_all(compare).try_for_each(|edit| self.apply(&edit))?;
        }
        self.mark_saved(true);
        Ok(())
    }

    /// Opens work that was not saved. If discs were moved during a run, the new run begins with them, and Undo gives
    /// the start that the run had.
    pub fn recover(&mut self, sides: Vec<(Work, Stored)>, active: usize) -> Result<()> {
        self.load(sides.iter().map(|(work, stored)| (work.scene.clone(), stored.clone())).collect())?;
        if sides.iter().any(|(work, _)| work.moved.is_some()) {
            self.end_gesture();
            self.load(sides.into_iter().map(|(work, stored)| (work.last_arrangement(), stored)).collect())?;
        }
        self.activate(active);
        Ok(())
    }

    /// Splits the run into two that are the same so far, and have no future yet. The new one is active.
    pub fn start_comparison(&mut self) {
        if self.sides.len() == 1 {
            self.remember();
            self.forget_future();
            let Side { id, scene, timeline } = &self.sides[0];
            let id = self.stored.add(self.stored.of(*id).clone());
            self.sides.push(Side { id, scene: scene.clone(), timeline: timeline.bookmark().reopen() });
            self.active = 1;
        }
    }

    /// Goes on with the active side alone.
    pub fn end_comparison(&mut self) {
        if self.sides.len() > 1 {
            self.remember();
            self.sides = vec![self.sides.swap_remove(self.active)];
            self.active = 0;
        }
    }

    /// Both sides go on from the present, without the edits that were made after it.
    fn forget_future(&mut self) {
        self.has_dropped_later_edits |= self.sides.iter().any(Side::has_later_edits);
        self.sides.iter_mut().for_each(|side| side.timeline.forget_future());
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

    /// A number that grows whenever the work changes, or what is stored of it.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// The one rule for unsaved work: work is saved if it equals what was last read or written for either side.
    pub fn is_saved(&self, work: &Work) -> bool {
        self.sides.iter().any(|side| self.stored.of(side.id).work.as_ref() == Some(work))
    }

    /// Counts the work of both sides as saved, or as not saved, without a file.
    pub fn mark_saved(&mut self, is_saved: bool) {
        self.sides.iter().for_each(|side| self.stored.set_work(side.id, is_saved.then(|| side.work())));
        self.revision += 1;
    }

    /// Notes that the file at `location` now holds this `work` of the active side.
    pub fn note_write(&mut self, location: SaveLocation, work: Work) {
        self.stored.note_write(self.side().id, location, work);
        self.revision += 1;
    }

    pub fn location(&self, side: &Side) -> Option<&SaveLocation> {
        self.stored.of(side.id).location.as_ref()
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

    fn remember(&mut self) {
        if !std::mem::replace(&mut self.in_gesture, true) {
            self.undo.push(self.as_step());
        }
        (self.redo, self.dropped) = Default::default();
        self.revision += 1;
    }

    fn as_step(&self) -> Step {
        Step {
            sides: self.sides.iter().map(|side| (side.id, side.scene.clone(), side.timeline.bookmark())).collect(),
            active: self.active,
        }
    }

    fn restore(&mut self, Step { sides, active }: Step) {
        self.sides =
            sides.into_iter().map(|(id, scene, bookmark)| Side { id, scene, timeline: bookmark.reopen() }).collect();
        (self.active, self.revision) = (active, self.revision + 1);
        (self.in_gesture, self.dropped) = Default::default();
    }
}
