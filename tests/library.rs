//! The public library, as another program sees it. What these tests call must keep working.

use std::process::Command;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex};

use huddle::{Batch, Error, ErrorKind, Run, Scene};

fn paper(settings: &[(&str, &str)]) -> Scene {
    let mut scene = Scene::default();
    scene.set_all([("physics", "paper")].iter().chain(settings).copied()).unwrap();
    scene
}

fn command_line(arguments: &[&str]) -> String {
    let output = Command::new(env!("CARGO_BIN_EXE_huddle")).args(["run", "--json"]).args(arguments).output().unwrap();
    String::from_utf8(output.stdout).unwrap().trim().into()
}

#[test]
fn steps_a_run_a_batch_and_the_command_line_give_the_same() -> Result<(), Error> {
    let scene = paper(&[("robots", "7"), ("cone_deg", "12"), ("error_prob", "0.1"), ("arena", "rectangle(2, 1.5)")]);
    let batch = Batch::new().seeds(1..=20).lasting(9.5).run(&[scene.clone(), paper(&[("robots", "3")])])?;
    let mut run = Run::new(&scene)?;
    while run.time() < 9.5 {
        run.step();
    }
    let flags = "--physics paper --robots 7 --cone 12deg --error-prob 0.1 --arena 2x1.5 --seconds 9.5";
    assert_eq!(run.summary().to_json(), command_line(&Vec::from_iter(flags.split(' '))));
    assert_eq!((&batch[0], batch[19].seed, batch[20].robots, batch.len()), (&run.summary(), 20, 3, 40));
    assert_eq!((run.metrics()[2], run.poses().len()), (("dispersion", batch[0].dispersion), 7));
    assert_eq!(batch[0].to_json(), command_line(&[&scene.link()?, "--seconds", "9.5"]));
    Ok(())
}

#[test]
fn a_scene_is_built_stored_and_opened_again() -> Result<(), Error> {
    let mut scene = Scene::from_poses(&[[0.0, 0.037, 1.5], [0.0, 0.0, -1.5]])?;
    scene.set_all([("next", "1,0,0,0"), ("controller", "1,1,0,0,0,1,1,0"), ("physics", "paper"), ("objects", "2")])?;
    scene.set("seed", u64::MAX)?;
    scene.add_wall([1.0, 0.0], [1.0, 1.0])?;
    scene.add_beacon([-1.0, 0.0], 0.1)?;
    assert!(scene.warnings()?[0].contains("overlap"));
    for again in [Scene::from_ron(&scene.to_ron()?)?, Scene::open(scene.link()?)?] {
        assert_eq!((again.to_ron()?, again.get("next")?), (scene.to_ron()?, "1,0,0,0".into()));
    }
    let run = Run::new(&scene)?;
    assert_eq!((run.poses()[1], run.object_positions().len()), ([0.0, 0.0, -1.5], 2));
    assert!(run.to_svg().contains("2 robots and 2 objects"));
    Ok(())
}

#[test]
fn the_lattice_and_the_verdicts_are_there() -> Result<(), Error> {
    let mut scene = paper(&[("cone", "1"), ("robots", "20")]);
    scene.set("world", "lattice")?;
    assert!(scene.warnings()?[0].contains("does not support the scene's cone"));
    let on_lattice = Batch::new().lasting(30.0).run(&[scene])?;
    assert_eq!(on_lattice[0].to_json(), command_line(&["--lattice", "--robots", "20", "--rounds", "30"]));

    let stuck =
        [paper(&[("layout", "pairs"), ("robots", "4"), ("wheels", "ideal")]), paper(&[("layout", "shared_orbit")])];
    let ends = Batch::new().lasting(1.0).until_done().run(&stuck)?;
    assert_eq!(Vec::from_iter(ends.iter().map(|end| (end.deadlocked, end.livelocked))), [(true, false), (false, true)]);
    Ok(())
}

#[test]
fn a_batch_is_watched_at_each_interval_and_at_its_end_and_can_be_stopped() -> Result<(), Error> {
    let (scenes, times) = ([paper(&[("robots", "4")])], Mutex::new(vec![Vec::new(); 9]));
    let batch = Batch::new().seeds(0..9).lasting(4.0).every(1.5);
    batch.watch(&scenes, |number, run| times.lock().unwrap()[number].push(run.time()))?;
    assert_eq!(times.into_inner().unwrap(), vec![[0.0, 1.5, 3.0, 4.0]; 9]);
    let stopped = batch.lasting(1e9).stopped_by(Arc::new(AtomicBool::new(true))).run(&scenes);
    assert!(stopped.unwrap_err().to_string().contains("stopped"));
    Ok(())
}

