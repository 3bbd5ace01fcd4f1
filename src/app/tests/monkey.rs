//! Thousands of random commands, with the real panels drawn in between.

use std::collections::HashSet;

use glam::DVec2;
use rand::RngExt;
use rand::seq::IndexedRandom;

use super::User;
use crate::app::actions::Action;
use crate::app::document::Leaving;
use crate::app::editor::Stamp;
use crate::app::lab::suggested_values;
use crate::app::shortcuts::BINDINGS;
use crate::app::studio::Studio;
use crate::experiment::axis::Axis;
use crate::model::lattice::Site;
use crate::model::metrics::Metrics;
use crate::model::moment::Moment;
use crate::model::noise::{Source, Stream, stream};
use crate::model::settings::Group;
use crate::model::world::World;
use crate::scene::setting::Setting;
use crate::scene::{Scene, bundled, format};
use crate::sim::edit::Edit;

fn random_value(setting: Setting, random: &mut Stream) -> String {
    let mut values = Axis::parse(setting, &suggested_values(setting)).unwrap().content.values;
    values.extend(["NaN", "", "-1", "0", "1", "0.3x0.5"].map(String::from));
    values.extend(setting.choices().iter().map(|choice| choice.to_string()));
    let extremes = setting.limits().filter(|_| ![Setting::Robots, Setting::Tick].contains(&setting));
    values.extend(extremes.into_iter().flat_map(|limits| [limits.min.to_string(), limits.max.to_string()]));
    values.choose(random).unwrap().clone()
}

fn act(studio: &mut Studio, random: &mut Stream) {
    let (world, count) = (studio.world(), studio.session.present().robots.len());
    let place = DVec2::new(random.random_range(-8.0..8.0), random.random_range(-8.0..8.0)) * world.radius();
    let group = random.random_range(1..4);
    match random.random_range(0..20) {
        0..=4 => {
            let keys = BINDINGS[..3].iter().flat_map(|(_, bindings)| *bindings).map(|binding| binding.2);
            let actions: Vec<Action> = keys
                .chain([Action::StartHere])
                .filter(|action| ![Action::NewSeed, Action::Present].contains(action))
                .collect();
            studio.perform(*actions.choose(random).unwrap());
        }
        5..=7 => {
            let setting = *Setting::ALL.choose(random).unwrap();
            studio.edit(Edit::Set(setting, random_value(setting, random)));
        }
        8 => {
            _ = studio.stamp_at(
                *[Stamp::Robot, Stamp::Pair, Stamp::Triple, Stamp::Ring].choose(random).unwrap(),
                place,
                0.01,
            )
        }
        9 => studio.select((0..count).filter(|_| random.random_bool(0.3)).collect::<Vec<_>>()),
        10 => studio.replace_robots(crate::app::editor::shifted(&studio.selected(), place, world), 0.01),
        11 | 12 => studio.session.advance(Moment::whole(u64::MAX), random.random_range(1..400)),
        13 => studio.seek(Moment::at(random.random_range(0.0..=studio.session.end().time(world) + 0.5), world)),
        14 => studio.perform(*[Action::Undo, Action::Undo, Action::Redo].choose(random).unwrap()),
        15 => {
            _ = studio.edit(
                [Edit::SetGroup(group, Group::numbered(group.into())), Edit::RemoveGroup(group)]
                    [random.random_range(0..2)]
                .clone(),
            )
        }
        16 => studio.change_selection(|robot| crate::model::robot::Robot { group: group - 1, ..robot }),
        17 => {
            _ = studio.edit(
                [Edit::World(World::Plane), Edit::World(World::Lattice), Edit::Seed(random.random())]
                    [random.random_range(0..3)]
                .clone(),
            )
        }
        _ if count > 60 || random.random_bool(0.25) => {
            let small: Vec<&Scene> =
                bundled::all().iter().map(|entry| &entry.scene).filter(|scene| scene.start.count() <= 30).collect();
            let scene = Scene::clone(small.choose(random).unwrap());
            studio.go(Leaving::ForScene(Box::new(crate::error::Loaded::plain(scene)), None));
        }
        _ => studio.arrow(*[DVec2::X, DVec2::NEG_Y].choose(random).unwrap(), false),
    }
    // The pace of play depends on the machine; the monkey moves time itself.
    studio.playback.playing = false;
    studio.notices.clear();
}

#[test]
fn random_commands_never_break_the_app_and_undoing_them_all_returns_to_the_start() {
    for seed in 0..3 {
        let (mut user, mut random) = (User::new("empty"), stream(seed, Source::Layout, Moment::START));
        user.0.state_mut().start_with("freed-by-errors".as_ref()).unwrap();
        user.0.state_mut().edit(Edit::Restart);
        let start = (user.studio().session.side().scene(), user.studio().session.present().clone());
        for _ in 0..2000 {
            user.0.state_mut().session.end_gesture();
            act(user.0.state_mut(), &mut random);
            user.wait(1);
            for side in user.studio().session.sides() {
                let state = side.present();
                assert!(state.robots.iter().all(|robot| robot.position.is_finite() && robot.theta.is_finite()));
                assert!(Metrics::of(&state.robots, state.world()).0.iter().all(|value| value.is_finite()));
                let nodes: HashSet<_> = state.robots.iter().map(|robot| Site::of(robot).node).collect();
                assert!(state.world() == World::Plane || nodes.len() == state.robots.len());
            }
            let present = user.studio().session.side().present_scene();
            assert_eq!(format::read(&format::write(&present).unwrap()).unwrap(), present);
            assert!(user.studio().stage.camera.span.is_finite());
        }
        while user.studio().session.can_undo() {
            user.0.state_mut().perform(Action::Undo);
        }
        // Undo returns to the moment of the first edit, which may be a little way in.
        user.0.state_mut().perform(Action::ToStart);
        assert_eq!((user.studio().session.side().scene(), user.studio().session.present().clone()), start);
    }
}
