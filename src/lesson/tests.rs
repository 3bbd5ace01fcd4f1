use super::parts::Part;
use super::{bundled, *};
use crate::files::Input;
use crate::picture::Overlay;
use crate::scene::Setting;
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
        (Part::Near, "near the beacon"),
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
    assert_eq!(bundled::all().len(), 14);
    assert!(steps().all(|step| !step.claims.is_empty()));
    let failures: Vec<String> = bundled::course()
        .iter()
        .filter_map(|lesson| Some(format!("{}: {}", lesson.title, lesson.verify().err()?)))
        .collect();
    assert!(failures.is_empty(), "{failures:#?}");
}

/// That its own solution does it is part of the claims.
#[test]
fn every_task_has_help_and_none_solves_itself() {
    for (step, task) in steps().filter_map(|step| Some((step, step.task.as_ref()?))) {
        assert!(!task.hint.is_empty() && task.show_me.is_some(), "{}", step.title);
        assert!(!step.is_solved_by(&Solution::default()).unwrap(), "{} solves itself", step.title);
        if step.title == "Find a good cone" {
            let widest = Solution { set: SettingMap([(Setting::Cone, "178deg".into())].into()), ..Solution::default() };
            assert!(!step.is_solved_by(&widest).unwrap(), "the step before taught that this is too wide");
        }
    }
}

#[test]
fn every_comparison_names_its_sides() {
    assert!(steps().filter(|step| !step.compare.is_empty()).all(|step| step.side_names() != ["A", "B"]));
}

#[test]
fn a_version_3_lesson_opens_whole_and_only_what_needs_that_version_is_written_in_it() {
    let read = |name| format::read(&Input::read(&test_file(name)).unwrap()).unwrap().content;
    let lesson = read("fixtures/lesson-v3.ron");
    let [first, second] = [0, 1].map(|index| lesson.steps[index].task.as_ref().unwrap());
    assert_eq!((first.hint.as_str(), first.show_me.as_ref().unwrap().robots[1]), ("Look ahead.", (0.4, 0.0, 90.0)));
    assert!(second.show_me.as_ref().unwrap().find_deadlock && lesson.steps[1].side_names() == ["Ray", "Cone"]);
    lesson.verify().unwrap();
    assert!(format::write(&lesson).unwrap().starts_with("(\n  version: 3,"));
    assert!(format::write(&read("fixtures/lesson-v2.ron")).unwrap().starts_with("(\n  version: 2,"));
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
    assert_eq!([first.show, second.show], [Part::ALL[..9].to_vec(), Vec::new()].map(|parts| Some(parts.into())));
    lesson.verify().unwrap();
}

#[test]
fn a_lesson_that_is_written_reads_back_the_same() {
    let old = format::read(&Input::read(&test_file("fixtures/lesson-v1.ron")).unwrap()).unwrap().content;
    for lesson in bundled::course().iter().chain([&old]) {
        assert_eq!(format::parse(&format::write(lesson).unwrap(), None).unwrap().content, *lesson);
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
        ("task: (text: \"\", goal: stuck, show_me: (robots: [(0, NaN, 0)]))", "`show_me`: must be a number"),
        ("camera: at(0, 0, 0)", "`camera`: must be"),
        (
            "predict: (question: \"?\", choices: [\"a\", \"b\"], answer: 3)",
            "`answer`: must be a whole number from 1 to 2",
        ),
        (&format!("claims: [(1, {}aggregated{})]", "not(".repeat(99), ")".repeat(99)), "nested deeper"),
    ] {
        let message = format::parse(&format!("(steps: [({step})])"), None).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
    let wrong = format::parse("(steps: [(scene: \"two-robots\", claims: [(0, deadlocked)])])", None).unwrap();
    assert!(wrong.content.verify().is_err());
    let no_help = "(steps: [(scene: \"shared-orbit\", task: (text: \"\", goal: aggregated_within(9), show_me: ()))])";
    assert!(
        format::parse(no_help, None).unwrap().content.verify().unwrap_err().to_string().contains("`show_me` does not")
    );
}

#[test]
fn whole_numbers_may_be_written_with_a_point_and_a_scenes_warnings_are_passed_on() {
    let text = "(steps: [(scene: \"degrees.csv\", predict: (question: \"?\", choices: [\"a\", \"b\"], answer: 2.0), \
                claims: [(0, robots_at_least(2.0))])])";
    let loaded = format::parse(text, Some(&test_file("faults"))).unwrap();
    assert_eq!(loaded.content.steps[0].predict.as_ref().unwrap().answer, 2);
    assert!(loaded.content.verify().is_ok() && loaded.warnings[0].to_string().contains("theta_deg"));
}
