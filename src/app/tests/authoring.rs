use egui::{Key, Modifiers};

use super::User;
use super::panels::assert_usable;
use crate::app::commands::{Command, Purpose};
use crate::app::frame::Closing;
use crate::app::platform::Storage;
use crate::files::Input;
use crate::lesson::format;
use crate::picture::overlay::Overlay;
use crate::scene::setting::Setting;

fn begin(user: &mut User) {
    user.click("File");
    user.click("Make a lesson");
}

#[test]
fn a_lesson_is_made_from_views_reordered_saved_and_given() {
    const AWKWARD: &str = "Is \"this\" (a ring), \\ or not?";
    let mut user = User::new("two-robots");
    begin(&mut user);
    user.wait(10);
    user.click("Pause");
    user.press(Key::Num3);
    let moment = user.robots();
    user.click("Add this view as a step");
    user.enter("Step title", "Two");
    user.type_into("Step text", AWKWARD);
    user.start_with("deadlock-ring");
    user.click("Compare");
    user.send(Command::Ask(crate::sim::request::Request::Edit(crate::sim::edit::Edit::set(Setting::Wheels, "slip"))));
    user.click("Add this view as a step");
    user.press(Key::Escape);
    user.enter("Step title", "Rings");
    user.enter("Pause at", "4");
    user.click("Ask the class first");
    user.type_into("Question", "Which moves?");
    user.enter("Choice 1", "A");
    user.enter("Choice 2", "Only B");
    user.click("Choice 2 is right");
    user.click("Move up");
    user.click("Remove step");
    user.click("Bring the removed step back");
    assert_usable(&user, 1280.0, "the editor");

    let folder = tempfile::tempdir().unwrap();
    user.send(Command::UseFile(Purpose::SaveLesson, folder.path().join("mine.ron")));
    let lesson = format::read(&Input::read(&folder.path().join("mine.ron")).unwrap()).unwrap().content;
    let [rings, two] = &lesson.steps[..] else { panic!("{lesson:?}") };
    assert_eq!((rings.compare.iter().collect(), rings.pause_at), (vec![(Setting::Wheels, "slip")], Some(4.0)));
    assert!(
        two.text == AWKWARD && two.overlays.has(Overlay::Trails) && *two.scene.start_state().unwrap().discs == moment
    );

    user.click("Try it");
    [Key::PageDown; 2].into_iter().for_each(|key| user.press(key));
    user.wait_until(|user| user.sees("✓ Only B"));
    user.press(Key::PageDown);
    user.click("Edit the lesson");
    assert!(user.sees("2. Two") && !user.sees("Your lesson *") && !user.situation().asks_user);
}

#[test]
fn an_unsaved_lesson_is_there_at_the_next_launch_and_is_not_dropped_without_a_question() {
    let folder = tempfile::tempdir().unwrap();
    let launch = || User::with(Storage::in_folders(folder.path(), folder.path()), [1280.0, 720.0]);
    let mut user = launch();
    begin(&mut user);
    user.click("Add this view as a step");
    user.enter("Step title", "Mine");
    user.0.state_mut().world_mut().run_schedule(Closing);

    let mut user = launch();
    user.click("Take the tour");
    user.click("Edit the lesson");
    user.click("Go on with it");
    assert!(user.sees("1. Mine") && user.sees("Your lesson *"));
    user.click("Start anew");
    user.click("Drop it");
    user.0.state_mut().world_mut().run_schedule(Closing);
    assert!(!user.sees("1. Mine") && !folder.path().join("lesson-draft.ron").exists());

    std::fs::write(folder.path().join("lesson-draft.ron"), "(steps: [").unwrap();
    let mut user = launch();
    begin(&mut user);
    assert!(user.sees("could not be read") && folder.path().join("lesson-draft.damaged-1.ron").exists());
}

#[test]
fn ctrl_s_in_the_editor_saves_the_lesson_and_no_scene_replaces_it_unasked() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.ron");
    let title_on_file = || format::read(&Input::read(&path).unwrap()).map(|lesson| lesson.content.title).ok();
    let mut user = User::new("two-robots");
    user.set_home(path.clone());
    begin(&mut user);
    user.click("Add this view as a step");
    user.send(Command::WriteTo(Purpose::SaveLesson, path.clone()));
    user.type_into("Lesson title", "Mine");
    user.chord(Modifiers::COMMAND, Key::S);
    assert_eq!(title_on_file().as_deref(), Some("Mine"));

    user.click("Close");
    user.chord(Modifiers::COMMAND, Key::S);
    assert!(user.sees("mine.ron holds a lesson, which would be lost if a scene took its place"));
    user.click("Cancel");
    assert_eq!(title_on_file().as_deref(), Some("Mine"));
    user.chord(Modifiers::COMMAND, Key::S);
    user.click("Replace it");
    assert_eq!(crate::testing::open_scene(&path).start.count(), 2);
}
