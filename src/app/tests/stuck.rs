use egui::{Key, Modifiers};

use super::User;
use crate::app::commands::{Action, Command, Snap};
use crate::model::rules::Wheels;
use crate::model::verdicts::Verdict;
use crate::testing::farthest_move;

#[test]
fn a_livelock_is_named_and_the_offered_errors_free_it() {
    let mut user = User::new("livelock");
    user.pick("Speed", "Fastest");
    user.wait_until(|user| user.sees("Circling for ever"));
    assert!(user.sees("The closest sensor misses a robot by") && !user.sees("Gathering"));
    user.click("Add sensor errors");
    user.wait_until(|user| user.snapshot().side().aggregated_at.is_some());
    assert!(!user.sees("Circling for ever"));
}

#[test]
fn one_button_finds_a_deadlock_for_the_users_own_controller() {
    let mut user = User::new("baseline");
    user.enter("Robots", "9");
    user.enter("Seeing, right", "0.7");
    user.click("Find a deadlock");
    assert!(user.sees("Deadlocked") && user.robots().len() == 9 && user.snapshot().side().aggregated_at.is_none());
    assert_eq!(user.settings().controller.speeds()[3], 0.7);
    assert!(user.sees("also changed these settings: Wheels ideal.") && user.snapshot().side().label() == "9 robots");
    user.enter("Robots", "2");
    user.click("Find a deadlock");
    assert!(user.sees("no deadlock exists") && user.sees("Circling for ever"));
}

#[test]
fn a_rough_deadlock_is_finished_in_one_undo_step() {
    let mut user = User::new("empty");
    user.click("Add");
    user.send(Command::Do(Action::Snap(Snap::Touch)));
    for (x, y) in [(-0.15, 0.06), (-0.14, -0.05), (0.15, 0.05), (0.16, -0.07)] {
        user.drag((x, y), (x, 3.0 * y));
    }
    let rough = user.robots();
    assert_eq!((rough.len(), user.verdict()), (4, Verdict::CanMove));
    user.enter("Motion noise", "2");
    user.click("Make this a deadlock");
    assert!(user.sees("also changed these settings: Wheels ideal, Motion noise 0 N."));
    assert!(user.verdict() == Verdict::Deadlocked && farthest_move(&rough, &user.robots()) < 0.03);
    user.chord(Modifiers::COMMAND, Key::Z);
    assert_eq!((user.robots(), user.settings().wheels), (rough, Wheels::Slip));
}

#[test]
fn a_freed_deadlock_is_called_freed_and_stays_in_view() {
    let mut user = User::new("empty");
    user.chord(Modifiers::COMMAND, Key::N);
    [(0.0, 0.0), (0.0, 0.075), (0.2, 0.0), (0.2, 0.075)].into_iter().for_each(|at| user.drag(at, at));
    user.press(Key::F);
    user.click("Add motion noise");
    user.click("Play");
    user.wait_until(|user| user.sees("Out of the deadlock, not aggregated yet"));
    user.wait_until(|user| {
        assert!(!user.sees("Not gathering") || user.snapshot().side().aggregated_at.is_some());
        user.time() > 20.0
    });
    let floor = user.get::<crate::app::floor::Viewport>().rect();
    assert!(user.robots().iter().all(|robot| floor.contains(user.on_screen(robot.position))));
}
