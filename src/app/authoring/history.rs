//! Undo and redo in the lesson editor.

use crate::lesson::Lesson;

const MOST_KEPT: usize = 200;

/// The lesson at one time, and the index of the step that was chosen.
#[derive(Clone, Default)]
pub struct Version {
    pub lesson: Lesson,
    pub chosen: usize,
}

/// A version of the lesson, and the revision of the floor's unsaved edits at that time.
type Entry = (Version, Option<u64>);

#[derive(Default)]
pub struct History {
    present: Version,
    undo: Vec<Entry>,
    redo: Vec<Entry>,
    /// The field of the last change. More typing or dragging in this field is the same undo step.
    field: Option<egui::Id>,
}

impl History {
    pub fn starting_at(present: Version) -> Self {
        Self { present, ..Self::default() }
    }

    /// Records the lesson if it has changed. `field` is the field that the user is editing.
    pub fn follow(&mut self, lesson: &Lesson, chosen: usize, field: Option<egui::Id>, floor: Option<u64>) {
        if *lesson == self.present.lesson {
            (self.present.chosen, self.field) = (chosen, self.field.filter(|_| self.field == field));
            return;
        }
        let before = std::mem::replace(&mut self.present, Version { lesson: lesson.clone(), chosen });
        if std::mem::replace(&mut self.field, field).is_none_or(|last| Some(last) != field) {
            self.undo.drain(..self.undo.len().saturating_sub(MOST_KEPT - 1));
            self.undo.push((before, floor));
        }
        self.redo.clear();
    }

    /// Whether Undo, and Redo, act on the lesson. Later edits of the floor are undone first.
    pub fn is_next(&self, floor: Option<u64>, floor_can_redo: bool) -> (bool, bool) {
        (
            self.undo.last().is_some_and(|&(_, then)| floor.is_none() || then == floor),
            self.redo.last().is_some_and(|&(_, then)| !floor_can_redo || then == floor),
        )
    }

    pub fn travel(&mut self, is_undo: bool, floor: Option<u64>) -> Option<Version> {
        let (from, to) = if is_undo { (&mut self.undo, &mut self.redo) } else { (&mut self.redo, &mut self.undo) };
        let (version, _) = from.pop()?;
        to.push((std::mem::replace(&mut self.present, version.clone()), floor));
        self.field = None;
        Some(version)
    }
}
