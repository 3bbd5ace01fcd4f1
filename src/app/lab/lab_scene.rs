//! The scene that the Lab works on. It is the open scene, unless that is one of the Lab's own runs.

use bevy::prelude::{On, Res, ResMut, Resource};
use egui::Ui;

use crate::app::commands::{Command, Controls, LabCommand, Outbox};
use crate::app::playback::Simulation;
use crate::language::tr;
use crate::scene::Scene;
use crate::session::Snapshot;

#[derive(Resource, Default)]
pub struct LabScene {
    /// The scene that was open before one of the Lab's runs replaced it.
    set_aside: Option<Scene>,
    /// A run that is about to be opened.
    awaited: Option<Scene>,
}

impl LabScene {
    pub(super) fn scene<'a>(&'a self, snapshot: &'a Snapshot) -> &'a Scene {
        self.set_aside.as_ref().unwrap_or(&snapshot.side().scene)
    }

    /// Draws the choices for continuing, while the sandbox shows one of the Lab's runs.
    pub(super) fn offer(&mut self, ui: &mut Ui, controls: &mut Controls) {
        let Some(scene) = &self.set_aside else { return };
        if ui.link(tr!("Open the Lab's scene in the sandbox")).clicked() {
            controls.send(Command::open_scene(scene.clone()));
        }
        if ui.link(tr!("Use the scene that is in the sandbox now")).clicked() {
            self.set_aside = None;
        }
    }
}

pub fn respond(command: On<LabCommand>, simulation: Res<Simulation>, mut lab_scene: ResMut<LabScene>, mut out: Outbox) {
    let open = &simulation.snapshot().side().scene;
    match command.event() {
        LabCommand::WatchRun(run) => {
            lab_scene.awaited = Some(Scene::clone(run));
            out.send(Command::open_scene(Scene::clone(run)));
        }
        LabCommand::SceneWillChange(Some(scene)) if lab_scene.awaited.as_ref() == Some(scene) => {
            lab_scene.set_aside.get_or_insert_with(|| open.clone());
        }
        LabCommand::SceneWillChange(_) => *lab_scene = LabScene::default(),
        // Undo has brought back the earlier scene.
        LabCommand::NewRunBegan if lab_scene.set_aside.as_ref() == Some(open) => lab_scene.set_aside = None,
        _ => {}
    }
}
