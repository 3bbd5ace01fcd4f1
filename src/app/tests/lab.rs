use egui_kittest::kittest::Queryable;

use super::User;
use super::panels::assert_usable;
use crate::app::commands::Tab;
use crate::app::lab::Batch;
use crate::experiment::map::Map;
use crate::experiment::sweep::Sweep;

#[test]
fn a_run_opened_from_the_lab_aggregates_at_the_very_same_time() {
    for paper_physics in [true, false] {
        let mut user = User::new("freed-by-errors");
        user.click("Lab");
        user.enter("Vary: values", "0.2 rad, 30");
        user.enter("Repeats", "2");
        if !paper_physics {
            user.click("Use the paper's simple collisions");
        }
        user.click("Run sweep");
        user.wait_until(|user| user.sees("4 of 4 runs"));
        let result = user.get::<Batch<Sweep>>().lab_results().unwrap().results[&3];
        user.pick("Watch a run at 30°", &format!("Seed 2: {} s", result.aggregation.time));
        user.pick("Speed", "Fastest");
        user.wait_until(|user| user.time() > result.aggregation.time);
        assert!(user.sees(&format!("Aggregated at {} s", result.aggregation.time)));
    }
}

#[test]
fn a_sweep_can_be_cancelled_and_bad_values_are_named() {
    let mut user = User::new("thousand");
    user.click("Lab");
    user.enter("Vary: values", "0:900:100");
    user.click("Run sweep");
    assert!(user.sees("cone: must be a number from 0 to 180°"));
    user.enter("Vary: values", "0:180:6");
    user.click("Run sweep");
    assert!(user.get::<Batch<Sweep>>().is_running());
    user.click("Cancel");
    assert!(!user.get::<Batch<Sweep>>().is_running() && user.sees("Run sweep"));
}

#[test]
fn the_lab_gives_the_warnings_that_a_sweep_does() {
    let mut user = User::new("two-robots");
    user.click("Lab");
    user.enter("Vary: values", "0:0.5:3");
    user.click("Run sweep");
    assert!(user.sees("the order is FROM:TO:STEP") && user.sees("the 10 repeats are identical"));
}

#[test]
fn the_time_to_escape_is_plotted_and_the_results_keep_their_scene() {
    let mut user = User::new("deadlock-ring");
    user.click("Lab");
    user.pick("Measure", "Time to escape");
    user.enter("Vary: values", "0, 0.001, 0.5");
    user.enter("Repeats", "2");
    user.enter("Cutoff", "40");
    user.click("Run sweep");
    user.wait_until(|user| user.sees("6 of 6 runs"));
    assert!(user.sees("never") && user.sees("over 40 s") && user.sees("2 of 2") && !user.sees("± 0 "));
    let title = user.snapshot().side().scene.title.clone();
    user.start_with("two-robots");
    user.click("Lab");
    assert!(user.sees(&title) && user.sees("Wheels ideal"));
    user.click("Run sweep");
    assert!(user.sees("nothing to escape from") && user.sees("over 40 s"));
}

#[test]
fn a_maps_cell_is_previewed_and_opens_as_that_very_run() {
    let mut user = User::new("baseline");
    user.click("Lab");
    user.click("Map");
    user.pick("Which map", "Where a second robot may start");
    user.enter("Cells per side", "9");
    user.enter("Cutoff", "60");
    user.click("Run map");
    user.wait_until(|user| user.sees("81 of 81 runs"));
    user.enter("Column", "5");
    user.enter("Row", "6");
    assert!(user.sees("Circling for ever") && user.sees("never"));
    assert_usable(&user, 1280.0, "a map");

    let spot = user.0.get_by_label("Heat map").rect().min + egui::vec2(150.0, 350.0);
    user.0.event(egui::Event::PointerMoved(spot));
    user.wait(2);
    assert!(user.sees("Aggregated") && user.ui_state().tab == Tab::Lab);
    user.drag_on_screen(spot, spot);
    let lab_results = user.get::<Batch<Map>>().lab_results().unwrap();
    let is_open = |run: &usize| lab_results.study.scene_of(*run).unwrap().start == user.snapshot().side().scene.start;
    let time = lab_results.results[&(0..81).find(is_open).unwrap()].wait.time;
    user.pick("Speed", "Fastest");
    user.wait_until(|user| user.time() > time);
    assert_eq!(user.snapshot().side().aggregated_at, Some(time as u64));
}

#[test]
fn watching_a_run_leaves_the_lab_its_scene_and_angles_are_degrees() {
    let mut user = User::new("freed-by-errors");
    let scene = user.snapshot().side().scene.clone();
    let sweep = |user: &mut User| {
        user.click("Run sweep");
        if user.sees("Save the results?") {
            user.click("Don't save");
        }
        user.wait_until(|user| user.sees("2 of 2 runs"));
        user.get::<Batch<Sweep>>().lab_results().unwrap().study.clone()
    };
    user.click("Lab");
    user.enter("Vary: values", "30:60:30");
    user.enter("Repeats", "1");
    user.enter("Cutoff", "2");
    let first = sweep(&mut user);
    assert_eq!(first.scene_of(1).unwrap().settings.cone, 60_f64.to_radians());
    for _ in 0..2 {
        user.pick("Watch a run at 60°", "Seed 1: over 2 s");
        assert_eq!(user.settings().cone, 60_f64.to_radians());
        user.click("Lab");
        assert_eq!(sweep(&mut user).scene, first.scene);
    }
    user.click("Open the Lab's scene in the sandbox");
    assert_eq!(user.snapshot().side().scene, scene);
}
