use std::collections::HashSet;

use proptest::prelude::*;

use super::*;
use crate::model::lattice::*;
use crate::model::observation::Observation;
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
            let occupancy = Occupancy::new(&[viewer, Site { node, c: 0 }]);
            assert_eq!(occupancy.anyone_seen_from(viewer), wedge.contains(&node), "c = {c}, {node:?}");
        }
    }
}

#[test]
fn a_lone_robot_circles_its_centre_clockwise() {
    let start = Site { node: Node::ORIGIN, c: 0 };
    let mut lattice = lattice_of(&[start], "");
    lattice.step();
    assert_eq!(lattice.sites[0], Site { node: Node { u: 0, v: 1 }, c: 5 });
    (0..5).for_each(|_| lattice.step());
    assert_eq!((lattice.sites[0], lattice.now()), (start, Moment::whole(6)));
}

#[test]
fn a_blocked_robot_turns_on_its_d_star_th_try() {
    let blocked = Site { node: Node::ORIGIN, c: 0 };
    let mut lattice = lattice_of(&[blocked, Site { node: blocked.next_node(), c: 3 }], "perturb-after=3");
    (0..2).for_each(|_| lattice.activate(0));
    assert_eq!(lattice.sites[0], blocked);
    lattice.activate(0);
    assert_eq!((lattice.sites[0], lattice.robots[0].blocked_streak), (blocked.turned(), 0));
}

proptest! {
    #![proptest_config(seeded(40))]
    #[test]
    fn readings_match_brute_force_and_no_node_is_shared(robots in 0..40_usize, p in 0.0..1.0_f64, d in 0..4_u16, seed: u64) {
        let mut scene = scene(&format!("lattice robots={robots} error-prob={p} perturb-after={d}"));
        scene.seed = seed;
        let start = scene.start_state().unwrap();
        let mut lattice = Lattice::new(&start);
        for _ in 0..300 {
            (0..100).for_each(|_| lattice.step());
            let nodes: HashSet<Node> = lattice.sites.iter().map(|site| site.node).collect();
            prop_assert_eq!(nodes.len(), robots);
            let views = Observation::of(&State { discs: lattice.robots().into(), ..start.clone() }).robots;
            for (site, view) in lattice.sites.iter().zip(views) {
                let distance = |node: Node| node.position().distance(site.node.position());
                let least = nodes.iter().filter(|&&node| site.sees(node)).map(|&node| distance(node)).reduce(f64::min);
                prop_assert_eq!(view.sees.map(|seen| distance(lattice.sites[seen].node)), least);
            }
            for &site in &lattice.sites {
                prop_assert_eq!(lattice.occupancy.anyone_seen_from(site), nodes.iter().any(|&node| site.sees(node)));
                prop_assert_eq!(lattice.occupancy.holds(site.next_node()), nodes.contains(&site.next_node()));
            }
        }
    }
}
