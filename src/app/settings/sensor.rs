//! The choice of a named sensor, and the table of what a sensor reads.

use egui::Ui;

use crate::app::commands::Controls;
use crate::app::widgets::{choice, numbered_choice, row};
use crate::language::tr;
use crate::model::rules::{Reading, Sees, Thing};
use crate::scene::{NamedSensor, Scene, Setting, usual_controller};
use crate::session::Edit;

/// Choosing a sensor also adds what its task needs, in one undo step.
pub fn sensor_row(ui: &mut Ui, scene: &Scene, controls: &mut Controls) {
    let (settings, help) = (&scene.settings, Setting::Sensor.help());
    let chosen = NamedSensor::of(settings.sees).map_or(NamedSensor::ALL.len(), |named| named as usize);
    let Some(index) =
        ui.horizontal(|ui| choice(ui, help, &[tr!("One bit"), tr!("Object sensor"), tr!("Kin sensor")], chosen)).inner
    else {
        return;
    };
    let sensor = NamedSensor::ALL[index];
    controls.edit(Edit::set(Setting::Sensor, Setting::Sensor.choices()[index]));
    if Some(settings.controller) == usual_controller(settings) {
        controls.edit(Edit::set(Setting::Controller, sensor.controller()));
    }
    // Some additions start a new run. In a comparison, that would change the other side too.
    let may_restart = !controls.ui_state().is_comparing;
    match sensor {
        NamedSensor::Objects if may_restart && scene.objects.count() == 0 => {
            controls.edit(Edit::set(Setting::Objects, 20))
        }
        NamedSensor::Kin if may_restart && settings.groups.is_empty() => controls.edit(Edit::set(Setting::Kinds, 3)),
        _ => {}
    }
    if sensor == NamedSensor::Kin && settings.cone == 0.0 {
        controls.edit(Edit::set(Setting::Cone, "30deg"));
    }
}

/// A row for each kind of target. `whose` begins each button's name. Returns the table if the user changed it.
pub fn sees_rows(ui: &mut Ui, is_of_group: bool, sees: Sees) -> Option<Sees> {
    let help = tr!(
        "The sensor gives this reading when this thing is the nearest in its cone. Each reading has its own rule. \
                        A thing with the reading 0 is not seen, but it hides what is behind it"
    );
    let mut edited = sees;
    for (thing, reading) in Thing::ALL.into_iter().zip(&mut edited.0) {
        let label = [
            tr!("Own kind reads"),
            tr!("Other kind reads"),
            tr!("Object reads"),
            tr!("Beacon reads"),
            tr!("Wall reads"),
        ][thing as usize];
        let name = if is_of_group { tr!("Group: {name}", name = label) } else { label.into() };
        let picked = row(ui, label, help, |ui| numbered_choice(ui, &name, help, Reading::MOST, reading.0));
        *reading = picked.map_or(*reading, Reading);
    }
    (edited != sees).then_some(edited)
}
