//! A study runs what was asked, and reuses a row exactly when all that decided it is unchanged.

use std::fs;

use proptest::prelude::*;
use proptest::sample::{Index, select, subsequence};

use crate::experiment::axis::Axis;
use crate::experiment::map::axis::{MapAxis, Quantity};
use crate::experiment::map::{self, Map, Measure};
use crate::experiment::results_folder::{definition_in, perform};
use crate::experiment::seeds::Seeds;
use crate::experiment::shard::Shard;
use crate::experiment::study::{Stored, Study};
use crate::experiment::sweep::{self, Sweep};
use crate::files::Input;
use crate::model::rules::Robot;
use crate::scene::{Scene, Setting, SettingMap, Start, apply_all};
use crate::testing::{results_of, scene, seeded};

/// The settings that bear on each other, and some that do not.
const VALUES: [(Setting, &[&str]); 14] = [
    (Setting::Layout, &["random", "pairs", "shared-orbit", "ring"]),
    (Setting::Robots, &["2", "4", "5"]),
    (Setting::Objects, &["0", "3"]),
    (Setting::Kinds, &["1", "2", "3"]),
    (Setting::Sensor, &["one_bit", "kin", "objects"]),
    (Setting::Sees, &["kin=1", "kin=1,wall=2"]),
    (Setting::Controller, &["-0.7,-1,1,-1", "-0.5,-1,1,0.7", "1,0,1,0,0.5,0", "1,0,1,0,0.5,0,0,1"]),
    (Setting::Next, &["0,0", "1,0,0,0", "0,1,0,1,1,0"]),
    (Setting::Speed(0), &["-0.9", "0.2"]),
    (Setting::Speed(2), &["0.2", "1"]),
    (Setting::Speed(5), &["0.1", "-1"]),
    (Setting::Cone, &["0", "30deg"]),
    (Setting::Arena, &["open", "0.5", "3"]),
    (Setting::Task, &["aggregate", "sort"]),
];

