//! Carrying out actions.

use glam::DVec2;

use super::actions::Action;
use super::document::{Leaving, Purpose};
use super::editor::{Stamp, Tool, turn_step};
use super::export::Export;
use super::preferences::ZOOMS;
use super::stage::Follow;
use super::studio::{Studio, Tab};
use crate::model::moment::Moment;
use crate::model::robot::Robot;
use crate::picture::palette::Theme;
use crate::scene::{Scene, Start};
use crate::sim::edit::Edit;

impl Studio {
    pub fn can(&self, action: Action) -> bool {
        match action {
            Action::Undo => self.session.can_undo(),
            Action::Redo => self.session.can_redo(),
            Action::Duplicate
            | Action::Delete
            | Action::Pin
            | Action::TurnLeft
            | Action::TurnRight
            | Action::FollowSelection => !self.editor.selection.is_empty(),
            Action::OtherSide => self.session.sides().len() > 1,
            Action::NextStep => self.tour.is_some(),
            Action::PreviousStep => self.tour.as_ref().is_some_and(|tour| tour.index > 0),
            Action::Export(Export::Gif) => self.recorder.is_none(),
            Action::StopRecording => self.recorder.as_ref().is_some_and(|recorder| recorder.is_recording()),
            _ => true,
        }
    }

    /// For an action that is a switch, whether it is on.
    pub fn is_on(&self, action: Action) -> Option<bool> {
        Some(match action {
            Action::Compare => self.session.sides().len() > 1,
            Action::Tool(tool) => self.editor.tool == tool,
            Action::Pin => !self.editor.selection.is_empty() && self.selected().iter().all(|(_, robot)| robot.pinned),
            Action::Snap(snap) => self.editor.snaps[snap as usize],
            Action::Overlay(overlay) => self.stage.overlays.has(overlay),
            Action::FollowSwarm => self.stage.follow == Follow::Swarm,
            Action::FollowSelection => self.stage.follow == Follow::Selection,
            Action::LightTheme => self.preferences.theme == Theme::Light,
            Action::Present => self.presenting,
            Action::Tab(tab) => self.tab == tab,
            _ => return None,
        })
    }

    pub fn perform(&mut self, action: Action) {
        if !self.can(action) {
            return;
        }
        let (on, now) = (self.is_on(action) == Some(true), self.session.now());
        match action {
            Action::New => self.open_scene(Scene { start: Start::from_robots(&[]), ..Scene::default() }),
            Action::Open => self.ask_for_file(Purpose::Open),
            Action::Save => self.save(),
            Action::SaveStartAs => self.ask_for_file(Purpose::Save { present: false }),
            Action::SavePresentAs => self.ask_for_file(Purpose::Save { present: true }),
            Action::Export(export) => self.ask_for_file(Purpose::Export(export)),
            Action::StopRecording => self.recorder.iter_mut().for_each(|recorder| recorder.stop()),
            Action::Quit => self.leave(Leaving::Quit),
            Action::Undo => self.travel(|session| session.undo()),
            Action::Redo => self.travel(|session| session.redo()),
            Action::PlayPause => self.playback.playing ^= true,
            Action::Step => self.pause_and(|session| session.step()),
            Action::StepBack => self.pause_and(|session| session.step_back()),
            Action::StepWhole => self.pause_and(|session| session.advance(Moment::whole(now.whole + 1), usize::MAX)),
            Action::StepWholeBack => self.seek(Moment::whole(now.whole.saturating_sub(u64::from(now.part == 0)))),
            Action::ToStart => self.seek(Moment::START),
            Action::ToEnd => self.seek(self.session.end()),
            Action::Faster => self.playback.faster(),
            Action::Slower => self.playback.slower(),
            Action::Restart => _ = self.edit(Edit::Restart),
            // Short enough to read out to a class.
            Action::NewSeed => _ = self.edit(Edit::Seed(rand::random_range(1..1_000_000))),
            Action::StartHere => _ = self.edit(Edit::StartHere),
            Action::Compare if on => self.session.close_fork(),
            Action::Compare => self.session.fork(),
            Action::OtherSide => self.activate_side(1 - self.session.active()),
            Action::Tool(tool) => self.editor.tool = tool,
            Action::PlaceAtCentre => {
                let stamp = if let Tool::Stamp(stamp) = self.editor.tool { stamp } else { Stamp::Robot };
                self.stamp_at(stamp, self.stage.camera.centre, 0.0);
            }
            Action::SelectAll => self.select(0..self.session.present().robots.len()),
            Action::SelectNext => self.select_neighbour(1),
            Action::SelectPrevious => self.select_neighbour(-1),
            Action::Duplicate => self.duplicate_selection(),
            Action::Delete => self.delete_selection(),
            Action::Pin => self.change_selection(|robot| Robot { pinned: !on, ..robot }),
            Action::TurnLeft => self.turn_selection(turn_step(self.world())),
            Action::TurnRight => self.turn_selection(-turn_step(self.world())),
            Action::Snap(snap) => self.editor.snaps[snap as usize] = !on,
            Action::Overlay(overlay) => self.stage.overlays.toggle(overlay),
            Action::Fit => self.stage.fit(),
            Action::FollowSwarm | Action::FollowSelection if on => self.stage.follow = Follow::Nothing,
            Action::FollowSwarm => self.stage.follow = Follow::Swarm,
            Action::FollowSelection => self.stage.follow = Follow::Selection,
            Action::ZoomIn => self.stage.zoom(1.4, self.stage.camera.centre),
            Action::ZoomOut => self.stage.zoom(1.0 / 1.4, self.stage.camera.centre),
            Action::LargerInterface => {
                self.set_zoom((self.preferences.zoom + 0.1).min(self.largest_zoom.max(self.preferences.zoom)))
            }
            Action::SmallerInterface => self.set_zoom(self.preferences.zoom.min(self.largest_zoom) - 0.1),
            Action::NormalInterface => self.set_zoom(1.0),
            Action::LightTheme => self.preferences.theme = if on { Theme::Dark } else { Theme::Light },
            Action::Present => (self.presenting, self.tab) = (!on, Tab::Sandbox),
            Action::Tab(tab) => self.tab = tab,
            Action::NextStep => self.next_step(),
            Action::PreviousStep => self.previous_step(),
            Action::Help => self.help_open = true,
        }
    }

    /// Arrow keys move the selection; without one they turn a lesson's pages, or else pan.
    pub fn arrow(&mut self, direction: DVec2, fine: bool) {
        match direction.x {
            _ if !self.editor.selection.is_empty() => self.nudge_selection(direction, fine),
            1.0 if self.tour.is_some() && !fine => self.perform(Action::NextStep),
            -1.0 if self.tour.is_some() && !fine => self.perform(Action::PreviousStep),
            _ => self.stage.pan(direction * self.stage.camera.span / 10.0),
        }
    }

    /// Escape leaves one thing at a time.
    pub fn escape(&mut self) {
        if self.notices.pop().is_some() {
        } else if self.editor.tool != Tool::Select || !self.editor.selection.is_empty() {
            self.editor.tool = Tool::Select;
            self.editor.selection.clear();
        } else {
            (self.presenting, self.tab) = (false, Tab::Sandbox);
        }
    }

    fn set_zoom(&mut self, zoom: f32) {
        self.preferences.zoom = ((zoom * 10.0).round() / 10.0).clamp(ZOOMS.min as f32, ZOOMS.max as f32);
    }
}
