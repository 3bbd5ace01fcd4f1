//! The queue of commands.
//!
//! The simulation runs as a job, so it answers a little later. A save that follows an edit must include that edit, so
//! it waits until the simulation has served all requests. Camera commands do not wait.

use std::collections::VecDeque;

use bevy::prelude::Resource;

use super::action::Action;
use super::command::{Command, FloorCommand, LabCommand, LessonCommand, ViewCommand};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Priority {
    /// An event from the simulation. It goes first, because the waiting commands depend on it.
    First,
    Overtakes,
    InOrder,
    WhenSettled,
}

fn priority(command: &Command) -> Priority {
    use Action as A;
    use ViewCommand as V;
    match command {
        Command::Floor(FloorCommand::SessionChanged(_)) | Command::Lab(LabCommand::NewRunBegan) => Priority::First,
        Command::View(
            V::Notify(_)
            | V::LoadFontsFor(_)
            | V::DismissNotice
            | V::Withdraw(_)
            | V::FadeNotices
            | V::ToggleSection(_)
            | V::SwitchPlot(..)
            | V::WindowWasResized(_),
        )
        | Command::Floor(FloorCommand::Pan(_))
        | Command::Do(A::Fit | A::FollowSwarm | A::ZoomIn | A::ZoomOut | A::Overlay(_) | A::LightTheme | A::Help)
        | Command::Do(A::NextPanel | A::PreviousPanel) => Priority::Overtakes,
        Command::Playback(_)
        | Command::Lesson(LessonCommand::Exit)
        | Command::Do(
            A::PlayPause | A::Faster | A::Slower | A::Tab(_) | A::Tool(_) | A::Present | A::TogglePresenting,
        ) => Priority::InOrder,
        _ => Priority::WhenSettled,
    }
}

#[derive(Resource, Default)]
pub struct Queue(VecDeque<Command>);

impl Queue {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn add(&mut self, commands: Vec<Command>) {
        self.0.extend(commands);
    }

    /// Adds the commands that another command has caused. They take its place at the front.
    pub fn add_in_front(&mut self, commands: Vec<Command>) {
        commands.into_iter().rev().for_each(|command| self.0.push_front(command));
    }

    pub fn next(&mut self, is_settled: bool) -> Option<Command> {
        let first_with = |wanted| self.0.iter().position(|command| priority(command) == wanted);
        let is_held_up = !is_settled && priority(self.0.front()?) == Priority::WhenSettled;
        let index =
            first_with(Priority::First).or_else(|| if is_held_up { first_with(Priority::Overtakes) } else { Some(0) });
        self.0.remove(index?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_save_waits_for_the_simulation_and_only_the_camera_goes_past_it() {
        let mut queue = Queue::default();
        queue.add([Action::Save, Action::PlayPause, Action::ZoomIn].map(Command::Do).into());
        let mut next = |is_settled| queue.next(is_settled).map(|command| format!("{command:?}")).unwrap_or_default();
        assert_eq!([false, false, true, false].map(&mut next), ["Do(ZoomIn)", "", "Do(Save)", "Do(PlayPause)"]);
    }
}
