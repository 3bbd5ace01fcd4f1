//! Tasks that go wrong, and the help that they give.

use egui::Key;

use super::User;
use super::lessons::at_step;
use crate::app::commands::PlaybackCommand;
use crate::app::floor::FloorPicture;
use crate::app::lessons::{OpenLesson, TaskStatus};
use crate::lesson::bundled;
use crate::picture::shape::Shape;

fn status(user: &User) -> TaskStatus {
    user.get::<OpenLesson>().progress().unwrap().attempts.status
}

#[test]
fn a_clicker_gets_each_tasks_hint_and_then_sees_it_done() {
    for step in bundled::course().iter().flat_map(|lesson| &lesson.steps) {
        let Some(task) = &step.task else { continue };
        let mut user = at_step(&step.title);
        assert!(!user.sees(&task.hint));
        user.press(Key::PageDown);
        assert!(user.sees(&task.hint) && user.sees("Solution"), "{}", step.title);
        user.press(Key::PageDown);
        user.send(PlaybackCommand::SetSpeed(f64::INFINITY));
        user.wait_until(|user| status(user) != TaskStatus::Open);
        assert!(user.sees("✓ Done") && !user.snapshot().is_unsaved(), "{}", step.title);
    }
}

#[test]
fn a_timed_task_stops_at_its_time_and_keeps_the_earlier_tries() {
    let mut user = at_step("Find the right amount of noise");
    user.pick("Speed", "Fastest");
    user.click("Play");
    user.wait_until(|user| user.sees("Too slow"));
    assert!(user.time() == 90.0 && !user.ui_state().playing && user.sees("An error probability of a few percent"));
    user.enter("Error probability", "0.05");
    user.click("Try again");
    user.wait_until(|user| user.sees("✓ Done"));
    assert!(user.sees("Earlier try: too slow, with 0, 0 N"));
    user.click("Restart");
    let earlier = user.get::<OpenLesson>().progress().unwrap().attempts.earlier();
    assert!(earlier.len() == 2 && earlier[0].samples.last().unwrap().time == 90.0 && user.sees("with 0.05, 0 N"));
}

#[test]
fn a_race_is_lost_when_the_other_side_has_aggregated() {
    let mut user = at_step("Be faster than x*");
    user.pick("Speed", "Fastest");
    user.click("Play");
    user.wait_until(|user| user.sees("Too slow") && user.is_settled());
    assert_eq!(Some(user.time() as u64), user.snapshot().sides[0].aggregated_at);
}

#[test]
fn the_lamp_stays_with_the_robot_that_is_to_see() {
    let mut user = at_step("Make the robot see");
    user.click("Add");
    // This one sees the first, which is not the task.
    user.drag((0.0, -0.2), (0.0, -0.2));
    assert!(!user.sees("Done"));
    user.drag((0.4, 0.0), (0.4, 0.0));
    let pictures = |scenery: FloorPicture| scenery.pictures(scenery.size());
    let shapes = user.0.state_mut().world_mut().run_system_cached(pictures).unwrap().remove(0).shapes;
    assert!(user.sees("Done") && shapes.iter().any(|shape| matches!(shape, Shape::Text { text, .. } if text == "YES")));
}

#[test]
fn a_step_that_waits_is_started_by_the_clicker_and_any_step_can_be_jumped_to() {
    let mut user = at_step("The rules on a grid");
    user.press(Key::PageDown);
    assert!(user.ui_state().playing && user.sees("The rules on a grid"));
    user.click("The lattice · 1 of 4");
    user.click("3. Errors help");
    assert!(user.sees("3 of 4") && user.sees("0 versus 0.22"));
}
