//! The window through its accessibility tree alone, as the page's mirror has it.

use egui::Key;
use serde_json::json;

use super::User;
use crate::app::commands::{Action, Command, Tab};
use crate::app::floor::Viewport;
use crate::app::mirror::{Element, Kind, LatestTree, Mirror, event_for};
use crate::app::platform::{Jobs, Storage};
use crate::app::view::SystemWishes;
use crate::lesson::bundled;

struct Listener(User);

impl Listener {
    fn new(scene: &str) -> Self {
        let mut user = User::new(scene);
        user.0.ctx.plugin_or_default::<LatestTree>();
        user.wait(1);
        Self(user)
    }

    /// All elements, each without its children.
    fn elements(&self) -> Vec<Element> {
        let tree = self.0.0.ctx.plugin_or_default::<LatestTree>().lock().0.clone().unwrap();
        let (mut elements, mut index) = (Mirror::of(&tree, 1.0).elements, 0);
        while let Some(element) = elements.get_mut(index) {
            let children = std::mem::take(&mut element.children);
            elements.extend(children);
            index += 1;
        }
        elements
    }

    fn find(&self, kind: Kind, name: &str) -> Element {
        self.elements().into_iter().rfind(|element| element.kind == kind && element.name == name).expect(name)
    }

    fn ask(&mut self, kind: Kind, name: &str, action: &str, value: serde_json::Value) {
        let id = self.find(kind, name).id;
        for action in ["focus", action] {
            self.0.feel(event_for(&json!({ "id": id, "action": action, "value": value }).to_string()));
            self.0.wait(3);
        }
    }

    fn press(&mut self, name: &str) {
        self.ask(Kind::Button, name, "click", json!(null));
    }

    fn fill(&mut self, name: &str, text: &str) {
        self.ask(Kind::Field, name, "setText", json!(text));
    }

    /// What a screen reader says without being asked.
    fn announcements(&self) -> String {
        Vec::from_iter(self.elements().into_iter().filter(|element| element.is_live).map(|element| element.name))
            .join(" | ")
    }

    #[track_caller]
    fn hears(&self, words: &str) {
        assert!(self.announcements().contains(words), "{}", self.announcements());
    }
}

#[test]
fn a_deadlock_is_built_understood_and_freed() {
    let mut listener = Listener::new("small-swarm");
    ["File", "New"].into_iter().for_each(|name| listener.press(name));
    for column in ["0.5", "0"] {
        ["Edit", "Place at centre"].into_iter().for_each(|name| listener.press(name));
        listener.fill("x", column);
        listener.press("Duplicate");
        listener.fill("y", "-0.074");
        listener.fill("x", column);
        listener.hears("Heading: 90°");
        listener.fill("Heading", "270");
        listener.hears("Heading: 270°. Blocked by: robot");
    }
    listener.hears("Selected: Robot 4. Position: x 0 m, y -0.074 m.");
    listener.hears("This is a deadlock. No robot sees another robot");
    let floor = listener.find(Kind::Image, "Floor").description;
    assert_eq!(
        floor,
        "The floor has 4 robots. The robots form 2 clusters. The swarm is 0.57 m wide. 4 robots are blocked."
    );

    ["Add motion noise", "Play"].into_iter().for_each(|name| listener.press(name));
    assert_eq!(listener.find(Kind::Field, "Motion noise").value, "5 N");
    listener.0.send(crate::app::commands::PlaybackCommand::SetSpeed(16.0));
    listener.0.wait_until(|user| user.sees("Aggregated at"));
    listener.hears("Aggregated at");
    assert!(
        listener.find(Kind::Image, "Dispersion plot").description.starts_with("The value was 1.011 m at the start")
    );
}

#[test]
fn keys_on_the_floor_are_answered_in_words() {
    let mut listener = Listener::new("small-swarm");
    ["File", "New"].into_iter().for_each(|name| listener.press(name));
    listener.ask(Kind::Button, "Fit", "blur", json!(null));
    for (key, words) in [
        (Key::Enter, "Selected: Robot 1. Position: x 0 m, y 0 m. Heading: 90°. The floor has 1 robot."),
        (Key::ArrowRight, "x 0.01 m, y 0 m"),
        (Key::Q, "Heading: 105°"),
        (Key::Delete, "The floor has 0 robots."),
    ] {
        listener.0.press(key);
        listener.hears(words);
    }
}

#[test]
fn sliders_lists_and_fields_have_values_and_can_be_changed() {
    let mut listener = Listener::new("small-swarm");
    listener.ask(Kind::Slider, "Cone β slider", "setNumber", json!(30));
    assert_eq!(
        (listener.find(Kind::Slider, "Cone β slider").value, listener.find(Kind::Field, "Cone β").value),
        ("30".into(), "30°".into())
    );
    listener.fill("Error probability", "7");
    listener.hears("Error probability stays 0");
    listener.ask(Kind::List, "Speed", "click", json!(null));
    listener.press("8×");
    assert_eq!(listener.find(Kind::List, "Speed").value, "8×");
    listener.press("Title and description");
    listener.fill("Title", "Mine");
    assert_eq!(listener.0.snapshot().side().scene.title, "Mine");

    // A dialog hides what it blocks.
    ["File", "New"].into_iter().for_each(|name| listener.press(name));
    let buttons = listener.elements().into_iter().filter(|element| element.kind == Kind::Button);
    assert_eq!(Vec::from_iter(buttons.map(|button| button.name)), ["Save", "Don't save", "Cancel"]);
}

#[test]
fn every_element_of_every_tab_has_a_name() {
    let mut listener = Listener::new("shepherding");
    crate::scene::Section::ALL
        .into_iter()
        .for_each(|section| listener.0.send(crate::app::commands::ViewCommand::ToggleSection(section)));
    for tab in [Tab::Sandbox, Tab::Scenes, Tab::Lessons, Tab::Lab] {
        listener.0.send(Command::Do(Action::Tab(tab)));
        let elements = listener.elements();
        assert!(
            elements.len() > 20
                && elements.iter().any(|element| element.is_disabled) == matches!(tab, Tab::Sandbox | Tab::Lab)
        );
        assert_eq!(Vec::from_iter(elements.iter().filter(|element| element.name.is_empty())), [&elements[0]; 0]);
    }
}

#[test]
fn with_reduced_motion_nothing_moves_until_the_user_starts_it() {
    let wishes = SystemWishes { reduces_motion: true, ..SystemWishes::default() };
    let mut user = User::with_wishes(Storage::default(), [1280.0, 720.0], Jobs::in_slices(), wishes);
    user.wait(5);
    assert!(user.time() == 0.0 && user.0.ctx.global_style().animation_time == 0.0);

    user.click("Play");
    let mut cameras = Vec::from_iter((0..200).map(|_| {
        user.wait(1);
        user.get::<Viewport>().camera()
    }));
    cameras.dedup();
    assert!(user.time() > 10.0 && cameras.len() <= 4, "{}", cameras.len());

    let lesson = bundled::course().iter().find(|lesson| lesson.steps[0].plays_at_once()).unwrap();
    user.send(Command::open_lesson(lesson));
    assert!(!user.ui_state().playing);
    user.click("Start");
    assert!(user.ui_state().playing);

    ["View", "Reduce motion"].into_iter().for_each(|label| user.click(label));
    user.start_with("baseline");
    assert!(user.ui_state().playing);
}