type Flags = Vec<(Setting, Vec<&'static str>)>;

fn flags() -> impl Strategy<Value = Flags> {
    let values = |(setting, values): (Setting, &[&'static str])| {
        (Just(setting), subsequence(values.to_vec(), 1..=2).prop_shuffle())
    };
    subsequence(VALUES.to_vec(), 2..=4).prop_flat_map(move |chosen| chosen.into_iter().map(values).collect::<Vec<_>>())
}

fn as_typed(flags: &[(Setting, Vec<&str>)]) -> SettingMap {
    SettingMap(flags.iter().map(|(setting, values)| (*setting, values.join(Axis::separator(*setting)))).collect())
}

/// What `huddle run` makes of each combination, the last flag varying fastest. None if it refuses any.
fn runs_of(base: &Scene, flags: &[(Setting, Vec<&str>)]) -> Option<Vec<Scene>> {
    let mut combinations = vec![Vec::new()];
    for (setting, values) in flags {
        let extended = |start: &Vec<_>| {
            Vec::from_iter(values.iter().map(|value| [start.clone(), vec![(*setting, *value)]].concat()))
        };
        combinations = combinations.iter().flat_map(extended).collect();
    }
    let run = |values: Vec<(Setting, &str)>| {
        let mut scene = base.clone();
        apply_all(&mut scene, values, "").and_then(|()| scene.check_layout()).ok().map(|()| scene)
    };
    combinations.into_iter().map(run).collect()
}

fn stored(text: String) -> Input {
    Input::of_bytes("study.ron".as_ref(), text.as_bytes()).unwrap()
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn every_cell_is_the_run_of_the_same_flags_even_after_a_trip_through_its_file(
        base in select(vec!["", "two-robots", "sorting", "mixed-swarm", "deadlock-ring", "memory-quick", "shepherding", "controller=0.1,0.2,0.3,0.4"]),
        flags in flags(),
        across in any::<Index>(),
    ) {
        let (base, scenes) = (scene(base), |study: &dyn Fn(usize) -> Scene, count| Vec::from_iter((0..count).map(study)));
        let mut sweep = Sweep::new(base.clone());
        sweep.seeds = Seeds::Counted(1);
        let made = sweep.vary(&as_typed(&flags), "").and_then(|_| sweep.check()).ok();
        let cells = |sweep: &Sweep| scenes(&|run| sweep.scene_of(run).unwrap(), sweep.runs());
        prop_assert_eq!(made.map(|()| cells(&sweep)), runs_of(&base, &flags));
        if made.is_some() {
            prop_assert_eq!(cells(&sweep::file::read(&stored(sweep.definition().unwrap())).unwrap().content), cells(&sweep));
        }

        let mut fixed = flags.clone();
        let axes = [fixed.remove(across.index(flags.len())), fixed.remove(0)];
        fixed.iter_mut().for_each(|(_, values)| values.truncate(1));
        let axis = |(setting, values): &(Setting, Vec<&str>)| {
            MapAxis::new(Quantity::Setting(*setting), &values.join(Axis::separator(*setting)), 2).unwrap().content
        };
        let (scene, measure) = (base.clone(), Measure::Outcome);
        let mut map = Map { scene, fixed: SettingMap::default(), axes: axes.each_ref().map(axis), cells_a_side: 2, repeats: 1, cutoff: 1.0, measure };
        let made = map.fix(&as_typed(&fixed), "").and_then(|()| map.check()).ok();
        let cells = |map: &Map| scenes(&|run| map.scene_of(run).unwrap(), map.runs());
        prop_assert_eq!(made.map(|()| cells(&map)), runs_of(&base, &[fixed, axes.into_iter().rev().collect()].concat()));
        if made.is_some() {
            prop_assert_eq!(cells(&map::file::read(&stored(map.definition().unwrap())).unwrap().content), cells(&map));
        }
    }
}

/// A sweep and a map in a few choices, any of which may be edited.
#[derive(Debug, Clone)]
struct Plan {
    title: &'static str,
    second_robot: Option<f64>,
    first_seed: u64,
    cones: Vec<&'static str>,
    repeats: usize,
    cutoff: f64,
    deletes_definition: bool,
}

fn plans() -> impl Strategy<Value = Plan> {
    let mostly = |usual: f64, other: f64| prop_oneof![4 => Just(usual), 1 => Just(other)];
    let cones = (subsequence(vec![0, 1, 2], 2..=3).prop_shuffle(), any::<bool>()).prop_map(|(chosen, respelt)| {
        chosen
            .into_iter()
            .map(|index| [["0", "0.1", "1"], ["0.0", "0.10", "1e0"]][usize::from(respelt)][index])
            .collect()
    });
    let start = prop_oneof![1 => Just(None), 5 => mostly(0.3, 0.31).prop_map(Some)];
    (select(vec!["", "Mine"]), start, 1..3_u64, cones, 1..4_usize, mostly(1.0, 2.0), any::<bool>()).prop_map(
        |(title, second_robot, first_seed, cones, repeats, cutoff, deletes_definition)| Plan {
            title,
            second_robot,
            first_seed,
            cones,
            repeats,
            cutoff,
            deletes_definition,
        },
    )
}

impl Plan {
    fn scene(&self) -> Scene {
        let mut scene = Scene { title: self.title.into(), seed: self.first_seed, ..scene("physics=paper robots=2") };
        self.second_robot
            .into_iter()
            .for_each(|x| scene.start = Start::from_robots(&[Robot::default(), Robot::new(x, 0.1, 2.0)]));
        scene
    }

    fn sweep(&self) -> Sweep {
        let mut sweep = Sweep::new(self.scene());
        sweep.vary(&as_typed(&[(Setting::Cone, self.cones.clone())]), "").unwrap();
        (sweep.seeds, sweep.cutoff) = (Seeds::Counted(self.repeats), self.cutoff);
        sweep
    }

    fn map(&self) -> Map {
        let axes = [format!("cone={}", self.cones.join(",")), "error-prob=0.1".into()]
            .map(|text| MapAxis::parse(&text, 2).unwrap().content);
        let (fixed, measure) = (SettingMap::default(), Measure::Outcome);
        Map { scene: self.scene(), fixed, axes, cells_a_side: 2, repeats: self.repeats, cutoff: self.cutoff, measure }
    }
}

/// Each study is edited into the folder of those before it. Shards draw no pictures, which keeps this quick.
fn assert_reuses_what_is_unchanged<S: Stored>(plans: &[Plan], study_of: fn(&Plan) -> S) {
    let (folder, mut done) = (tempfile::tempdir().unwrap(), Vec::new());
    for plan in plans {
        let (study, definition) = (study_of(plan), definition_in::<S>(folder.path()));
        match plan.deletes_definition {
            true => _ = fs::remove_file(definition),
            false => fs::write(definition, study.definition().unwrap()).unwrap(),
        }
        let asked = (0..study.runs())
            .map(|run| (Scene { title: String::new(), ..study.settings_of(run).unwrap() }, plan.cutoff));
        let asked: Vec<_> = asked.collect();
        let halves =
            ["1/2", "2/2"].map(|shard| perform(&study, folder.path(), Shard::parse(shard).unwrap(), &()).unwrap());
        assert_eq!(
            halves[0].reused + halves[1].reused,
            asked.iter().filter(|run| done.contains(*run)).count(),
            "{plans:?}"
        );
        assert!(
            halves.into_iter().flat_map(|half| half.results).collect::<std::collections::BTreeMap<_, _>>()
                == results_of(&study),
            "{plans:?}"
        );
        done.extend(asked);
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_row_is_reused_exactly_when_all_that_decided_it_is_unchanged(plans in prop::collection::vec(plans(), 2..5)) {
        assert_reuses_what_is_unchanged(&plans, Plan::sweep);
        assert_reuses_what_is_unchanged(&plans, Plan::map);
    }
}
