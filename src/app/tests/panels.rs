use egui::accesskit::Role;
use egui::{Key, Modifiers};
use egui_kittest::kittest::{NodeT, Queryable};

use super::User;
use crate::app::platform::Storage;
use crate::model::rules::{Controller, Physics, Wheels};
use crate::scene::bundled;
use crate::testing::{farthest_move, run_for};

#[test]
fn the_panel_changes_the_running_simulation() {
    let mut user = User::new("two-robots");
    for wheel in ["Blind, left", "Blind, right", "Seeing, left", "Seeing, right"] {
        user.enter(wheel, "0");
    }
    let (stopped, time) = (user.robots(), user.time());
    user.wait(10);
    assert!(user.time() > time && farthest_move(&stopped, &user.robots()) == 0.0 && user.sees("stands still"));
    user.enter("Motion noise", "10");
    user.wait(2);
    assert!(farthest_move(&stopped, &user.robots()) > 0.0);

    user.click("Reset to x*");
    user.enter("Cone β", "30deg");
    user.click("Limited");
    user.enter("Range", "2,5");
    user.click("Paper");
    user.click("Ideal");
    user.enter("Error probability", "nan");
    let settings = user.settings();
    assert_eq!(
        (settings.controller, settings.cone, settings.range),
        (Controller::X_STAR, 30_f64.to_radians(), Some(2.5))
    );
    assert_eq!((settings.physics, settings.wheels, settings.error_prob), (Physics::Paper, Wheels::Ideal, 0.0));
    assert!(user.ui_state().playing && user.time() > time && user.sees("drives backwards in a circle"));
    assert!(user.snapshot().side().marks.iter().any(|mark| mark.subject == "Cone β"));
}

#[test]
fn restart_repeats_the_start_and_new_seed_does_not() {
    let mut user = User::new("baseline");
    user.click("Pause");
    user.enter("Robots", "7");
    let start = user.robots();
    user.click("Step");
    assert!(start.len() == 7 && user.time() == 0.005);
    user.click("Restart");
    assert_eq!((user.time(), user.robots()), (0.0, start.clone()));
    user.click("New seed");
    assert_ne!(user.robots(), start);
    user.enter("Seed", "1");
    assert_eq!(user.robots(), start);
    user.enter("Seed", "many");
    assert!(user.sees("Seed: must be a whole number"));
    user.pick("Layout", "Pairs");
    assert_eq!(user.robots().len(), 6);
}

#[test]
fn speed_changes_the_pace_and_not_the_run() {
    for (speed, name) in [(0.05, "0.05×"), (2.0, "2×")] {
        let mut user = User::new("two-robots");
        user.pick("Speed", name);
        let before = user.time();
        user.wait(40);
        assert!(user.time() > before && user.time() - before <= 2.0 * speed + 0.01, "{name}");
        assert_eq!(user.robots(), run_for(&bundled::scene("two-robots").unwrap(), user.time()).robots());
    }
}

#[test]
fn a_comparison_lists_its_differences_and_runs_in_lockstep() {
    let mut user = User::new("deadlock-ring");
    user.click("Compare");
    user.click("Slip");
    assert!(user.sees("Wheels: ideal versus slip"));
    user.wait(40);
    let [a, b] = [0, 1].map(|side| user.snapshot().sides[side].present());
    assert!(a.at == b.at && farthest_move(&a.discs, &b.discs) > 0.01);
    user.click("A");
    user.click("Compare");
    assert!(user.snapshot().sides.len() == 1 && user.settings().wheels == Wheels::Ideal);
}

#[test]
fn the_cone_theorems_figures_follow_the_cone() {
    let mut user = User::new("cone-theorem");
    user.click("Pause");
    user.click("Restart");
    assert!(user.sees("1.500\u{a0}m, at first 1.500\u{a0}m") && user.sees("fewer than 144"));
    user.enter("Cone β", "1 rad");
    assert!(user.sees("fewer than 73"));
}

