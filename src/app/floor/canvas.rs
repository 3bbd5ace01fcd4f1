//! The floor in the window: one view or two.

use bevy::prelude::{NonSend, NonSendMut, Res, ResMut};
use egui::{Sense, Stroke, StrokeKind, WidgetInfo, WidgetType};

use super::description::{floor_in_words, selection_in_words};
use super::floor_picture::FloorPicture;
use super::pointer::PointerState;
use super::tools::Tools;
use super::viewport::Viewport;
use super::{marks, status};
use crate::app::commands::{Controls, ScreenLayout};
use crate::app::frame::Screen;
use crate::app::lessons::{OpenLesson, side_names};
use crate::app::playback::Simulation;
use crate::app::widgets::{announce, describe, from_egui, name_region, note_drag_area, paint};
use crate::language::tr;

/// Divides the space that the panels have left between the sides.
pub fn divide(screen: NonSend<Screen>, simulation: Res<Simulation>, mut viewport: ResMut<Viewport>) {
    let (whole, snapshot) = (screen.available_rect_before_wrap(), simulation.snapshot());
    viewport.place(match snapshot.is_comparing() {
        false => [whole; 2],
        true if whole.width() >= 0.95 * whole.height() => whole.split_left_right_at_fraction(0.5).into(),
        true => whole.split_top_bottom_at_fraction(0.5).into(),
    });
    // A press switches sides at once, before the simulation confirms it.
    if simulation.is_settled() {
        viewport.activate(snapshot.active);
    }
}

pub fn show(
    mut screen: NonSendMut<Screen>,
    (simulation, open_lesson): (Res<Simulation>, Res<OpenLesson>),
    (viewport, tools, pointer): (Res<Viewport>, Res<Tools>, Res<PointerState>),
    floor_picture: FloorPicture,
    mut controls: Controls,
) {
    let (snapshot, palette) = (simulation.snapshot(), controls.palette());
    egui::CentralPanel::no_frame().show(&mut screen, |ui| {
        ui.allocate_rect(ui.available_rect_before_wrap(), Sense::hover());
        name_region(ui, tr!("Simulation"));
        announce(ui, "selection", || selection_in_words(snapshot, controls.ui_state().playing));
        for side in 0..snapshot.sides.len() {
            let (pane, floor, is_active) = (viewport.pane(side), viewport.floor(side), side == snapshot.active);
            let response = ui.interact(floor, ui.id().with(("floor", side)), Sense::CLICK | Sense::DRAG);
            response.widget_info(|| WidgetInfo::labeled(WidgetType::Other, true, [tr!("Floor"), tr!("Floor B")][side]));
            describe(&response, || floor_in_words(&snapshot.sides[side]));
            if controls
                .ui_state()
                .lesson
                .map_or(controls.ui_state().screen_layout != ScreenLayout::Embedded, |step| step.has_task)
            {
                note_drag_area(ui, floor);
            }
            paint(ui, response.id, floor, &floor_picture.picture(side, from_egui(floor.size()), false));
            status::header(
                ui,
                pane.with_max_y(floor.top()),
                snapshot,
                side,
                side_names(open_lesson.progress())[side],
                &mut controls,
            );
            if is_active && floor == viewport.rect() {
                let (painter, ui_state) = (ui.painter_at(floor), controls.ui_state());
                if ui_state.helps_to_build() {
                    marks::free_robots(&painter, &viewport, &snapshot.side().measurements, ui_state);
                }
                marks::selection(&painter, &viewport, snapshot, ui_state);
                marks::selected_fixture(&painter, &viewport, snapshot, palette);
                marks::selection_box(&painter, pointer.selection_box(), palette);
                if let Some(point) = response.hover_pos().filter(|_| !pointer.is_dragging()) {
                    marks::under_pointer(&painter, point, &viewport, &tools, snapshot, palette);
                }
            }
            if snapshot.is_comparing() {
                let is_marked = is_active && controls.ui_state().invites_edits();
                let edge = if is_marked { Stroke::new(1.5, palette.nth(side)) } else { ui.visuals().window_stroke };
                ui.painter().rect_stroke(pane, 0.0, edge, StrokeKind::Inside);
            }
        }
    });
}
