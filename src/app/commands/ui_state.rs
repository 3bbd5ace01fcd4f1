//! A summary of the window's state, which menus, keys and panels share.

use bevy::prelude::{Res, Resource};

use super::action::{Action, Export, Follow, Tab, Tool};
use crate::language::Language;
use crate::lesson::{Part, Parts};
use crate::model::measures::Metric;
use crate::model::rules::WorldKind;
use crate::picture::{Overlays, Palette, Theme};
use crate::scene::Section;
use crate::session::Stamp;

/// The summary is computed again after every command. Plugins only read it.
#[derive(Resource, Debug, Clone, Copy, Default)]
pub struct UiState {
    pub can_undo: bool,
    pub can_redo: bool,
    /// Whether Undo, and Redo, would act on the lesson editor and not on the floor.
    pub undoes_lesson: bool,
    pub redoes_lesson: bool,
    pub is_comparing: bool,
    pub world: WorldKind,
    /// Whether the floor has only the paper's robots. Only then does the window offer to build or find a deadlock.
    pub has_simple_robots: bool,
    /// Whether the scene has a beacon, or a sensor or task other than the paper's.
    pub looks_beyond_robots: bool,
    pub has_objects: bool,
    /// Whether anything is selected, and whether robots or objects are.
    pub has_selection: bool,
    pub has_selected_discs: bool,
    pub selection_is_pinned: bool,
    pub playing: bool,
    pub slows_at_sightings: bool,
    pub tab: Tab,
    pub screen_layout: ScreenLayout,
    pub presenting: bool,
    /// Whether the Lab's form was asked for while presenting.
    pub wants_lab_form: bool,

    /// Whether the study that the Lab shows has results, and whether any study has unsaved results.
    pub has_lab_results: bool,
    pub has_unsaved_results: bool,
    pub help_is_open: bool,
    pub theme: Theme,
    pub language: Language,
    /// Nothing moves until the user starts it.
    pub reduces_motion: bool,
    pub open_sections: [bool; Section::ALL.len()],
    /// For each of the paper's four plots, the measure of motion that it shows instead.
    pub switched_plots: [Option<Metric>; 4],
    pub has_notice: bool,
    pub overlays: Overlays,
    pub follow: Follow,
    pub tool: Tool,
    pub snaps: [bool; 3],
    /// Whether the user has started to place robots, for example to build a deadlock.
    pub is_building: bool,
    pub lesson: Option<StepInfo>,
    /// Whether the lesson editor shows. It is hidden during a lesson and while presenting.
    pub is_authoring: bool,
    /// Whether a question or a file dialog is open.
    pub asks_user: bool,
    pub recording: Option<Recording>,
}

/// What the rest of the window needs to know about a lesson's present step.
#[derive(Debug, Clone, Copy)]
pub struct StepInfo {
    /// Whether this is the first step, and whether it is the last.
    pub is_first: bool,
    pub is_last: bool,
    pub asks_class: bool,
    pub has_task: bool,
    pub parts: Option<Parts>,
}

/// How much of the interface there is room for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum ScreenLayout {
    #[default]
    Full,
    Phone,
    /// The window is a frame in another web page.
    Embedded,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Recording {
    Seconds(f64),
    Saving,
}

