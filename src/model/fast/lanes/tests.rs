//! The lanes, held to the plain tick bit for bit.

use glam::DVec2;
use proptest::prelude::*;

use super::*;
use crate::maths;
use crate::model::fast::prepared::PreparedRules;
use crate::model::fast::tests::any_state;
use crate::model::rules::tick::PlainLoop;
use crate::model::rules::{Body, Group, Micros, Physics, Robot, Sees, Settings, Wheels};
use crate::testing::{RADIUS, scene, seeded};

/// Any state, less what the lanes lack. Some are far from the origin, at a later second, or have headings out of range.
fn any_lane(seed: u64, robots: usize) -> State {
    let State { settings, discs, .. } = any_state(seed, robots);
    let one_bit =
        |group: &Group| Group { controller: group.controller.map(|table| table.fitted(2)), ..Group::numbered(1) };
    let settings = Settings {
        sees: Sees::ONE_BIT,
        controller: settings.controller.fitted(2),
        // Some delays are longer than the second that the lanes do at a time.
        delay: Micros(settings.delay.0 * [1, 12][(seed % 2) as usize]),
        tick: Micros(10_000),
        fixtures: Vec::new(),
        groups: settings.groups.iter().map(one_bit).collect(),
        ..Settings::clone(&settings)
    };
    let (away, turns) = [(0.0, 0.0), (0.0, -20.0), (5e4, 0.0)][(seed % 3) as usize];
    let placed = |disc: &Robot| Robot { group: disc.group, ..Robot::at(disc.position + away, disc.theta + turns) };
    State { at: Moment::whole(seed % 5), ..State::at_start(seed, settings, Vec::from_iter(discs.iter().map(placed))) }
}

/// Each width of vector that this processor has.
fn levels() -> Vec<Level> {
    let mut levels = vec![Level::new(), Level::baseline()];
    #[cfg(target_arch = "x86_64")]
    levels.extend(Level::new().as_avx2().map(Level::Avx2));
    levels
}

fn assert_as_plain(starts: Vec<State>, seconds: u64) {
    assert!(starts.iter().all(|state| LaneKey::of(state).is_some()));
    let rules = Vec::from_iter(starts.iter().map(PreparedRules::of));
    let mut plain = Vec::from_iter(starts.iter().map(PlainLoop::new));
    let mut of_each_level = Vec::from_iter(levels().into_iter().map(|level| (level, starts.clone())));
    for _ in 0..seconds {
        for plain in &mut plain {
            let end = Moment::whole(plain.state().at.whole + 1);
            while plain.state().at < end {
                plain.tick();
            }
        }
        for (level, states) in &mut of_each_level {
            let mut lanes = Vec::from_iter(states.iter_mut().zip(&rules).map(|(state, rules)| Lane { state, rules }));
            let width = dispatch!(*level, simd => lane::count_of(simd));
            lanes.chunks_mut(width).for_each(|lanes| advance_with(*level, lanes));
            plain.iter().zip(&*states).for_each(|(plain, fast)| assert_eq!(plain.state(), fast, "{level:?}"));
        }
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn each_lane_is_the_plain_tick(seeds in proptest::collection::vec(any::<u64>(), 1..=16), robots in 1..20_usize) {
        assert_as_plain(seeds.into_iter().map(|seed| any_lane(seed, robots)).collect(), 3);
    }

    /// The test above nearly always has a range or a deep overlap in some lane, and then all lanes take the longer way.
    #[test]
    fn a_cone_without_a_range_is_the_plain_tick(seed: u64, robots in 2..20_usize) {
        let lane = |lane: u32| {
            let (cone, offset) = (f64::from(lane) * 0.2094, f64::from(lane % 3) * RADIUS / 2.0);
            let words = format!("physics=paper robots={robots} density=0.3 seed={seed} cone={cone} sensor-at={offset}");
            scene(&words).start_state().unwrap()
        };
        assert_as_plain((0..16).map(lane).collect(), 1);
    }

    /// Single precision cannot tell these apart, least of all with a third robot far away.
    #[test]
    fn a_rim_that_grazes_the_cone_or_a_rim_is_judged_exactly(
        theta in 0.0..6.0_f64,
        far in 1.0..3000.0_f64,
        fineness in 7..16_u8,
        cone in prop_oneof![Just(0.0), 0.0..3.1],
        range in proptest::option::of(0.3..2.0),
        is_ideal: bool,
    ) {
        let grazing = |lane: u32| {
            let (viewer, by) = (Robot::new(0.3, -0.2, theta), (f64::from(lane % 4) - 1.5) * maths::pow(0.1, fineness.into()));
            let (edge, reach, gap) = (maths::direction(cone / 2.0), range.unwrap_or(1.0), RADIUS + by);
            // Beside the edge, at its corner, beyond the cone's end, and beside the sensor.
            let from_sensor = [
                edge.rotate(DVec2::new(0.25, gap)),
                edge.rotate(DVec2::X * reach + maths::direction(0.7) * gap),
                DVec2::X * (reach + gap),
                edge.rotate(DVec2::new(0.0, gap)),
            ];
            let touch = if is_ideal { Body::E_PUCK.touch_distance() } else { 2.0 * RADIUS };
            let [ahead, behind] = [from_sensor[lane as usize / 4] + DVec2::X * RADIUS, DVec2::new(by - touch, 0.0)]
                .map(|offset| Robot::at(viewer.position + viewer.facing().rotate(offset), 1.0));
            let wheels = if is_ideal { Wheels::Ideal } else { Wheels::Slip };
            let settings = Settings { physics: Physics::Paper, tick: Micros(50_000), cone, range, wheels, ..Settings::default() };
            let discs = vec![Robot::new(far, far, 0.0), viewer, ahead, behind, Robot::new(-far, 0.0, 0.0)];
            State::at_start(1, settings, discs)
        };
        assert_as_plain((0..16).map(grazing).collect(), 1);
    }
}
