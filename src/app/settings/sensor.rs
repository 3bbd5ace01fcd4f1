//! The choice of sensor.

use egui::Ui;

use crate::app::commands::Controls;
use crate::app::widgets::choice;
use crate::model::rules::controller::Controller;
use crate::model::rules::sensor::SensorKind;
use crate::scene::Scene;
use crate::scene::setting::Setting;
use crate::sim::edit::Edit;

/// A sensor comes with what its task needs, in one undo step.
pub(super) fn sensor_row(ui: &mut Ui, scene: &Scene, controls: &mut Controls) {
    let (settings, help) = (&scene.settings, Setting::Sensor.spec().help);
    let Some(index) = ui
        .horizontal(|ui| choice(ui, help, &["One bit", "Object sensor", "Kin sensor"], settings.sensor as usize))
        .inner
    else {
        return;
    };
    let sensor = SensorKind::ALL[index];
    controls.edit(Edit::set(Setting::Sensor, Setting::Sensor.choices()[index]));
    if settings.controller == Controller::usual(settings.sensor) {
        controls.edit(Edit::set(Setting::Controller, Controller::usual(sensor)));
    }
    // These start a new run, which in a comparison would change the other side too.
    let may_restart = !controls.situation().is_forked;
    match sensor {
        SensorKind::Objects if may_restart && scene.objects.count() == 0 => {
            controls.edit(Edit::set(Setting::Objects, 20))
        }
        SensorKind::Kin if may_restart && settings.groups.is_empty() => controls.edit(Edit::set(Setting::Kinds, 3)),
        _ => {}
    }
    if sensor == SensorKind::Kin && settings.cone == 0.0 {
        controls.edit(Edit::set(Setting::Cone, "30deg"));
    }
}
