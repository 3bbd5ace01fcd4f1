//! What someone sees who has read nothing.

use egui::Key;
use egui_kittest::kittest::{NodeT, Queryable};

use super::User;
use super::lessons::assert_nothing_is_cut_off;
use crate::app::commands::Command;
use crate::app::floor::Viewport;
use crate::app::frame::Closing;
use crate::app::platform::Storage;
use crate::scene::bundled;
use crate::testing::RADIUS;

const LAPTOP: [f32; 2] = [1366.0, 768.0];

#[test]
fn the_floor_has_over_half_of_a_laptops_window_and_the_rules_follow_the_wheels() {
    // The harness leaves a margin of 8 points, which a real window has not.
    let mut user = User::with(Storage::default(), LAPTOP.map(|side| side + 16.0));
    assert!(user.get::<Viewport>().rect().area() > 0.5 * LAPTOP[0] * LAPTOP[1]);
    assert!(user.on_screen((0.0, 0.0)).distance(user.on_screen((RADIUS, 0.0))) >= 7.0);
    assert_nothing_is_cut_off(&user, "the first screen");
    for name in ["Blind, left", "Seeing, right", "Cone β", "Error probability", "Motion noise", "Hull perimeter plot"]
    {
        assert!(user.sees(name), "{name}");
    }
    assert!(user.sees("Sees no robot:\ndrives backwards in a circle") && user.sees("Sees a robot:\nspins in place"));
    user.enter("Seeing, right", "1");
    user.enter("Blind, left", "1");
    assert!(user.sees("Sees no robot:\nspins in place") && user.sees("Sees a robot:\ndrives straight forward"));
}

#[test]
fn the_inspector_fits_the_column_of_plots() {
    for scene in ["small-swarm", "sorting", "lattice-jam"] {
        let mut user = User::new(scene);
        let plot = |user: &User| user.0.get_by_label("Dispersion plot").rect().x_range();
        let before = plot(&user);
        [Key::Space, Key::S].into_iter().for_each(|key| user.press(key));
        user.enter(if scene == "lattice-jam" { "u" } else { "x" }, "-123");
        user.wait(9);
        assert!(user.sees("Duplicate") && plot(&user).min >= before.min && plot(&user).max <= before.max, "{scene}");
    }
}

#[test]
fn a_fold_is_remembered_and_says_what_is_off_its_default() {
    let folder = tempfile::tempdir().unwrap();
    let launch = || User::with(Storage::in_folders(folder.path(), folder.path()), LAPTOP);
    let mut user = launch();
    assert!(!user.sees("Wheel bias") && !user.sees("Physics"));
    user.start_with("real-robots");
    assert!(user.sees("Wheel bias 0.0") && user.sees("Sensor period 0.1 s"));
    user.click("Collisions and arena");
    user.0.state_mut().world_mut().run_schedule(Closing);
    assert!(launch().sees("Physics"));
}

#[test]
fn a_bare_angle_is_in_degrees_and_radians_stay_exact() {
    let mut user = User::new("two-robots");
    for (typed, cone) in
        [("29", 29_f64.to_radians()), ("0.3 rad", 0.3), ("180°", std::f64::consts::PI), ("45deg", 45_f64.to_radians())]
    {
        user.enter("Cone β", typed);
        assert_eq!(user.settings().cone, cone, "{typed}");
    }
    user.enter("Cone β", "181");
    assert!(user.sees("from 0 to 180°"));
}

#[test]
fn a_pause_brings_no_talk_of_deadlocks_until_robots_are_placed() {
    let mut user = User::new("small-swarm");
    user.click("Pause");
    user.drag(user.robots()[0].position.into(), (0.0, 0.0));
    assert!(!user.sees("eadlock"));
    user.click("Add");
    user.drag((1.2, 1.0), (1.2, 1.0));
    assert!(user.sees("This is not a deadlock") && user.sees("Make this a deadlock"));
}

#[test]
fn no_scene_shows_a_raw_number_or_a_radian_even_in_a_comparison() {
    let mut user = User::with(Storage::default(), LAPTOP);
    for entry in bundled::all().iter().filter(|entry| entry.scene.start.count() <= 100) {
        user.post(Command::from(crate::session::request::SessionRequest::MarkSaved(true)));
        user.start_with(entry.name);
        [Key::C, Key::L].into_iter().for_each(|key| user.press(key));
        if user.sees("Blind, left") {
            user.enter("Blind, left", "0.123");
        }
        for node in user.0.query_all_by(|_| true).map(|node| node.accesskit_node()) {
            let text = node.label().or(node.value()).unwrap_or_default();
            let is_raw = ["33333", ".000 s", " rad", ",-1", "reached"].iter().any(|raw| text.contains(raw));
            assert!(!is_raw, "{}: {text}", entry.name);
        }
    }
}

#[test]
fn a_clicker_plays_and_rewinds_a_scene_that_is_presented_and_edits_nothing() {
    let mut user = User::new("two-robots");
    [Key::S, Key::F5, Key::ArrowRight].into_iter().for_each(|key| user.press(key));
    assert!(!user.ui_state().playing && user.time() > 0.0);
    [Key::ArrowUp, Key::ArrowLeft].into_iter().for_each(|key| user.press(key));
    assert!(user.time() == 0.0 && !user.snapshot().is_unsaved());
}
