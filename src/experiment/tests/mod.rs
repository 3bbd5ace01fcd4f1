mod generated;

use std::fs;
use std::path::Path;

use super::axis::Axis;
use super::generalisation::Generalisation;
use super::reproduce::theorem::rotations;
use super::results_folder::{merge, perform, save};
use super::search::Search;
use super::seeds::Seeds;
use super::shard::Shard;
use super::statistics::exponent;
use super::study::{Stored, Study};
use super::sweep::trial::SweepResult;
use super::sweep::{Sweep, SweepMeasure, file as sweep_file, results};
use super::time_to_goal::End;
use crate::experiment::SearchMeasure;
use crate::files::Angles;
use crate::model::measures::{GOAL, ray_rotations, rotation_bound};
use crate::model::rules::Controller;
use crate::scene::{Setting, SettingMap};
use crate::testing::{results_of, scene, test_file};

fn small_sweep() -> Sweep {
    Sweep::open(&test_file("fixtures/sweep-v1.ron")).unwrap()
}

fn files(folder: &Path) -> [String; 3] {
    ["runs.csv", "summary.csv", "figure.svg"].map(|name| fs::read_to_string(folder.join(name)).unwrap())
}

fn whole_run(threads: usize) -> [String; 3] {
    let folder = tempfile::tempdir().unwrap();
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
    pool.install(|| perform(&small_sweep(), folder.path(), Shard::WHOLE, &())).unwrap();
    files(folder.path())
}

#[test]
fn a_version_1_sweep_opens_whole() {
    let sweep = small_sweep();
    assert_eq!((sweep.runs(), sweep.cutoff, sweep.scene.settings.error_prob), (24, 25.0, 0.01));
    assert_eq!(sweep.axes()[1].values, ["0", "0.1", "0.2", "0.3"]);
    let last = sweep.scene_of(23).unwrap();
    assert_eq!((last.seed, last.start.count(), last.settings.cone), (5, 8, 0.3));
}

#[test]
fn a_stored_sweep_has_the_same_runs() {
    let folder = tempfile::tempdir().unwrap();
    for (base, setting, values) in [("", Setting::Layout, "shared-orbit,random"), ("arena=0.5", Setting::Robots, "2,3")]
    {
        let (mut sweep, path) = (Sweep::new(scene(base)), folder.path().join("sweep.ron"));
        sweep.vary(&SettingMap([(setting, values.into())].into()), "").unwrap();
        fs::write(&path, sweep_file::write(&sweep).unwrap()).unwrap();
        let stored = Sweep::open(&path).unwrap();
        assert!((0..sweep.runs()).all(|run| stored.scene_of(run) == sweep.scene_of(run)), "{values}");
    }
}

#[test]
fn bad_ranges_are_refused() {
    for text in ["0:1", "1:0:0.1", "0:1:0", "0:1:nan", "0:9:1", "0:1:1e-9"] {
        assert!(Axis::parse(Setting::Cone, text).is_err(), "{text}");
    }
    assert_eq!(
        Axis::parse(Setting::Cone, "0:180deg:45deg").unwrap().content.numbers(Angles::Radians).unwrap().len(),
        5
    );
}

#[test]
fn a_range_in_another_order_or_unit_gets_a_warning() {
    let warnings = |setting, text| {
        Axis::parse(setting, text).unwrap().warnings.iter().map(ToString::to_string).collect::<String>()
    };
    assert!(
        warnings(Setting::ErrorProb, "0:0.05:0.3")
            .contains("gives 1 value: it has a step that is larger than the range; the order is FROM:TO:STEP")
    );
    for text in ["0:90deg:15", "0:90°:1", "1:90deg:15deg"] {
        assert!(warnings(Setting::Cone, text).contains("without `deg`, which is in radians"), "{text}");
    }
    assert_eq!(["0:90deg:15deg", "1:1:1", "0:1:1"].map(|text| warnings(Setting::Cone, text)), ["", "", ""]);
}

#[test]
fn a_version_2_sweep_opens_whole_and_only_listed_seeds_need_that_version() {
    let sweep = Sweep::open(&test_file("fixtures/sweep-v2.ron")).unwrap();
    let seeds: Vec<u64> = (0..sweep.runs()).map(|run| sweep.scene_of(run).unwrap().seed).collect();
    assert_eq!(seeds, [7, 2, u64::MAX, 7, 2, u64::MAX]);
    assert!(sweep_file::write(&sweep).unwrap().contains("(\n  version: 2,"));
    assert!(!sweep_file::write(&small_sweep()).unwrap().contains("version: 2"));
    assert_eq!(Seeds::parse("9, 1:7:3").unwrap(), Seeds::Listed(vec![9, 1, 4, 7]));
    for text in ["1,1", "1:1:10", "5:1:1", "1:9", "1,", "0:18446744073709551615:1"] {
        assert!(Seeds::parse(text).is_err(), "{text}");
    }
}

