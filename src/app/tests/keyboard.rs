//! Using the window without a mouse.

use egui::{Key, Modifiers};
use egui_kittest::kittest::{NodeT, Queryable};

use super::User;
use crate::model::verdicts::Verdict;

/// The name of the control that has the keyboard focus.
fn focused(user: &User) -> Option<String> {
    user.0.ctx.memory(egui::Memory::focused)?;
    let node = user.0.query_all_by(|node| node.is_focused()).next();
    Some(node.and_then(|node| node.accesskit_node().label()).unwrap_or_default())
}

#[test]
fn enter_places_robots_back_to_back() {
    let mut user = User::new("baseline");
    user.chord(Modifiers::COMMAND, Key::N);
    user.press(Key::Enter);
    user.press(Key::Enter);
    assert_eq!((user.robots().len(), user.verdict()), (2, Verdict::Deadlocked));

    user.press(Key::Escape);
    (0..3).for_each(|_| user.press(Key::ArrowUp));
    user.press(Key::Enter);
    user.press(Key::Enter);
    assert_eq!((user.robots().len(), user.verdict()), (4, Verdict::Deadlocked));
}

#[test]
fn f6_visits_each_panel_and_then_the_floor() {
    let mut user = User::new("baseline");
    let mut round = |modifiers: Modifiers| {
        let stops = (0..10).map_while(|_| {
            user.chord(modifiers, Key::F6);
            focused(&user)
        });
        Vec::from_iter(stops)
    };
    let (forward, mut backward) = (round(Modifiers::NONE), round(Modifiers::SHIFT));
    backward.reverse();
    assert_eq!(forward, backward);
    assert!(forward.len() == 5 && forward[0] == "File" && forward[3] == "Circumference", "{forward:?}");
}

#[test]
fn tab_stops_only_at_controls_with_a_name() {
    let mut user = User::new("baseline");
    let stops = Vec::from_iter((0..70).filter_map(|_| {
        user.press(Key::Tab);
        focused(&user)
    }));
    assert!(stops.contains(&"Dispersion".into()) && !stops.contains(&String::new()), "{stops:?}");
}
