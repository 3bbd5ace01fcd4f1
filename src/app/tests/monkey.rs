//! Thousands of random commands, with the real panels drawn in between.

use std::collections::HashSet;

use glam::DVec2;
use rand::RngExt;
use rand::seq::{IndexedRandom, IteratorRandom};

use super::User;
use crate::app::commands::{
    Action, BINDINGS, Command, Destination, DocumentCommand, KeyCommand, Pace, PlaybackCommand,
};
use crate::app::floor::Viewport;
use crate::app::lab::for_flags;
use crate::error::Loaded;
use crate::experiment::axis::Axis;
use crate::model::rules::{Body, Fixture, Group, Moment, RandomSource, RandomStream, Site, WorldKind, stream};
use crate::scene::{Scene, Setting, bundled, format};
use crate::session::{Edit, Hold, Seek, SelectionEdit, SelectionTarget, SessionRequest, Snapshot, Stamp};

const PAUSED: Pace = Pace { playing: false, speed: 1.0, slows_at_sightings: false, pause_at: None };

fn random_value(setting: Setting, random: &mut RandomStream) -> String {
    let suggested = for_flags(setting.limits(), "", setting.spec().sweep_example).unwrap().content;
    let mut values = Axis::parse(setting, &suggested).unwrap().content.values;
    values.extend(["NaN", "", "-1", "0", "1", "0.3x0.5"].map(String::from));
    values.extend(setting.choices().iter().map(|choice| choice.to_string()));
    let extremes = setting.limits().filter(|_| ![Setting::Robots, Setting::Objects, Setting::Tick].contains(&setting));
    values.extend(extremes.into_iter().flat_map(|limits| [limits.min.to_string(), limits.max.to_string()]));
    values.choose(random).unwrap().clone()
}

fn random_command(snapshot: &Snapshot, random: &mut RandomStream) -> Command {
    let (world, count) = (snapshot.world(), snapshot.present().discs.len());
    let place = DVec2::new(random.random_range(-8.0..8.0), random.random_range(-8.0..8.0))
        * world.pick(Body::E_PUCK, Body::ON_LATTICE).radius;
    let group = random.random_range(1..4);
    Command::from(match random.random_range(0..23) {
        0..=4 => {
            let keys = BINDINGS[..3].iter().flat_map(|(_, bindings)| *bindings).map(|binding| binding.2);
            let actions: Vec<Action> = keys
                .chain([Action::StartHere, Action::FindDeadlock, Action::FinishDeadlock])
                .filter(|action| {
                    ![Action::NewSeed, Action::Present, Action::TogglePresenting, Action::ShowCode].contains(action)
                })
                .collect();
            return Command::Do(*actions.choose(random).unwrap());
        }
        5..=7 => {
            let setting = Setting::all().filter(|setting| setting.is_listed()).choose(random).unwrap();
            SessionRequest::Edit(Edit::Set(setting, random_value(setting, random)))
        }
        8 => SessionRequest::Place {
            stamp: *[Stamp::Robot, Stamp::Object, Stamp::Pair, Stamp::Triple, Stamp::Ring].choose(random).unwrap(),
            at: place,
            magnet: 0.01,
        },
        9 => SessionRequest::Select(SelectionTarget::Only((0..count).filter(|_| random.random_bool(0.3)).collect())),
        10 => SessionRequest::EditSelection(SelectionEdit::MoveTo(place)),
        11 | 12 => return Command::Do(*[Action::Step, Action::StepWhole].choose(random).unwrap()),
        13 => {
            SessionRequest::Seek(Seek::To(Moment::at(random.random_range(0.0..=snapshot.end.time(world) + 0.5), world)))
        }
        14 => return Command::Do(*[Action::Undo, Action::Undo, Action::Redo].choose(random).unwrap()),
        15 => SessionRequest::Edit(
            [Edit::SetGroup(group, Box::new(Group::numbered(group.into()))), Edit::RemoveGroup(group)]
                .choose(random)
                .unwrap()
                .clone(),
        ),
        16 => SessionRequest::EditSelection(SelectionEdit::Join(group - 1)),
        17 => SessionRequest::Edit(
            [Edit::World(WorldKind::Plane), Edit::World(WorldKind::Lattice), Edit::Seed(random.random())]
                .choose(random)
                .unwrap()
                .clone(),
        ),
        18 => {
            let holds = [
                Hold::Shift { by: place, anchor: Some(0), grid: None, magnet: 0.01 },
                Hold::Aim { target: place, snap: false },
            ];
            [SessionRequest::Grab, SessionRequest::Hold(*holds.choose(random).unwrap()), SessionRequest::Release]
                .choose(random)
                .unwrap()
                .clone()
        }
        19 | 20 => {
            let fixture = *[Fixture::Wall([place, place.perp()]), Fixture::Beacon { centre: place, radius: 0.03 }]
                .choose(random)
                .unwrap();
            let requests = [
                SessionRequest::PlaceFixture(fixture),
                SessionRequest::Reshape(fixture),
                SessionRequest::Select(SelectionTarget::Fixture(group.into())),
            ];
            requests.choose(random).unwrap().clone()
        }
        _ if count > 60 || random.random_bool(0.25) => {
            let small: Vec<&Scene> =
                bundled::all().iter().map(|entry| &entry.scene).filter(|scene| scene.start.count() <= 30).collect();
            return DocumentCommand::Go(Destination::ForScene(
                Box::new(Loaded::plain(Scene::clone(small.choose(random).unwrap()))),
                None,
            ))
            .into();
        }
        _ => {
            return KeyCommand::Arrow {
                direction: *[DVec2::X, DVec2::NEG_Y].choose(random).unwrap(),
                fine: false,
                is_held: false,
            }
            .into();
        }
    })
}

#[test]
fn random_commands_never_break_the_app_and_undoing_them_all_returns_to_the_start() {
    for seed in 0..3 {
        let (mut user, mut random) = (User::new("empty"), stream(seed, RandomSource::Layout, Moment::START));
        user.start_with("freed-by-errors");
        user.send(PlaybackCommand::SetPace(PAUSED));
        user.send(Command::Do(Action::Restart));
        let start = (user.snapshot().side().scene.clone(), user.snapshot().present().clone());
        for _ in 0..2000 {
            user.post(random_command(user.snapshot(), &mut random));
            // The pace of play depends on the machine; the monkey moves time itself.
            user.post(PlaybackCommand::SetPace(PAUSED));
            user.wait(1);
            for side in &user.snapshot().sides {
                let state = side.present();
                assert!(state.discs.iter().all(|robot| robot.position.is_finite() && robot.theta.is_finite()));
                assert!(state.metrics().0.iter().all(|value| value.is_finite()));
                let nodes: HashSet<_> = state.discs.iter().map(|robot| Site::of(robot).node).collect();
                assert!(state.world() == WorldKind::Plane || nodes.len() == state.discs.len());
            }
            let present = user.snapshot().side().scene_from(true);
            assert_eq!(format::read(&format::write(&present).unwrap()).unwrap(), present);
            assert!(user.get::<Viewport>().camera().span.is_finite());
        }
        while user.snapshot().can_undo {
            user.send(Command::Do(Action::Undo));
        }
        // Undo returns to the moment of the first edit, which may be a little way in.
        user.send(Command::Do(Action::ToStart));
        assert_eq!((user.snapshot().side().scene.clone(), user.snapshot().present().clone()), start);
    }
}
