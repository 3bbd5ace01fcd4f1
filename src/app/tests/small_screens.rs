//! Phones, tablets, and the floor set into another page.

use egui::{Event, Key, Modifiers, Pos2, TouchDeviceId, TouchId, TouchPhase, vec2};
use egui_kittest::kittest::{NodeT, Queryable};

use super::User;
use super::hands::button;
use super::panels::assert_usable;
use crate::app::commands::{Action, Command, Tab, ViewCommand};
use crate::app::floor::Viewport;
use crate::app::platform::Storage;
use crate::app::widgets::take_fields;
use crate::lesson::bundled;

#[test]
fn a_phone_follows_every_lesson_with_all_controls_in_view() {
    let mut user = User::with(Storage::default(), [360.0, 700.0]);
    assert_usable(&user, 360.0, "the sandbox");
    assert!(["New seed", "Dispersion plot"].into_iter().all(|name| user.sees(name)));
    assert!(is_in_view(&user, "Seeing, right"));
    user.click("Lessons");
    user.click(&format!("1. {}", bundled::all()[0].title));
    for step in bundled::all().iter().flat_map(|lesson| &lesson.steps) {
        assert!(user.sees(&step.text) && user.get::<Viewport>().size().y > 120.0, "{}", step.title);
        assert_usable(&user, 360.0, &step.title);
        while user.sees(&step.text) {
            user.press(Key::PageDown);
        }
    }
    assert_eq!(user.0.ctx.zoom_factor(), 1.0);
}

#[test]
fn embedded_there_is_only_the_floor_and_the_play_controls() {
    let mut user = User::with(Storage::default(), [640.0, 400.0]);
    user.send(ViewCommand::Embed);
    user.chord(Modifiers::COMMAND, Key::Num2);
    assert!(user.sees("Floor") && user.sees("Pause") && user.sees("Timeline") && user.ui_state().tab == Tab::Sandbox);
    assert!(!["File", "Dispersion", "Robots", "Add", "Start lesson 1"].into_iter().any(|name| user.sees(name)));
}

#[test]
fn two_fingers_pan_and_zoom_and_place_nothing() {
    let mut user = User::new("empty");
    let (centre, span) = (user.get::<Viewport>().rect().center(), user.get::<Viewport>().camera().span);
    let touch =
        |finger, phase, pos| Event::Touch { device_id: TouchDeviceId(0), id: TouchId(finger), phase, pos, force: None };
    let (left, right) = (centre - vec2(40.0, 0.0), centre + vec2(40.0, 0.0));
    let (wide_left, wide_right) = (centre + vec2(-80.0, 50.0), centre + vec2(80.0, 50.0));
    for events in [
        vec![touch(0, TouchPhase::Start, left), Event::PointerMoved(left), button(left, true)],
        vec![touch(1, TouchPhase::Start, right)],
        vec![
            touch(0, TouchPhase::Move, wide_left),
            Event::PointerMoved(wide_left),
            touch(1, TouchPhase::Move, wide_right),
        ],
        vec![touch(0, TouchPhase::End, wide_left), button(wide_left, false), touch(1, TouchPhase::End, wide_right)],
    ] {
        user.0.input_mut().events.extend(events);
        user.wait(2);
    }
    let viewport = user.get::<Viewport>();
    assert!((viewport.camera().span / span - 0.5).abs() < 1e-3 && user.robots().is_empty());
    assert!(viewport.on_screen(glam::DVec2::ZERO).distance(centre + vec2(0.0, 50.0)) < 1.0);
}

#[test]
fn a_finger_that_rolls_further_than_a_mouse_slips_still_taps() {
    let mut user = User::new("empty");
    user.rest();
    let (from, to) = (user.on_screen((0.0, 0.0)), user.on_screen((0.0, 0.0)) + vec2(10.0, 10.0));
    let touch = |phase, pos| Event::Touch { device_id: TouchDeviceId(0), id: TouchId(0), phase, pos, force: None };
    let tap = |user: &mut User| {
        user.feel([touch(TouchPhase::Start, from), Event::PointerMoved(from), button(from, true)]);
        user.feel([touch(TouchPhase::Move, to), Event::PointerMoved(to)]);
        user.feel([touch(TouchPhase::End, to), button(to, false), Event::PointerGone]);
        user.rest();
    };
    tap(&mut user);
    let placed = user.robots();
    tap(&mut user);
    assert!(placed.len() == 1 && placed[0].theta == std::f64::consts::FRAC_PI_2 && user.robots() == placed);
}

#[test]
fn presenting_is_steady_at_every_height() {
    let mut user = User::new("empty");
    user.press(Key::F5);
    for height in (500..=1400).step_by(20) {
        let zooms = [(); 6].map(|()| {
            // As bevy_egui reports it.
            let size = vec2(1.7 * height as f32, height as f32) / user.0.ctx.pixels_per_point();
            user.0.input_mut().screen_rect = Some(egui::Rect::from_min_size(egui::Pos2::ZERO, size));
            user.0.step();
            user.0.ctx.zoom_factor()
        });
        assert!(zooms[3..].iter().all(|&zoom| zoom == zooms[3]), "{height}: {zooms:?}");
    }
}

