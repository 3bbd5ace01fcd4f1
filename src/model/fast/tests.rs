//! Every shortcut together, held to the plain tick bit for bit.

use std::f64::consts::{PI, TAU};

use glam::DVec2;
use proptest::prelude::*;
use rand::RngExt;
use rand::seq::IndexedRandom;

use super::disc_arrays::DiscArrays;
use super::fast_loop::FastLoop;
use super::sight_index::SightIndex;
use crate::maths;
use crate::model::rules::tick::PlainLoop;
use crate::model::rules::{
    Arena, Controller, Fixture, Group, Micros, Moment, Physics, Pose, RandomSource, RandomStream, Robot, Sees,
    Settings, State, Wheels, stream,
};
use crate::testing::{scaled, seeded};

type Change<'a> = &'a dyn Fn(&mut Settings, &mut RandomStream);

fn any_table(random: &mut RandomStream, readings: usize) -> Controller {
    let states = *[1, 1, 2, 4].choose(random).unwrap();
    let speeds = Vec::from_iter((0..2 * states * readings).map(|_| f64::from(random.random_range(-4..=4)) / 4.0));
    let next = Vec::from_iter((0..states * readings).map(|_| random.random_range(0..states as u8)));
    Controller::new(&speeds, &next, readings).unwrap()
}

/// Any feature of the plane may be in it, and each is left out often enough for the paper's own paths to come up.
pub fn any_state(seed: u64, discs: usize) -> State {
    let random = &mut stream(seed, RandomSource::Layout, Moment::START);
    let chance = *[0.0, 0.1, 0.25, 0.6].choose(random).unwrap();
    let side = (discs as f64).sqrt() * random.random_range(0.07..0.3);
    let place = |random: &mut RandomStream| (DVec2::new(random.random(), random.random()) - 0.5) * side;
    let any_sees = |random: &mut RandomStream| {
        let highest = random.random_range(1..6);
        Sees::numbered([(); 5].map(|()| random.random_range(0..=highest)))
    };
    let mut settings = Settings { physics: Physics::Paper, ..Settings::default() };
    let changes: [Change; 19] = [
        &|settings, random| settings.sees = any_sees(random),
        &|settings, random| settings.controller = any_table(random, settings.sees.readings()),
        &|settings, random| settings.cone = *[0.3, 1.5, PI].choose(random).unwrap(),
        &|settings, random| settings.range = Some(random.random_range(0.05..1.0)),
        &|settings, _| settings.wheels = Wheels::Ideal,
        &|settings, _| settings.error_prob = 0.2,
        &|settings, _| (settings.false_sighting, settings.missed_sighting) = (0.1, 0.3),
        &|settings, _| settings.sensor_period = Micros(37_000),
        &|settings, random| settings.motion_noise = *[5.0, 200.0].choose(random).unwrap(),
        &|settings, _| settings.wheel_bias = 0.1,
        &|settings, random| {
            (settings.axle, settings.top_speed) = (random.random_range(0.02..0.2), random.random_range(0.05..1.0))
        },
        &|settings, random| settings.sensor_at = Some(*[0.0, 0.02, 0.1].choose(random).unwrap()),
        &|settings, random| settings.sensor_angle = random.random_range(-PI..PI),
        &|settings, random| settings.delay = Micros(random.random_range(0..150_000)),
        &|settings, _| settings.tick = Micros(17_000),
        &|settings, random| {
            let arenas = [Arena::Round(side + 0.1), Arena::Rectangle(side + 0.1, side + 0.3)];
            settings.arena = *arenas.choose(random).unwrap();
        },
        &|settings, random| {
            settings.fixtures.extend([0.01, 0.12].map(|radius| Fixture::Beacon { centre: place(random), radius }))
        },
        &|settings, random| settings.fixtures.extend([(); 4].map(|()| Fixture::Wall([place(random), place(random)]))),
        &|settings, random| {
            let sees = any_sees(random);
            let own =
                Group { sees: Some(sees), controller: Some(any_table(random, sees.readings())), ..Group::numbered(1) };
            settings.groups =
                vec![own, Group { cone: Some(1.0), range: Some(0.3), ..Group::numbered(2) }, Group::numbered(3)];
        },
    ];
    for change in changes {
        if random.random_bool(chance) {
            change(&mut settings, random);
        }
    }
    settings.fit_controllers();
    let objects = if random.random_bool(chance) { discs / 3 } else { 0 };
    let mut placed: Vec<Robot> = Vec::new();
    for index in 0..discs {
        // Some stand on the one before, or straight ahead of it.
        let beside = placed
            .last()
            .map(|last| last.position + maths::direction(last.theta) * *[0.0, 0.074].choose(random).unwrap());
        let position = beside.filter(|_| random.random_bool(0.1)).unwrap_or_else(|| place(random));
        let robot = Robot {
            group: random.random_range(0..=settings.groups.len() as u8),
            ..Robot::at(position, random.random_range(0.0..TAU))
        };
        let disc = if index + objects < discs { robot } else { Robot::object(position) };
        placed.push(Robot { pinned: random.random_bool(chance / 4.0), ..disc });
    }
    let state = State { at: Moment { whole: 0, part: 800_000 }, ..State::at_start(seed, settings, placed) };
    if random.random_bool(chance) { scaled(&state, *[0.14, 2.7, 54.0].choose(random).unwrap()) } else { state }
}

/// `fast` makes a tick, and returns the discs.
pub fn follows_the_plain_tick(
    start: &State,
    ticks: usize,
    mut fast: impl FnMut() -> Vec<Robot>,
) -> Result<(), TestCaseError> {
    let mut plain = PlainLoop::new(start);
    for number in 0..ticks {
        plain.tick();
        prop_assert!(fast() == *plain.state().discs, "tick {number} of {:?}", start.settings);
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn the_loop_is_the_plain_tick(seed: u64, discs in prop_oneof![20 => 0..25_usize, 1 => 257..300_usize]) {
        let start = any_state(seed, discs);
        let mut fast = FastLoop::new(&start);
        follows_the_plain_tick(&start, if discs > 25 { 45 } else { 250 }, || {
            fast.tick();
            fast.discs()
        })?;
    }

    #[test]
    fn the_nearest_thing_is_the_plain_one(seed: u64, discs in prop_oneof![9 => 0..40_usize, 1 => 257..400_usize]) {
        let state = any_state(seed, discs);
        let plain = state.robots().iter().enumerate().map(|(me, robot)| {
            state.settings.sensor_of(robot.group).nearest(me, &Pose::of(robot), &state.discs, &state.settings.fixtures)
        });
        prop_assert_eq!(SightIndex::of(&state).nearest( &DiscArrays::of(&state.discs)), Vec::from_iter(plain));
    }
}
