//! The floor shows the chosen step, and what the user changes there goes into that step.

use bevy::prelude::{On, Res, ResMut, Resource};

use super::draft::Draft;
use super::view::{Setup, View};
use crate::app::commands::{AuthoringCommand, Command, InputFocus, Outbox, PlaybackCommand, ScreenLayout, UiState};
use crate::app::playback::Simulation;
use crate::error::warning;
use crate::language::tr;
use crate::lesson::Solution;
use crate::session::SessionRequest;

#[derive(Resource, Default)]
pub enum FloorLink {
    /// The floor shows a scene that is not a step.
    #[default]
    None,
    /// The chosen step is being put on the floor.
    Loading,
    /// `setup` is the floor as the step last took it. `has_changed` is set until the user ends a gesture.
    Editing { setup: Box<Setup>, has_changed: bool },
    /// Edits on the floor are a solution of the step's task. It holds the solution while that is being checked.
    Recording(Option<Solution>),
}

impl FloorLink {
    pub fn shows_step(&self) -> bool {
        !matches!(self, Self::None)
    }

    /// Whether Undo, and Redo, act on the lesson. Otherwise they act on the floor.
    pub fn takes_undo_and_redo(&self, draft: &Draft, has_floor_edits: bool) -> (bool, bool) {
        let is_lessons = match self {
            Self::None => !has_floor_edits,
            Self::Loading | Self::Editing { .. } => true,
            Self::Recording(_) => false,
        };
        (is_lessons && draft.history.can_undo(), is_lessons && draft.history.can_redo())
    }
}

pub fn respond(
    command: On<AuthoringCommand>,
    view: View,
    mut draft: ResMut<Draft>,
    mut link: ResMut<FloorLink>,
    mut out: Outbox,
) {
    match *command.event() {
        AuthoringCommand::ShowStep { index, records } => {
            let Some(step) = draft.lesson.steps.get(index) else { return *link = FloorLink::None };
            // The step does not pause at its stop here, so that the user can choose a later one.
            out.send_all(Command::show_step(step, false, None));
            out.send_all([SessionRequest::ForgetUndo.into(), Command::from(AuthoringCommand::StepIsShown { records })]);
            (draft.chosen, *link) = (index, FloorLink::Loading);
        }
        AuthoringCommand::StepIsShown { records: true } => *link = FloorLink::Recording(None),
        AuthoringCommand::StepIsShown { records: false } => {
            *link = FloorLink::Editing { setup: Box::new(view.setup()), has_changed: false }
        }
        _ => {}
    }
}

pub fn end_at_another_scene(command: On<PlaybackCommand>, mut link: ResMut<FloorLink>) {
    let opens =
        matches!(command.event(), PlaybackCommand::Request(SessionRequest::Load { .. } | SessionRequest::Recover(..)));
    if opens && !matches!(*link, FloorLink::Loading) {
        *link = FloorLink::None;
    }
}

/// Runs before the commands of each frame, so that a save or a link has the floor's last edit.
pub fn copy_to_step(
    (view, simulation): (View, Res<Simulation>),
    (ui_state, input_focus): (Res<UiState>, Res<InputFocus>),
    (mut draft, mut link): (ResMut<Draft>, ResMut<FloorLink>),
    mut out: Outbox,
) {
    if !ui_state.is_authoring || ui_state.screen_layout != ScreenLayout::Full {
        return *link = FloorLink::None;
    }
    let index = draft.chosen;
    let (FloorLink::Editing { setup, has_changed }, Some(step)) = (&mut *link, draft.lesson.steps.get_mut(index))
    else {
        return;
    };
    if !simulation.is_settled() {
        return;
    }
    let (now, show_again) = (view.setup(), AuthoringCommand::ShowStep { index, records: false });
    if now != **setup {
        match now.apply(Some(setup), step) {
            Ok(losses) => out.send_all(losses.into_iter().map(report_loss)),
            Err(error) => {
                *link = FloorLink::Loading;
                return out
                    .send_all([Command::show_error(&error.about(tr!("The step was not changed"))), show_again.into()]);
            }
        }
        (**setup, *has_changed) = (now, true);
    }
    // The step holds the floor's edits now, and has the lesson's star.
    out.send_all(simulation.snapshot().is_unsaved().then_some(SessionRequest::MarkSaved(true)));
    if !input_focus.in_gesture()
        && std::mem::take(has_changed)
        && let Some(reason) = view.difference_from(step)
    {
        out.send_all([Command::inform(reason), show_again.into()]);
    }
}

/// Tells the user that a step has lost this part.
pub fn report_loss(loss: &str) -> Command {
    Command::warn(&warning!(tr!("{loss}. Press Undo to restore it", loss)))
}
