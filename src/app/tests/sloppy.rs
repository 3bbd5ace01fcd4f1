//! Random input from two users who mean the same: one is neat, and the other double-clicks, holds keys
//! and leaves fields half typed.

use std::collections::BTreeMap;

use egui::{Event, Key, Modifiers, Pos2, vec2};
use egui_kittest::kittest::{NodeT, Queryable};
use rand::RngExt;
use rand::seq::IndexedRandom;

use super::User;
use super::hands::button;
use crate::app::commands::ViewCommand;
use crate::app::floor::Viewport;
use crate::app::platform::Storage;
use crate::model::rules::{Moment, RandomSource, RandomStream, stream};
use crate::scene::{Scene, Section};
use crate::testing::open_scene;

const BUTTONS: [&str; 9] = ["Slip", "Ideal", "Paper", "Rigid", "Limited", "Add", "Select", "Compare", "Restart"];
const KEYS: [Key; 7] = [Key::Enter, Key::S, Key::P, Key::Delete, Key::C, Key::X, Key::R];
const FIELDS: [&str; 6] = ["Blind, left", "Seeing, right", "Cone β", "Error probability", "Motion noise", "x"];

fn click_neatly(user: &mut User, at: Pos2) {
    user.rest();
    user.feel([Event::PointerMoved(at), button(at, true), button(at, false)]);
    user.wait(3);
}

fn has_field(user: &User, label: &str) -> bool {
    user.0.query_all_by_label(label).any(|node| node.accesskit_node().numeric_value().is_some())
}

/// Both do one thing that may change the scene.
fn act(neat: &mut User, sloppy: &mut User, random: &mut RandomStream) -> String {
    let (pause, repeats) = (random.random_range(0..8), random.random_range(1..12));
    match random.random_range(0..4) {
        0 => {
            let label = BUTTONS.choose(random).unwrap();
            click_neatly(neat, neat.place_of(label));
            sloppy.double_click_at(pause, |user| user.place_of(label));
            format!("a click on {label}")
        }
        1 => {
            // The two cameras need not agree, but the floor under the pointer must.
            let share = [random.random_range(0.1..0.9), random.random_range(0.4..0.9)];
            [&mut *neat, &mut *sloppy].into_iter().for_each(|user| user.press(Key::F));
            click_neatly(neat, neat.get::<Viewport>().rect().lerp_inside(share));
            sloppy.double_click_at(pause, |user| user.get::<Viewport>().rect().lerp_inside(share));
            format!("a click on the floor at {share:?}")
        }
        2 => {
            let key = *KEYS.choose(random).unwrap();
            [&mut *neat, &mut *sloppy].into_iter().for_each(|user| user.press(Key::F));
            neat.press(key);
            sloppy.hold(Modifiers::NONE, key, repeats);
            format!("the key {key:?}")
        }
        _ => {
            let label = FIELDS.choose(random).filter(|label| has_field(neat, label)).unwrap_or(&FIELDS[0]);
            let digits = random.random_range(1..50);
            neat.enter(label, &format!("0.{digits}"));
            sloppy.double_click_at(pause, |user| user.field(label).rect().center());
            sloppy.type_text("0,");
            sloppy.wait(pause);
            sloppy.type_text(&digits.to_string());
            match random.random_range(0..3) {
                0 => sloppy.hold(Modifiers::NONE, Key::Enter, repeats),
                1 => sloppy.hold(Modifiers::COMMAND, Key::Num1, repeats),
                _ => sloppy.click("Sandbox"),
            }
            format!("0.{digits} for {label}")
        }
    }
}

/// Something that is not meant to change anything.
fn fidget(user: &mut User, random: &mut RandomStream) -> &'static str {
    let (pause, label) = (random.random_range(0..8), FIELDS[..5].choose(random).unwrap());
    match random.random_range(0..5) {
        0 => {
            user.double_click_at(pause, |user| user.place_of(["Scenes", "Lessons", "Lab"][pause % 3]));
            user.double_click("Sandbox");
            "a look at another tab"
        }
        1 => {
            user.double_click_at(pause, |user| user.field(label).rect().center());
            user.type_text(["", "-", "0,", "1e", "0.3"][pause % 5]);
            user.hold(Modifiers::NONE, Key::Escape, pause);
            "a number given up"
        }
        2 => {
            user.click_at(|user| user.field(label).rect().center());
            user.type_text(["-", "o.5", "1e", "99999"][pause % 4]);
            user.hold(Modifiers::NONE, Key::Enter, pause);
            user.double_click("Dismiss");
            "text that is no number"
        }
        3 => {
            let slider = user.0.get_by_label("Error probability slider").rect();
            let track = slider.shrink2(vec2(slider.height() / 2.5, 0.0));
            let knob = track.lerp_inside([2.0 * user.settings().error_prob as f32, 0.5]);
            let off_centre = vec2(random.random_range(-8.0..8.0), random.random_range(-5.0..5.0));
            user.double_click_at(pause, |_| knob + off_centre);
            "a press on a knob"
        }
        _ => {
            user.double_click_at(pause, |user| user.place_of("Help"));
            user.hold(Modifiers::NONE, Key::Escape, pause);
            "a look at the help"
        }
    }
}