#[test]
fn bad_input_is_named_and_changes_nothing() {
    let mut scene = paper(&[]);
    let (before, scenes) = (scene.to_ron().unwrap(), [scene.clone()]);
    for (result, expected) in [
        (scene.set_all([("robots", "5"), ("cone", "9")]), "cone: must be"),
        (scene.set("robts", 5), "did you mean `robots`?"),
        (scene.set_all([("cone", 1), ("cone_deg", 1)]), "given twice"),
        (scene.set("seed", -1), "seed: must be"),
        (scene.add_wall([0.0, f64::NAN], [0.0, 0.0]), "must be a number"),
        (Scene::open("basline").map(drop), "did you mean `baseline`?"),
        (Scene::from_poses(&[[0.0, 0.0, f64::INFINITY]]).map(drop), "robot 1"),
        (Run::new(&scenes[0]).unwrap().run_to(f64::NAN), "the time: must be"),
        (Batch::new().every(0.0).run(&scenes).map(drop), "every: must be"),
        (Batch::new().lasting(-1.0).run(&scenes).map(drop), "seconds: must be"),
    ] {
        let message = result.unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
    assert_eq!(scene.to_ron().unwrap(), before);
}

#[test]
fn an_error_has_a_kind_and_the_error_that_caused_it() {
    let on_lattice = Scene::open("lattice-two").unwrap();
    let stopped = Batch::new().stopped_by(Arc::new(AtomicBool::new(true)));
    let link = paper(&[]).link().unwrap();
    for (result, kind) in [
        (paper(&[]).set("cone", 9), ErrorKind::InvalidValue),
        (Scene::from_ron("(settings: (cone: 9))").map(drop), ErrorKind::InvalidValue),
        (paper(&[]).set("robts", 5), ErrorKind::UnknownName),
        (paper(&[]).set("wheels", "square"), ErrorKind::UnknownName),
        (Scene::from_ron("(settings: (wheels: square))").map(drop), ErrorKind::UnknownName),
        (Scene::open("basline").map(drop), ErrorKind::UnknownName),
        (Scene::from_ron("(seed: 1").map(drop), ErrorKind::Syntax),
        (Scene::open(&link[..link.len() - 5]).map(drop), ErrorKind::Syntax),
        (Scene::from_ron("(version: 99)").map(drop), ErrorKind::NewerVersion),
        (Scene::open("no-such-folder/scene.ron").map(drop), ErrorKind::Io),
        (Run::new(&paper(&[("arena", "0.2")])).map(drop), ErrorKind::NoRoom),
        (Scene::from_ron("(settings: (arena: round(0.2)))").map(drop), ErrorKind::NoRoom),
        (on_lattice.clone().set("cone", 1), ErrorKind::Unsupported),
        (Scene::from_ron("(world: lattice, settings: (cone: 1))").map(drop), ErrorKind::Unsupported),
        (stopped.run(&[on_lattice]).map(drop), ErrorKind::Stopped),
    ] {
        let error = result.unwrap_err();
        assert_eq!(error.kind(), kind, "{error}");
    }
    let missing = Scene::open("no-such-folder/scene.ron").unwrap_err();
    let source = std::error::Error::source(&missing).and_then(|source| source.downcast_ref::<std::io::Error>());
    assert_eq!(source.map(std::io::Error::kind), Some(std::io::ErrorKind::NotFound));
}

/// Programs that were written against an earlier release may rely on these traits.
const _: fn() = || {
    fn is_plain_data<T: Clone + Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe>() {}
    fn is_shareable<T: Send + Sync>() {}
    is_plain_data::<(Error, Scene, Batch, huddle::Summary)>();
    is_shareable::<Run>();
};

#[test]
fn a_run_that_is_stepped_by_hand_can_be_ended_measured_and_stored_as_the_command_does() -> Result<(), Error> {
    let scene = paper(&[("robots", "5"), ("objects", "1"), ("cone", "0.5")]);
    let (mut run, limits) = (Run::new(&scene)?, Batch::new().until_aggregated());
    while !limits.has_ended(&run) {
        run.step();
    }
    assert_eq!([run.summary()], limits.run(std::slice::from_ref(&scene))?[..]);
    assert_eq!(run.optima()[2], ("dispersion", run.summary().dispersion_optimum));
    assert_eq!([false, true].map(|all_discs| run.to_csv(all_discs).lines().count()), [6, 7]);
    assert_eq!(Run::new(&run.to_scene())?.to_csv(true), run.to_csv(true));
    assert_eq!([scene.default_duration(), Scene::open("lattice-two")?.default_duration()], [300.0, 20_000.0]);
    Ok(())
}

#[test]
fn an_id_has_one_meaning_in_all_pictures() {
    let mut meanings = std::collections::HashMap::new();
    for (seed, robots) in [(1, 400), (2, 400), (3, 400), (4, 900)] {
        let mut scene = Scene::default();
        scene.set_all([("physics", "paper"), ("seed", &seed.to_string()), ("robots", &robots.to_string())]).unwrap();
        for definition in Run::new(&scene).unwrap().to_svg().split("<g id=\"").skip(1) {
            let (id, content) = definition.split_once("</g>").unwrap().0.split_once('"').unwrap();
            assert_eq!(meanings.entry(id.to_owned()).or_insert(content.to_owned()), content);
        }
    }
    assert!(meanings.len() >= 2);
}

#[test]
fn a_batch_names_the_seed_without_room_before_any_run() {
    let mut scene = Scene::default();
    scene.set_all([("physics", "paper"), ("robots", "12"), ("arena", "0.39")]).unwrap();
    let error =
        Batch::new().seeds([0, 2, 3, 1]).lasting(1.0).watch(&[scene], |_, _| panic!("a run began")).unwrap_err();
    assert!(error.to_string().starts_with("seed 1: ") && error.kind() == huddle::ErrorKind::NoRoom, "{error}");
}
