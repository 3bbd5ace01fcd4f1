use std::path::Path;

use super::bundled;
use super::parts::Part;
use super::*;
use crate::files::Input;
use crate::model::layout::pairs;
use crate::model::robot::Robot;
use crate::picture::overlay::Overlay;
use crate::scene::setting::Setting;
use crate::scene::stuck::Stuck;
use crate::sim::edit::Edit;
use crate::testing::test_file;

fn steps() -> impl Iterator<Item = &'static Step> {
    bundled::course().iter().flat_map(|lesson| &lesson.steps)
}

#[test]
fn every_question_stops_at_a_time_at_which_its_answer_is_checked() {
    for step in steps().filter(|step| step.predict.is_some()) {
        assert!(step.claims.iter().any(|(time, _)| Some(*time) == step.pause_at), "{}", step.title);
    }
}

#[test]
fn no_step_shows_what_is_only_taught_later() {
    let words = [
        (Part::Headline, "aggregated"),
        (Part::Verdict, "lock"),
        (Part::Disc, "smallest circle"),
        (Part::Hull, "convex hull"),
        (Part::Dispersion, "dispersion"),
        (Part::Cluster, "largest"),
        (Part::ObjectDispersion, "object dispersion"),
        (Part::Segregation, "segregation"),
        (Part::Bound, "worst case"),
    ];
    let mut said = String::new();
    for step in steps() {
        said.extend(Lesson { steps: vec![step.clone()], ..Lesson::default() }.texts().map(str::to_lowercase));
        for (part, word) in words.into_iter().filter(|(part, _)| step.show.is_none_or(|parts| parts.has(*part))) {
            assert!(said.contains(word), "{} shows {part:?}", step.title);
        }
    }
}

#[test]
fn every_step_of_every_lesson_does_what_its_text_claims() {
    assert_eq!(bundled::all().len(), 10);
    assert!(steps().all(|step| !step.claims.is_empty()));
    let failures: Vec<String> = bundled::course()
        .iter()
        .filter_map(|lesson| Some(format!("{}: {}", lesson.title, lesson.verify().err()?)))
        .collect();
    assert!(failures.is_empty(), "{failures:#?}");
}

/// What a student might do, following the step's own hint.
fn solution(step: &Step) -> Vec<Edit> {
    let add = |robots| Edit::Add { robots, magnet: 0.0 };
    match step.title.as_str() {
        "Make it see" => vec![add(vec![Robot::new(0.4, 0.0, 0.0)])],
        "Break the spell" => vec![Edit::Replace { robots: vec![(0, Robot::new(0.3, -0.3, 0.0))], magnet: 0.0 }],
        "Build your own" => vec![add(pairs(2))],
        "Find a dose" => vec![Edit::set(Setting::ErrorProb, 0.05)],
        "Find a good cone" => vec![Edit::set(Setting::Cone, 0.3)],
        "Many hands" => vec![Edit::set(Setting::Robots, 8)],
        "How wide should they look?" => vec![Edit::set(Setting::Cone, "30deg")],
        "Unjam it" => vec![Edit::set(Setting::PerturbAfter, 4)],
        "Drive them apart" => vec![Edit::set(Setting::SeeingLeft, -1)],
        "Every controller can fail" => {
            let Ok(Stuck::Deadlock(scene)) = Stuck::find(&step.scene, step.scene.start.count()) else { panic!("none") };
            vec![Edit::StartStuck(Box::new(scene.content))]
        }
        "Beat x*" => vec![Edit::set(Setting::SeeingRight, 0.5)],
        other => panic!("the task of `{other}` has no solution"),
    }
}