/// Nothing that can be worked is nameless or reaches past the window's side.
pub(super) fn assert_usable(user: &User, width: f32, place: &str) {
    let roles = [Role::Button, Role::Slider, Role::SpinButton, Role::ComboBox, Role::CheckBox, Role::TextInput];
    for widget in user.0.query_all_by(|node| roles.contains(&node.role())) {
        let name = widget.accesskit_node().label().unwrap_or_default();
        assert!(!name.is_empty(), "{place}: {widget:?}");
        assert!(
            widget.rect().left() >= 0.0 && widget.rect().right() <= width + 0.5,
            "{place}: {name} at {:?}",
            widget.rect()
        );
    }
}

#[test]
fn on_every_tab_all_controls_are_named_and_in_view() {
    for size in [[1024.0, 768.0], [1280.0, 720.0]] {
        let mut user = User::with(Storage::default(), size);
        for tab in ["Sandbox", "Scenes", "Lessons", "Lab"] {
            user.click(tab);
            assert_usable(&user, size[0], tab);
        }
    }
}

#[test]
fn tabbing_reaches_the_controls_and_changes_nothing() {
    let mut user = User::new("baseline");
    user.enter("Cone β", "30deg");
    let (settings, mut visited) = (user.settings().clone(), Vec::new());
    for _ in 0..66 {
        user.press(Key::Tab);
        visited
            .extend(user.0.query_all_by(|node| node.is_focused()).filter_map(|widget| widget.accesskit_node().label()));
    }
    for name in ["File", "Timeline", "Seed", "Blind, left", "Cone β", "Collisions and arena", "Stamps"] {
        assert!(visited.iter().any(|visited| visited == name), "{name} is not among {visited:?}");
    }
    assert_eq!(user.settings(), &settings);
}

#[test]
fn menus_and_lists_are_worked_by_keys() {
    let mut user = User::new("baseline");
    user.open_section_of("Layout");
    user.0.get_by_role_and_label(Role::ComboBox, "Layout").focus();
    user.wait(2);
    [Key::Enter, Key::ArrowDown, Key::ArrowDown, Key::ArrowDown, Key::Enter]
        .into_iter()
        .for_each(|key| user.press(key));
    assert_eq!(user.snapshot().side().scene.start.layout(), Some(crate::model::starts::layout::Layout::Pairs));
    user.0.get_by_label("Edit").focus();
    user.wait(2);
    [Key::Enter, Key::ArrowDown, Key::ArrowDown, Key::Enter].into_iter().for_each(|key| user.press(key));
    assert!(user.snapshot().can_redo);
}

#[test]
fn presenting_enlarges_and_keeps_only_the_essentials() {
    let mut user = User::new("baseline");
    user.press(Key::F5);
    assert!(
        user.0.ctx.zoom_factor() > 1.3
            && user.sees("Dispersion")
            && !user.sees("Hull perimeter")
            && !user.sees("Motion noise")
    );
    user.press(Key::F11);
    user.chord(Modifiers::COMMAND, Key::Plus);
    assert!((user.0.ctx.zoom_factor() - 1.1).abs() < 1e-6 && user.sees("Motion noise"));
    user.press(Key::F1);
    assert!(user.sees("Keys and mouse") && user.sees("Ctrl+Z"));
}

#[test]
fn a_refusal_goes_when_it_is_corrected() {
    let mut user = User::new("two-robots");
    for (field, wrong, right, words) in
        [("Motion noise", "999", "0.0004", "Motion noise stays"), ("Seed", "x", "5", "Seed: ")]
    {
        user.enter(field, wrong);
        assert!(user.sees(words));
        user.enter(field, right);
        assert!(!user.sees(words), "{field}");
    }
    user.click("Lab");
    user.enter("Vary: values", "900");
    user.click("Run sweep");
    assert!(user.sees("must be a number") && user.sees("with the paper's simple collisions"));
    user.enter("Vary: values", "90");
    assert!(!user.sees("must be a number"));
}

#[test]
fn a_click_that_switches_sides_places_no_robot() {
    let mut user = User::new("two-robots");
    user.click("Compare");
    user.click("Add");
    user.double_click_at(2, |user| user.place_of("Floor") + egui::vec2(60.0, 120.0));
    assert!(user.snapshot().active == 0 && user.robots().len() == 2);
}
