//! The present view as a lesson's step.

use bevy::ecs::system::SystemParam;
use bevy::prelude::Res;

use crate::app::floor::Viewport;
use crate::app::playback::{Playback, Simulation};
use crate::error::{Loaded, Result, Warning, bail};
use crate::lesson::Step;
use crate::lesson::format::SPEEDS;
use crate::model::moment::Moment;
use crate::scene::Scene;
use crate::scene::setting::Setting;
use crate::scene::setting_map::SettingMap;

#[derive(SystemParam)]
pub(super) struct View<'w> {
    simulation: Res<'w, Simulation>,
    playback: Res<'w, Playback>,
    viewport: Res<'w, Viewport>,
}

impl View<'_> {
    /// Whether the scene has a file of its own, which a step does not stand in for.
    pub fn has_file(&self) -> bool {
        self.simulation.snapshot().home.is_some()
    }

    /// A step without words that begins where the robots are now. Two sides share a start, and begin there.
    pub fn step(&self) -> Result<Loaded<Step>> {
        let (snapshot, pace) = (self.simulation.snapshot(), self.playback.pace());
        let has_run = snapshot.now() > Moment::START;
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
        let warning = (has_run && snapshot.is_forked()).then(|| Warning::new("a step with two sides begins at time 0"));
        Ok(Loaded { content: step, warnings: Vec::from_iter(warning) })
    }
}

fn comparison(a: &Scene, b: &Scene) -> Result<SettingMap> {
    if (&a.start, &a.objects) != (&b.start, &b.objects) || a.settings.groups != b.settings.groups {
        bail!("the two sides of a step can differ in their settings, but not in their robots or groups");
    }
    let mut settings: Vec<Setting> =
        Setting::describing(a.world()).filter(|setting| setting.value(a) != setting.value(b)).collect();
    // It takes a setting to make a second side, even one that changes nothing.
    if settings.is_empty() {
        settings.push(Setting::ErrorProb);
    }
    Ok(SettingMap(settings.into_iter().map(|setting| (setting, setting.value(b))).collect()))
}
