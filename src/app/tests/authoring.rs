use egui::{Key, Modifiers};

use super::User;
use super::panels::assert_usable;
use crate::app::authoring::Draft;
use crate::app::commands::{Command, DocumentCommand, FilePurpose};
use crate::app::frame::Closing;
use crate::app::lessons::OpenLesson;
use crate::app::platform::Storage;
use crate::files::Input;
use crate::lesson::{Lesson, bundled, format};
use crate::link;
use crate::picture::Overlay;
use crate::scene::Setting;
use crate::testing::at_rest;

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
    let moment = at_rest(&user.robots());
    user.click("Add this view as a step");
    user.enter("Step title", "Two");
    user.type_into("Step text", AWKWARD);
    user.start_with("deadlock-ring");
    user.click("Compare");
    user.send(Command::from(crate::session::request::SessionRequest::Edit(crate::session::edit::Edit::set(
        Setting::Wheels,
        "slip",
    ))));
    user.click("Add this view as a step");
    user.press(Key::Escape);
    user.enter("Step title", "Rings");
    user.enter("Pause at", "4");
    user.click("Ask a question first");
    user.type_into("Question", "Which moves?");
    user.enter("Choice 1", "A");
    user.enter("Choice 2", "Only B");
    user.click("Choice 2 is right");
    user.click("Move earlier");
    user.click("Remove step");
    user.click("Undo");
    assert_usable(&user, 1280.0, "the editor");

    let folder = tempfile::tempdir().unwrap();
    user.send(DocumentCommand::Write(FilePurpose::SaveLesson, folder.path().join("mine.ron")));
    let lesson = format::read(&Input::read(&folder.path().join("mine.ron")).unwrap()).unwrap().content;
    let [rings, two] = &lesson.steps[..] else { panic!("{lesson:?}") };
    assert_eq!((rings.compare.iter().collect(), rings.pause_at), (vec![(Setting::Wheels, "slip")], Some(4.0)));
    assert!(
        two.text == AWKWARD && two.overlays.has(Overlay::Trails) && *two.scene.start_state().unwrap().discs == moment
    );

    user.click("Preview");
    [Key::PageDown; 2].into_iter().for_each(|key| user.press(key));
    user.wait_until(|user| user.sees("B. Only B ✓"));
    user.press(Key::PageDown);
    user.click("Edit the lesson");
    assert!(user.sees("2. Two") && !user.sees("Your lesson *") && !user.ui_state().asks_user);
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
    user.click("Start lesson 1");
    user.click("Edit the lesson");
    user.click("Continue editing");
    assert!(user.sees("1. Mine") && user.sees("Your lesson *"));
    user.click("New lesson");
    user.click("Discard the lesson");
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
    begin(&mut user);
    user.click("Add this view as a step");
    user.send(DocumentCommand::WriteAfterAsking(FilePurpose::SaveLesson, path.clone()));
    user.type_into("Lesson title", "Mine");
    user.chord(Modifiers::COMMAND, Key::S);
    assert_eq!(title_on_file().as_deref(), Some("Mine"));
    user.type_into("Cone β", "30");
    user.chord(Modifiers::COMMAND, Key::S);
    let cone = format::read(&Input::read(&path).unwrap()).unwrap().content.steps[0].scene.settings.cone;
    assert!(cone == 30_f64.to_radians() && !user.sees("Your lesson *"));

    user.click("Close");
    user.set_home(path.clone());
    user.chord(Modifiers::COMMAND, Key::S);
    assert!(user.sees("mine.ron contains a lesson. If you replace it with a scene, that content is lost"));
    user.click("Cancel");
    assert_eq!(title_on_file().as_deref(), Some("Mine"));
    user.chord(Modifiers::COMMAND, Key::S);
    user.click("Replace it");
    assert_eq!(crate::testing::open_scene(&path).start.count(), 2);
}

fn made(user: &User) -> Lesson {
    user.get::<Draft>().lesson().cloned().unwrap_or_default()
}

/// Two steps, of 2 robots and of 12, with the second chosen.
fn with_two_steps(mut user: User) -> User {
    user.start_with("two-robots");
    begin(&mut user);
    user.click("Add this view as a step");
    user.enter("Step title", "Two");
    user.start_with("deadlock-ring");
    user.click("Add this view as a step");
    user
}

#[test]
fn a_chosen_step_is_on_the_floor_and_pause_here_takes_its_moment() {
    let mut user = with_two_steps(User::new("empty"));
    let before = made(&user);
    user.click("1. Two");
    assert!(user.robots().len() == 2 && user.time() == 0.0);
    [Key::L, Key::L, Key::Num3].into_iter().for_each(|key| user.press(key));
    user.click("Pause here");
    let step = &made(&user).steps[0];
    assert!(step.scene == before.steps[0].scene && step.pause_at == Some(2.0) && step.overlays.has(Overlay::Trails));

    user.press(Key::Enter);
    assert!(made(&user).steps[0].scene.start.count() == 3 && user.time() == 0.0 && user.sees("now begins where"));
    user.click("2. Without a title");
    assert!(user.robots().len() == 12 && made(&user).steps[1] == before.steps[1]);
}

