//! The window's handle to the job that runs the scene.

use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::mpsc::{Sender, channel};

use bevy::prelude::{Commands, ResMut, Resource};

use super::runner::{Report, Runner, RunnerMessage};
use crate::app::commands::Outbox;
use crate::app::frame::close;
use crate::app::platform::{Job, Jobs};
use crate::error::{Error, Result};
use crate::scene::Scene;
use crate::session::{Edit, Editor, Session, SessionRequest, Snapshot};

#[derive(Resource)]
pub struct Simulation {
    snapshot: Arc<Snapshot>,
    messages: Sender<RunnerMessage>,
    job: Job<Report>,
    sent: u64,
    served: u64,
    /// The edits that the snapshot does not show yet, each with the number of its message.
    pending_edits: VecDeque<(u64, Edit)>,
    played: f64,
    is_running: bool,
    in_gesture: bool,
}

impl Simulation {
    pub fn start(scene: Scene, jobs: &Jobs) -> Result<Self> {
        let (session, (messages, inbox)) = (Session::new(scene)?, channel());
        let snapshot = Arc::new(Snapshot::of(&session, &[], None));
        let mut runner = Runner::new(Editor::new(session), Arc::clone(&snapshot), inbox);
        let job = jobs.spawn(move |slice| runner.work(slice));
        Ok(Self {
            snapshot,
            messages,
            job,
            sent: 0,
            served: 0,
            pending_edits: VecDeque::new(),
            played: 0.0,
            is_running: false,
            in_gesture: false,
        })
    }

    pub fn snapshot(&self) -> &Snapshot {
        &self.snapshot
    }

    /// Whether the snapshot shows the results of all requests so far.
    pub fn is_settled(&self) -> bool {
        self.served == self.sent
    }

    pub fn is_running(&self) -> bool {
        self.is_running
    }

    /// The total time that the simulation has played, in seconds at 1×.
    pub fn played(&self) -> f64 {
        self.played
    }

    /// The active side's scene with the pending edits applied, so that a control never jumps back.
    pub fn scene(&self) -> Scene {
        let mut scene = self.snapshot.side().scene.clone();
        for (_, edit) in &self.pending_edits {
            match edit {
                // If the value is invalid, the simulation reports the error.
                Edit::Set(setting, text) => _ = setting.apply(&mut scene, text),
                Edit::SetGroup(number, group) => {
                    let slot = scene.settings.groups.get_mut(usize::from(*number).wrapping_sub(1));
                    slot.into_iter().for_each(|slot| slot.clone_from(group));
                    scene.settings.fit_controllers();
                }
                Edit::Describe { title, description } => {
                    (scene.title, scene.description) = (title.clone(), description.clone())
                }
                _ => {}
            }
        }
        scene
    }

    pub(super) fn in_gesture(&self) -> bool {
        self.in_gesture
    }

    pub(super) fn ask(&mut self, request: SessionRequest) {
        let ends_gesture = matches!(request, SessionRequest::EndGesture);
        if !std::mem::replace(&mut self.in_gesture, !ends_gesture) && ends_gesture {
            return;
        }
        if let SessionRequest::Edit(edit) = &request {
            self.pending_edits.push_back((self.sent + 1, edit.clone()));
        }
        self.send(RunnerMessage::Serve(request));
    }

    pub(super) fn halt(&mut self) {
        if std::mem::take(&mut self.is_running) {
            self.send(RunnerMessage::Halt);
        }
    }

    pub(super) fn send(&mut self, message: RunnerMessage) {
        match message {
            RunnerMessage::Pass { .. } => self.is_running = true,
            _ => self.sent += 1,
        }
        // If the job has died, `collect` reports that.
        let _ = self.messages.send(message);
        self.job.wake();
    }
}

pub fn collect(mut simulation: ResMut<Simulation>, mut out: Outbox, mut world: Commands) {
    for Report { snapshot, served, played, commands } in simulation.job.collect() {
        (simulation.snapshot, simulation.served, simulation.played) = (snapshot, served, played);
        simulation.pending_edits.retain(|(number, _)| *number > served);
        out.send_all(commands);
    }
    if simulation.job.has_ended() {
        world.queue(|world: &mut bevy::prelude::World| {
            close(world, Some(Error::new("the simulation stopped on a fault in Huddle")))
        });
    }
}
