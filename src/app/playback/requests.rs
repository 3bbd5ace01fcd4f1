//! Converts commands to requests for the simulation.

use bevy::prelude::{Messages, On, Res, ResMut};

use super::pace::Playback;
use super::runner::RunnerMessage;
use super::simulation::Simulation;
use crate::app::commands::{Action, Command, InputFocus, Outbox, PlaybackCommand, Queue, ViewCommand};
use crate::model::rules::Moment;
use crate::session::{Edit, Seek, SelectionEdit, SelectionTarget, SessionRequest, Snapshot, turn_step};

pub fn respond(
    command: On<PlaybackCommand>,
    mut out: Outbox,
    mut playback: ResMut<Playback>,
    mut simulation: ResMut<Simulation>,
) {
    let request = match command.event() {
        PlaybackCommand::Request(request) => Some(request.clone()),
        PlaybackCommand::Do(Action::StepWhole) => {
            playback.pause(&mut simulation);
            return simulation.send(RunnerMessage::FinishWhole);
        }
        PlaybackCommand::Do(action) => request_for(*action, simulation.snapshot()),
        _ => None,
    };
    if let Some(request) = request {
        if matches!(request, SessionRequest::Seek(_)) {
            playback.pause(&mut simulation);
        }
        out.send_all(users_text(&request).map(ViewCommand::LoadFontsFor));
        simulation.ask(request);
    }
}

/// The user's text in a request, which may need another font.
fn users_text(request: &SessionRequest) -> Option<String> {
    match request {
        SessionRequest::Load { scene, .. } => {
            let group_names = scene.settings.groups.iter().map(|group| &group.name);
            Some([&scene.title, &scene.description].into_iter().chain(group_names).cloned().collect())
        }
        SessionRequest::Edit(Edit::Describe { title, description }) => Some(format!("{title}{description}")),
        SessionRequest::Edit(Edit::SetGroup(_, group)) => Some(group.name.clone()),
        _ => None,
    }
}

fn request_for(action: Action, snapshot: &Snapshot) -> Option<SessionRequest> {
    Some(match action {
        Action::Undo => SessionRequest::Undo,
        Action::Redo => SessionRequest::Redo,
        Action::Step => SessionRequest::Seek(Seek::NextTick),
        Action::StepBack => SessionRequest::Seek(Seek::LastTick),
        Action::StepWholeBack => SessionRequest::Seek(Seek::LastWhole),
        Action::ToStart => SessionRequest::Seek(Seek::To(Moment::START)),
        Action::ToEnd => SessionRequest::Seek(Seek::End),
        Action::Restart => SessionRequest::Edit(Edit::Restart),
        // The seed is short enough to read out to a class.
        Action::NewSeed => SessionRequest::Edit(Edit::Seed(rand::random_range(1..1_000_000))),
        Action::StartHere => SessionRequest::Edit(Edit::StartHere),
        Action::FindDeadlock => SessionRequest::FindDeadlock,
        Action::FinishDeadlock => SessionRequest::Edit(Edit::FinishDeadlock),
        Action::Compare => SessionRequest::ToggleComparison,
        Action::OtherSide => SessionRequest::Activate(1 - snapshot.active),
        Action::SelectAll => SessionRequest::Select(SelectionTarget::All),
        Action::SelectNext => SessionRequest::Select(SelectionTarget::Neighbour(1)),
        Action::SelectPrevious => SessionRequest::Select(SelectionTarget::Neighbour(-1)),
        Action::Duplicate => SessionRequest::EditSelection(SelectionEdit::Duplicate),
        Action::Delete => SessionRequest::EditSelection(SelectionEdit::Delete),
        Action::Pin => SessionRequest::EditSelection(SelectionEdit::TogglePin),
        Action::TurnLeft => SessionRequest::EditSelection(SelectionEdit::Turn(turn_step(snapshot.world()))),
        Action::TurnRight => SessionRequest::EditSelection(SelectionEdit::Turn(-turn_step(snapshot.world()))),
        _ => return None,
    })
}

/// Ends the undo step when the user stops dragging or typing.
pub fn end_gesture(
    input_focus: Res<InputFocus>,
    simulation: Res<Simulation>,
    queue: Res<Queue>,
    mut sent: ResMut<Messages<Command>>,
) {
    if !input_focus.in_gesture() && (!sent.is_empty() || (simulation.in_gesture() && queue.is_empty())) {
        sent.write(SessionRequest::EndGesture.into());
    }
}
