//! The cards with the cone theorem's numbers.

use egui::Ui;

use crate::app::commands::UiState;
use crate::app::widgets::{fact, facts_card, strong};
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
    let help = format!(
        "d is the distance from the pinned robot to the other robot's centre of rotation. The robots have met when d is {GOAL:.4} m or less. \
         Each change starts the count again"
    );
    facts_card(ui, |ui| {
        let title = if snapshot.is_comparing() { name } else { "Cone theorem" };
        ui.label(strong(title, 14.0)).on_hover_text(help);
        fact(ui, "Distance d", &format!("{:.3}\u{a0}m, at first {:.3}\u{a0}m", approach.d, approach.d0));
        let ending = if approach.met { ", until the robots met" } else { " so far" };
        fact(ui, "Rotations", &format!("{:.1}{ending}", approach.rotations));
        match rotation_bound(approach.d0, cone) {
            _ if approach.d0 <= GOAL || !ui_state.shows(Part::Bound) => {}
            Some(bound) => fact(ui, "Proved worst case", &format!("fewer than {bound}")),
            None => fact(ui, "Expected for a ray", &format!("about {}", ray_rotations(approach.d0))),
        }
    });
}