#[test]
fn every_task_can_be_solved_and_none_solves_itself() {
    for (step, task) in steps().filter_map(|step| Some((step, step.task.as_ref()?))) {
        let reaches_goal = |edits: Vec<Edit>| {
            let mut session = Session::new(Scene::default()).unwrap();
            session.stage(step.scene.clone(), &step.compare).unwrap();
            edits.iter().for_each(|edit| session.apply(edit).unwrap());
            (0..step.scene.world().pick(410, 3000)).any(|whole| {
                session.advance(Moment::whole(whole), usize::MAX);
                task.goal.holds(&Snapshot::of(&session, &[], None))
            })
        };
        assert!(!reaches_goal(Vec::new()), "{} solves itself", step.title);
        assert!(reaches_goal(solution(step)), "{} is not solved", step.title);
        if step.title == "Find a good cone" {
            assert!(!reaches_goal(vec![Edit::set(Setting::Cone, 3.1)]), "the step before taught that this is too wide");
        }
    }
}

#[test]
fn a_version_1_lesson_opens_whole() {
    let lesson = format::read(&Input::read(&test_file("fixtures/lesson-v1.ron")).unwrap()).unwrap().content;
    let [first, second, third] = &lesson.steps[..] else { panic!("{lesson:?}") };
    assert_eq!((first.scene.settings.cone, first.speed, first.play, first.pause_at), (0.25, 2.0, false, Some(10.0)));
    assert_eq!((first.scene.start.count(), first.predict.as_ref().unwrap().answer), (2, 2));
    assert_eq!((second.scene.settings.mass, second.compare.0.len()), (0.125, 1));
    assert!(third.task.is_some() && third.scene.start.count() == 4);
    lesson.verify().unwrap();
}

#[test]
fn a_version_2_lesson_opens_whole() {
    let lesson = format::read(&Input::read(&test_file("fixtures/lesson-v2.ron")).unwrap()).unwrap().content;
    let [first, second] = &lesson.steps[..] else { panic!("{lesson:?}") };
    assert!(first.slows_at_sightings && first.overlays.list() == [Overlay::Lamp] && !second.slows_at_sightings);
    assert_eq!([first.show, second.show], [Part::ALL.to_vec(), Vec::new()].map(|parts| Some(parts.into())));
    lesson.verify().unwrap();
}

#[test]
fn a_lesson_that_is_written_reads_back_the_same() {
    let old = format::read(&Input::read(&test_file("fixtures/lesson-v1.ron")).unwrap()).unwrap().content;
    for lesson in bundled::course().iter().chain([&old]) {
        assert_eq!(format::parse(&format::write(lesson).unwrap(), Path::new("")).unwrap().content, *lesson);
    }
}

#[test]
fn mistakes_in_a_lesson_are_named() {
    for (step, expected) in [
        ("scene: \"basline\"", "step 1: there is no file or bundled scene `basline`; did you mean `baseline`?"),
        ("\ntxet: \"\"", "line 2: unknown field `txet`; did you mean `text`?"),
        ("set: {\"cone\": 9}", "step 1: `set`: cone: must be"),
        ("set: {\"cone\": 1, \"cone\": 2}", "given twice"),
        ("compare: {\"robots\": 9}", "share one start"),
        ("camera: at(0, 0, 0)", "`camera`: must be"),
        (
            "predict: (question: \"?\", choices: [\"a\", \"b\"], answer: 3)",
            "`answer`: must be a whole number from 1 to 2",
        ),
        (&format!("claims: [(1, {}aggregated{})]", "not(".repeat(99), ")".repeat(99)), "nested deeper"),
    ] {
        let message = format::parse(&format!("(steps: [({step})])"), Path::new("")).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
    let wrong = format::parse("(steps: [(scene: \"two-robots\", claims: [(0, deadlocked)])])", Path::new("")).unwrap();
    assert!(wrong.content.verify().is_err());
}

#[test]
fn whole_numbers_may_be_written_with_a_point_and_a_scenes_warnings_are_passed_on() {
    let text = "(steps: [(scene: \"degrees.csv\", predict: (question: \"?\", choices: [\"a\", \"b\"], answer: 2.0), \
                claims: [(0, robots_at_least(2.0))])])";
    let loaded = format::parse(text, &test_file("faults")).unwrap();
    assert_eq!(loaded.content.steps[0].predict.as_ref().unwrap().answer, 2);
    assert!(loaded.content.verify().is_ok() && loaded.warnings[0].to_string().contains("theta_deg"));
}
