use std::collections::HashSet;

use proptest::prelude::*;
use rand::RngExt;

use super::occupancy::Occupancy;

use super::*;
use crate::model::rules::lattice::{Node, activate};
use crate::model::rules::noise::{misreads, stream};
use crate::model::rules::{RandomSource, Seen, Settings};
use crate::model::verdicts::StuckAnalysis;
use crate::testing::{scene, seeded};

fn lattice_of(sites: &[Site], settings: &str) -> Lattice {
    let mut state = scene(&format!("lattice {settings}")).start_state().unwrap();
    state.discs = sites.iter().map(|site| site.pose(Robot::default())).collect::<Vec<_>>().into();
    Lattice::new(&state)
}

#[test]
fn the_wedge_excludes_its_clockwise_edge_and_includes_the_other() {
    for c in 0..6 {
        let viewer = Site { node: Node { u: 2, v: -1 }, c };
        assert_eq!(Site::of(&viewer.pose(Robot::default())), viewer);
        let wedge: HashSet<Node> =
            (0..=20).flat_map(|a| (1..=20).map(move |b| viewer.node.moved(c + 4, a).moved(c + 5, b))).collect();
        assert!(viewer.sees(viewer.node.moved(c + 5, 3)) && !viewer.sees(viewer.node.moved(c + 4, 3)));
        for node in (-7..=7).flat_map(|u| (-7..=7).map(move |v| Node { u, v })).filter(|&node| node != viewer.node) {
            assert_eq!(viewer.sees(node), wedge.contains(&node), "c = {c}, {node:?}");
            let occupancy = LargeSwarm::new(&[viewer, Site { node, c: 0 }]);
            assert_eq!(occupancy.anyone_seen_from(viewer), wedge.contains(&node), "c = {c}, {node:?}");
        }
    }
}

#[test]
fn a_lone_robot_circles_its_centre_clockwise() {
    let start = Site { node: Node::ORIGIN, c: 0 };
    let mut lattice = lattice_of(&[start], "");
    lattice.steps(1);
    assert_eq!(lattice.robots[0].site, Site { node: Node { u: 0, v: 1 }, c: 5 });
    (0..5).for_each(|_| lattice.steps(1));
    assert_eq!((lattice.robots[0].site, lattice.now()), (start, Moment::whole(6)));
}

#[test]
fn a_blocked_robot_turns_on_its_d_star_th_try() {
    let blocked = Site { node: Node::ORIGIN, c: 0 };
    let sites = [blocked, Site { node: blocked.next_node(), c: 3 }];
    let (mut robots, mut occupancy) =
        (sites.map(|site| LatticeRobot::of(&site.pose(Robot::default()))), LargeSwarm::new(&sites));
    for expected in [(blocked, 1), (blocked, 2), (blocked.turned(), 0)] {
        super::activate(&[Activation::default()], &mut robots, 3, &mut occupancy);
        assert_eq!((robots[0].site, robots[0].blocked_streak), expected);
    }
}

#[test]
fn activations_give_one_run_however_many_are_made_at_a_time() {
    let start = scene("lattice robots=40 error-prob=0.2 perturb-after=3").start_state().unwrap();
    let ends = [1, 7, u32::MAX].map(|most| {
        let mut lattice = Lattice::new(&start);
        while lattice.now() < Moment::whole(50) {
            lattice.steps(most);
        }
        (lattice.robots(), lattice.activations(), lattice.last_record())
    });
    assert!(ends[0] == ends[1] && ends[0] == ends[2] && ends[0].0 != *start.discs);
}

#[test]
fn readings_stay_right_while_a_robot_is_taken_far_beyond_the_first_lines() {
    for direction in 0..6 {
        let mut nodes = [Node::ORIGIN, Node { u: 3, v: 2 }, Node { u: -1, v: 2 }];
        let mut occupancy = &mut LargeSwarm::new(&nodes.map(|node| Site { node, c: 0 }));
        for _ in 0..70 {
            let (from, to) = (nodes[0], nodes[0].moved(direction, 1));
            assert!(occupancy.can_step(true, from, to));
            occupancy.shift(0, from, to);
            nodes[0] = to;
            for site in nodes.into_iter().flat_map(|node| (0..6).map(move |c| Site { node, c })) {
                assert!(occupancy.holds(site.node));
                assert_eq!(occupancy.anyone_seen_from(site), nodes.iter().any(|&node| site.sees(node)));
            }
        }
    }
}

