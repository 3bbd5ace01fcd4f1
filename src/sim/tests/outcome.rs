use crate::experiment::map::trial::trial;
use crate::model::rules::Moment;
use crate::model::verdicts::Outcome;
use crate::session::{Edit, Session, Snapshot};
use crate::testing::scene;

fn outcome(session: &Session) -> Outcome {
    Snapshot::of(session, &[], None).side().outcome()
}

#[test]
fn the_window_and_a_map_say_the_same_of_a_swarm_and_only_while_it_is_so() {
    for (words, times, expected) in [
        ("robots=50", 0..1, Outcome::Other),
        ("robots=50", 4..60, Outcome::Gathering),
        ("two-robots", 17..40, Outcome::Gathering),
        ("robots=50", 200..210, Outcome::Done),
        ("robots=50 controller=1,1,1,1", 20..60, Outcome::Dispersed),
        ("robots=10 controller=0.7,1,-0.82,-1", 200..400, Outcome::Dispersed),
        ("cyclic-pursuit", 50..400, Outcome::Ring),
        ("wall-following", 150..200, Outcome::FollowingWall),
        ("robots=50 controller=1,-1,1,-1 error-prob=0.1", 2..60, Outcome::Other),
        ("shared-orbit error-prob=1e-12", 2..60, Outcome::Other),
        ("layout=hexagonal robots=19 controller=-1,-1,-1,-1", 20..30, Outcome::Dispersed),
        ("shared-orbit", 0..10, Outcome::Livelocked),
        ("deadlock-ring", 0..10, Outcome::Deadlocked),
    ] {
        let scene = scene(&format!("{words} physics=paper"));
        let mut session = Session::new(scene.clone()).unwrap();
        // The recorded future must not count.
        session.advance(Moment::whole(times.end + 50), usize::MAX);
        for time in times.clone() {
            session.seek(Moment::whole(time));
            assert_eq!(outcome(&session), expected, "{words} at {time}");
        }
        for time in [times.start, times.end - 1] {
            let cell = crate::sim::trial_runner::result_of(trial(0, &scene, time as f64).unwrap()).unwrap();
            assert_eq!(cell.outcome, expected, "a map of {words} at {time}");
        }
    }
}

#[test]
fn a_nudge_leaves_a_swarm_aggregated_and_a_throw_does_not() {
    let mut session = Session::new(scene("robots=25 physics=paper")).unwrap();
    session.advance(Moment { whole: 150, part: 500_000 }, usize::MAX);
    let aggregated_at = session.side().timeline.run().aggregated_at;
    let mut shift = |by: f64| {
        let mut robot = session.present().discs[0];
        robot.position.x += by;
        session.apply(&Edit::Replace { robots: vec![(0, robot)], magnet: 0.0 }).unwrap();
        (outcome(&session), session.side().timeline.run().aggregated_at)
    };
    assert!(aggregated_at.is_some() && shift(0.01) == (Outcome::Done, aggregated_at));
    assert_eq!(shift(10.0), (Outcome::Other, None));
}

#[test]
fn a_jam_in_a_corner_follows_no_wall_and_a_flock_is_not_dispersed() {
    for (controller, untrue) in [("1,0.68,1,1", Outcome::FollowingWall), ("0.87,0.8,0.99,0.89", Outcome::Dispersed)] {
        let scene = scene(&format!("turbopi-mill physics=paper robots=12 arena=4x4 controller={controller}"));
        let cell = crate::sim::trial_runner::result_of(trial(0, &scene, 200.0).unwrap()).unwrap();
        assert_ne!(cell.outcome, untrue);
    }
}
