//! The lesson file. Version 2 adds `show`, `slow_at_sightings`, the overlay `lamp`, and checks for livelocks and the other tasks.
//! Version 3 adds `sides`, a task's `hint` and `show_me`, the check `robot_sees`, and the plots `near` and `cover`.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::check::{Check, LATEST};
use super::forms::FORMS;
use super::parts::{Part, Parts};
use super::{Framing, Lesson, LessonTask, Prediction, Step};
use crate::error::{About, Error, Loaded, Result, Warning, bail, quoted};
use crate::files::ron_text::{self, Format, Version, is_default, limited_fields};
use crate::files::{Form, Input, LARGEST_FILE_MB, Limits};
use crate::picture::{Overlay, Overlays};
use crate::scene::format::forms;
use crate::scene::{LONGEST_TEXT, Scene, SceneFile, Setting, SettingMap, apply_all, bundled, referenced_scene};

pub const MOST_STEPS: usize = 200;
pub const MOST_CHOICES: usize = 9;
pub const TIMES: Limits = Limits::real(0.0, LATEST, "");
pub const SPEEDS: Limits = Limits::real(0.05, 1000.0, "");
const NEWEST_VERSION: u32 = 3;

#[derive(Default, Serialize, Deserialize)]
#[serde(rename = "Lesson", default, deny_unknown_fields)]
struct LessonFile {
    version: Version<NEWEST_VERSION>,
    title: String,
    #[serde(skip_serializing_if = "is_default")]
    summary: String,
    steps: Vec<StepFile>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(rename = "Step", default, deny_unknown_fields)]
struct StepFile {
    #[serde(skip_serializing_if = "is_default")]
    title: String,
    #[serde(skip_serializing_if = "is_default")]
    text: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    scene: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    inline: Option<SceneFile>,
    #[serde(skip_serializing_if = "is_default")]
    set: SettingMap,
    #[serde(skip_serializing_if = "is_default")]
    compare: SettingMap,
    #[serde(skip_serializing_if = "is_default")]
    sides: (String, String),
    #[serde(skip_serializing_if = "is_default")]
    camera: Framing,
    #[serde(skip_serializing_if = "Option::is_none")]
    overlays: Option<Vec<Overlay>>,
    #[serde(skip_serializing_if = "is_default")]
    show: Option<Parts>,
    #[serde(deserialize_with = "speed", skip_serializing_if = "Option::is_none")]
    speed: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    slow_at_sightings: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    play: Option<bool>,
    #[serde(deserialize_with = "pause_at", skip_serializing_if = "is_default")]
    pause_at: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    predict: Option<Prediction>,
    #[serde(skip_serializing_if = "is_default")]
    task: Option<LessonTask>,
    #[serde(skip_serializing_if = "is_default")]
    claims: Vec<(f64, Check)>,
}

limited_fields!(as f64: speed: SPEEDS, pause_at: TIMES);

impl Format for LessonFile {
    const NEWEST_VERSION: u32 = NEWEST_VERSION;

    fn form_of(path: &[&str]) -> Option<Form> {
        forms::form_beside_scene(FORMS, path)
    }

    fn most_entries(field: &str) -> Option<usize> {
        if field == "steps" { Some(MOST_STEPS) } else { forms::most_entries(field) }
    }
}

/// Writes a lesson. It includes its scenes, so the file needs no other file.
pub fn write(lesson: &Lesson) -> Result<String> {
    laid_out(lesson, false)
}

/// Writes a lesson in few characters, for a link. A bundled scene is only named.
pub fn write_packed(lesson: &Lesson) -> Result<String> {
    laid_out(lesson, true)
}

/// The lowest version that can hold the lesson, so that an older Huddle can open as much as possible.
fn least_version(lesson: &Lesson) -> u32 {
    let needs_3 = |step: &Step| {
        let has_help = step.task.as_ref().is_some_and(|task| !task.hint.is_empty() || task.show_me.is_some());
        let mut checks = step.task.iter().map(|task| &task.goal).chain(step.claims.iter().map(|(_, check)| check));
        let has_new_plot = step.show.is_some_and(|parts| parts.has(Part::Near) || parts.has(Part::Cover));
        has_help || has_new_plot || !is_default(&step.sides) || checks.any(Check::needs_version_3)
    };
    if lesson.steps.iter().any(needs_3) { 3 } else { 2 }
}

/// The settings that make `base` into `scene`, if settings alone can.
fn settings_between(base: &Scene, scene: &Scene) -> Option<SettingMap> {
    let changed = Setting::describing(base.world()).filter(|setting| setting.differs(base, scene));
    let (set, mut result) =
        (SettingMap(changed.map(|setting| (setting, setting.value(scene))).collect()), base.clone());
    (apply_all(&mut result, set.iter(), "").is_ok() && result == *scene).then_some(set)
}

/// A step with only its scene: as changes to the `base` from the steps before, or else as a new base.
fn scene_fields<'a>(scene: &'a Scene, base: &mut Option<&'a Scene>, is_packed: bool) -> StepFile {
    if let Some(set) = base.and_then(|base| settings_between(base, scene)) {
        return StepFile { set, ..StepFile::default() };
    }
    let mut candidates = bundled::all().iter().filter(|entry| is_packed && entry.scene.title == scene.title);
    if let Some((entry, set)) = candidates.find_map(|entry| Some((entry, settings_between(&entry.scene, scene)?))) {
        *base = Some(&entry.scene);
        return StepFile { scene: Some(entry.name.into()), set, ..StepFile::default() };
    }
    *base = Some(scene);
    let file = SceneFile::from(scene);
    StepFile { inline: Some(if is_packed { file.shortened() } else { file }), ..StepFile::default() }
}

