//! The one rule for unsaved work: all that the user made is in a file, or has a star and comes back after a reload.

use std::path::Path;

use egui::{Key, Modifiers};

use super::User;
use crate::app::commands::{Action, Command, DocumentCommand, Export, FilePurpose, LabMode, Tab};
use crate::app::frame::Closing;
use crate::app::lab::Batch;
use crate::experiment::map::Map;
use crate::experiment::sweep::Sweep;
use crate::model::rules::positions;
use crate::scene::Scene;
use crate::testing::{open_scene, test_file};

impl User {
    /// The last arrangement of each side, with its last settings.
    pub(super) fn made(&self) -> Vec<Scene> {
        self.snapshot().sides.iter().map(|side| side.work.last_arrangement()).collect()
    }

    /// Ends this window as a crash would, and restores its work in a new one.
    pub(super) fn reload(mut self, folder: &Path) -> Self {
        self.0.state_mut().world_mut().run_schedule(Closing);
        drop(self);
        let mut user = Self::launch(folder);
        user.click("Restore");
        user
    }

    pub(super) fn save_as(&mut self, path: &Path, present: bool) {
        self.send(DocumentCommand::Write(FilePurpose::Save { present }, path.to_owned()));
    }
}

fn paused_in(folder: &Path, scene: &str) -> User {
    let mut user = User::launch(folder);
    user.start_with(scene);
    user.press(Key::Home);
    user
}

#[test]
fn changes_after_the_shown_moment_keep_their_star_until_they_are_saved() {
    let folder = tempfile::tempdir().unwrap();
    let (mut user, path) = (paused_in(folder.path(), "two-robots"), folder.path().join("mine.ron"));
    user.set_home(path.clone());
    user.press(Key::L);
    user.enter("Motion noise", "5");
    user.press(Key::Home);
    user.send(Command::Do(Action::CopyLink));
    assert!(user.sees("does not contain the changes that you made later"));
    user.click("Done");
    for (answer, noise) in [("Save without them", 0.0), ("Save with them", 5.0)] {
        user.chord(Modifiers::COMMAND, Key::S);
        user.click(answer);
        assert_eq!((open_scene(&path).settings.motion_noise, user.sees("mine.ron *")), (noise, noise == 0.0));
    }
    user.enter("Motion noise", "6");
    user.enter("Motion noise", "5");
    assert!(!user.snapshot().is_unsaved(), "the star comes from comparing");
}

#[test]
fn the_other_side_of_a_comparison_is_asked_about_and_restored() {
    let folder = tempfile::tempdir().unwrap();
    let mut user = paused_in(folder.path(), "two-robots");
    user.click("Compare");
    user.enter("Motion noise", "5");
    user.press(Key::X);
    user.save_as(&folder.path().join("a.ron"), false);
    user.chord(Modifiers::COMMAND, Key::N);
    assert!(user.sees("Side B has edits that are not saved"));
    user.click("Cancel");
    let made = user.made();
    let user = user.reload(folder.path());
    assert!(user.made() == made && made[1].settings.motion_noise == 5.0 && user.sees("a.ron *"));
}

#[test]
fn the_seed_and_a_lessons_step_are_restored() {
    let folder = tempfile::tempdir().unwrap();
    let mut user = paused_in(folder.path(), "baseline");
    user.enter("Seed", "77");
    let mut user = user.reload(folder.path());
    assert_eq!(user.snapshot().present().seed, 77);

    user.start_with("?lesson=4&step=2");
    user.click("Don't save");
    user.press(Key::Enter);
    let user = user.reload(folder.path());
    assert!(user.robots().len() == 1 && user.sees("Make a deadlock of four robots."));
}

#[test]
fn a_described_table_is_unsaved_work() {
    let mut user = User::new("empty");
    user.send(DocumentCommand::OpenPath(test_file("faults/trajectory.csv")));
    user.click("Open");
    assert!(user.snapshot().is_unsaved());
}

#[test]
fn the_labs_results_are_asked_about_restored_and_exported_from_the_lab() {
    let folder = tempfile::tempdir().unwrap();
    let mut user = paused_in(folder.path(), "freed-by-errors");
    let results = |user: &User| user.get::<Batch<Sweep>>().lab_results().unwrap().results.clone();
    user.click("Lab");
    user.enter("Repeats", "1");
    user.enter("Cutoff", "3");
    user.click("Run sweep");
    user.wait_until(|user| user.sees("7 of 7 runs, not saved"));
    user.click("Run sweep");
    assert!(user.sees("Save the results?"));
    user.click("Cancel");
    let before = results(&user);
    let mut user = user.reload(folder.path());
    assert!(results(&user) == before && user.ui_state().tab == Tab::Lab && user.ui_state().has_unsaved_results);

    user.send(DocumentCommand::Write(FilePurpose::Export(Export::Metrics), folder.path().join("runs.csv")));
    assert!(std::fs::read_to_string(folder.path().join("runs.csv")).unwrap().starts_with("run,seed,"));
    user.chord(Modifiers::COMMAND, Key::Q);
    user.click("Save");
    assert!(!user.has_quit());
    user.send(DocumentCommand::Write(FilePurpose::LabResults(LabMode::Sweep), folder.path().join("results")));
    assert!(user.has_quit() && folder.path().join("results/figure.svg").exists());
}

#[test]
fn a_cancelled_map_can_be_continued() {
    let mut user = User::new("baseline");
    user.click("Lab");
    user.click("Map");
    user.click("Run map");
    user.click("Cancel");
    let done = |user: &User| user.get::<Batch<Map>>().lab_results().unwrap().results.clone();
    let before = done(&user);
    user.click("Continue");
    user.wait_until(|user| done(user).len() > before.len());
    assert!(before.iter().all(|(run, result)| done(&user)[run] == *result));
}

#[test]
fn the_number_of_robots_adds_to_placed_robots_and_takes_from_them() {
    for scene in ["two-robots", "lattice-jam"] {
        let mut user = User::new(scene);
        user.press(Key::Home);
        user.press(Key::Enter);
        let placed = positions(&user.robots());
        user.enter("Robots", &(placed.len() + 1).to_string());
        assert!(user.robots().len() == placed.len() + 1 && positions(&user.robots()).starts_with(&placed), "{scene}");
        user.enter("Robots", "2");
        assert_eq!(positions(&user.robots()), placed[..2]);
    }
}

#[test]
fn copies_of_both_versions_are_restored_whole() {
    let restored = |name: &str| {
        let folder = tempfile::tempdir().unwrap();
        let window = folder.path().join("recovery/window-1");
        std::fs::create_dir_all(&window).unwrap();
        std::fs::write(window.join("lock"), "").unwrap();
        std::fs::copy(test_file("fixtures").join(name), window.join("unsaved.ron")).unwrap();
        let mut user = User::launch(folder.path());
        user.click("Restore");
        user
    };
    let user = restored("unsaved-v1.ron");
    assert!(user.sees("mine.ron *") && user.robots().len() == 7 && user.snapshot().present().seed == 4);

    let mut user = restored("unsaved-v2.ron");
    assert_eq!(user.made()[1], open_scene(&test_file("fixtures/unsaved-v2.ron")));
    assert!(user.sees("Build your own") && user.get::<Batch<Sweep>>().lab_results().is_some());
    user.chord(Modifiers::COMMAND, Key::Z);
    assert_eq!(user.robots().len(), 7);
}
