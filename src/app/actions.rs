//! Every command of the window. Menus, buttons, shortcuts and the help sheet all come from here.

use glam::DVec2;

use super::document::{Leaving, Purpose};
use super::editor::{Snap, Stamp, Tool, turn_step};
use super::export::Export;
use super::preferences::ZOOMS;
use super::stage::Follow;
use super::studio::{Studio, Tab};
use crate::model::robot::Robot;
use crate::model::state::Moment;
use crate::picture::overlay::Overlay;
use crate::picture::palette::Theme;
use crate::scene::{Scene, Start};
use crate::sim::edit::Edit;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Action {
    New,
    Open,
    Save,
    SaveStartAs,
    SavePresentAs,
    Export(Export),
    StopRecording,
    Quit,
    Undo,
    Redo,
    PlayPause,
    Step,
    StepBack,
    StepWhole,
    StepWholeBack,
    ToStart,
    ToEnd,
    Faster,
    Slower,
    Restart,
    NewSeed,
    StartHere,
    Compare,
    OtherSide,
    Tool(Tool),
    PlaceAtCentre,
    SelectAll,
    SelectNext,
    SelectPrevious,
    Duplicate,
    Delete,
    Pin,
    TurnLeft,
    TurnRight,
    Snap(Snap),
    Overlay(Overlay),
    Fit,
    FollowSwarm,
    FollowSelection,
    ZoomIn,
    ZoomOut,
    LargerInterface,
    SmallerInterface,
    NormalInterface,
    LightTheme,
    Present,
    Tab(Tab),
    NextStep,
    PreviousStep,
    Help,
}

