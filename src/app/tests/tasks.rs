//! Objects and kin in the window.

use egui::{Key, Modifiers};

use super::User;
use super::panels::assert_usable;
use crate::app::commands::{DocumentCommand, Export, FilePurpose};
use crate::app::lab::Batch;
use crate::experiment::sweep::Sweep;
use crate::model::rules::Controller;
use crate::scene::NamedSensor;
use crate::scene::spellings::kinds;
use crate::testing::open_scene;

#[test]
fn nothing_new_shows_until_another_sensor_is_chosen_and_that_is_one_undo_step() {
    let mut user = User::with(Default::default(), [1280.0, 1100.0]);
    user.start_with("two-robots");
    assert!(
        !["Object", "Kind", "Segregation", "Wheel bias", "Beacon reads", "Memory", "state"]
            .into_iter()
            .any(|word| user.sees(word))
    );
    user.click("Sensor and task");
    user.wait(10);
    user.click("Object sensor");
    assert!(
        user.settings().controller == NamedSensor::Objects.controller()
            && user.snapshot().present().objects().len() == 20
    );
    assert!(user.sees("Object dispersion plot") && user.sees("Objects not clustered") && !user.sees("Find a deadlock"));
    assert_usable(&user, 1280.0, "objects");
    user.chord(Modifiers::COMMAND, Key::Z);
    assert!(user.settings().controller == Controller::X_STAR && user.robots().len() == 2);
    user.click("Kin sensor");
    user.enter("Sees another kind, left", "0.25");
    assert!(
        kinds(user.settings()) == 3
            && user.settings().controller_of(2).speeds()[4] == 0.25
            && user.sees("Segregation plot")
    );
}

#[test]
fn objects_are_placed_dragged_pinned_rewound_saved_and_kept_out_of_the_poses() {
    let (mut user, folder) = (User::new("tidying"), tempfile::tempdir().unwrap());
    user.click("Pause");
    user.enter("Objects", "0");
    user.click("Object");
    user.drag((0.0, 0.0), (0.1, 0.2));
    assert!(user.sees("Object 1") && !user.sees("Heading"));
    user.press(Key::P);
    user.click("Add");
    user.drag((-0.4, 0.45), (-0.4, 0.45));
    let state = user.snapshot().present().clone();
    assert!(state.robots().len() == 6 && user.selection() == [5] && user.sees("6 robots and 1 object"));
    assert!(state.objects()[0].pinned && state.objects()[0].position.distance((0.1, 0.2).into()) < 0.05);

    user.click("Play");
    user.wait_until(|user| user.time() > 3.0);
    user.press(Key::Home);
    assert_eq!(*user.snapshot().present(), state);
    user.send(DocumentCommand::Write(FilePurpose::Save { present: false }, folder.path().join("mine.ron")));
    assert_eq!(open_scene(&folder.path().join("mine.ron")).start_state().unwrap(), state);
    let mut export = |export, name| {
        user.send(DocumentCommand::Write(FilePurpose::Export(export), folder.path().join(name)));
        std::fs::read_to_string(folder.path().join(name)).unwrap()
    };
    assert_eq!(export(Export::Poses, "poses.csv").lines().count(), 7);
    assert!(
        export(Export::Metrics, "metrics.csv").lines().next().unwrap().ends_with("cluster_fraction,object_dispersion")
    );
}

#[test]
fn the_lab_times_the_task_and_its_run_does_it_at_that_very_time() {
    let mut user = User::new("sorting");
    user.enter("Robots", "9");
    user.click("Lab");
    user.enter("Vary: values", "25, 30");
    user.enter("Repeats", "2");
    user.click("Run sweep");
    user.wait_until(|user| user.sees("4 of 4 runs"));
    let results = &user.get::<Batch<Sweep>>().lab_results().unwrap().results;
    let (run, time) = results.iter().find_map(|(&run, outcome)| Some((run, outcome.task?.reached_at()?))).unwrap();
    user.pick(&format!("Watch a run at {}", ["25°", "30°"][run / 2]), &format!("Seed {}: {time} s", run % 2 + 1));
    user.click("Don't save");
    user.pick("Speed", "Fastest");
    user.wait_until(|user| user.time() > time);
    assert!(user.sees(&format!("sorted at {time} s")));
}

#[test]
fn a_task_waits_for_its_first_try_and_names_a_wrong_one() {
    let mut user = User::new("?lesson=13&step=3");
    user.wait(40);
    assert!(user.time() == 0.0 && user.sees("Press Play to test it"));
    user.start_with("?lesson=12&step=2");
    assert!(!user.sees("Still stuck"));
    user.click("Seeing in state 0: next state 1");
    assert!(user.sees("Still stuck"));
    user.click("Blind in state 0: next state 1");
    assert!(!user.sees("Still stuck"));
}
