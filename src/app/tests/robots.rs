//! Other robots and the measures of motion, in the window.

use super::User;
use super::panels::assert_usable;
use crate::app::commands::{DocumentCommand, Export, FilePurpose, Tab};
use crate::app::lab::Batch;
use crate::experiment::discovery::Discovery;
use crate::model::rules::Body;

#[test]
fn a_known_robot_is_chosen_and_then_changed_field_by_field() {
    let mut user = User::new("small-swarm");
    assert!(!user.sees("TurboPi"), "the section is closed at first");
    user.click("TurboPi");
    assert_eq!((user.settings().radius, user.settings().sensor_at), (0.1, Some(0.0)));
    user.enter("Sensor angle", "30");
    user.enter("Delay", "0.2");
    assert!((user.settings().sensor_angle.to_degrees() - 30.0).abs() < 1e-9 && user.settings().delay_ticks() == 40);
    user.click("e-puck");
    assert_eq!((user.settings().body(), user.settings().delay_ticks()), (Body::E_PUCK, 0));
    user.click("Flockbot");
    user.click("Open a scene made for this robot");
    user.click("Don't save");
    assert_eq!(user.snapshot().side().scene.title, "Flockbots in a ring");
}

#[test]
fn a_plot_is_switched_to_a_measure_of_motion_and_the_export_follows() {
    let (mut user, folder) = (User::new("turbopi-mill"), tempfile::tempdir().unwrap());
    assert!(!user.sees("Circliness"));
    user.click("Hull perimeter");
    user.click("Circliness");
    assert!(user.sees("Circliness plot") && !user.sees("Hull perimeter plot"));
    assert!(!user.sees("Alignment"), "the menu has closed");
    let path = folder.path().join("metrics.csv");
    user.send(DocumentCommand::Write(FilePurpose::Export(Export::Metrics), path.clone()));
    user.wait_until(|_| path.exists());
    assert!(std::fs::read_to_string(&path).unwrap().contains("cluster_fraction,circliness\n"));
    user.click("Circliness");
    user.click("Hull perimeter");
    assert!(user.sees("Hull perimeter plot") && !user.sees("Circliness plot"));
}

#[test]
fn a_discovered_behaviour_plays_in_the_sandbox() {
    let mut user = User::new("turbopi-mill");
    user.click("Lab");
    user.click("Discover");
    user.enter("Controllers", "200");
    user.enter("Cutoff", "30");
    user.click("Run discovery");
    user.wait_until(|user| user.sees("200 of 200 runs"));
    assert_usable(&user, 1280.0, "a discovery");
    let first = user.get::<Batch<Discovery>>().lab_results().unwrap().summary[0];
    user.click_at(|_| egui::pos2(450.0, 200.0));
    assert_eq!((user.ui_state().tab, user.settings().controller), (Tab::Sandbox, first.controller));
}
