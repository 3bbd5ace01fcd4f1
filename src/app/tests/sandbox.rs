use std::f64::consts::FRAC_PI_2;

use egui::accesskit::Role;
use egui::{Event, Key, Modifiers};
use egui_kittest::kittest::{NodeT, Queryable};
use glam::DVec2;

use super::User;
use crate::app::commands::{DocumentCommand, FilePurpose};
use crate::app::floor::Viewport;
use crate::model::rules::{Body, Node, Site};
use crate::model::verdicts::{StuckAnalysis, Verdict};
use crate::scene::{Scene, Start};
use crate::session::Stamp;
use crate::testing::{RADIUS, deepest_overlap, farthest_move, open_scene, scene};

#[test]
fn from_an_empty_floor_to_a_deadlock_that_is_freed_rewound_and_saved() {
    let mut user = User::new("baseline");
    user.click("File");
    user.click("New");
    // Roughly placed and roughly aimed: snapping does the rest.
    user.drag((-0.1, 0.04), (-0.105, 0.2));
    user.drag((-0.097, -0.042), (-0.1, -0.2));
    user.drag((0.1, 0.04), (0.1, 0.2));
    assert!(user.sees("1 robot is not blocked and can drive"));
    user.drag((0.102, -0.03 - 0.012), (0.11, -0.2));
    user.click("Slip");
    assert!(user.sees("With ideal wheels, this would be a deadlock"));
    user.click("Use ideal wheels");
    assert!(user.sees("This is a deadlock. No robot sees another") && user.sees("Deadlocked"));

    let built = user.robots();
    user.click("Play");
    user.wait_until(|user| user.time() > 3.0);
    assert!(built.len() == 4 && farthest_move(&built, &user.robots()) < 1e-6);
    user.enter("Error probability", "0.1");
    user.wait_until(|user| farthest_move(&built, &user.robots()) > 0.05);

    let plot = user.0.get_by_label("Dispersion plot").rect();
    let early = plot.lerp_inside([0.1, 0.5]);
    user.drag_on_screen(early, early);
    assert!((0.1..3.0).contains(&user.time()) && user.verdict() == Verdict::Deadlocked);

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.ron");
    user.send(DocumentCommand::Write(FilePurpose::Save { present: false }, path.clone()));
    let saved = open_scene(&path).start_state().unwrap();
    assert!(StuckAnalysis::of(&saved).deadlocked() && *saved.discs == built);
}

#[test]
fn a_deadlock_of_four_takes_five_actions() {
    let mut user = User::new("baseline");
    user.chord(Modifiers::COMMAND, Key::N);
    let [centre, rim] = [0.0, RADIUS].map(|x| user.get::<Viewport>().on_screen(DVec2::X * x));
    // Each second robot is dropped 11 points short of the first.
    let apart = 2.0 * centre.distance(rim) + 11.0;
    for offset in
        [egui::vec2(-120.0, 0.0), egui::vec2(-120.0, apart), egui::vec2(90.0, -140.0), egui::vec2(90.0 + apart, -140.0)]
    {
        user.drag_on_screen(centre + offset, centre + offset);
    }
    assert_eq!((user.robots().len(), user.verdict()), (4, Verdict::Deadlocked));
}

#[test]
fn robots_that_a_restart_drops_are_counted_and_offered_back() {
    let mut user = User::new("two-robots");
    let start = user.snapshot().side().scene.start_state().unwrap().discs;
    user.wait(10);
    user.click("Pause");
    user.click("Add");
    [0.0, 0.1, 0.2].into_iter().for_each(|x| user.drag((x, -0.3), (x, -0.3)));
    user.press(Key::Delete);
    let added = user.robots()[2..].to_vec();
    user.open_section_of("Robots");
    assert_eq!(user.0.get_by_role_and_label(Role::SpinButton, "Robots").accesskit_node().numeric_value(), Some(4.0));
    assert!(user.sees("4 robots *") && !user.sees("Two robots"));
    user.click("Play");
    user.click("Pause");
    user.click("Restart");
    assert!(user.robots() == *start && user.sees("what you added during the run: 2 robots."));
    user.click("Keep them");
    user.click("Restart");
    assert!(user.robots() == [start.to_vec(), added].concat() && !user.sees("what you added"));
}

#[test]
fn a_drag_while_running_holds_the_robot_and_is_one_undo_step() {
    for physics in ["Rigid", "Paper"] {
        let mut user = User::new("deadlock-even");
        user.click(physics);
        user.wait(5);
        let before = user.robots();
        user.drag(before[0].position.into(), before[4].position.into());
        assert!(user.ui_state().playing && user.robots()[0].position.distance(before[4].position) < 0.1);
        assert!(deepest_overlap(&user.robots(), Body::E_PUCK) < 1e-3);
        user.click("Pause");
        user.chord(Modifiers::COMMAND, Key::Z);
        assert!(farthest_move(&before, &user.robots()) < 1e-6);
        user.chord(Modifiers::COMMAND, Key::Y);
        assert!(farthest_move(&before, &user.robots()) > 0.1);
    }
}

