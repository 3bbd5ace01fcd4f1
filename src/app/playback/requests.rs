//! From commands to requests of the simulation.

use bevy::prelude::{Messages, On, Res, ResMut};

use super::pace::Playback;
use super::runner::Order;
use super::simulation::Simulation;
use crate::app::commands::{Action, Attention, Command, Queue, Situation};
use crate::model::rules::moment::Moment;
use crate::session::edit::Edit;
use crate::session::request::{Change, Pick, Request, Seek};
use crate::session::selection::turn_step;
use crate::session::snapshot::Snapshot;

pub(super) fn respond(
    command: On<Command>,
    situation: Res<Situation>,
    mut playback: ResMut<Playback>,
    mut simulation: ResMut<Simulation>,
) {
    let request = match command.event() {
        Command::Ask(request) => Some(request.clone()),
        Command::Do(Action::Undo) if situation.undoes_lesson => None,
        Command::Do(Action::Redo) if situation.redoes_lesson => None,
        Command::Do(Action::StepWhole) => {
            playback.pause(&mut simulation);
            return simulation.order(Order::FinishWhole);
        }
        Command::Do(action) => request_for(*action, simulation.snapshot()),
        _ => None,
    };
    if let Some(request) = request {
        if matches!(request, Request::Seek(_)) {
            playback.pause(&mut simulation);
        }
        simulation.ask(request);
    }
}

fn request_for(action: Action, snapshot: &Snapshot) -> Option<Request> {
    Some(match action {
        Action::Undo => Request::Undo,
        Action::Redo => Request::Redo,
        Action::Step => Request::Seek(Seek::NextTick),
        Action::StepBack => Request::Seek(Seek::LastTick),
        Action::StepWholeBack => Request::Seek(Seek::LastWhole),
        Action::ToStart => Request::Seek(Seek::To(Moment::START)),
        Action::ToEnd => Request::Seek(Seek::End),
        Action::Restart => Request::Edit(Edit::Restart),
        // Short enough to read out to a class.
        Action::NewSeed => Request::Edit(Edit::Seed(rand::random_range(1..1_000_000))),
        Action::StartHere => Request::Edit(Edit::StartHere),
        Action::FindDeadlock => Request::FindDeadlock,
        Action::FinishDeadlock => Request::Edit(Edit::FinishDeadlock),
        Action::Compare => Request::ToggleFork,
        Action::OtherSide => Request::Activate(1 - snapshot.active),
        Action::SelectAll => Request::Select(Pick::All),
        Action::SelectNext => Request::Select(Pick::Neighbour(1)),
        Action::SelectPrevious => Request::Select(Pick::Neighbour(-1)),
        Action::Duplicate => Request::Change(Change::Duplicate),
        Action::Delete => Request::Change(Change::Delete),
        Action::Pin => Request::Change(Change::TogglePin),
        Action::TurnLeft => Request::Change(Change::Turn(turn_step(snapshot.world()))),
        Action::TurnRight => Request::Change(Change::Turn(-turn_step(snapshot.world()))),
        _ => return None,
    })
}

/// Edits are one undo step for as long as a drag or a spell of typing lasts.
pub(super) fn end_gesture(
    attention: Res<Attention>,
    simulation: Res<Simulation>,
    queue: Res<Queue>,
    mut sent: ResMut<Messages<Command>>,
) {
    if !attention.in_gesture() && (!sent.is_empty() || (simulation.in_gesture() && queue.is_empty())) {
        sent.write(Command::Ask(Request::EndGesture));
    }
}