impl Action {
    /// Its name, and what it does.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::New => ("New", "Start from an empty floor"),
            Self::Open => {
                ("Open…", "Open a scene, a lesson or a CSV of poses; dropping a file on the window works too")
            }
            Self::Save => ("Save", "Save the scene to its file"),
            Self::SaveStartAs => ("Save start as…", "Save the starting arrangement with the present settings"),
            Self::SavePresentAs => {
                ("Save this moment as…", "Save the robots where they are now, as the start of a new scene")
            }
            Self::Export(export) => export.words(),
            Self::StopRecording => ("Stop recording", "Finish the GIF"),
            Self::Quit => ("Quit", "Close Huddle"),
            Self::Undo => ("Undo", "Go back to the moment before the last edit"),
            Self::Redo => ("Redo", "Take back an undo"),
            Self::PlayPause => ("Play or pause", "Start or stop time"),
            Self::Step => ("Step", "One tick, or on the lattice one robot's turn"),
            Self::StepBack => ("Step back", "Back by one tick, or on the lattice by one robot's turn"),
            Self::StepWhole => ("Next second or round", "On to the next whole second, or to the end of the round"),
            Self::StepWholeBack => ("Last second or round", "Back to the last whole second or round"),
            Self::ToStart => ("Rewind to start", "Go to time 0 and keep what was recorded"),
            Self::ToEnd => ("Go to latest", "Go to the end of what was recorded"),
            Self::Faster => ("Faster", "More ticks in each frame; the run itself stays the same"),
            Self::Slower => ("Slower", "Fewer ticks in each frame; the run itself stays the same"),
            Self::Restart => ("Restart", "Run again from the start, with the same seed"),
            Self::NewSeed => ("New seed", "Run again with another random start and other noise"),
            Self::StartHere => ("Make this the start", "Use the present arrangement as time 0"),
            Self::Compare => {
                ("Compare", "Split the run in two, and change a setting on one side; closing keeps the chosen side")
            }
            Self::OtherSide => ("Switch side", "Send edits and settings to the other side"),
            Self::Tool(Tool::Select) => ("Select", "Click or drag a robot, or drag a box around several"),
            Self::Tool(Tool::Pan) => ("Pan", "Drag the floor; the right mouse button always does"),
            Self::Tool(Tool::Stamp(Stamp::Robot)) => ("Add", "Press to place a robot, and drag to aim it"),
            Self::Tool(Tool::Stamp(Stamp::Pair)) => ("Blocked pair", "Click to place two robots that block each other"),
            Self::Tool(Tool::Stamp(Stamp::Triple)) => {
                ("Blocked triple", "Click to place three robots that block each other")
            }
            Self::Tool(Tool::Stamp(Stamp::Ring)) => ("Ring", "Click to place a ring of robots that block each other"),
            Self::Tool(Tool::Stamp(Stamp::Hexagon)) => ("Hexagonal cluster", "Click to place 19 tightly packed robots"),
            Self::PlaceAtCentre => ("Place at centre", "Put a robot, or the chosen stamp, in the middle of the view"),
            Self::SelectAll => ("Select all", "Select every robot"),
            Self::SelectNext => ("Select next", "Select the next robot"),
            Self::SelectPrevious => ("Select previous", "Select the previous robot"),
            Self::Duplicate => ("Duplicate", "Put a copy of the selection beside it"),
            Self::Delete => ("Delete", "Remove the selected robots"),
            Self::Pin => ("Pin", "A pinned robot never moves, but is seen and bumped"),
            Self::TurnLeft => {
                ("Turn left", "Turn the selection counter-clockwise; so do its handle, and the wheel over it")
            }
            Self::TurnRight => ("Turn right", "Turn the selection clockwise"),
            Self::Snap(Snap::Touch) => ("Snap to touching", "Hold Ctrl or Alt to suspend it"),
            Self::Snap(Snap::Grid) => ("Snap to grid", "Hold Ctrl or Alt to suspend it"),
            Self::Snap(Snap::Angle) => ("Snap to 15°", "Hold Ctrl or Alt to suspend it"),
            Self::Overlay(Overlay::Sight) => {
                ("Rays and cones", "What each robot looks at; select one to see its whole view")
            }
            Self::Overlay(Overlay::Centres) => {
                ("Centres of rotation", "The point that each robot circles while it is blind")
            }
            Self::Overlay(Overlay::Trails) => ("Trails", "Where the robots have just been"),
            Self::Overlay(Overlay::Hull) => ("Convex hull", "A rubber band around the robots' centres"),
            Self::Overlay(Overlay::Disc) => ("Enclosing disc", "The smallest circle around the robots' centres"),
            Self::Overlay(Overlay::Centroid) => {
                ("Centroid", "The middle of the swarm, from which dispersion is measured")
            }
            Self::Overlay(Overlay::Clusters) => ("Colour by cluster", "Robots that touch share a colour"),
            Self::Overlay(Overlay::Grid) => ("Grid", "Its squares are as long as the scale bar"),
            Self::Overlay(Overlay::Theorem) => {
                ("Cone theorem", "With one moving and one pinned robot: d, the rotations and their bound")
            }
            Self::Fit => ("Fit", "Show all robots"),
            Self::FollowSwarm => ("Follow", "Keep the whole swarm in view"),
            Self::FollowSelection => ("Follow selection", "Keep the selected robots in the middle"),
            Self::ZoomIn => ("Zoom in", "The mouse wheel zooms at the pointer"),
            Self::ZoomOut => ("Zoom out", "The mouse wheel zooms at the pointer"),
            Self::LargerInterface => {
                ("Larger interface", "Enlarge all text and controls, as far as the window has room")
            }
            Self::SmallerInterface => ("Smaller interface", "Shrink all text and controls"),
            Self::NormalInterface => ("Normal interface", "Text and controls at their usual size"),
            Self::LightTheme => ("Light theme", "Often clearer on a projector"),
            Self::Present => ("Present", "Full screen, with large text and only the essentials"),
            Self::Tab(Tab::Sandbox) => ("Sandbox", "Watch and edit the open scene"),
            Self::Tab(Tab::Scenes) => ("Scenes", "Ready-made scenes"),
            Self::Tab(Tab::Lessons) => ("Lessons", "Guided tours for a class"),
            Self::Tab(Tab::Lab) => ("Lab", "Run the open scene many times while varying a setting"),
            Self::NextStep => ("Next", "The lesson's next step"),
            Self::PreviousStep => ("Back", "The lesson's previous step"),
            Self::Help => ("Help", "Keys and mouse"),
        }
    }
}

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
