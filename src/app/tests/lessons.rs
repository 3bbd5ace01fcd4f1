//! The course, given as a teacher would.

use egui::accesskit::Role;
use egui::{Key, Rect};
use egui_kittest::kittest::{NodeT, Queryable};

use super::User;
use super::panels::assert_usable;
use crate::app::commands::{Destination, DocumentCommand, Tab};
use crate::app::floor::Viewport;
use crate::app::lessons::OpenLesson;
use crate::app::platform::Storage;
use crate::error::Loaded;
use crate::lesson::{Lesson, Step, bundled};
use crate::model::rules::Moment;

pub(super) fn at_step(title: &str) -> User {
    let mut user = User::with(Storage::default(), [1280.0, 720.0]);
    let find = |lesson: &'static crate::lesson::Lesson| {
        Some((lesson, lesson.steps.iter().position(|step| step.title == title)?))
    };
    let (lesson, index) = bundled::course().iter().find_map(find).unwrap();
    user.send(DocumentCommand::GoAfterAsking(Destination::ForLesson(Loaded::plain(lesson.clone().into()), index)));
    user
}

fn step(user: &User) -> Step {
    user.get::<OpenLesson>().progress().unwrap().step().clone()
}

/// The card, its controls and the plots all end above the timeline.
pub(super) fn assert_nothing_is_cut_off(user: &User, place: &str) {
    let timeline = user.0.get_by_label("Timeline").rect();
    let is_in_transport = |rect: Rect| rect.bottom() <= timeline.bottom() + 34.0 && rect.top() >= timeline.top() - 3.0;
    let is_content = |role| matches!(role, Role::Label | Role::Button | Role::Slider | Role::SpinButton);
    for widget in
        user.0.query_all_by(|node| is_content(node.role()) || node.label().is_some_and(|name| name.ends_with(" plot")))
    {
        let name = widget.accesskit_node().label().or(widget.accesskit_node().value());
        assert!(
            widget.rect().bottom() <= timeline.top() || is_in_transport(widget.rect()),
            "{place}: {name:?} at {:?}",
            widget.rect()
        );
    }
    assert!(
        user.get::<Viewport>().size().min_element() > 160.0,
        "{place}: the floor is {}",
        user.get::<Viewport>().size()
    );
}

#[test]
fn a_clicker_goes_through_the_course_to_its_recap_and_back_with_everything_in_view() {
    let steps: Vec<&Step> = bundled::course().iter().flat_map(|lesson| &lesson.steps).collect();
    for (size, presents) in [([1024.0, 768.0], true), ([1366.0, 768.0], true), ([1280.0, 720.0], false)] {
        let mut user = User::with(Storage::default(), size);
        user.click("Start lesson 1");
        if presents {
            user.press(Key::F5);
        }
        for step in &steps {
            assert!(user.sees(&step.text) && !user.ui_state().has_notice, "{}", step.title);
            assert_eq!(user.sees("editing"), step.task.is_some() && user.ui_state().is_comparing, "{}", step.title);
            if let Some(prediction) = &step.predict {
                assert_eq!(user.time(), 0.0, "it waits for the class");
                user.press(Key::PageDown);
                assert!(user.ui_state().playing && !user.sees(&prediction.because));
                // The second press does not wait for the run to get there.
                while !user.sees(&prediction.because) {
                    user.press(Key::ArrowRight);
                }
            }
            if step.task.is_some() || user.sees("Start") {
                user.press(Key::PageDown);
            }
            assert_usable(&user, size[0], &step.title);
            assert_nothing_is_cut_off(&user, &format!("{} at {size:?}", step.title));
            if step.task.is_some() {
                user.press(Key::PageDown);
            }
            user.press(Key::PageDown);
        }
        assert_eq!(user.sees("What a few bits can do"), presents, "one click too many must not end the talk");
        for step in steps.iter().rev().skip(1).filter(|_| presents) {
            user.press(Key::ArrowLeft);
            assert!(user.sees(&step.text), "back to {}", step.title);
        }
    }
}

