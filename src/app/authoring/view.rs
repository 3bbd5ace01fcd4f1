//! Converts the present view to a step of a lesson.

use bevy::ecs::system::SystemParam;
use bevy::prelude::Res;

use crate::app::floor::Viewport;
use crate::app::playback::{Playback, Simulation};
use crate::error::{Loaded, Result, Warning, bail, ensure};
use crate::language::tr;
use crate::lesson::format::SPEEDS;
use crate::lesson::{Framing, Solution, Step};
use crate::maths;
use crate::model::rules::{Moment, Settings};
use crate::picture::Overlays;
use crate::scene::{Scene, Setting, SettingMap, Start, apply_all, has_kinds};
use crate::session::SideView;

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
        let done = snapshot.sides[snapshot.sides.len() - 1].work.last_arrangement();
        ensure!(done.world() == given.world(), tr!("the scene on the floor and the step are in different worlds"));
        let robots = match &done.start {
            Start::Robots(robots) if done.start != given.start => robots
                .iter()
                .map(|robot| (robot.position.x, robot.position.y, maths::rounded(robot.theta.to_degrees(), 6) % 360.0))
                .collect(),
            _ => Vec::new(),
        };
        let is_placed = |setting: &Setting| !robots.is_empty() && matches!(setting, Setting::Layout | Setting::Robots);
        let changed = changed_settings(&given, &done).filter(|setting| !is_placed(setting));
        let set = SettingMap(changed.map(|setting| (setting, setting.value(&done))).collect());
        if done.settings.groups != given.settings.groups && !has_kinds(&done.settings) {
            bail!(tr!("a solution can change settings, robots, walls and beacons, but not groups"));
        }
        let mut solution = Solution { set, robots, ..Solution::default() };
        if done.settings.fixtures != given.settings.fixtures {
            solution.set_fixtures(&done.settings.fixtures);
        }
        if solution == Solution::default() {
            bail!(tr!("first solve the task on the floor: change settings, or place robots"));
        }
        solution.requests(&step.scene).map(|_| solution)
    }

    /// What a step takes from the window, with each side's last arrangement as the start.
    pub fn setup(&self) -> Setup {
        let (snapshot, pace) = (self.simulation.snapshot(), self.playback.pace());
        let active = snapshot.side().work.last_arrangement();
        let with_shared_parts = |side: &SideView| {
            let (groups, fixtures) = (active.settings.groups.clone(), active.settings.fixtures.clone());
            let mut settings = Settings { groups, fixtures, ..side.work.scene.settings.clone() };
            settings.fit_controllers();
            Scene { settings, ..active.clone() }
        };
        let scenes = match &snapshot.sides[..] {
            [a, b] => (with_shared_parts(a), comparison(&a.work.scene, &b.work.scene)),
            _ => (active, SettingMap::default()),
        };
        let speed = (pace.speed.clamp(SPEEDS.min, SPEEDS.max), pace.slows_at_sightings);
        Setup { scenes, camera: self.viewport.chosen_framing(), overlays: self.viewport.overlays(), speed }
    }

    /// Why the floor must be set up again to look as the step will, if it must.
    pub fn difference_from(&self, step: &Step) -> Option<&'static str> {
        let sides = &self.simulation.snapshot().sides;
        let shared = |Scene { start, objects, settings, .. }: &Scene| {
            (start.clone(), objects.clone(), settings.groups.len(), settings.fixtures.clone())
        };
        match () {
            () if sides.iter().any(|side| side.work.moved.is_some()) => {
                Some(tr!("The step now begins where you left the robots."))
            }
            () if sides.iter().any(|side| shared(&side.work.scene) != shared(&step.scene)) => {
                Some(tr!("Both sides of a step have the same robots, groups, walls and beacons."))
            }
            () => None,
        }
    }

    /// A step without text that begins at the present poses. A comparison begins at the start that its sides share.
    pub fn new_step(&self) -> Loaded<Step> {
        let (snapshot, Setup { scenes: (start, compare), camera, overlays, speed }) =
            (self.simulation.snapshot(), self.setup());
        let has_run = snapshot.now() > Moment::START;
        let step = Step {
            title: String::new(),
            text: String::new(),
            scene: if has_run && !snapshot.is_comparing() { snapshot.side().scene_from(true) } else { start },
            compare,
            sides: Default::default(),
            camera,
            overlays,
            show: None,
            speed: speed.0,
            slows_at_sightings: speed.1,
            play: true,
            pause_at: None,
            predict: None,
            task: None,
            claims: Vec::new(),
        };
        let warning =
            (has_run && snapshot.is_comparing()).then(|| Warning::new(tr!("a step with two sides begins at time 0")));
        Loaded { content: step, warnings: Vec::from_iter(warning) }
    }
}

/// The parts of a step that are set on the floor, and not in the editor's form.
#[derive(Debug, Clone, PartialEq)]
pub struct Setup {
    /// The scene, and side B's settings.
    scenes: (Scene, SettingMap),
    camera: Framing,
    overlays: Overlays,
    /// The speed, and whether it slows down at sightings.
    speed: (f64, bool),
}

impl Setup {
    /// Gives `step` the parts that differ from `before`, or all parts. Returns what the step has lost, in words.
    pub fn apply(&self, before: Option<&Self>, step: &mut Step) -> Result<Vec<&'static str>> {
        let mut losses = Vec::new();
        if before.is_none_or(|before| before.scenes != self.scenes) {
            let (scene, compare) = self.scenes.clone();
            let mut second = scene.clone();
            apply_all(&mut second, compare.iter(), "")?;
            scene.start_state().and(second.start_state())?;
            losses
                .extend((!std::mem::take(&mut step.claims).is_empty()).then_some(tr!(
                    "the step has lost the automatic checks of its text, which were about the old run"
                )));
            if let Some(task) = &mut step.task {
                task.controls.retain(|setting| setting.applies_to(scene.world()));
                let unusable = task.show_me.take_if(|solution| solution.requests(&scene).is_err());
                losses.extend(
                    unusable.map(|_| tr!("the step has lost its solution, which does not apply to this scene")),
                );
            }
            (step.scene, step.compare) = (scene, compare);
        }
        if before.is_none_or(|before| before.camera != self.camera) {
            step.camera = self.camera;
        }
        if before.is_none_or(|before| before.overlays != self.overlays) {
            step.overlays = self.overlays;
        }
        if before.is_none_or(|before| before.speed != self.speed) {
            (step.speed, step.slows_at_sightings) = self.speed;
        }
        Ok(losses)
    }
}

fn changed_settings(a: &Scene, b: &Scene) -> impl Iterator<Item = Setting> {
    Setting::describing(a.world()).filter(|setting| setting.differs(a, b))
}

/// The settings that make side A into side B.
fn comparison(a: &Scene, b: &Scene) -> SettingMap {
    let mut settings = Vec::from_iter(changed_settings(a, b).filter(|setting| !setting.spec().starts_new_run));
    // Setting a sensor also sets its task, so name the task too.
    settings.extend((settings.contains(&Setting::Sensor) && Setting::Task.is_set_in(b)).then_some(Setting::Task));
    // A comparison needs at least one setting, even if that changes nothing.
    if settings.is_empty() {
        settings.push(Setting::ErrorProb);
    }
    SettingMap(settings.into_iter().map(|setting| (setting, setting.value(b))).collect())
}
