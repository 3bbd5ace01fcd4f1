//! Handing in a scene as a link.

use egui::{Event, Key, Modifiers};
use egui_kittest::kittest::Queryable;

use super::User;
use crate::app::authoring::Draft;
use crate::app::commands::{Action, Command, DocumentCommand, ViewCommand};
use crate::app::document::PublishedSite;
use crate::app::floor::Viewport;
use crate::app::view::Preferences;
use crate::link;
use crate::picture::Overlay;

#[test]
fn a_link_brings_the_scene_its_overlays_and_its_camera_to_another_window() {
    let mut student = User::new("deadlock-even");
    student.enter("Seed", "77");
    [Key::Num4, Key::I, Key::ArrowUp].into_iter().for_each(|key| student.press(key));
    student.click("File");
    student.click("Copy link");
    student.enter("Site address", "https://example.org/huddle/?scene=old");
    let link = student.0.get_by_label("Link").value().unwrap();
    student.click("Done");
    assert!(link.starts_with("https://example.org/huddle/#v1."), "{link}");
    assert_eq!(student.get::<Preferences>().site(), "https://example.org/huddle/");

    let (started, mut pasted, mut typed) = (User::new(&link), User::new("empty"), User::new("empty"));
    pasted.0.event(Event::Paste(link.clone()));
    pasted.wait(3);
    typed.click("File");
    typed.click("Open a link…");
    typed.enter("Link", &link);
    for teacher in [started, pasted, typed] {
        assert_eq!(teacher.snapshot().side().scene, student.snapshot().side().scene);
        assert_eq!(teacher.get::<Viewport>().camera(), student.get::<Viewport>().camera());
        assert!(teacher.sees("Deadlocked") && teacher.ui_state().overlays.has(Overlay::Hull));
    }
}

#[test]
fn a_link_that_was_cut_short_says_so_and_changes_nothing() {
    let mut user = User::new("two-robots");
    user.0.event(Event::Paste("https://example.org/#v1.eJyrVkpUslIy".into()));
    user.wait(3);
    assert!(user.sees("it is incomplete") && user.robots().len() == 2);
    user.send(DocumentCommand::OpenLink("https://example.org/?lesson=15".into()));
    assert!(user.sees("`lesson`: must be a whole number from 1 to 14"));
}

#[test]
fn one_key_shows_a_code_or_says_that_the_link_is_too_long_for_one() {
    let mut user = User::new("baseline");
    [Key::F5, Key::K].into_iter().for_each(|key| user.press(key));
    user.enter("Site address", "https://example.org/");
    assert!(user.sees("QR code") && user.sees("https://example.org/?scene=baseline"));
    user.press(Key::K);
    assert!(!user.ui_state().asks_user);
    user.send(Command::Do(crate::app::commands::Action::StartHere));
    user.press(Key::K);
    assert!(user.sees("too long for a QR code") && !user.sees("Scan to open"));
    user.press(Key::PageDown);
    assert!(!user.ui_state().asks_user && user.ui_state().presenting);
}

#[test]
fn a_changed_lesson_4_and_three_steps_of_placed_robots_fit_a_qr_code() {
    let fits = |user: &mut User| {
        user.send(ViewCommand::SetSite("https://school.example.org/physics/huddle/".into()));
        user.press(Key::K);
        let fits = user.sees("Scan to open this lesson");
        user.press(Key::Escape);
        fits
    };
    let mut user = User::new("?lesson=4");
    user.click("Edit the lesson");
    user.enter("Step title", "Back to Back");
    let length = |user: &User| link::write_lesson(user.get::<Draft>().lesson().unwrap(), 0).unwrap().len();
    assert!(fits(&mut user), "{}", length(&user));

    let mut user = User::new("empty");
    user.send(Command::Do(Action::MakeLesson));
    for step in 0..3 {
        user.chord(Modifiers::COMMAND, Key::N);
        // The second robot of each pair snaps to the first.
        for index in 0..6 {
            let (pair, second) = (f64::from(index / 2), f64::from(index % 2));
            let at = (0.19 * pair - 0.23 + 0.013 * f64::from(step) + 0.02 * second, 0.076 * second + 0.011 * pair);
            user.drag(at, at);
        }
        assert_eq!(user.robots().len(), 6);
        user.click("Add this view as a step");
        user.enter("Step title", ["Six robots", "Move one", "Your turn"][step as usize]);
        user.type_into(
            "Step text",
            ["Which robots see another one?", "One pair has moved. Does that matter?", "Try to free them all."]
                [step as usize],
        );
        user.click("Sandbox");
    }
    assert!(fits(&mut user) && length(&user) < 1000, "{}", length(&user));
}

#[test]
fn a_release_uses_its_published_site_until_the_user_types_another() {
    let mut user = User::new("baseline");
    user.press(Key::K);
    assert!(user.sees("No site yet?"));
    user.press(Key::Escape);

    user.0.state_mut().insert_resource(PublishedSite("https://published.example.org/"));
    user.press(Key::K);
    assert!(user.sees("https://published.example.org/?scene=baseline"));
    user.press(Key::Escape);
    assert_eq!(user.get::<Preferences>().site(), "");

    user.click("File");
    user.click("Copy link");
    assert!(!user.sees("No site yet?"));
    user.enter("Site address", "https://school.example.org/");
    user.click("Done");
    user.press(Key::K);
    assert!(user.sees("https://school.example.org/?scene=baseline"));
}