#[test]
fn undo_takes_back_changes_of_the_lesson_and_of_the_floor_in_their_order() {
    let mut user = with_two_steps(User::new("empty"));
    user.enter("Motion noise", "5");
    user.type_into("Step title", "Ri");
    user.type_text("ng");
    user.press(Key::Enter);
    user.enter("Motion noise", "7");
    let status = |user: &User| (made(user).steps.last().unwrap().title.clone(), user.settings().motion_noise);
    let states = [("Ring", 7.0), ("Ring", 5.0), ("", 5.0), ("", 0.0), ("Two", 0.0)]
        .map(|(title, noise)| (title.to_owned(), noise));
    for state in &states[1..] {
        user.chord(Modifiers::COMMAND, Key::Z);
        assert_eq!(status(&user), *state);
    }
    assert_eq!(user.robots().len(), 2);
    user.chord(Modifiers::COMMAND, Key::Y);
    assert_eq!((status(&user), user.robots().len()), (states[3].clone(), 12));
}

#[test]
fn a_task_is_chosen_from_a_list_and_its_solution_is_recorded() {
    let mut user = with_two_steps(User::with(Storage::default(), [1280.0, 1000.0]));
    user.pick("Kind of task", "Reach the goal in time");
    user.enter("Within", "60");
    let scene = made(&user).steps[1].scene.clone();
    user.click("Record a solution");
    user.enter("Cone β", "1");
    user.click("Stop recording");
    user.wait_until(|user| user.sees("do not solve the task"));
    user.enter("Cone β", "0");
    user.enter("Error probability", "0.2");
    user.click("Stop recording");
    user.wait_until(|user| user.sees("✓ The solution works"));
    assert!(made(&user).steps[1].scene == scene && !user.sees("do not solve the task"));
    let task = made(&user).steps[1].task.clone().unwrap();
    assert_eq!(
        (task.text.as_str(), task.goal.deadline()),
        ("Make the robots aggregate. The time limit is 60 s.", Some(60.0))
    );
    assert_eq!(Vec::from_iter(task.show_me.as_ref().unwrap().set.iter()), [(Setting::ErrorProb, "0.2")]);
    user.enter("Within", "1");
    user.wait_until(|user| user.sees("✗ The solution no longer works"));
    user.pick("Kind of task", "Reach the goal");
    user.pick("Kind of task", "None");
    assert!(user.sees("the step has lost its task, with the hint and the solution"));
    user.click("Dismiss");
    user.chord(Modifiers::COMMAND, Key::Z);
    assert_eq!(made(&user).steps[1].task.as_ref().unwrap().show_me, task.show_me);
    user.click("Preview");
    assert!(!user.ui_state().playing);
    user.click("Solution");
    user.pick("Speed", "Fastest");
    user.wait_until(|user| user.sees("✓ Done"));
}

#[test]
fn a_lesson_is_handed_out_as_a_link_and_is_listed_for_whoever_saved_or_opened_it() {
    let folders = [(); 2].map(|()| tempfile::tempdir().unwrap());
    let launch =
        |index: usize| User::with(Storage::in_folders(folders[index].path(), folders[index].path()), [1280.0, 720.0]);
    let (mut teacher, path) = (with_two_steps(launch(0)), folders[0].path().join("mine.ron"));
    teacher.enter("Lesson title", "Mine");
    teacher.send(DocumentCommand::Write(FilePurpose::SaveLesson, path.clone()));
    teacher.click("Copy link");
    let (link, lesson) = (teacher.field("Link").value().unwrap(), made(&teacher));
    assert!(link.starts_with("#v2."));
    launch(1).start_with(&link);

    for index in [0, 1] {
        let mut user = launch(index);
        user.click("Lessons");
        user.click("Mine");
        assert_eq!(**user.get::<OpenLesson>().progress().unwrap().lesson(), lesson);
        user.click("Lessons");
        user.pick("Forget a lesson", "Forget “Mine”");
        assert!(!user.sees("Your lessons") && path.exists());
    }
}

#[test]
fn a_version_1_list_of_own_lessons_opens_whole() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::copy(crate::testing::test_file("fixtures/own-lessons-v1.ron"), folder.path().join("own-lessons.ron"))
        .unwrap();
    let mut user = User::with(Storage::in_folders(folder.path(), folder.path()), [1280.0, 720.0]);
    user.click("Lessons");
    assert!(user.sees("Too large for a link"));
    user.click("Help");
    assert!(user.sees("its own copy of the lesson") && user.sees("Make it see."));
}

#[test]
fn a_lesson_is_not_known_by_its_title() {
    let folder = tempfile::tempdir().unwrap();
    let mut user = User::launch(folder.path());
    let stock = &bundled::all()[0];
    let versions = [1, 2].map(|steps| Lesson { steps: stock.steps[..steps].to_vec(), ..stock.clone() });
    for index in [1, 0, 1] {
        user.start_with(&link::write_lesson(&versions[index], index).unwrap());
        assert!(user.ui_state().lesson.is_some_and(|step| step.is_first == (index == 0)));
        assert!(!user.sees("Next lesson"), "a changed lesson does not lead into the bundled ones");
    }
    for (name, version) in [(stock.title.clone(), &versions[1]), (format!("{} (2)", stock.title), &versions[0])] {
        user.click("Lessons");
        user.click(&name);
        assert_eq!(**user.get::<OpenLesson>().progress().unwrap().lesson(), *version);
    }
}