#[test]
fn any_first_part_of_a_sweep_is_an_even_sample() {
    let (sweep, mut done) = (small_sweep(), [0; 8]);
    for run in sweep.run_order() {
        done[run / sweep.repeats()] += 1;
        assert!(done.iter().max().unwrap() - done.iter().min().unwrap() <= 1);
    }
    assert_eq!(done, [3; 8]);
}

#[test]
fn saving_a_part_of_a_sweep_keeps_the_runs_that_its_folder_has() {
    let folder = tempfile::tempdir().unwrap();
    let mut results = perform(&small_sweep(), folder.path(), Shard::WHOLE, &()).unwrap().results;
    let whole = files(folder.path());
    save(&small_sweep(), &results.split_off(&20), folder.path()).unwrap();
    assert_eq!(files(folder.path()), whole);
}

#[test]
fn results_do_not_depend_on_threads_and_show_cut_off_runs() {
    let [runs, summary, figure] = whole_run(1);
    assert_eq!(runs.lines().count(), 25);
    assert!(runs.contains(",25,false,,25,") && runs.contains(",25,true,"), "{runs}");
    assert!(summary.starts_with(
        "robots,cone,cutoff,runs,aggregated,cut_off,share_aggregated,mean,sd,median,ci95_low,ci95_high,deadlocked,livelocked,outcome,"
    ));
    assert!(figure.contains("&lt;b&gt;Cones&lt;/b&gt; &amp; sizes") && figure.contains("a run that reached it"));
    assert_eq!([runs, summary, figure], whole_run(3));
}

#[test]
fn a_sweep_that_was_cut_short_resumes_and_keeps_its_rows() {
    let (folder, whole) = (tempfile::tempdir().unwrap(), whole_run(2));
    let runs = folder.path().join("runs.csv");
    fs::write(&runs, &whole[0][..whole[0].len() / 2]).unwrap();
    perform(&small_sweep(), folder.path(), Shard::WHOLE, &()).unwrap();
    assert_eq!(files(folder.path()), whole);

    // A changed result survives only if its run is not done again.
    let marked = whole[0].replacen(",false,,25,false,", ",false,,25,true,", 1);
    fs::write(&runs, &marked).unwrap();
    perform(&small_sweep(), folder.path(), Shard::WHOLE, &()).unwrap();
    assert!(marked != whole[0] && files(folder.path())[0] == marked);

    let other = perform(&Sweep::new(scene("physics=paper")), folder.path(), Shard::WHOLE, &());
    assert!(other.err().unwrap().to_string().contains("different sweep"));
}

#[test]
fn merged_shards_equal_one_run_and_a_missing_one_is_named() {
    let root = tempfile::tempdir().unwrap();
    let (folders, out) = (["a", "b"].map(|name| root.path().join(name)), root.path().join("whole"));
    let run_shard = |shard, folder| perform(&small_sweep(), folder, Shard::parse(shard).unwrap(), &()).unwrap();
    run_shard("1/3", &folders[0]);
    run_shard("3/3", &folders[1]);
    assert_eq!(
        merge::<Sweep>(&folders, &out).unwrap_err().to_string(),
        "only 16 of 24 runs are there: shard 2/3 is missing"
    );
    run_shard("2/3", &folders[1]);
    merge::<Sweep>(&folders, &out).unwrap();
    assert_eq!(files(&out), whole_run(2));
}

#[test]
fn a_search_finds_a_controller_that_gathers_and_ranks_x_star_beside_it() {
    let findings = Search {
        scene: scene("physics=paper robots=4"),
        step: 1.0,
        runs: 1,
        seconds: 20,
        measure: SearchMeasure::Task,
        maximises: false,
    }
    .perform(&())
    .unwrap();
    assert_eq!(findings.grid.len(), 45, "81 controllers, with mirror images counted once");
    assert!(findings.ranking.is_sorted_by_key(|entry| entry.score.mean));
    assert!(findings.ranking.iter().any(|entry| entry.controller == Controller::X_STAR));
    assert!(findings.ranking[0].score.mean < 0.5 * findings.grid[22].score.mean);
    let generalisation = findings.generalisation.unwrap();
    let swarms = generalisation.swarms.join("; ");
    assert_eq!(swarms, "2 robots; 4 robots; 12 robots; 40 robots; 4, 5× sparser");
    assert!(generalisation.waits.len() == findings.ranking.len() && generalisation.waits[0][4].runs == 5);
}

#[test]
fn a_controller_that_beats_x_star_among_ten_robots_loses_among_a_hundred() {
    let (controllers, seeds) =
        ([Controller::without_memory(&[-0.5625, -1.0, 0.9375, 0.6875]), Controller::X_STAR], Vec::from_iter(1..=8));
    let generalisation =
        Generalisation::test(&controllers, &scene("physics=paper robots=10"), &seeds, 300.0, &()).unwrap();
    let [rival, x_star] =
        [0, 1].map(|row| Vec::from_iter(generalisation.waits[row].iter().map(|waits| waits.time.mean)));
    assert!(rival[1] < x_star[1] && rival[3] > 1.3 * x_star[3] && x_star[4] > 2.0 * x_star[1], "{rival:?} {x_star:?}");
}