fn laid_out<'a>(lesson: &'a Lesson, is_packed: bool) -> Result<String> {
    let mut base = None;
    let step = |step: &'a Step| StepFile {
        title: step.title.clone(),
        text: step.text.clone(),
        compare: step.compare.clone(),
        sides: step.sides.clone(),
        camera: step.camera,
        overlays: (step.overlays != Overlays::usual(step.scene.world())).then(|| step.overlays.list()),
        show: step.show,
        speed: (step.speed != 1.0).then_some(step.speed),
        slow_at_sightings: step.slows_at_sightings,
        play: (!step.play).then_some(false),
        pause_at: step.pause_at,
        predict: step.predict.clone(),
        task: step.task.clone(),
        claims: step.claims.clone(),
        ..scene_fields(&step.scene, &mut base, is_packed)
    };
    let (title, summary, steps) =
        (lesson.title.clone(), lesson.summary.clone(), lesson.steps.iter().map(step).collect());
    let file = LessonFile { version: Version(least_version(lesson)), title, summary, steps };
    let text = if is_packed { ron_text::write_packed(&file) } else { ron_text::write(&file, 3) }?;
    if text.len() > LARGEST_FILE_MB << 20 {
        bail!("the lesson is larger than the limit of {LARGEST_FILE_MB} MB; its scenes have too many placed robots");
    }
    // Check that the saved text can be opened again.
    parse(&text, None).map(|_| text)
}

pub fn read(input: &Input) -> Result<Loaded<Lesson>> {
    input.parse(|text| parse(text, Some(input.folder())))
}

/// Reads a lesson. Paths of scene files are relative to `folder`. Without a folder, paths are refused.
pub fn parse(text: &str, folder: Option<&Path>) -> Result<Loaded<Lesson>> {
    let LessonFile { version: _, title, summary, steps } = ron_text::parse(text)?;
    if !(1..=MOST_STEPS).contains(&steps.len()) {
        bail!("`steps` must list from 1 to {MOST_STEPS} steps, not {}", steps.len());
    }
    let (mut base, mut warnings) = (Scene::default(), Vec::new());
    let read_step = |(file, number): (StepFile, usize)| {
        let in_step = |error: Error| error.about(format!("step {number}"));
        let loaded = file.into_step(&mut base, folder).map_err(in_step)?;
        warnings.extend(loaded.warnings.into_iter().map(in_step));
        Ok(loaded.content)
    };
    let steps = steps.into_iter().zip(1..).map(read_step).collect::<Result<_>>()?;
    Ok(Loaded { content: Lesson { title, summary, steps }, warnings })
}

impl StepFile {
    /// `base` is the scene of the previous step. A step without its own scene uses it.
    fn into_step(self, base: &mut Scene, folder: Option<&Path>) -> Result<Loaded<Step>> {
        let Self { title, text, scene, inline, set, compare, camera, predict, task, mut claims, .. } = self;
        let mut warnings: Vec<Warning> = Vec::new();
        if let Some(name) = scene.as_ref().filter(|name| folder.is_none() && Path::new(name).extension().is_some()) {
            bail!("it names the file {}, which only a lesson in a file can do", quoted(name));
        }
        if let Some(scene) = referenced_scene(scene, inline, folder.unwrap_or(Path::new("")))?.unload(&mut warnings) {
            *base = scene;
        }
        let changed = |mut scene: Scene, settings: &SettingMap| -> Result<Scene> {
            apply_all(&mut scene, settings.iter(), "")?;
            scene.start_state()?;
            Ok(scene)
        };
        let scene = changed(base.clone(), &set).about("`set`")?;
        changed(scene.clone(), &compare).about("`compare`")?;
        if compare.iter().any(|(setting, _)| setting.spec().starts_new_run) {
            bail!("`compare` cannot change the robots or their layout, as both sides share one start");
        }
        task.iter().try_for_each(|task| task.check(&scene))?;
        if title.chars().chain(text.chars()).count() > LONGEST_TEXT {
            bail!("`text` is longer than the limit of {LONGEST_TEXT} characters");
        }
        camera.check(scene.world())?;
        if let Some(Prediction { choices, answer, .. }) = &predict {
            Limits::whole(2, MOST_CHOICES).check(choices.len() as f64).about("the number of `choices`")?;
            Limits::whole(1, choices.len()).check(*answer as f64).about("`answer`")?;
        }
        claims.iter().try_for_each(|(time, _)| TIMES.check(*time).map(drop)).about("a time in `claims`")?;
        claims.sort_by(|a, b| a.0.total_cmp(&b.0));
        let overlays = self.overlays.map_or(Overlays::usual(scene.world()), |overlays| overlays.into_iter().collect());
        warnings.extend(scene.warnings()?);
        let step = Step {
            title,
            text,
            scene,
            compare,
            sides: self.sides,
            camera,
            overlays,
            show: self.show,
            speed: self.speed.unwrap_or(1.0),
            slows_at_sightings: self.slow_at_sightings,
            play: self.play.unwrap_or(true),
            pause_at: self.pause_at,
            predict,
            task,
            claims,
        };
        Ok(Loaded { content: step, warnings })
    }
}
