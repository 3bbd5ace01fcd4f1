//! The offer of the first lesson to a new user.

use bevy::prelude::{NonSend, Res};
use egui::{Align2, Area, Frame, Id, vec2};

use crate::app::commands::{Command, Controls, UiState, ViewCommand};
use crate::app::floor::Viewport;
use crate::app::frame::Screen;
use crate::app::view::Preferences;
use crate::app::widgets::primary;
use crate::language::tr;
use crate::lesson::bundled;

pub fn show(screen: NonSend<Screen>, preferences: Res<Preferences>, viewport: Res<Viewport>, mut controls: Controls) {
    let UiState { presenting, can_undo, recording, is_authoring, .. } = *controls.ui_state();
    // Do not disturb a user who has already started to work.
    if preferences.tour_was_offered() || presenting || can_undo || is_authoring || recording.is_some() {
        return;
    }
    let corner = viewport.rect().right_top() + vec2(-8.0, -20.0);
    Area::new(Id::new("tour offer")).pivot(Align2::RIGHT_TOP).fixed_pos(corner).show(screen.ctx(), |ui| {
        Frame::popup(ui.style()).inner_margin(7).show(ui, |ui| {
            ui.horizontal(|ui| {
                ui.label(tr!("New here?"));
                if ui.add(primary(ui, tr!("Start lesson 1"))).clicked() {
                    controls.send(Command::open_lesson(&bundled::all()[0]));
                }
                if ui.button(tr!("Not now")).on_hover_text(tr!("You can start it later from the Lessons tab")).clicked()
                {
                    controls.send(ViewCommand::TourWasOffered);
                }
            });
        });
    });
}