#[test]
fn the_page_is_told_of_the_fields_that_a_finger_can_reach() {
    let mut user = User::new("empty");
    let fields = |user: &mut User| {
        take_fields(&user.0.ctx);
        user.wait(1);
        serde_json::to_string(&take_fields(&user.0.ctx)).unwrap()
    };
    assert!(fields(&mut user).contains(r#""name":"Error probability","isNumber":true,"isOpen":false"#));
    user.send(Command::Do(Action::OpenLink));
    user.wait(3);
    let in_dialog = fields(&mut user);
    assert!(in_dialog.contains(r#""name":"Link","isNumber":false,"isOpen":true"#) && !in_dialog.contains("Error"));
}

/// Whether a control is above the play controls, and so not scrolled away.
fn is_in_view(user: &User, label: &str) -> bool {
    user.0.get_all_by_label_contains(label).last().unwrap().rect().bottom()
        <= user.0.get_by_label("Timeline").rect().top()
}

#[test]
fn an_embedded_lesson_shows_all_its_answers_and_its_tasks_status() {
    let mut user = User::with(Storage::default(), [640.0, 420.0]);
    user.send(ViewCommand::Embed);
    let mut hidden = Vec::new();
    for (lesson, index, step) in bundled::course()
        .iter()
        .flat_map(|lesson| lesson.steps.iter().enumerate().map(move |(index, step)| (lesson, index, step)))
    {
        user.send(Command::open_step(lesson, index));
        user.wait(3);
        let labels = step
            .predict
            .iter()
            .flat_map(|asked| asked.lettered())
            .chain(step.task.as_ref().map(|_| "Your task".into()));
        hidden.extend(labels.filter(|label| !is_in_view(&user, label)));
    }
    assert_eq!(hidden, [""; 0]);
}

#[test]
fn a_phone_on_its_side_has_controls_of_full_size_and_an_upright_tablet_has_a_wide_map() {
    let user = User::with(Storage::default(), [800.0, 360.0]);
    assert!(
        user.0.ctx.zoom_factor() == 1.0
            && is_in_view(&user, "Seeing, right")
            && user.get::<Viewport>().size().y > 150.0
    );

    let mut user = User::with(Storage::default(), [768.0, 1024.0]);
    ["Lab", "Map", "Run map", "Cancel"].into_iter().for_each(|label| user.click(label));
    let (map, column) =
        (user.0.get_by_label("Heat map").rect(), |user: &User| user.field("Column").accesskit_node().numeric_value());
    user.feel([Event::PointerMoved(map.min + vec2(350.0, 400.0))]);
    user.wait(2);
    assert!((35.0..45.0).contains(&column(&user).unwrap()));
}

fn finger(phase: TouchPhase, pos: Pos2) -> Vec<Event> {
    let touch = Event::Touch { device_id: TouchDeviceId(0), id: TouchId(0), phase, pos, force: None };
    // These are the events that bevy_egui makes of a touch.
    match phase {
        TouchPhase::Start => vec![touch, Event::PointerMoved(pos), button(pos, true)],
        TouchPhase::Move => vec![touch, Event::PointerMoved(pos)],
        TouchPhase::End => vec![touch, button(pos, false), Event::PointerGone],
        TouchPhase::Cancel => vec![touch, Event::PointerGone],
    }
}

fn swipe(user: &mut User, from: Pos2, by: egui::Vec2, end: TouchPhase) {
    user.rest();
    user.feel(finger(TouchPhase::Start, from));
    [0.05, 0.4, 1.0].into_iter().for_each(|share| user.feel(finger(TouchPhase::Move, from + by * share)));
    user.feel(finger(end, from + by));
    user.wait(10);
}

#[test]
fn a_vertical_swipe_on_a_control_scrolls_and_a_sideways_one_changes_it() {
    let mut user = User::with(Storage::default(), [360.0, 800.0]);
    user.press(Key::Space);
    let mut before = user.snapshot().side().scene.clone();
    for label in ["Seeing, right", "Cone β slider"] {
        let from = user.place_of(label);
        swipe(&mut user, from, vec2(8.0, -70.0), TouchPhase::End);
        assert!(
            (user.place_of(label).y - (from.y - 70.0)).abs() < 2.0 && user.snapshot().side().scene == before,
            "{label}"
        );
    }
    let from = user.place_of("Cone β slider");
    swipe(&mut user, from, vec2(30.0, 5.0), TouchPhase::End);
    before.settings.cone = user.settings().cone;
    assert!(before.settings.cone > 1.0 && user.snapshot().side().scene == before);
}

#[test]
fn a_cancelled_touch_is_let_go_and_is_no_click() {
    let mut user = User::with(Storage::default(), [640.0, 420.0]);
    user.send(ViewCommand::Embed);
    user.start_with("deadlock-ring");
    user.wait(40);
    let (camera, corner, pause) =
        (user.get::<Viewport>().camera(), user.get::<Viewport>().rect().min, user.place_of("Pause"));
    for from in [pause, corner + vec2(30.0, 30.0)] {
        swipe(&mut user, from, vec2(0.0, 5.0), TouchPhase::Cancel);
    }
    swipe(&mut user, corner + vec2(600.0, 250.0), vec2(1.0, 1.0), TouchPhase::End);
    assert!(user.ui_state().playing && user.get::<Viewport>().camera().centre.distance(camera.centre) < 1e-3);
}
