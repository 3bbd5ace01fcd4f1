//! Nothing is lost.

use std::fs;
use std::path::Path;

use egui::{Key, Modifiers};

use super::User;
use crate::app::document::Purpose;
use crate::app::export::Export;
use crate::app::preferences::{Folders, Preferences};
use crate::picture::palette::Theme;
use crate::testing::{open_scene, test_file};

fn launch(home: &Path) -> User {
    User::with(
        Some(Folders { preferences: home.join("preferences.ron"), recovery: home.join("recovery") }),
        [1280.0, 720.0],
    )
}

#[test]
fn unsaved_edits_are_only_dropped_on_request() {
    let mut user = User::new("two-robots");
    user.click("Ideal");
    user.chord(Modifiers::COMMAND, Key::N);
    user.click("Cancel");
    user.chord(Modifiers::COMMAND, Key::Q);
    user.press(Key::Escape);
    assert!(user.robots().len() == 2 && !user.studio().has_quit);
    user.chord(Modifiers::COMMAND, Key::N);
    user.click("Don't save");
    assert!(user.robots().is_empty());
}

#[test]
fn a_failed_save_or_load_says_why_and_leaves_the_scene_alone() {
    let (folder, mut user) = (tempfile::tempdir().unwrap(), User::new("two-robots"));
    let bad = folder.path().join("bad.ron");
    fs::write(&bad, "(\n  setings: ())").unwrap();
    user.click("Ideal");
    user.0.state_mut().open(&bad);
    user.0.state_mut().session.set_home(folder.path().join("gone/scene.ron"), false);
    user.chord(Modifiers::COMMAND, Key::Q);
    user.click("Save");
    assert!(user.sees("bad.ron, line 2: unknown field `setings`") && user.sees("could not be written"));
    assert!(user.robots().len() == 2 && user.studio().session.has_unsaved_edits() && !user.studio().has_quit);
}

#[test]
fn saving_after_an_edit_in_mid_run_asks_which_moment() {
    let (folder, mut user) = (tempfile::tempdir().unwrap(), User::new("two-robots"));
    let path = folder.path().join("scene.ron");
    user.0.state_mut().session.set_home(path.clone(), false);
    user.wait(5);
    user.press(Key::Enter);
    for (answer, robots) in [("The start", 2), ("This moment", 3)] {
        user.chord(Modifiers::COMMAND, Key::S);
        user.click(answer);
        assert_eq!(open_scene(&path).start.count(), robots);
    }
    assert_eq!(user.studio().preferences.recent, [path]);
}

#[test]
fn undoing_an_open_does_not_save_over_the_file_that_was_opened() {
    let (folder, mut user) = (tempfile::tempdir().unwrap(), User::new("two-robots"));
    let path = folder.path().join("other.ron");
    fs::write(&path, "(layout: ring(5))").unwrap();
    user.0.state_mut().open(&path);
    user.wait(2);
    user.chord(Modifiers::COMMAND, Key::Z);
    assert!(user.robots().len() == 2 && !user.studio().session.has_unsaved_edits());
    user.chord(Modifiers::COMMAND, Key::S);
    assert!(user.studio().document.is_asking());
    assert_eq!(fs::read_to_string(&path).unwrap(), "(layout: ring(5))");
}

#[derive(Debug)]
struct Dropped(std::path::PathBuf);

impl egui::DroppedFile for Dropped {
    fn path(&self) -> &Path {
        &self.0
    }

    fn bytes(&self) -> Result<Vec<u8>, String> {
        fs::read(&self.0).map_err(|error| error.to_string())
    }
}

#[test]
fn a_dropped_scene_or_lesson_opens() {
    let mut user = User::new("empty");
    for (file, text) in
        [("fixtures/scene-v1.ron", "scene-v1.ron"), ("fixtures/lesson-v1.ron", "From a file beside this one.")]
    {
        user.0.input_mut().dropped_files.push(std::sync::Arc::new(Dropped(test_file(file))));
        user.wait(3);
        assert!(user.sees(text) && user.robots().len() == 2);
    }
}

#[test]
fn work_is_offered_back_after_a_crash_but_not_while_its_window_lives() {
    let home = tempfile::tempdir().unwrap();
    let mut first = launch(home.path());
    first.press(Key::Enter);
    first.0.state_mut().store();
    assert!(!launch(home.path()).sees("Restore"));
    drop(first);

    let mut second = launch(home.path());
    second.click("Restore");
    assert!(second.robots().len() == 101 && second.studio().session.has_unsaved_edits());
    second.chord(Modifiers::COMMAND, Key::Q);
    second.click("Don't save");
    assert!(second.studio().has_quit);
    drop(second);
    assert!(!launch(home.path()).sees("Restore"));
}

#[test]
fn preferences_are_remembered_and_damaged_ones_set_aside() {
    let home = tempfile::tempdir().unwrap();
    let mut user = launch(home.path());
    user.click("Not now");
    user.press(Key::T);
    user.chord(Modifiers::COMMAND, Key::Plus);
    user.chord(Modifiers::COMMAND, Key::Q);
    let again = launch(home.path());
    assert!(
        again.studio().preferences.theme == Theme::Light
            && again.0.ctx.zoom_factor() > 1.05
            && !again.sees("Take the tour")
    );

    fs::write(home.path().join("preferences.ron"), "(zoom: NaN)").unwrap();
    assert!(launch(home.path()).sees("set aside"));
    assert_eq!(fs::read_to_string(home.path().join("preferences.damaged-1.ron")).unwrap(), "(zoom: NaN)");
}

#[test]
fn version_1_preferences_open_whole() {
    let home = tempfile::tempdir().unwrap();
    let path = home.path().join("preferences.ron");
    fs::copy(test_file("fixtures/preferences-v1.ron"), &path).unwrap();
    let Preferences { theme, zoom, window, recent, tour_offered, .. } = Preferences::load(&path).unwrap();
    assert_eq!(
        (theme, zoom, window, recent, tour_offered),
        (Theme::Light, 1.5, (1024, 768), vec!["ring.ron".into()], true)
    );
}

#[test]
fn every_export_writes_its_kind_of_file() {
    let (folder, mut user) = (tempfile::tempdir().unwrap(), User::new("two-robots"));
    user.click("Compare");
    user.wait(25);
    let starts: [&[u8]; 5] = [
        b"time,disc_circumference,hull_perimeter,dispersion,cluster_fraction\n0,",
        b"x,y,theta\n",
        b"\x89PNG",
        b"<svg",
        b"GIF89a",
    ];
    for (export, start) in Export::ALL.into_iter().zip(starts) {
        let path = folder.path().join(format!("run{}", export.ending()));
        user.0.state_mut().use_file(Purpose::Export(export), &path);
        user.wait(4);
        user.0.state_mut().finish_recording();
        assert!(fs::read(&path).unwrap().starts_with(start), "{export:?}");
    }
    let gif = gif::Decoder::new(fs::File::open(folder.path().join("run.gif")).unwrap()).unwrap();
    assert!(gif.into_iter().flatten().count() >= 3);
}
