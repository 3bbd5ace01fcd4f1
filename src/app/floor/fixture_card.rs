//! The selected wall or beacon in detail.

use egui::{RichText, Ui};

use crate::app::commands::{Action, Controls};
use crate::app::widgets::{number, padded_label, sentence_case, strong};
use crate::language::tr;
use crate::model::rules::{Fixture, WorldKind, name_among};
use crate::scene::{BEACON_RADII, coordinate_limits};
use crate::session::SessionRequest;

pub fn fixture_card(ui: &mut Ui, fixtures: &[Fixture], index: usize, controls: &mut Controls) {
    ui.label(strong(sentence_case(&name_among(fixtures, index)), 14.0));
    let (mut edited, places) = (fixtures[index], coordinate_limits(WorldKind::Plane));
    let fields = match &mut edited {
        Fixture::Beacon { centre, radius } => {
            vec![("x", &mut centre.x, places), ("y", &mut centre.y, places), (tr!("Radius"), radius, BEACON_RADII)]
        }
        Fixture::Wall([from, to]) => {
            let ends = [
                (tr!("From x"), &mut from.x),
                (tr!("From y"), &mut from.y),
                (tr!("To x"), &mut to.x),
                (tr!("To y"), &mut to.y),
            ];
            ends.into_iter().map(|(name, value)| (name, value, places)).collect()
        }
    };
    for (name, value, limits) in fields {
        ui.horizontal(|ui| {
            padded_label(ui, RichText::new(name).weak(), 52.0);
            *value =
                number(ui, name, tr!("Type an exact value, or drag sideways"), *value, limits, 0.001).unwrap_or(*value);
        });
    }
    if edited != fixtures[index] {
        controls.send(SessionRequest::Reshape(edited));
    }
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        [Action::Duplicate, Action::Delete].into_iter().for_each(|action| _ = controls.button(ui, action));
    });
}
