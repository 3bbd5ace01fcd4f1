//! Converts the present view to a step of a lesson.

use bevy::ecs::system::SystemParam;
use bevy::prelude::Res;

use crate::app::floor::Viewport;
use crate::app::playback::{Playback, Simulation};
use crate::error::{Loaded, Result, Warning, bail, ensure};
use crate::lesson::format::SPEEDS;
use crate::lesson::{Solution, Step};
use crate::model::rules::Moment;
use crate::scene::{Scene, Setting, SettingMap, Start, apply_all, has_kinds};

#[derive(SystemParam)]
pub struct View<'w> {
    simulation: Res<'w, Simulation>,
    playback: Res<'w, Playback>,
    viewport: Res<'w, Viewport>,
}

impl View<'_> {
    /// The time of the run on the floor, if that is the step's own run.
    pub fn time_in(&self, step: &Step) -> Option<f64> {
        let snapshot = self.simulation.snapshot();
        let is_unchanged = snapshot.sides.iter().all(|side| side.marks.is_empty());
        let mut second = step.scene.clone();
        let has_same_sides = apply_all(&mut second, step.compare.iter(), "").is_ok()
            && snapshot.sides.get(1).map_or(step.compare.is_empty(), |side| side.scene == second);
        (is_unchanged && has_same_sides && snapshot.sides[0].scene == step.scene)
            .then(|| snapshot.now().time(snapshot.world()))
    }

    /// The user's edits to the start of a step, as a solution.
    pub fn solution(&self, step: &Step) -> Result<Solution> {
        let (mut given, snapshot) = (step.scene.clone(), self.simulation.snapshot());
        apply_all(&mut given, step.compare.iter(), "")?;
        let done = snapshot.sides[snapshot.sides.len() - 1].scene_from(snapshot.side().is_edited_mid_run());
        ensure!(done.world() == given.world(), "the floor shows another world than the step");
        let robots = match &done.start {
            Start::Robots(robots) if done.start != given.start => robots
                .iter()
                .map(|robot| (robot.position.x, robot.position.y, robot.theta.to_degrees() % 360.0))
                .collect(),
            _ => Vec::new(),
        };
        let is_placed = |setting: &Setting| !robots.is_empty() && matches!(setting, Setting::Layout | Setting::Robots);
        let changed = changed_settings(&given, &done).filter(|setting| !is_placed(setting));
        let set = SettingMap(changed.map(|setting| (setting, setting.value(&done))).collect());
        if done.settings.groups != given.settings.groups && !has_kinds(&done.settings) {
            bail!("Show me can change settings, robots, walls and beacons, but not groups");
        }
        let mut solution = Solution { set, robots, ..Solution::default() };
        if done.settings.fixtures != given.settings.fixtures {
            solution.set_fixtures(&done.settings.fixtures);
        }
        if solution == Solution::default() {
            bail!("do the task on the floor first, by changing settings or placing robots");
        }
        solution.requests(&step.scene).map(|_| solution)
    }

    /// A step without text that begins at the present poses, or else at the scene's start. A comparison always begins
    /// at the start that its two sides share.
    pub fn step(&self, begins_now: bool) -> Result<Loaded<Step>> {
        let (snapshot, pace) = (self.simulation.snapshot(), self.playback.pace());
        let has_run = begins_now && snapshot.now() > Moment::START;
        let (scene, compare) = match &snapshot.sides[..] {
            [a, b] => (a.scene.clone(), comparison(&a.scene, &b.scene)?),
            _ => (snapshot.side().scene_from(has_run), SettingMap::default()),
        };
        scene.start_state()?;
        let step = Step {
            title: String::new(),
            text: String::new(),
            scene,
            compare,
            sides: Default::default(),
            camera: self.viewport.framing(),
            overlays: self.viewport.overlays(),
            show: None,
            speed: pace.speed.clamp(SPEEDS.min, SPEEDS.max),
            slows_at_sightings: pace.slows_at_sightings,
            play: true,
            pause_at: None,
            predict: None,
            task: None,
            claims: Vec::new(),
        };
        let warning =
            (has_run && snapshot.is_comparing()).then(|| Warning::new("a step with two sides begins at time 0"));
        Ok(Loaded { content: step, warnings: Vec::from_iter(warning) })
    }
}

fn changed_settings(a: &Scene, b: &Scene) -> impl Iterator<Item = Setting> {
    Setting::describing(a.world()).filter(|setting| setting.differs(a, b))
}

fn comparison(a: &Scene, b: &Scene) -> Result<SettingMap> {
    if (&a.start, &a.objects) != (&b.start, &b.objects)
        || a.settings.groups != b.settings.groups
        || a.settings.fixtures != b.settings.fixtures
    {
        bail!(
            "the two sides of a step can differ in their settings, but not in their robots, groups, walls or beacons"
        );
    }
    let mut settings = Vec::from_iter(changed_settings(a, b));
    // Setting a sensor also sets its task, so name the task too.
    settings.extend((settings.contains(&Setting::Sensor) && Setting::Task.is_set_in(b)).then_some(Setting::Task));
    // A comparison needs at least one setting, even if that changes nothing.
    if settings.is_empty() {
        settings.push(Setting::ErrorProb);
    }
    Ok(SettingMap(settings.into_iter().map(|setting| (setting, setting.value(b))).collect()))
}