#[test]
fn a_scene_changes_only_by_an_act_that_is_meant_to_change_it() {
    let status = |user: &User| {
        let sides = user.snapshot().sides.iter().map(|side| (side.scene.clone(), side.present().discs.to_vec()));
        (Vec::from_iter(sides), user.selection().to_vec(), user.ui_state().playing)
    };
    for seed in 0..4 {
        let mut random = stream(seed, RandomSource::Layout, Moment::START);
        let [mut neat, mut sloppy] = [(); 2].map(|()| {
            let mut user = User::with(Default::default(), [1400.0, 1100.0]);
            user.start_with("deadlock-even");
            [Section::Sensor, Section::Contact]
                .into_iter()
                .for_each(|section| user.send(ViewCommand::ToggleSection(section)));
            [Key::Space, Key::R].into_iter().for_each(|key| user.press(key));
            user
        });
        for turn in 0..60 {
            let deed = act(&mut neat, &mut sloppy, &mut random);
            assert_eq!(status(&sloppy), status(&neat), "seed {seed}, turn {turn}: {deed}");
            let deed = fidget(&mut sloppy, &mut random);
            assert_eq!(status(&sloppy), status(&neat), "seed {seed}, turn {turn}: {deed}");
        }
    }
}

#[test]
fn all_that_a_user_made_is_in_a_file_or_has_a_star_and_is_restored() {
    for seed in 0..6 {
        let (folder, mut random) = (tempfile::tempdir().unwrap(), stream(seed, RandomSource::Layout, Moment::START));
        let [mut neat, mut sloppy] = ["neat", "sloppy"].map(|name| {
            let home = folder.path().join(name);
            let mut user = User::with(Storage::in_folders(&home, &home), [1400.0, 1100.0]);
            user.start_with("deadlock-even");
            [Section::Sensor, Section::Contact]
                .into_iter()
                .for_each(|section| user.send(ViewCommand::ToggleSection(section)));
            [Key::Space, Key::R].into_iter().for_each(|key| user.press(key));
            user
        });
        // What can be opened again: the bundled scene, and the last content of each file.
        let mut stored = BTreeMap::from([(None, neat.made().remove(0))]);
        for turn in 0..30 {
            let deed = act(&mut neat, &mut sloppy, &mut random);
            let (choice, file, present) =
                (random.random_range(0..8), random.random_range(0..2), random.random_bool(0.3));
            let path = folder.path().join(format!("{file}.ron"));
            for user in [&mut neat, &mut sloppy] {
                match choice {
                    0..=4 => user.press([Key::L, Key::L, Key::Home, Key::End, Key::Period][choice]),
                    5 => user.enter("Seed", &turn.to_string()),
                    6 => user.save_as(&path, present),
                    _ => user.chord(Modifiers::COMMAND, Key::Z),
                }
            }
            if choice == 6 {
                // A saved moment stands for the arrangement that led to it.
                let side = sloppy.snapshot().side();
                assert_eq!(open_scene(&path), side.scene_from(present));
                stored.insert(Some(file), side.work_in_scene(present).last_arrangement());
            }
            for user in [&mut neat, &mut sloppy].into_iter().filter(|user| !user.snapshot().is_unsaved()) {
                let is_stored = |scene: &Scene| stored.values().any(|other| other == scene);
                assert!(user.made().iter().all(is_stored), "seed {seed}, turn {turn}: {deed}");
            }
        }
        for (user, name) in
            [(neat, "neat"), (sloppy, "sloppy")].into_iter().filter(|(user, _)| user.snapshot().is_unsaved())
        {
            let made = user.made();
            let user = user.reload(&folder.path().join(name));
            assert!(user.made() == made && user.snapshot().is_unsaved(), "seed {seed}");
        }
    }
}
