use crate::experiment::map::trial::MapTrial;
use crate::model::rules::moment::Moment;
use crate::model::verdicts::behaviour::Behaviour;
use crate::session::edit::Edit;
use crate::session::open_scene::Session;
use crate::session::snapshot::Snapshot;
use crate::testing::scene;

fn behaviour(session: &Session) -> Behaviour {
    Snapshot::of(session, &[], None).side().behaviour()
}

#[test]
fn the_window_and_a_map_say_the_same_of_a_swarm_and_only_while_it_is_so() {
    for (words, times, expected) in [
        ("robots=50", 0..1, Behaviour::Other),
        ("robots=50", 4..60, Behaviour::Gathering),
        ("two-robots", 17..40, Behaviour::Gathering),
        ("robots=50", 200..210, Behaviour::Done),
        ("robots=50 controller=1,1,1,1", 20..60, Behaviour::Dispersed),
        ("robots=10 controller=0.7,1,-0.82,-1", 200..400, Behaviour::Dispersed),
        ("cyclic-pursuit", 50..400, Behaviour::Ring),
        ("wall-following", 150..200, Behaviour::Milling),
        ("robots=50 controller=1,-1,1,-1 error-prob=0.1", 2..60, Behaviour::Other),
        ("shared-orbit error-prob=1e-12", 2..60, Behaviour::Other),
        ("layout=hexagonal robots=19 controller=-1,-1,-1,-1", 20..30, Behaviour::Dispersed),
        ("shared-orbit", 0..10, Behaviour::Livelocked),
        ("deadlock-ring", 0..10, Behaviour::Deadlocked),
    ] {
        let scene = scene(&format!("{words} physics=paper"));
        let mut session = Session::new(scene.clone()).unwrap();
        // The recorded future must not count.
        session.advance(Moment::whole(times.end + 50), usize::MAX);
        for time in times.clone() {
            session.seek(Moment::whole(time));
            assert_eq!(behaviour(&session), expected, "{words} at {time}");
        }
        for time in [times.start, times.end - 1] {
            let cell = crate::sim::convoy::outcome_of(MapTrial::new(0, &scene, time as f64).unwrap()).unwrap();
            assert_eq!(cell.behaviour, expected, "a map of {words} at {time}");
        }
    }
}

#[test]
fn a_nudge_leaves_a_swarm_aggregated_and_a_throw_does_not() {
    let mut session = Session::new(scene("robots=25 physics=paper")).unwrap();
    session.advance(Moment { whole: 150, part: 500_000 }, usize::MAX);
    let aggregated_at = session.side().timeline.aggregated_at();
    let mut shift = |by: f64| {
        let mut robot = session.present().discs[0];
        robot.position.x += by;
        session.apply(&Edit::Replace { robots: vec![(0, robot)], magnet: 0.0 }).unwrap();
        (behaviour(&session), session.side().timeline.aggregated_at())
    };
    assert!(aggregated_at.is_some() && shift(0.01) == (Behaviour::Done, aggregated_at));
    assert_eq!(shift(10.0), (Behaviour::Other, None));
}
