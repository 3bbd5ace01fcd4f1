//! Undo and redo in the lesson editor.

use crate::lesson::Lesson;

const MOST_KEPT: usize = 200;

/// The lesson at one time, and the index of the step that was chosen.
#[derive(Clone, Default)]
pub struct Version {
    pub lesson: Lesson,
    pub chosen: usize,
}

#[derive(Default)]
pub struct History {
    present: Version,
    undo: Vec<Version>,
    redo: Vec<Version>,
    /// The field of the last change. More typing or dragging in this field is the same undo step.
    field: Option<egui::Id>,
}

impl History {
    pub fn starting_at(present: Version) -> Self {
        Self { present, ..Self::default() }
    }

    /// Records the lesson if it has changed. `field` is the field that the user is typing in.
    pub fn follow(&mut self, lesson: &Lesson, chosen: usize, field: Option<egui::Id>) {
        // Moving the camera is not an undo step, as it is not on the floor.
        let cameras = lesson.steps.iter().map(|step| step.camera).skip(chosen).take(1);
        if self.present.lesson.steps.len() == lesson.steps.len() && self.present.chosen == chosen {
            self.present
                .lesson
                .steps
                .iter_mut()
                .skip(chosen)
                .zip(cameras)
                .for_each(|(step, camera)| step.camera = camera);
        }
        if *lesson == self.present.lesson {
            (self.present.chosen, self.field) = (chosen, self.field.filter(|_| self.field == field));
            return;
        }
        let before = std::mem::replace(&mut self.present, Version { lesson: lesson.clone(), chosen });
        if std::mem::replace(&mut self.field, field).is_none_or(|last| Some(last) != field) {
            self.undo.drain(..self.undo.len().saturating_sub(MOST_KEPT - 1));
            self.undo.push(before);
        }
        self.redo.clear();
    }

    pub fn can_undo(&self) -> bool {
        !self.undo.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.redo.is_empty()
    }

    pub fn travel(&mut self, is_undo: bool) -> Option<Version> {
        let (from, to) = if is_undo { (&mut self.undo, &mut self.redo) } else { (&mut self.redo, &mut self.undo) };
        let version = from.pop()?;
        to.push(std::mem::replace(&mut self.present, version.clone()));
        self.field = None;
        Some(version)
    }
}
