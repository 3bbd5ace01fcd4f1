//! The whole app without a display, driven as a user would: by label, pointer and keys.

mod authoring;
mod documents;
mod first_screen;
mod fixtures;
mod gestures;
mod hands;
mod help;
mod keyboard;
mod lab;
mod languages;
mod large;
mod lessons;
mod links;
mod monkey;
mod panels;
mod robots;
mod rules;
mod sandbox;
mod screen_reader;
mod sloppy;
mod small_screens;
mod stuck;
mod tables;
mod tasks;
mod unsaved;

use bevy::prelude::{App, AppExit, Messages, Resource};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;

use super::assembly::{assemble, run_frame};
use super::commands::{Command, Queue, UiState};
use super::document::start_with;
use super::platform::{Jobs, Storage, StoreTimer};
use super::playback::Simulation;
use crate::app::commands::ViewCommand;
use crate::app::view::SystemWishes;
use crate::model::rules::{Robot, Settings};
use crate::model::verdicts::Verdict;
use crate::session::{SaveLocation, SessionRequest, Snapshot};

struct User(Harness<'static, App>);

impl User {
    fn new(scene: &str) -> Self {
        let mut user = Self::with(Storage::default(), [1280.0, 720.0]);
        user.start_with(scene);
        user
    }

    /// Jobs run in slices, so that time passes frame by frame.
    fn with(storage: Storage, size: [f32; 2]) -> Self {
        Self::with_jobs(storage, size, Jobs::in_slices())
    }

    fn with_jobs(storage: Storage, size: [f32; 2], jobs: Jobs) -> Self {
        Self::with_wishes(storage, size, jobs, SystemWishes::default())
    }

    fn with_wishes(storage: Storage, size: [f32; 2], jobs: Jobs, wishes: SystemWishes) -> Self {
        let mut app = App::empty();
        app.add_message::<AppExit>();
        assemble(&mut app, storage, jobs, wishes).unwrap();
        let frame = |ui: &mut egui::Ui, app: &mut App| run_frame(app.world_mut(), ui.new_child(egui::UiBuilder::new()));
        let mut user = Self(Harness::builder().with_size(size).with_step_dt(0.05).build_ui_state(frame, app));
        user.wait(4);
        user
    }

    /// A window that keeps its preferences and its unsaved work in `folder`.
    fn launch(folder: &std::path::Path) -> Self {
        Self::with(Storage::in_folders(folder, folder), [1280.0, 720.0])
    }

    /// The copy of unsaved work is made at most once a second.
    fn wait_for_copy(&mut self) {
        self.wait_until(|user| !user.get::<StoreTimer>().has_refused() && !user.get::<Jobs>().are_busy());
    }

    fn start_with(&mut self, scene: &str) {
        self.0.state_mut().world_mut().write_message_batch(start_with(scene.as_ref()).unwrap());
        self.send(ViewCommand::TourWasOffered);
    }

    fn get<T: Resource>(&self) -> &T {
        self.0.state().world().resource()
    }

    fn snapshot(&self) -> &Snapshot {
        self.get::<Simulation>().snapshot()
    }

    fn ui_state(&self) -> &UiState {
        self.get()
    }

    fn has_quit(&self) -> bool {
        !self.get::<Messages<AppExit>>().is_empty()
    }

    fn selection(&self) -> &[usize] {
        self.snapshot().selection.as_ref().map_or(&[], |selection| &selection.indices)
    }

    fn robots(&self) -> Vec<Robot> {
        self.snapshot().present().discs.to_vec()
    }

    fn settings(&self) -> &Settings {
        &self.snapshot().present().settings
    }

    fn time(&self) -> f64 {
        self.snapshot().present().time()
    }

    fn verdict(&self) -> Verdict {
        self.snapshot().side().measurements.analysis.verdict
    }

    fn post(&mut self, command: impl Into<Command>) {
        self.0.state_mut().world_mut().write_message(command.into());
    }

    fn send(&mut self, command: impl Into<Command>) {
        self.post(command);
        self.wait(2);
    }

    /// Gives the scene a file without saving it.
    fn set_home(&mut self, path: std::path::PathBuf) {
        let work = Box::new(self.snapshot().side().work.clone());
        self.post(SessionRequest::NoteWrite(SaveLocation { path, holds_present: false }, work));
        self.send(Command::from(SessionRequest::MarkSaved(false)));
    }

    fn is_settled(&self) -> bool {
        self.get::<Simulation>().is_settled()
            && self.get::<Queue>().is_empty()
            && self.get::<Messages<Command>>().is_empty()
    }

    /// That many frames, and as many more as the commands so far need.
    fn wait(&mut self, frames: usize) {
        self.0.run_steps(frames);
        let settled = (0..200_000).any(|_| {
            self.is_settled() || {
                self.0.step();
                false
            }
        });
        assert!(settled, "the commands never came to an end");
    }

    fn wait_until(&mut self, done: impl Fn(&Self) -> bool) {
        let reached = (0..20_000).any(|_| {
            self.wait(1);
            done(self)
        });
        assert!(reached, "it never happened");
    }

    fn sees(&self, text: &str) -> bool {
        self.0.query_all_by_label_contains(text).next().is_some()
    }
}