fn assert_as_plain(start: &State, rounds: u64) {
    let (mut fast, mut plain) = (Lattice::new(start), start.discs.to_vec());
    let Settings { error_prob, perturb_after, .. } = *start.settings;
    for round in (0..rounds).map(Moment::whole) {
        let [mut choices, mut errors] =
            [RandomSource::Activation, RandomSource::SensorError].map(|source| stream(start.seed, source, round));
        let mut left = HashSet::<usize>::from_iter(0..plain.len());
        while !left.is_empty() {
            let chosen = choices.random_range(0..plain.len() as u32) as usize;
            activate(&mut plain, chosen, misreads(&mut errors, error_prob), perturb_after);
            left.remove(&chosen);
        }
        fast.steps(u32::MAX);
        assert_eq!(fast.robots(), plain, "{round:?}");
    }
}

#[test]
fn swarms_of_several_blocks_and_too_large_ones_are_the_plain_activation() {
    for robots in [64, 65, 200, 256, 257] {
        assert_as_plain(&scene(&format!("lattice robots={robots} error-prob=0.2")).start_state().unwrap(), 2);
    }
}

#[test]
fn a_small_swarm_that_spreads_too_far_goes_on_as_the_plain_activation() {
    let mut spread = 0;
    for (seed, width) in (0..40).zip([250, 251, 252, 253].into_iter().cycle()) {
        let nodes = [0, 1, width - 1, width].map(|steps| Node::ORIGIN.moved(seed as u8, steps));
        let mut start = scene(&format!("lattice error-prob=0.5 seed={seed}")).start_state().unwrap();
        start.discs = nodes.map(|node| Site { node, c: 0 }.pose(Robot::default())).to_vec().into();
        assert_as_plain(&start, 30);
        let mut lattice = Lattice::new(&start);
        let was_small = matches!(lattice.occupancy, AnyOccupancy::Small(_));
        (0..30).for_each(|_| lattice.steps(u32::MAX));
        spread += usize::from(was_small && matches!(lattice.occupancy, AnyOccupancy::Large(_)));
    }
    assert!(spread > 5, "{spread}");
}

proptest! {
    #![proptest_config(seeded(40))]
    #[test]
    fn a_run_is_the_plain_activation_over_and_over(robots in 1..30_usize, p in 0.0..0.5_f64, d in 0..4_u16, seed: u64) {
        let start = scene(&format!("lattice robots={robots} error-prob={p} perturb-after={d} seed={seed}")).start_state().unwrap();
        assert_as_plain(&start, 60);
    }

    #[test]
    fn readings_match_brute_force_and_no_node_is_shared(robots in 0..40_usize, p in 0.0..1.0_f64, d in 0..4_u16, seed: u64) {
        let mut scene = scene(&format!("lattice robots={robots} error-prob={p} perturb-after={d}"));
        scene.seed = seed;
        let start = scene.start_state().unwrap();
        let mut lattice = Lattice::new(&start);
        lattice.occupancy = AnyOccupancy::Large(Box::new(LargeSwarm::new(&Vec::from_iter(start.discs.iter().map(Site::of)))));
        for _ in 0..300 {
            (0..4).for_each(|_| lattice.steps(25));

            let sites = Vec::from_iter(lattice.robots.iter().map(|robot| robot.site));
            let nodes: HashSet<Node> = sites.iter().map(|site| site.node).collect();
            prop_assert_eq!(nodes.len(), robots);
            let cone_groups = StuckAnalysis::of(&State { discs: lattice.robots().into(), ..start.clone() }).robots;
            for (site, view) in sites.iter().zip(cone_groups) {
                let distance = |node: Node| node.position().distance(site.node.position());
                let least = nodes.iter().filter(|&&node| site.sees(node)).map(|&node| distance(node)).reduce(f64::min);
                prop_assert_eq!(view.nearest.map(|seen| if let Seen::Disc(index) = seen { distance(sites[index].node) } else { -1.0 }), least);
            }
            let AnyOccupancy::Large(occupancy) = &mut lattice.occupancy else { unreachable!() };
            let occupancy = &mut **occupancy;
            for &site in &sites {
                prop_assert_eq!(occupancy.anyone_seen_from(site), nodes.iter().any(|&node| site.sees(node)));
                let is_taken = nodes.contains(&site.next_node());
                prop_assert_eq!(occupancy.holds(site.next_node()), is_taken);
                prop_assert_eq!(occupancy.can_step(true, site.node, site.next_node()), !is_taken);
            }
        }
    }
}
