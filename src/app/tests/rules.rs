//! The controller's table in the window.

use egui::Key;
use egui_kittest::kittest::Queryable;

use super::User;
use super::panels::assert_usable;
use crate::model::rules::{Controller, Sees};
use crate::model::verdicts::Verdict;

fn with_tall_window(scene: &str) -> User {
    let mut user = User::with(Default::default(), [1280.0, 2000.0]);
    user.start_with(scene);
    user.press(Key::Home);
    user
}

#[test]
fn a_memory_is_added_filled_in_and_frees_a_deadlock() {
    let mut user = with_tall_window("deadlock-even");
    user.click("2");
    user.enter("Blind in state 1, left", "1");
    assert!(user.sees("controller has 4 rules") && user.sees("In state 1") && user.verdict() == Verdict::Deadlocked);
    user.click("Blind in state 0: next state 1");
    assert_eq!(
        (user.settings().controller.to_string().as_str(), user.verdict()),
        ("-0.7,-1,1,-1,1,-1,1,-1/1,0,0,0", Verdict::CanMove)
    );
    assert_usable(&user, 1280.0, "memory");
    user.press(Key::Escape);
    user.press(Key::S);
    assert!(user.sees("in state 0 now, in state 1 next"));
    user.press(Key::Period);
    assert!(user.sees("in state 1 now, in state 0 next"));
    user.press(Key::Comma);
    assert!(user.sees("in state 0 now, in state 1 next"));
    user.click("Reset to x*");
    assert_eq!(user.settings().controller, Controller::X_STAR);
}

#[test]
fn a_new_reading_gets_a_rule_and_a_group_has_tables_of_its_own() {
    let mut user = with_tall_window("door");
    user.click("Wall reads 2");
    user.enter("Sees a wall, right", "0.5");
    assert!(
        user.sees("controller has 3 rules") && user.settings().controller.speeds() == [-0.7, -1.0, 1.0, -1.0, 1.0, 0.5]
    );

    let mut user = with_tall_window("shepherding");
    user.enter("Group: Seeing, left", "0.25");
    user.enter("Group: Range", "0.5");
    user.click("Group: Beacon reads 2");
    assert_usable(&user, 1280.0, "groups");
    let sheep = &user.settings().groups[0];
    assert_eq!((sheep.sees, sheep.range), (Some(Sees::numbered([0, 1, 0, 2, 0])), Some(0.5)));
    assert_eq!(sheep.controller.unwrap().speeds(), [0.5, -0.5, 0.25, -0.5, 0.25, -0.5]);
}

#[test]
fn a_click_that_adds_rules_leaves_its_row_under_the_pointer() {
    let mut user = User::new("two-robots");
    for (section, buttons) in
        [("Controller and memory", ["4", "No"]), ("Sensor and task", ["Beacon reads 5", "Beacon reads 1"])]
    {
        user.click(section);
        user.wait(10);
        for button in buttons {
            user.0.get_all_by_label(button).last().unwrap().scroll_to_me();
            user.wait(20);
            let before = user.place_of(button);
            user.click(button);
            user.wait(10);
            // A scroll bar that appears makes the rows a little narrower.
            assert!(
                ((user.place_of(button) - before).abs() - egui::vec2(8.0, 1.5)).max_elem() < 0.0,
                "{button}: {before} {}",
                user.place_of(button)
            );
            super::panels::assert_usable(&user, 1280.0, button);
        }
        user.click(section);
    }
}

#[test]
fn a_group_shows_its_count_and_takes_the_selected_robots() {
    let mut user = User::with(Default::default(), [1280.0, 1400.0]);
    user.start_with("two-robots");
    user.click("New group");
    assert!(user.sees("0 robots"));
    user.press(egui::Key::S);
    user.click("Add the selected robots");
    assert!(user.sees("1 robot") && user.robots()[0].group == 1);
}
