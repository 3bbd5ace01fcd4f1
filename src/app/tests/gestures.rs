//! What hands really do: double-clicks, held keys, fields left without Enter, and slips.

use std::f64::consts::FRAC_PI_2;

use egui::{Event, Key, Modifiers, vec2};
use egui_kittest::kittest::Queryable;

use super::User;
use super::hands::button;
use crate::app::commands::Tab;
use crate::app::floor::Viewport;
use crate::app::lessons::OpenLesson;
use crate::link::{self, View};
use crate::scene::bundled;
use crate::testing::open_scene;

fn paused(scene: &str) -> User {
    let mut user = User::new(scene);
    user.click("Pause");
    user.press(Key::Home);
    user
}

fn step_of(user: &User) -> usize {
    user.get::<OpenLesson>().progress().unwrap().index()
}

#[test]
fn a_slow_press_is_a_click_and_so_is_one_within_a_single_frame() {
    let mut user = paused("two-robots");
    let at = user.place_of("Step");
    user.feel([Event::PointerMoved(at), button(at, true)]);
    user.wait(40);
    user.feel([button(at, false)]);
    user.rest();
    user.feel([button(at, true), button(at, false), Event::PointerMoved(at + vec2(0.0, -200.0))]);
    user.wait(3);
    assert_eq!(user.time(), 0.01);
}

#[test]
fn a_double_click_on_any_tile_in_view_opens_its_scene_untouched() {
    let mut user = User::new("empty");
    for (entry, frames) in bundled::all().iter().take(5).zip([0, 2, 4, 6, 7]) {
        user.click("Scenes");
        // Low on the first tile lie the wheel speeds.
        let tile = |user: &User| user.0.get_all_by_label(&entry.scene.title).last().unwrap().rect();
        user.double_click_at(frames, |user| tile(user).lerp_inside([0.65, 0.85]));
        assert_eq!((user.ui_state().tab, &user.snapshot().side().scene), (Tab::Sandbox, &entry.scene));
        assert!(!user.snapshot().is_unsaved() && user.selection().is_empty());
    }
}

#[test]
fn a_double_click_acts_once_but_on_a_button_that_repeats() {
    let mut user = paused("two-robots");
    user.double_click("Step");
    assert_eq!(user.time(), 0.01);
    user.double_click("Play");
    assert!(user.ui_state().playing);

    user.press(Key::Enter);
    user.chord(Modifiers::COMMAND, Key::N);
    user.double_click("Don't save");
    assert!(user.robots().is_empty() && !user.ui_state().asks_user);
    user.double_click_at(2, |user| user.on_screen((0.0, 0.0)));
    assert_eq!(user.robots().len(), 1);

    let mut user = User::new("https://example.org/?lesson=1");
    user.double_click("Next");
    assert_eq!(step_of(&user), 1);

    let mut user = User::new("baseline");
    user.click("Lab");
    user.double_click("Run sweep");
    assert!(user.sees("Cancel"));
}

#[test]
fn a_robot_is_picked_up_straight_after_it_was_selected() {
    let mut user = paused("deadlock-even");
    user.rest();
    let (before, at) = (user.robots(), user.on_screen(user.robots()[0].position));
    user.tap(at);
    let to = at - vec2(0.0, 90.0);
    [button(at, true), Event::PointerMoved(to), button(to, false)].into_iter().for_each(|event| user.feel([event]));
    assert!(user.robots()[0].position.y > before[0].position.y + 0.05);
}

#[test]
fn only_keys_that_are_meant_to_be_held_repeat() {
    let mut user = paused("two-robots");
    user.type_into("Motion noise", "5");
    user.hold(Modifiers::NONE, Key::Enter, 8);
    assert_eq!((user.settings().motion_noise, user.robots().len()), (5.0, 2));
    user.hold(Modifiers::NONE, Key::Period, 3);
    assert_eq!(user.time(), 0.02);
    user.hold(Modifiers::NONE, Key::Space, 5);
    assert!(user.ui_state().playing);

    user.type_into("Seed", "12345");
    user.hold(Modifiers::NONE, Key::Backspace, 2);
    user.press(Key::Enter);
    assert_eq!(user.snapshot().present().seed, 12);

    for key in [Key::PageDown, Key::ArrowRight] {
        let mut user = User::new("https://example.org/?lesson=1");
        user.hold(Modifiers::NONE, key, 20);
        assert_eq!(step_of(&user), 1, "{key:?}");
    }
}

#[test]
fn a_number_being_typed_counts_before_a_save_a_click_on_the_floor_and_quitting() {
    let folder = tempfile::tempdir().unwrap();
    let mut user = paused("deadlock-even");
    user.set_home(folder.path().join("mine.ron"));
    user.type_into("Error probability", "0.25");
    user.chord(Modifiers::COMMAND, Key::S);
    assert!(user.sees("Saved") && open_scene(&folder.path().join("mine.ron")).settings.error_prob == 0.25);

    user.type_into("Motion noise", "3");
    let viewport = user.0.input_mut().viewports.entry(egui::ViewportId::ROOT).or_default();
    viewport.events.push(egui::ViewportEvent::Close);
    user.wait(3);
    assert!(user.sees("Save your changes?") && !user.has_quit());
    user.click("Cancel");

    user.click_at(|user| user.on_screen(user.robots()[0].position));
    user.type_into("y", "0.2");
    user.click_at(|user| user.on_screen(user.robots()[3].position));
    assert_eq!((user.robots()[0].position.y, user.selection()), (0.2, &[3][..]));
}