#[test]
fn while_presenting_arrows_turn_pages_whatever_is_selected_and_escape_stays() {
    let mut user = at_step("Find the right amount of noise");
    user.press(Key::F5);
    user.press(Key::S);
    user.0.get_by_label("Error probability slider").focus();
    user.wait(2);
    assert_eq!(user.selection(), [0]);
    user.press(Key::ArrowRight);
    assert!(user.sees("Solution") && user.settings().error_prob == 0.0);
    [Key::ArrowRight; 2].into_iter().for_each(|key| user.press(key));
    assert_eq!(step(&user).title, "A race");
    user.press(Key::S);
    user.press(Key::ArrowUp);
    assert_eq!(step(&user).title, "Find the right amount of noise");
    [Key::Escape, Key::F5, Key::Escape, Key::Escape, Key::Escape].into_iter().for_each(|key| user.press(key));
    assert!(user.ui_state().presenting && user.ui_state().lesson.is_some());
}

#[test]
fn an_answer_is_given_at_the_time_that_its_question_is_about() {
    let mut user = at_step("The largest cluster");
    let Step { predict: Some(prediction), pause_at: Some(stop), speed, .. } = step(&user) else {
        panic!("no question")
    };
    user.click("B. Most of the robots");
    user.press(Key::PageDown);
    user.wait_until(|user| user.sees(&prediction.because));
    user.wait(5);
    assert!(user.time() == stop && !user.ui_state().playing && !user.sees("not now"));
    assert!(user.sees("A. Less than half of the robots ✓") && user.sees("B. Most of the robots ✗"));
    user.click("Play");
    user.wait_until(|user| user.sees("not now"));
    assert_eq!(user.get::<crate::app::playback::Playback>().pace().speed, speed);
    user.click("Restart");
    user.wait_until(|user| !user.ui_state().playing);
    assert_eq!(user.time(), stop);
}

#[test]
fn a_task_that_is_done_pauses_where_it_was_done_and_undoing_it_takes_that_back() {
    let mut user = at_step("End the livelock");
    let robot = user.robots()[0].position;
    user.drag(user.robots()[0].position.into(), (robot.x.signum() * 0.4, -0.3));
    user.click("Play");
    user.wait_until(|user| user.sees("✓ Done"));
    user.wait(5);
    let at = user.snapshot().side().aggregated_at.unwrap();
    assert!(
        user.snapshot().now() == Moment::whole(at)
            && user.sees(&format!("Done at {at} s"))
            && user.sees("Aggregated at")
    );
    user.click("Restart");
    assert!(user.sees("Your task"));
}

#[test]
fn a_task_is_checked_from_the_simulation_and_nothing_untaught_is_said() {
    let mut user = at_step("Make the robot see");
    user.click("Add");
    user.drag((0.4, 0.2), (0.4, 0.2));
    assert!(!user.sees("Done") && !user.sees("eadlock") && !user.sees("Dispersion"));
    user.drag((0.4, 0.2), (0.4, 0.0));
    assert!(user.sees("Done"));
    user.press(Key::PageUp);
    assert!(
        user.sees("Rule 1: drive backwards in a circle")
            && user.sees("Undo returns to the previous step")
            && !user.ui_state().has_notice
    );
}

#[test]
fn a_step_slows_down_for_each_sighting_and_the_run_stays_the_same() {
    let mut user = at_step("Rule 2: spin in place");
    let sees = |user: &User| user.snapshot().side().measurements.analysis.robots[0].reading.is_sighting();
    user.wait_until(sees);
    let frames = (0..100).take_while(|_| (user.wait(1), sees(&user)).1).count();
    assert!(frames >= 10, "it was seen in {frames} frames");
    assert_eq!(user.robots(), crate::testing::run_for(&step(&user).scene, user.time()).robots());
}

#[test]
fn a_lesson_without_a_title_is_called_a_lesson() {
    let mut user = User::with(Storage::default(), [1280.0, 720.0]);
    let untitled = Lesson { steps: bundled::course()[0].steps[..1].to_vec(), ..Lesson::default() };
    user.send(DocumentCommand::GoAfterAsking(Destination::ForLesson(Loaded::plain(untitled.into()), 0)));
    assert!(user.sees("Lesson · 1 of 1"));
}

#[test]
fn the_labs_results_can_be_presented() {
    let mut user = User::new("freed-by-errors");
    user.click("Lab");
    user.enter("Vary: values", "10, 30");
    user.enter("Repeats", "1");
    user.click("Run sweep");
    user.press(Key::F5);
    assert!(user.ui_state().tab == Tab::Lab && user.sees("Sweep plot") && !user.sees("Repeats"));
    user.click("Settings");
    assert!(user.sees("Repeats"));
    assert_usable(&user, 1280.0, "the Lab");
}
