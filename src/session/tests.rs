//! The window's runs: the same as batch runs, and the same again after a rewind or an undo.

use crate::model::rules::{Moment, Robot};
use crate::scene::Setting;
use crate::session::edit::Edit;
use crate::session::history::HISTORY_BYTES;
use crate::session::open_scene::Session;
use crate::testing::{run_for, scene};

const SCENES: [&str; 10] = [
    "memory-quick physics=paper sensor-period=0.07 density=0.2",
    "door robots=12 next=1,0,0,1 row3-left=0.3 density=0.2 motion-noise=2",
    "shepherding physics=paper",
    "physics=paper robots=40 arena=1.2 error-prob=0.05 motion-noise=5 wheels=ideal cone=0.2",
    "physics=paper robots=30 layout=hexagonal tick=0.003",
    "physics=paper robots=37 density=0.3 error-prob=0.1 motion-noise=5",
    "physics=rigid robots=30 layout=hexagonal error-prob=0.05 motion-noise=2",
    "physics=paper sensor=kin kinds=3 robots=20 objects=9 density=0.2 sensor-period=0.07 false-sighting=0.1 wheel-bias=0.05",
    "physics=rigid sensor=objects robots=9 objects=20 density=0.2 sensor-period=0.3 missed-sighting=0.1 motion-noise=2",
    "lattice robots=30 error-prob=0.1 perturb-after=3",
];

fn session(settings: &str) -> Session {
    Session::new(scene(settings)).unwrap()
}

fn play_to(session: &mut Session, whole: u64, part: u32) {
    session.advance(Moment { whole, part }, usize::MAX);
}

fn edit(session: &mut Session, edit: Edit) {
    session.apply(&edit).unwrap();
    session.end_gesture();
}

#[test]
fn the_ecs_at_any_frame_rate_equals_the_batch_run_bit_for_bit() {
    for settings in SCENES {
        let batch = run_for(&scene(settings), 8.0);
        for steps_per_frame in [1, 7, 5000] {
            let mut live = session(settings);
            while live.now() < Moment::whole(8) {
                live.advance(Moment::whole(8), steps_per_frame);
            }
            assert_eq!(live.present(), &batch.state(), "{settings}");
            assert_eq!(live.side().timeline.run().aggregated_at, batch.aggregated_at);
        }
    }
}

#[test]
fn an_unchanged_resume_repeats_the_original_with_its_edits() {
    for settings in SCENES {
        let mut live = session(settings);
        play_to(&mut live, 4, 20);
        edit(&mut live, Edit::set(Setting::ErrorProb, 0.3));
        play_to(&mut live, 9, 0);
        let original = live.present().clone();
        for from in [Moment::START, Moment { whole: 2, part: 10 }, Moment::whole(5)] {
            live.seek(from);
            assert!(live.now() < Moment::whole(6));
            play_to(&mut live, 9, 0);
            assert_eq!(live.present(), &original, "{settings}");
        }
    }
}

#[test]
fn a_changed_resume_drops_the_old_future_and_undo_brings_it_back() {
    for settings in SCENES {
        let mut live = session(settings);
        play_to(&mut live, 6, 0);
        let original = live.present().clone();
        live.seek(Moment { whole: 2, part: 10 });
        edit(&mut live, Edit::set(Setting::ErrorProb, 0.4));
        assert_eq!((live.end(), live.side().timeline.history().marks.len()), (live.now(), 1));
        play_to(&mut live, 6, 0);
        let changed = live.present().clone();
        assert_ne!(changed.discs, original.discs);

        live.undo();
        assert_eq!(live.end(), Moment::whole(6));
        play_to(&mut live, 6, 0);
        assert_eq!(live.present(), &original, "{settings}");
        live.redo();
        assert_eq!(live.present(), &changed);
    }
}

#[test]
fn a_step_back_undoes_a_step_across_a_whole_second() {
    for settings in SCENES {
        let mut live = session(settings);
        let mut before = live.present().clone();
        while live.now() < Moment::whole(2) {
            before = live.present().clone();
            live.step();
        }
        live.step_back();
        assert_eq!(live.present(), &before, "{settings}");
    }
}

#[test]
fn a_restart_leaves_nothing_of_a_drag_behind() {
    let mut live = session("robots=10");
    play_to(&mut live, 1, 500_000);
    edit(&mut live, Edit::Replace { robots: vec![(0, Robot::new(3.0, 3.0, 0.0))], magnet: 0.0 });
    edit(&mut live, Edit::Restart);
    play_to(&mut live, 3, 0);
    assert_eq!(live.present(), &run_for(&scene("robots=10"), 3.0).state());
}

#[test]
fn a_comparison_stays_the_same_until_one_side_is_changed() {
    for settings in SCENES {
        let mut live = session(settings);
        play_to(&mut live, 1, 20);
        live.start_comparison();
        play_to(&mut live, 3, 0);
        assert_eq!(live.sides()[0].present(), live.sides()[1].present());
        edit(&mut live, Edit::set(Setting::ErrorProb, 0.4));
        play_to(&mut live, 5, 0);
        let [a, b] = [0, 1].map(|side| live.sides()[side].present());
        assert_eq!((a, b.at), (&run_for(&scene(settings), 5.0).state(), a.at));
        assert_ne!(a.discs, b.discs);
        assert_eq!(
            crate::session::difference::differences(live.sides())
                .iter()
                .map(|difference| difference.name)
                .collect::<Vec<_>>(),
            ["Error probability"]
        );
    }
}

#[test]
fn a_long_run_stays_within_its_budget_and_can_still_be_wound_back() {
    for (settings, rounds) in
        [("lattice robots=5 error-prob=0.2", 30_000), ("lattice robots=1500 error-prob=0.2", 1800)]
    {
        let mut live = session(settings);
        play_to(&mut live, 7, 3);
        edit(&mut live, Edit::set(Setting::ErrorProb, 0.1));
        play_to(&mut live, rounds, 0);
        let (end, timeline) = (live.present().clone(), &live.side().timeline);
        assert!(timeline.bookmark().bytes() <= HISTORY_BYTES && timeline.history().samples.len() <= 4096);
        let longest_gap =
            timeline.history().samples.windows(2).map(|pair| pair[1].time - pair[0].time).fold(0.0, f64::max);
        assert!(longest_gap < rounds as f64 / 300.0, "the plots stay even: {longest_gap}");

        live.seek(Moment::whole(rounds / 2));
        assert!(live.now().whole.abs_diff(rounds / 2) < rounds / 100);
        live.seek(Moment::START);
        play_to(&mut live, rounds, 0);
        assert_eq!(live.present(), &end);
    }
}

#[test]
fn both_sides_go_on_from_a_fork_without_the_later_edits() {
    let mut live = session("deadlock-ring physics=paper");
    play_to(&mut live, 5, 0);
    edit(&mut live, Edit::set(Setting::MotionNoise, 10));
    play_to(&mut live, 9, 0);
    live.seek(Moment::whole(2));
    live.start_comparison();
    assert!(live.has_dropped_later_edits && live.end() == Moment::whole(2));
    edit(&mut live, Edit::set(Setting::MotionNoise, 10));
    play_to(&mut live, 9, 0);
    assert_eq!(live.sides()[0].present(), &run_for(&scene("deadlock-ring physics=paper"), 9.0).state());

    live.seek(Moment::whole(4));
    live.activate(0);
    edit(&mut live, Edit::set(Setting::Cone, 1));
    assert!(live.sides().iter().all(|side| side.timeline.history().end == Moment::whole(4)));
}
