//! Walls and beacons in the window.

use egui::{Key, Modifiers};
use glam::DVec2;

use super::User;
use crate::app::commands::{DocumentCommand, FilePurpose};
use crate::model::measures::Task;
use crate::model::rules::{Body, Fixture};
use crate::testing::open_scene;

fn paused(scene: &str) -> User {
    let mut user = User::new(scene);
    user.press(Key::Home);
    user
}

fn ends(user: &User) -> Vec<[DVec2; 2]> {
    user.settings().fixtures.iter().map(Fixture::ends).collect()
}

fn is_at(place: DVec2, expected: (f64, f64)) -> bool {
    place.distance(expected.into()) < 0.012
}

#[test]
fn walls_are_drawn_joined_reshaped_moved_saved_and_undone() {
    let (mut user, folder) = (paused("two-robots"), tempfile::tempdir().unwrap());
    user.click("Wall");
    user.drag((-0.2, 0.2), (0.1, 0.21));
    user.drag((0.105, 0.205), (0.1, -0.2));
    let [first, second] = ends(&user)[..] else { panic!("{:?}", ends(&user)) };
    assert!(first[0].y == first[1].y && second[0] == first[1] && is_at(second[1], (0.1, -0.2)), "{first:?} {second:?}");
    assert!(user.sees("Wall 2") && user.sees("Beacon") && !user.sees("Object"));

    user.click("Select");
    user.drag((0.1, 0.0), (0.0, 0.0));
    assert!(is_at(ends(&user)[1][0], (0.0, 0.2)) && is_at(ends(&user)[1][1], (0.0, -0.2)));
    user.drag((-0.2, 0.2), (-0.3, 0.2));
    assert!(is_at(ends(&user)[0][0], (-0.3, 0.2)) && ends(&user)[0][1] == first[1]);
    user.enter("From x", "-0.25");
    user.press(Key::ArrowUp);
    assert_eq!(ends(&user)[0][0].x, -0.25);

    let scene = user.snapshot().side().scene.clone();
    user.send(DocumentCommand::Write(FilePurpose::Save { present: false }, folder.path().join("mine.ron")));
    assert_eq!(open_scene(&folder.path().join("mine.ron")), scene);
    user.click("Delete");
    assert_eq!(ends(&user).len(), 1);
    while user.ui_state().can_undo && !ends(&user).is_empty() {
        user.chord(Modifiers::COMMAND, Key::Z);
    }
    assert!(ends(&user).is_empty() && user.robots().len() == 2);
}

#[test]
fn a_click_or_a_double_click_puts_down_one_wall_and_one_drawn_later_is_rewound() {
    let mut user = paused("two-robots");
    user.click("Wall");
    user.double_click_at(3, |user| user.on_screen((-0.2, 0.25)));
    assert!(ends(&user).len() == 1 && ends(&user)[0][0].distance(ends(&user)[0][1]) > 0.05);
    user.press(Key::L);
    user.press(Key::Enter);
    assert_eq!((ends(&user).len(), user.time()), (2, 1.0));
    user.press(Key::Home);
    assert_eq!(ends(&user).len(), 1);
}

#[test]
fn a_task_brings_what_it_needs_and_keeps_it() {
    let mut user = User::with(Default::default(), [1280.0, 1200.0]);
    user.start_with("two-robots");
    user.pick("Task", "Be near a beacon");
    assert!(ends(&user).len() == 1 && user.sees("Near a beacon plot") && user.sees("Met at a beacon"));
    user.press(Key::Escape);
    user.chord(Modifiers::SHIFT, Key::S);
    user.press(Key::Delete);
    assert!(ends(&user).len() == 1 && user.sees("the task `near` needs a beacon"));
    user.pick("Task", "Cover the arena");
    assert!(user.settings().task == Task::Cover(5) && user.sees("Cells covered plot"));
}

#[test]
fn a_beacon_is_placed_moved_and_resized_and_a_comparison_names_it() {
    let mut user = paused("consensus");
    user.click("Compare");
    user.click("Beacon");
    user.drag((0.0, 1.4), (0.5, 1.4));
    user.click("Select");
    let centre = ends(&user)[2][0];
    user.drag((centre.x + 0.12, centre.y), (centre.x + 0.5, centre.y));
    assert!(
        centre.distance((0.5, 1.4).into()) < 0.05
            && (user.settings().fixtures[2].reach(Body::E_PUCK) - 0.5).abs() < 0.05
    );
    assert!(user.sees("Floor: 2 beacons versus 3 beacons"));
}

#[test]
fn a_tool_that_is_hidden_does_not_stay_active() {
    let mut user = paused("two-robots");
    user.click("Beacon");
    user.click("Lattice");
    assert!(!user.sees("Beacon") && user.ui_state().tool == crate::app::commands::Tool::Select);
}
