//! The cards with the cone theorem's numbers.

use egui::Ui;

use crate::app::commands::UiState;
use crate::app::widgets::{fact, facts_card, strong};
use crate::language::tr;
use crate::lesson::Part;
use crate::model::measures::{GOAL, ray_rotations, rotation_bound};
use crate::picture::Overlay;
use crate::session::Snapshot;

/// The sides that get a card.
pub fn theorem_sides(snapshot: &Snapshot, ui_state: &UiState) -> Vec<usize> {
    let applies = |side: &usize| ui_state.overlays.has(Overlay::Theorem) && snapshot.sides[*side].approach.is_some();
    (0..snapshot.sides.len()).filter(applies).collect()
}

pub fn theorem_card(ui: &mut Ui, snapshot: &Snapshot, side: usize, name: &str, ui_state: &UiState) {
    let (Some(approach), cone) = (snapshot.sides[side].approach, snapshot.sides[side].present().settings.cone) else {
        return;
    };
    let help = tr!(
        "d is the distance from the pinned robot to the other robot's centre of rotation. The robots have met when d is {goal} m or less. \
         Each change starts the count again",
        goal = format!("{GOAL:.4}")
    );
    facts_card(ui, |ui| {
        let title = if snapshot.is_comparing() { name } else { tr!("Cone theorem") };
        ui.label(strong(title, 14.0)).on_hover_text(help);
        let [now, first] = [approach.d, approach.d0].map(|distance| format!("{distance:.3}\u{a0}m"));
        fact(ui, tr!("Distance d"), &tr!("{now}, at first {first}", now, first));
        let rotations = format!("{:.1}", approach.rotations);
        fact(
            ui,
            tr!("Rotations"),
            &if approach.met {
                tr!("{rotations}, until the robots met", rotations)
            } else {
                tr!("{rotations} so far", rotations)
            },
        );
        match rotation_bound(approach.d0, cone) {
            _ if approach.d0 <= GOAL || !ui_state.shows(Part::Bound) => {}
            Some(bound) => fact(ui, tr!("Proved worst case"), &tr!("fewer than {bound}", bound)),
            None => {
                fact(ui, tr!("Expected for a ray"), &tr!("about {rotations}", rotations = ray_rotations(approach.d0)))
            }
        }
    });
}