#[test]
fn a_boxed_group_moves_turns_and_is_copied_as_one() {
    let mut user = User::new("deadlock-even");
    user.click("Pause");
    user.drag((-0.06, 0.1), (0.05, -0.1));
    assert!(user.sees("2 robots"));
    user.drag((0.0, 0.037), (0.0, 0.25));
    let (centre, handle) = user.get::<Viewport>().turn_handle(user.snapshot().selection.as_ref().unwrap());
    user.drag_on_screen(handle, centre + egui::vec2(60.0, 2.0));
    let pair = &user.robots()[..2];
    assert!(
        pair[0].facing().distance(DVec2::X) < 1e-9
            && (pair[0].position - pair[1].position).distance(DVec2::X * 0.074) < 1e-9
    );
    assert!((pair[0].position.y - 0.213).abs() < 1e-3);
    user.click("Duplicate");
    assert_eq!(user.selection(), [8, 9]);
    user.click("Delete");
    assert_eq!(user.robots().len(), 8);
}

#[test]
fn the_wheel_zooms_at_the_pointer_and_turns_a_selected_robot() {
    let mut user = User::new("deadlock-even");
    user.click("Pause");
    let scroll = |user: &mut User, place: DVec2| {
        user.0.event(Event::PointerMoved(user.get::<Viewport>().on_screen(place)));
        let (unit, phase) = (egui::MouseWheelUnit::Line, egui::TouchPhase::Move);
        user.0.event(Event::MouseWheel { unit, delta: egui::vec2(0.0, 1.0), phase, modifiers: Modifiers::NONE });
        user.wait(12);
    };
    user.click("Follow");
    let (place, span) = (DVec2::new(0.3, 0.2), user.get::<Viewport>().camera().span);
    let on_screen = user.get::<Viewport>().on_screen(place);
    scroll(&mut user, place);
    assert!(
        user.get::<Viewport>().camera().span < span
            && user.get::<Viewport>().on_screen(place).distance(on_screen) < 0.1
    );
    user.drag((0.0, 0.037), (0.0, 0.037));
    assert!(user.sees("Robot 1") && user.sees("robot 2") && user.sees("0, blind"));
    scroll(&mut user, DVec2::new(0.0, 0.037));
    assert!((user.robots()[0].theta - 105_f64.to_radians()).abs() < 1e-9);
}

#[test]
fn a_touchpads_small_steps_add_up_to_a_turn() {
    let mut user = User::new("deadlock-even");
    user.click("Pause");
    user.click("Follow");
    user.drag((0.0, 0.037), (0.0, 0.037));
    for _ in 0..10 {
        let (unit, phase) = (egui::MouseWheelUnit::Point, egui::TouchPhase::Move);
        user.0.event(Event::MouseWheel { unit, delta: egui::vec2(0.0, 4.0), phase, modifiers: Modifiers::NONE });
        user.wait(1);
    }
    assert!((user.robots()[0].theta - 120_f64.to_radians()).abs() < 1e-9);
}

#[test]
fn robots_can_be_edited_from_the_keyboard_alone() {
    let mut user = User::new("empty");
    user.press(Key::Enter);
    user.press(Key::ArrowRight);
    user.chord(Modifiers::SHIFT, Key::ArrowUp);
    user.press(Key::E);
    user.press(Key::P);
    let robot = user.robots()[0];
    assert!(robot.pinned && robot.position.distance(DVec2::new(0.01, 0.001)) < 1e-12);
    assert!((robot.theta - FRAC_PI_2 + 15_f64.to_radians()).abs() < 1e-12);
    user.enter("x", "0.123456789");
    assert_eq!((user.robots().len(), user.robots()[0].position.x), (1, 0.123456789));
    user.press(Key::Enter);
    user.press(Key::S);
    user.press(Key::Delete);
    assert!(user.robots().len() == 1 && !user.robots()[0].pinned);
}

#[test]
fn the_lattice_is_edited_with_the_same_tools() {
    let mut user = User::new("empty");
    user.click("Lattice");
    user.drag((0.2, -0.1), (2.0, -1.0));
    user.drag((0.6, 0.7), (-2.0, 2.2));
    let sites: Vec<Site> = user.robots().iter().map(Site::of).collect();
    assert_eq!(sites, [Site { node: Node::ORIGIN, c: 1 }, Site { node: Node { u: 0, v: 1 }, c: 4 }]);
    user.press(Key::E);
    user.drag((0.0, 0.0), (0.0, 0.0));
    user.press(Key::E);
    assert!(user.sees("Deadlocked"));
    user.press(Key::L);
    assert_eq!(user.time(), 1.0);
    user.chord(Modifiers::COMMAND, Key::Z);
    assert!(user.time() == 0.0 && user.verdict() == Verdict::CanMove);
}

#[test]
fn the_blocked_stamps_are_deadlocks_in_both_worlds() {
    for (settings, stamp) in ["wheels=ideal", "lattice"]
        .into_iter()
        .flat_map(|world| [Stamp::Pair, Stamp::Triple, Stamp::Ring].map(|stamp| (world, stamp)))
    {
        let scene = scene(settings);
        let stamped = Scene { start: Start::from_robots(&stamp.robots(&scene.settings)), ..scene };
        assert!(StuckAnalysis::of(&stamped.start_state().unwrap()).deadlocked(), "{settings} {stamp:?}");
    }
}
