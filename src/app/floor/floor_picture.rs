//! The floor as a picture, for the window and for exports alike.

use bevy::ecs::system::SystemParam;
use bevy::prelude::Res;
use glam::Vec2;

use super::viewport::Viewport;
use crate::app::commands::UiState;
use crate::app::playback::{Playback, Simulation};
use crate::picture::{self, DrawOptions, DrawnSwarm, Picture};

#[derive(SystemParam)]
pub struct FloorPicture<'w> {
    simulation: Res<'w, Simulation>,
    playback: Res<'w, Playback>,
    viewport: Res<'w, Viewport>,
    ui_state: Res<'w, UiState>,
}

impl FloorPicture<'_> {
    /// The size of one side's floor in the window.
    pub fn size(&self) -> Vec2 {
        self.viewport.size()
    }

    /// A picture of each side, for an export.
    pub fn pictures(&self, size: Vec2) -> Vec<Picture> {
        (0..self.simulation.snapshot().sides.len()).map(|side| self.picture(side, size, true)).collect()
    }

    /// The picture of one side. If it `stands_alone`, as in an export, it gets a caption.
    pub(super) fn picture(&self, side: usize, size: Vec2, stands_alone: bool) -> Picture {
        let snapshot = self.simulation.snapshot();
        let shown = &snapshot.sides[side];
        let caption = if snapshot.is_comparing() { snapshot.side_name(side) } else { shown.label() };
        let selection = snapshot.selection.as_ref().filter(|_| side == snapshot.active);
        let highlighted = selection.map_or(&[][..], |selection| &selection.indices);
        let subject = DrawnSwarm {
            highlighted,
            // A lesson's task is about the first robot, even while another robot is selected.
            watched: if self.ui_state.lesson.is_some_and(|step_info| step_info.has_task) { &[] } else { highlighted },
            recent_readings: Some(&shown.recent_readings),
            approach_path: &shown.approach_path,
            beside: (side == 1).then(|| &*snapshot.sides[0].present().settings),
            caption: stands_alone.then_some(&caption),
            ..DrawnSwarm::new(&shown.measurements, self.viewport.trails(side))
        };
        // Two sides share one legend and one scale.
        let options = DrawOptions {
            weight: if self.ui_state.presenting { 1.3 } else { 1.0 },
            is_projected: self.ui_state.presenting,
            pace: self.playback.rate(snapshot.world()),
            explains: !self.ui_state.asks_class(),
            scale_bar: side == 1 || !snapshot.is_comparing(),
            ..DrawOptions::new(self.ui_state.palette(), self.viewport.overlays())
        };
        picture::draw(&subject, options, self.viewport.camera(), size)
    }
}
