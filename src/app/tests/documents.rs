//! Nothing is lost.

use std::fs;
use std::path::Path;

use egui::{Key, Modifiers};

use super::User;
use crate::app::commands::{Action, Command, DocumentCommand, Export, FilePurpose};
use crate::app::frame::close;
use crate::app::view::Preferences;
use crate::error::Error;
use crate::picture::Theme;
use crate::testing::{open_scene, test_file};

#[test]
fn unsaved_edits_are_only_dropped_on_request() {
    let mut user = User::new("two-robots");
    user.click("Ideal");
    user.chord(Modifiers::COMMAND, Key::N);
    user.click("Cancel");
    user.chord(Modifiers::COMMAND, Key::Q);
    user.press(Key::Escape);
    assert!(user.robots().len() == 2 && !user.has_quit());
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
    user.send(DocumentCommand::OpenPath(bad.clone()));
    user.set_home(folder.path().join("gone/scene.ron"));
    user.chord(Modifiers::COMMAND, Key::Q);
    user.click("Save");
    assert!(user.sees("bad.ron, line 2: unknown field `setings`") && user.sees("could not be written"));
    assert!(user.robots().len() == 2 && user.snapshot().is_unsaved() && !user.has_quit());
}

#[test]
fn saving_after_an_edit_in_mid_run_asks_which_moment() {
    let (folder, mut user) = (tempfile::tempdir().unwrap(), User::new("two-robots"));
    let path = folder.path().join("scene.ron");
    user.set_home(path.clone());
    user.wait(5);
    user.press(Key::Enter);
    for (answer, robots) in [("The start", 2), ("This moment", 3)] {
        user.chord(Modifiers::COMMAND, Key::S);
        user.click(answer);
        assert_eq!(open_scene(&path).start.count(), robots);
    }
    assert_eq!(user.get::<Preferences>().recent(), [path]);
}

#[test]
fn undoing_an_open_does_not_save_over_the_file_that_was_opened() {
    let (folder, mut user) = (tempfile::tempdir().unwrap(), User::new("two-robots"));
    let path = folder.path().join("other.ron");
    fs::write(&path, "(layout: ring(5))").unwrap();
    user.send(DocumentCommand::OpenPath(path.clone()));
    user.wait(2);
    user.chord(Modifiers::COMMAND, Key::Z);
    assert!(user.robots().len() == 2 && !user.snapshot().is_unsaved());
    user.chord(Modifiers::COMMAND, Key::S);
    assert!(user.ui_state().asks_user);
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
    let location = tempfile::tempdir().unwrap();
    let mut first = User::launch(location.path());
    first.press(Key::Enter);
    first.wait_for_copy();
    assert!(!User::launch(location.path()).sees("Restore"));
    drop(first);

    let mut second = User::launch(location.path());
    second.click("Restore");
    assert!(second.robots().len() == 26 && second.snapshot().is_unsaved());
    second.chord(Modifiers::COMMAND, Key::Q);
    second.click("Don't save");
    assert!(second.has_quit());
    drop(second);
    assert!(!User::launch(location.path()).sees("Restore"));
}

#[test]
fn preferences_are_remembered_and_damaged_ones_set_aside() {
    let location = tempfile::tempdir().unwrap();
    let mut user = User::launch(location.path());
    user.click("Not now");
    user.press(Key::T);
    user.chord(Modifiers::COMMAND, Key::Plus);
    user.chord(Modifiers::COMMAND, Key::Q);
    let again = User::launch(location.path());
    assert!(
        again.ui_state().theme == Theme::Light && again.0.ctx.zoom_factor() > 1.05 && !again.sees("Start lesson 1")
    );

    fs::write(location.path().join("preferences.ron"), "(zoom: NaN)").unwrap();
    assert!(User::launch(location.path()).sees("set aside"));
    assert_eq!(fs::read_to_string(location.path().join("preferences.damaged-1.ron")).unwrap(), "(zoom: NaN)");
}

#[test]
fn work_that_a_failure_cut_short_comes_back_with_its_file() {
    let location = tempfile::tempdir().unwrap();
    let path = location.path().join("mine.ron");
    fs::write(&path, "(layout: ring(5))").unwrap();
    let mut first = User::launch(location.path());
    first.send(DocumentCommand::OpenPath(path.clone()));
    first.click("Ideal");
    first.enter("Robots", "7");
    close(first.0.state_mut().world_mut(), Some(Error::new("the graphics device failed")));
    assert!(
        first
            .get::<bevy::prelude::Messages<bevy::prelude::AppExit>>()
            .iter_current_update_messages()
            .all(|exit| exit.is_error())
    );
    drop(first);

    let mut second = User::launch(location.path());
    assert!(second.sees("without saving mine.ron, with 7 robots"));
    second.click("Restore");
    assert!(second.sees("mine.ron *"));
    second.chord(Modifiers::COMMAND, Key::S);
    assert_eq!(open_scene(&path).start.count(), 7);
}

