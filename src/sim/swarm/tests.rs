//! The schedule as a contributor would extend it.

use proptest::prelude::*;

use super::robot::{Sensor, WheelSpeeds};
use super::*;
use crate::model::fast::tests::{any_state, follows_the_plain_tick};
use crate::model::rules::wheels;
use crate::testing::{PHYSICS, farthest_move, scene, seeded};

fn swarm_of(words: &str) -> Swarm {
    Swarm::new(&scene(words).start_state().unwrap())
}

/// Runs on to a whole second, and returns the discs there.
fn discs_at(swarm: &mut Swarm, second: u64) -> Vec<Robot> {
    while swarm.now().whole < second {
        swarm.tick();
    }
    swarm.discs()
}

/// The seconds of driving that are left.
#[derive(Component)]
struct Battery(f64);

fn drain_battery(settings: Res<RunSettings>, mut robots: Query<(&mut Battery, &mut WheelSpeeds)>) {
    for (mut battery, mut wheels) in &mut robots {
        battery.0 -= settings.tick.seconds();
        if battery.0 < 0.0 {
            **wheels = wheels::WheelSpeeds::STOPPED;
        }
    }
}

#[test]
fn one_more_system_gives_robots_a_battery_that_runs_down() {
    for physics in PHYSICS {
        let words = format!("physics={physics} robots=6 density=0.001");
        let (mut swarm, mut without) = (swarm_of(&words), swarm_of(&words));
        swarm.world.insert_batch(swarm.entities[..3].iter().map(|&robot| (robot, Battery(2.5))));
        swarm.schedule.add_systems(drain_battery.after(Phase::Control).before(Phase::Physics));

        assert_eq!(discs_at(&mut swarm, 2), discs_at(&mut without, 2), "a charged battery changes nothing");
        let (empty, later) = (discs_at(&mut swarm, 3), discs_at(&mut swarm, 5));
        assert_eq!(empty[..3], later[..3], "{physics}");
        assert!((3..6).all(|robot| farthest_move(&empty[robot..=robot], &later[robot..=robot]) > 0.01), "{physics}");
    }
}

#[test]
fn a_system_can_change_one_robots_sensor_in_a_run() {
    let mut swarm = swarm_of("physics=paper layout=hexagonal robots=19 cone=3");
    let first_two_see = |swarm: &mut Swarm| {
        swarm.tick();
        Vec::from_iter(swarm.sensor_records().take(2).map(|record| record.truth.is_sighting()))
    };
    assert_eq!(first_two_see(&mut swarm), [true, true]);
    swarm.world.get_mut::<Sensor>(swarm.entities[0]).unwrap().sees.0.fill(Default::default());
    assert_eq!(first_two_see(&mut swarm), [false, true]);
}

proptest! {
    #![proptest_config(seeded(800))]

    /// A scene with a feature that the shortcuts do not support takes the plain rules.
    #[test]
    fn the_ecs_is_the_plain_tick(seed: u64, discs in 0..12_usize, uses_shortcuts: bool) {
        let start = any_state(seed, discs);
        let mut swarm = Swarm::new(&start);
        if !uses_shortcuts {
            swarm.world.resource_mut::<OldPoses>().plain = Some(Vec::new());
        }
        follows_the_plain_tick(&start, 60, || {
            swarm.tick();
            swarm.discs()
        })?;
    }
}
