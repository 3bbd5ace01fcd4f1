//! The lanes, held to the plain tick bit for bit.

use glam::DVec2;
use proptest::prelude::*;

use super::*;
use crate::model::fast::prepared::PreparedRules;
use crate::model::fast::tests::any_state;
use crate::model::rules::tick::PlainLoop;
use crate::model::rules::{Group, Micros, Physics, Robot, Sees, Settings, Wheels};
use crate::testing::{RADIUS, seeded};

/// Any state, less what the lanes lack. Some are far from the origin, at a later second, or have headings out of range.
fn any_lane(seed: u64, robots: usize) -> State {
    let State { settings, discs, .. } = any_state(seed, robots);
    let one_bit =
        |group: &Group| Group { controller: group.controller.map(|table| table.resized(2, 1)), ..Group::numbered(1) };
    let settings = Settings {
        wheels: Wheels::Slip,
        sees: Sees::ONE_BIT,
        controller: settings.controller.resized(2, 1),
        range: None,
        delay: Micros(0),
        sensor_at: settings.sensor_at.map(|offset| offset.min(settings.radius)),
        tick: Micros(10_000),
        fixtures: Vec::new(),
        groups: settings.groups.iter().map(one_bit).collect(),
        ..Settings::clone(&settings)
    };
    let (away, turns) = [(0.0, 0.0), (0.0, -20.0), (5e4, 0.0)][(seed % 3) as usize];
    let placed = |disc: &Robot| Robot { group: disc.group, ..Robot::at(disc.position + away, disc.theta + turns) };
    State { at: Moment::whole(seed % 5), ..State::at_start(seed, settings, Vec::from_iter(discs.iter().map(placed))) }
}

fn assert_as_plain(mut states: Vec<State>, seconds: u64) {
    assert!(states.iter().all(|state| LaneKey::of(state).is_some()));
    let (rules, mut plain) =
        (Vec::from_iter(states.iter().map(PreparedRules::of)), Vec::from_iter(states.iter().map(PlainLoop::new)));
    for _ in 0..seconds {
        advance_a_second(&mut Vec::from_iter(
            states.iter_mut().zip(&rules).map(|(state, rules)| Lane { state, rules }),
        ));
        for (plain, fast) in plain.iter_mut().zip(&states) {
            while plain.state().at < fast.at {
                plain.tick();
            }
            assert_eq!(plain.state(), fast);
        }
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn each_lane_is_the_plain_tick(seeds in proptest::collection::vec(any::<u64>(), 1..=LANES), robots in 1..20_usize) {
        assert_as_plain(seeds.into_iter().map(|seed| any_lane(seed, robots)).collect(), 2);
    }

    /// Single precision cannot tell these apart, least of all with a third robot far away.
    #[test]
    fn a_rim_that_grazes_the_ray_or_a_rim_is_judged_exactly(theta in 0.0..6.0_f64, far in 1.0..3000.0_f64, fineness in 7..16_u8) {
        let grazing = |lane: usize| {
            let (viewer, by) = (Robot::new(0.3, -0.2, theta), (lane as f64 - 3.5) * crate::maths::pow(0.1, fineness.into()));
            let [ahead, behind] = [DVec2::new(0.5, RADIUS + by), DVec2::new(-2.0 * RADIUS + by, 0.0)]
                .map(|offset| Robot::at(viewer.position + viewer.facing().rotate(offset), 1.0));
            let settings = Settings { physics: Physics::Paper, tick: Micros(20_000), ..Settings::default() };
            let discs = vec![Robot::new(far, far, 0.0), viewer, ahead, behind, Robot::new(-far, 0.0, 0.0)];
            State::at_start(1, settings, discs)
        };
        assert_as_plain((0..LANES).map(grazing).collect(), 1);
    }
}