#[test]
fn a_failed_saves_notice_covers_no_dialog_and_goes_once_a_save_works() {
    let (folder, mut user) = (tempfile::tempdir().unwrap(), User::new("two-robots"));
    user.set_home(folder.path().join("gone/scene.ron"));
    user.chord(Modifiers::COMMAND, Key::S);
    assert!(user.sees("could not be written"));
    user.chord(Modifiers::COMMAND, Key::N);
    assert!(user.sees("Save your changes?") && !user.sees("could not be written"));
    user.click("Cancel");
    fs::create_dir(folder.path().join("gone")).unwrap();
    user.chord(Modifiers::COMMAND, Key::S);
    assert!(user.sees("Saved") && !user.sees("could not be written"));
}

#[test]
fn a_table_opens_with_the_warnings_that_the_command_line_gives() {
    let mut user = User::new("empty");
    user.send(DocumentCommand::OpenPath(test_file("faults/trajectory.csv")));
    assert!(user.sees("only the moment `0` was taken"));
    user.click("Open");
    assert!(user.robots().len() == 2 && !user.ui_state().asks_user);
}

#[test]
fn letters_that_no_font_has_are_named() {
    let mut user = User::new("empty");
    user.send(Command::open_scene(crate::scene::Scene { title: "é\u{50000}".into(), ..Default::default() }));
    user.wait_until(|user| user.sees("no font was found for `\u{50000}`"));
}

#[test]
fn quitting_finishes_a_recording_first() {
    let (folder, mut user) = (tempfile::tempdir().unwrap(), User::new("two-robots"));
    let path = folder.path().join("run.gif");
    user.send(DocumentCommand::Write(FilePurpose::Export(Export::Gif), path.clone()));
    user.chord(Modifiers::COMMAND, Key::Q);
    user.wait_until(User::has_quit);
    assert!(fs::read(&path).unwrap().ends_with(b";"));
}

#[test]
fn every_export_writes_its_kind_of_file() {
    let (folder, mut user) = (tempfile::tempdir().unwrap(), User::new("two-robots"));
    user.click("Compare");
    user.wait(25);
    let starts: [&[u8]; 6] = [
        b"time,disc_circumference,hull_perimeter,dispersion,cluster_fraction,side,side_settings\n0,",
        b"x,y,theta\n",
        b"x,y,theta,group,pinned,object\n",
        b"\x89PNG",
        b"<svg",
        b"GIF89a",
    ];
    for (export, start) in Export::ALL.into_iter().zip(starts) {
        let path = folder.path().join(format!("run{}", export.ending()));
        user.send(DocumentCommand::Write(FilePurpose::Export(export), path.clone()));
        user.wait(4);
        user.send(Command::Do(Action::StopRecording));
        user.wait_until(|user| user.ui_state().recording.is_none());
        assert!(fs::read(&path).unwrap().starts_with(start), "{export:?}");
    }
    let gif = gif::Decoder::new(fs::File::open(folder.path().join("run.gif")).unwrap()).unwrap();
    assert!(gif.into_iter().flatten().count() >= 3);
}

#[test]
fn exports_name_what_they_hold() {
    let (mut user, folder) = (User::new("baseline"), tempfile::tempdir().unwrap());
    let export = |user: &mut User, export, name| {
        user.send(DocumentCommand::Write(FilePurpose::Export(export), folder.path().join(name)));
        std::fs::read_to_string(folder.path().join(name)).unwrap()
    };
    user.enter("Robots", "25");
    for (kind, name) in [(Export::View, "view.svg"), (Export::Plots, "plots.svg")] {
        let svg = export(&mut user, kind, name);
        assert!(svg.contains("25 robots") && !svg.contains("hundred"), "{name}");
    }
    user.click("Compare");
    user.enter("Seeing, right", "0.5");
    user.wait(10);
    let table = export(&mut user, Export::Metrics, "metrics.csv");
    let mut reader = csv::Reader::from_reader(table.as_bytes());
    assert!(
        table.starts_with("time,disc_circumference,hull_perimeter,dispersion,cluster_fraction,side,side_settings\n")
    );
    let mut sides: Vec<String> =
        reader.records().map(Result::unwrap).map(|row| format!("{}: {}", &row[5], &row[6])).collect();
    sides.dedup();
    assert_eq!(sides, ["A: Controller -0.7,-1,1,-1", "B: Controller -0.7,-1,1,0.5"]);
}