#[test]
fn rotations_stay_under_the_cone_theorems_bound() {
    for d0 in [0.3, 0.5, 1.0, 2.0, 4.0] {
        for cone in [0.05, 0.2, 0.5, 1.0, 2.0, 3.0] {
            for heading in [0.0, 1.5, 3.0, 4.5] {
                let (count, bound) = (rotations(d0, cone, 0.005, heading), rotation_bound(d0, cone).unwrap());
                assert!(count > 0.0 && count < bound, "d0 = {d0}, β = {cone}: {count} against {bound}");
            }
        }
    }
}

#[test]
fn rotations_grow_linearly_with_a_cone_and_quadratically_with_a_ray() {
    for cone in [0.5, 1.0, 2.0] {
        let power = exponent(&[2.0, 4.0, 8.0].map(|d0| [d0 - GOAL, rotations(d0, cone, 0.005, 0.0)]));
        assert!((power - 1.0).abs() < 0.15, "β = {cone}: {power}");
    }
    let ray = [1.0, 1.5, 2.0].map(|d0| [d0, rotations(d0, 0.0, 0.0002, 0.0)]);
    assert!((exponent(&ray) - 2.0).abs() < 0.1, "{ray:?}");
    assert!(ray.iter().all(|&[d0, count]| (count / ray_rotations(d0) - 1.0).abs() < 0.05), "{ray:?}");
}

#[test]
fn the_papers_tick_acts_like_a_small_cone_at_long_range() {
    let share_of_theory = |d0| rotations(d0, 0.0, 0.005, 0.0) / ray_rotations(d0);
    let (near, far) = (share_of_theory(1.0), share_of_theory(6.0));
    assert!(near > 0.85 && far < 0.7, "{near}, {far}");
}

#[test]
fn more_errors_free_the_ring_sooner_and_none_never_do() {
    let sweep = Sweep::open(&test_file("fixtures/sweep-v2-escape.ron")).unwrap();
    let folder = tempfile::tempdir().unwrap();
    let results = perform(&sweep, folder.path(), Shard::WHOLE, &()).unwrap().results;
    let [none, some, many] = [0, 1, 2].map(|point| results::summarise(&sweep, &results)[point].waits);
    assert!(none.is_never() && some.reached == 3 && many.time.mean < some.time.mean, "{some:?} {many:?}");
    let [runs, summary, figure] = files(folder.path());
    assert!(
        runs.contains(",never_aggregates,escaped_at,started_stuck,never_escapes,inputs,outcome,")
            && summary.contains(",escaped,escape_mean,")
    );
    assert!(figure.contains("Time to escape (s)"));
    let mut endless = sweep.clone();
    endless.cutoff *= 100.0;
    let (plot, longest) = (
        results::figure(&endless, &results),
        results.values().filter_map(|run| run.wait()?.reached_at()).fold(0.0, f64::max),
    );
    assert!(plot.guides[0].1 <= 1.25 * longest && plot.series[0].line.iter().all(|&[_, y]| y <= 1.25 * longest));
    let again = perform(&sweep, folder.path(), Shard::WHOLE, &()).unwrap();
    assert!(again.results == results && again.reused == 9, "it reads its own rows");

    // The columns about aggregation mean what they always did.
    let mut plain = sweep.clone();
    plain.measure = SweepMeasure::Aggregation;
    let same = |(a, b): (&SweepResult, &SweepResult)| (a.aggregation, a.metrics) == (b.aggregation, b.metrics);
    assert!(results_of(&plain).values().zip(results.values()).all(same));
}

#[test]
fn slip_and_noise_free_what_is_stuck_and_a_free_start_is_refused() {
    let escape = |words: &str| {
        let mut sweep = Sweep::new(scene(words));
        (sweep.measure, sweep.seeds) = (SweepMeasure::Escape, Seeds::Counted(1));
        sweep.check().map(|()| results_of(&sweep)[&0].wait().unwrap())
    };
    assert_eq!(escape("shared-orbit").unwrap().end, End::Never);
    for freed in [
        "shared-orbit error-prob=0.1",
        "deadlock-even physics=paper wheels=slip",
        "deadlock-even physics=paper motion-noise=5",
        // It has aggregated at time 0, and must still be followed.
        "physics=paper layout=ring robots=4 wheels=ideal error-prob=0.3",
    ] {
        assert!(escape(freed).unwrap().reached_at().is_some_and(|time| time > 0.0), "{freed}");
    }
    assert!(escape("robots=5").unwrap_err().to_string().contains("nothing to escape from"));
}

#[test]
fn a_start_that_is_not_stuck_is_named_and_not_timed() {
    let mut sweep = Sweep::new(scene("physics=paper robots=2 range=0.1"));
    (sweep.measure, sweep.cutoff) = (SweepMeasure::Escape, 60.0);
    let results = results_of(&sweep);
    let waits = results::summarise(&sweep, &results)[0].waits;
    assert!((waits.reached, waits.runs) == (0, 8) && waits.is_never());
    assert!(results::not_stuck(&sweep, &results).unwrap().ends_with("2 runs, with the seeds 2, 8."));
}
