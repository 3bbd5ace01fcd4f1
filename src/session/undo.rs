//! Undo steps: whole earlier states of the session, within a memory budget.

use std::collections::VecDeque;

use super::timeline::Bookmark;
use super::work::SideId;
use crate::scene::Scene;

/// The memory that undo steps may take, and as much again for redo.
const UNDO_BYTES: usize = 128 << 20;
/// The bytes of history that an undo step keeps of its run, unless it is the newest step.
const OLD_STEP_BYTES: usize = 1 << 20;

pub struct Step {
    pub sides: Vec<(SideId, Scene, Bookmark)>,
    pub active: usize,
}

#[derive(Default)]
pub struct Steps(VecDeque<Step>);

impl Steps {
    pub fn push(&mut self, step: Step) {
        for (.., bookmark) in self.0.back_mut().into_iter().flat_map(|older| &mut older.sides) {
            bookmark.shrink(OLD_STEP_BYTES);
        }
        self.0.push_back(step);
        let bytes = |step: &Step| step.sides.iter().map(|(.., bookmark)| bookmark.bytes()).sum::<usize>();
        let mut total: usize = self.0.iter().map(bytes).sum();
        while total > UNDO_BYTES && self.0.len() > 1 {
            total -= self.0.pop_front().as_ref().map_or(0, bytes);
        }
    }

    pub fn pop(&mut self) -> Option<Step> {
        self.0.pop_back()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}
