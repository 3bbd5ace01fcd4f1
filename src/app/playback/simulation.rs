//! The window's end of the line to the job that runs the scene.

use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::mpsc::{Sender, channel};

use bevy::prelude::{Commands, MessageWriter, ResMut, Resource};

use super::runner::{Order, Report, Runner};
use crate::app::commands::Command;
use crate::app::frame::close;
use crate::app::platform::{Job, Jobs};
use crate::error::{Error, Result};
use crate::scene::Scene;
use crate::session::edit::Edit;
use crate::session::editor::Editor;
use crate::session::open_scene::Session;
use crate::session::request::Request;
use crate::session::snapshot::Snapshot;

#[derive(Resource)]
pub struct Simulation {
    snapshot: Arc<Snapshot>,
    orders: Sender<Order>,
    job: Job<Report>,
    sent: u64,
    served: u64,
    /// The edits that the snapshot does not show yet, each with its number among the orders.
    on_their_way: VecDeque<(u64, Edit)>,
    played: f64,
    is_running: bool,
    in_gesture: bool,
}

impl Simulation {
    pub fn start(scene: Scene, jobs: &Jobs) -> Result<Self> {
        let (session, (orders, inbox)) = (Session::new(scene)?, channel());
        let snapshot = Arc::new(Snapshot::of(&session, &[], None));
        let mut runner = Runner::new(Editor::new(session), Arc::clone(&snapshot), inbox);
        let job = jobs.spawn(move |slice| runner.work(slice));
        Ok(Self {
            snapshot,
            orders,
            job,
            sent: 0,
            served: 0,
            on_their_way: VecDeque::new(),
            played: 0.0,
            is_running: false,
            in_gesture: false,
        })
    }

    pub fn snapshot(&self) -> &Snapshot {
        &self.snapshot
    }

    /// Whether the snapshot shows all that has been asked for.
    pub fn is_settled(&self) -> bool {
        self.served == self.sent
    }

    pub fn is_running(&self) -> bool {
        self.is_running
    }

    /// How far it has played in all, in seconds at 1×.
    pub fn played(&self) -> f64 {
        self.played
    }

    /// The active side's scene with the edits that are on their way, so that a control never jumps back.
    pub fn scene(&self) -> Scene {
        let mut scene = self.snapshot.side().scene.clone();
        for (_, edit) in &self.on_their_way {
            match edit {
                // If it is refused, the simulation says why.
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

    pub(super) fn ask(&mut self, request: Request) {
        let ends_gesture = matches!(request, Request::EndGesture);
        if !std::mem::replace(&mut self.in_gesture, !ends_gesture) && ends_gesture {
            return;
        }
        if let Request::Edit(edit) = &request {
            self.on_their_way.push_back((self.sent + 1, edit.clone()));
        }
        self.order(Order::Serve(request));
    }

    pub(super) fn halt(&mut self) {
        if std::mem::take(&mut self.is_running) {
            self.order(Order::Halt);
        }
    }

    pub(super) fn order(&mut self, order: Order) {
        match order {
            Order::Pass { .. } => self.is_running = true,
            _ => self.sent += 1,
        }
        // If the job has died, `collect` finds out.
        let _ = self.orders.send(order);
        self.job.wake();
    }
}

pub(super) fn collect(mut simulation: ResMut<Simulation>, mut out: MessageWriter<Command>, mut world: Commands) {
    for Report { snapshot, served, played, news } in simulation.job.collect() {
        (simulation.snapshot, simulation.served, simulation.played) = (snapshot, served, played);
        simulation.on_their_way.retain(|(number, _)| *number > served);
        out.write_batch(news);
    }
    if simulation.job.has_ended() {
        world.queue(|world: &mut bevy::prelude::World| {
            close(world, Some(Error::new("the simulation stopped on a fault in Huddle")))
        });
    }
}