impl UiState {
    pub fn palette(&self) -> &'static Palette {
        self.theme.palette()
    }

    /// Whether time may pass. It stops while the floor is hidden, so a dialog saves the moment at which it opened.
    pub fn floor_is_live(&self) -> bool {
        self.tab == Tab::Sandbox && !self.asks_user
    }

    /// Whether the lesson editor takes over an action that normally acts on the floor.
    pub fn is_for_lesson_editor(&self, action: Action) -> bool {
        let is_its = [(Action::Undo, self.undoes_lesson), (Action::Redo, self.redoes_lesson), (Action::Save, true)];
        self.shows_lesson_editor() && is_its.contains(&(action, true))
    }

    pub fn shows_lesson_editor(&self) -> bool {
        self.is_authoring && self.tab == Tab::Sandbox && self.screen_layout == ScreenLayout::Full
    }

    /// Whether the class is making a prediction. Nothing may then reveal the answer.
    pub fn asks_class(&self) -> bool {
        self.lesson.is_some_and(|step| step.asks_class)
    }

    /// Whether the user is meant to edit, and not only to watch a lesson's step.
    pub fn invites_edits(&self) -> bool {
        self.lesson.is_none_or(|step| step.has_task)
    }

    /// The parts of the window that the lesson's step shows, if it chooses them.
    pub fn chosen_parts(&self) -> Option<Parts> {
        self.lesson?.parts
    }

    pub fn shows(&self, part: Part) -> bool {
        let gives_away = matches!(part, Part::Verdict | Part::Bound) && self.asks_class();
        !gives_away && self.chosen_parts().is_none_or(|parts| parts.has(part))
    }

    /// Whether to show which robots can still move. That only helps a user who is building a deadlock.
    pub fn helps_to_build(&self) -> bool {
        self.is_building && !self.playing && self.has_simple_robots && self.invites_edits() && self.shows(Part::Verdict)
    }

    pub fn can(&self, action: Action) -> bool {
        match action {
            Action::Undo => self.can_undo || self.is_for_lesson_editor(action),
            Action::Redo => self.can_redo || self.is_for_lesson_editor(action),
            Action::Duplicate | Action::Delete | Action::TurnLeft | Action::TurnRight => self.has_selection,
            Action::Pin | Action::FollowSelection => self.has_selected_discs,
            Action::FindDeadlock | Action::FinishDeadlock => self.world == WorldKind::Plane && self.has_simple_robots,
            Action::Tool(Tool::Stamp(Stamp::Object)) => self.looks_beyond_robots || self.has_objects,
            Action::Tool(Tool::Wall | Tool::Beacon) => self.world == WorldKind::Plane,
            Action::MakeLesson | Action::EditLesson => self.screen_layout == ScreenLayout::Full && !self.presenting,
            Action::OtherSide => self.is_comparing,
            // While presenting, one click too many must not end the lesson.
            Action::NextStep => self.lesson.is_some_and(|step| !(step.is_last && self.presenting)),
            Action::PreviousStep => self.lesson.is_some_and(|step| !step.is_first),
            // An export holds what is on the screen.
            Action::Save | Action::Export(Export::Metrics | Export::View | Export::Plots) if self.tab == Tab::Lab => {
                self.has_lab_results
            }
            Action::Export(_) if self.tab != Tab::Sandbox => false,
            Action::Export(Export::Gif) => self.recording.is_none(),
            Action::StopRecording => matches!(self.recording, Some(Recording::Seconds(_))),
            _ => true,
        }
    }

    /// For an action that is a switch, whether it is on.
    pub fn is_on(&self, action: Action) -> Option<bool> {
        Some(match action {
            Action::Compare => self.is_comparing,
            Action::SlowAtSightings => self.slows_at_sightings,
            Action::Tool(tool) => self.tool == tool,
            Action::Pin => self.selection_is_pinned,
            Action::Snap(snap) => self.snaps[snap as usize],
            Action::Overlay(overlay) => self.overlays.has(overlay),
            Action::FollowSwarm => self.follow == Follow::Swarm,
            Action::FollowSelection => self.follow == Follow::Selection,
            Action::LightTheme => self.theme == Theme::Light,
            Action::ReduceMotion => self.reduces_motion,
            Action::Present => self.presenting,
            Action::LabForm => self.wants_lab_form,
            Action::Tab(tab) => self.tab == tab,
            _ => return None,
        })
    }
}

/// A condition for the systems that draw a tab.
pub fn on_tab(tab: Tab) -> impl Fn(Res<UiState>) -> bool {
    move |ui_state| ui_state.tab == tab
}