#[test]
fn a_moving_robots_field_keeps_what_is_typed() {
    let mut user = User::new("two-robots");
    user.press(Key::S);
    user.type_into("x", "4");
    user.wait(10);
    user.type_text("0");
    user.press(Key::Enter);
    assert!((user.robots()[0].position.x - 40.0).abs() < 0.3);
}

#[test]
fn a_click_or_two_on_a_field_select_all_of_it() {
    let mut user = paused("two-robots");
    let field = |label| move |user: &User| user.field(label).rect().center();
    user.double_click_at(3, field("Blind, left"));
    user.type_text("0,5");
    user.click_at(field("Blind, right"));
    user.click_at(field("Blind, right"));
    user.double_click_at(6, field("Blind, right"));
    user.type_text("0.25");
    user.click_at(field("Seed"));
    user.type_text("77");
    user.press(Key::Enter);
    assert_eq!((&user.settings().controller.speeds()[..2], user.snapshot().present().seed), (&[0.5, 0.25][..], 77));
}

#[test]
fn what_cannot_be_read_is_named_and_changes_nothing() {
    let mut user = paused("two-robots");
    let before = user.snapshot().side().scene.clone();
    for (typed, shown) in [("lots", "`lots`"), ("7", "`7`"), ("0,1,2", "`0,1,2`")] {
        user.enter("Error probability", typed);
        assert!(user.sees(&format!("Error probability stays 0: must be a number from 0 to 1, not {shown}")));
    }
    user.type_into("Motion noise", "9");
    user.press(Key::Escape);
    assert_eq!(user.snapshot().side().scene, before);
}

#[test]
fn a_slip_neither_aims_nor_moves_a_robot_and_keeps_the_recorded_future() {
    let mut user = User::new("empty");
    let centre = user.on_screen((0.0, 0.0));
    // Past a click's room, but still within the disc.
    user.drag_on_screen(centre, centre + vec2(12.0, 0.0));
    assert_eq!(user.robots()[0].theta, FRAC_PI_2);

    let mut user = paused("two-robots");
    let (before, end) = (user.robots(), user.snapshot().end);
    user.click_at(|user| user.on_screen(user.robots()[1].position));
    assert!(end.time(user.snapshot().world()) > 0.0);
    assert_eq!((user.selection(), user.robots(), user.snapshot().end), (&[1][..], before, end));
}

#[test]
fn a_robot_cannot_be_dropped_outside_the_floor() {
    let mut user = paused("deadlock-even");
    user.drag_on_screen(user.on_screen(user.robots()[0].position), egui::pos2(-300.0, 2000.0));
    let at = user.on_screen(user.robots()[0].position);
    assert!(
        user.get::<Viewport>().rect().contains(at) && at.distance(user.get::<Viewport>().rect().left_bottom()) < 40.0
    );
}

#[test]
fn a_knob_moves_only_as_far_as_the_hand_does() {
    let mut user = paused("baseline");
    user.open_section_of("Robots slider");
    let (slider, end) = (user.0.get_by_label("Robots slider").rect(), user.snapshot().end);
    let track = slider.shrink2(vec2(slider.height() / 2.5, 0.0));
    // 100 of 1 to 2000, on a logarithmic scale.
    let off_centre = track.lerp_inside([0.606, 0.5]) + vec2(7.0, 0.0);
    user.click_at(|_| off_centre);
    assert_eq!((user.robots().len(), user.snapshot().end), (100, end));
    // A factor of ten is 0.303 of the track.
    user.drag_on_screen(off_centre, off_centre - vec2(0.303 * track.width(), 0.0));
    assert_eq!(user.robots().len(), 10);
    user.click_at(|_| track.lerp_inside([0.606, 0.5]));
    assert_eq!(user.robots().len(), 100);
}

#[test]
fn a_link_is_pasted_on_the_floor_as_a_desktop_hands_it_over() {
    let mut user = User::new("empty");
    let scene = bundled::scene("deadlock-ring").unwrap();
    let view = View { scene: scene.clone(), overlays: user.ui_state().overlays, camera: crate::lesson::Framing::Fit };
    let key =
        |pressed| Event::Key { key: Key::V, physical_key: None, pressed, repeat: false, modifiers: Modifiers::COMMAND };
    for text in ["my homework".to_owned(), link::write(&view).unwrap()] {
        user.feel([key(true), Event::Text(text), key(false)]);
        user.wait(3);
        assert_ne!(user.sees("`my homework` is not a link"), user.snapshot().side().scene == scene);
    }
    assert_eq!(user.snapshot().side().scene, scene);
}
