//! The steps as small pictures, and the buttons that add, move and remove them.

use egui::{Align2, Button, FontId, Rect, Sense, StrokeKind, Ui, WidgetInfo, WidgetType, vec2};

use super::draft::Draft;
use super::floor_link::{FloorLink, report_loss};
use super::view::View;
use crate::app::commands::{AuthoringCommand, Command, Controls, Destination};
use crate::app::gallery::StartPictures;
use crate::app::widgets::{clicked, fitting, named, primary};
use crate::error::Loaded;
use crate::files::shortened;
use crate::language::tr;
use crate::lesson::format::MOST_STEPS;
use crate::lesson::{Lesson, Step};

const IN_A_ROW: usize = 3;

pub fn step_list(
    ui: &mut Ui,
    draft: &mut Draft,
    link: &mut FloorLink,
    view: &View,
    pictures: &mut StartPictures,
    controls: &mut Controls,
) {
    if draft.lesson.steps.is_empty() {
        ui.weak(
            tr!("Set up the scene as the class should see it. Choose the view, the overlays and the speed. Then add the scene as a step."),
        );
    }
    let width = ((ui.available_width() - 2.0 * ui.spacing().item_spacing.x) / IN_A_ROW as f32).floor();
    for (row, steps) in draft.lesson.steps.chunks(IN_A_ROW).enumerate() {
        ui.horizontal(|ui| {
            for (step, index) in steps.iter().zip(IN_A_ROW * row..) {
                let name = format!(
                    "{}. {}",
                    index + 1,
                    shortened(if step.title.is_empty() { tr!("Without a title") } else { &step.title }, 60)
                );
                let paint = |ui: &Ui, rect| pictures.paint(ui, &step.scene, rect, controls.palette());
                if slide(ui, width, &name, index == draft.chosen && link.shows_step(), paint) {
                    controls.send(Destination::ForDraftStep(index));
                }
            }
        });
    }
    let is_editing = link.shows_step();
    let (name, help) = match is_editing {
        true => (tr!("Add a step"), tr!("The new step begins as a copy of this view")),
        false => (
            tr!("Add this view as a step"),
            tr!("The new step gets the robots, the settings, the view, the overlays and the speed"),
        ),
    };
    let Draft { lesson: Lesson { steps, .. }, chosen, .. } = draft;
    let add = primary(ui, name).min_size(vec2(ui.available_width(), 0.0));
    let mut has_changed = false;
    if ui.add_enabled(steps.len() < MOST_STEPS, add).on_hover_text(help).clicked() {
        let Loaded { content: step, warnings } = view.new_step();
        controls.send_all(warnings.iter().map(Command::warn));
        if controls.report(step.scene.start_state()).is_some() {
            *chosen = (*chosen + 1).min(steps.len());
            steps.insert(*chosen, step);
            has_changed = true;
        }
    }
    if is_editing && !steps.is_empty() {
        has_changed |= ui.horizontal_wrapped(|ui| arrange(ui, steps, chosen, controls)).inner;
        ui.weak(tr!("Your changes on the floor change step {number}.", number = *chosen + 1));
    } else if let Some(step) = steps.get_mut(*chosen) {
        ui.weak(tr!("The floor shows no step now. Click a step to edit it."));
        let put = Button::new(tr!("Put this scene into step {number}", number = *chosen + 1));
        if clicked(ui, put, tr!("Replace the step's scene. Its title and text do not change"))
            && let Some(losses) = controls.report(view.setup().apply(None, step))
        {
            controls.send_all(losses.into_iter().map(report_loss));
            has_changed = true;
        }
    }
    if has_changed {
        // Until the floor shows the chosen step, nothing on it may reach that step.
        *link = FloorLink::Loading;
        controls.send(AuthoringCommand::ShowStep { index: *chosen, records: false });
    }
}

/// Draws one step's picture. Returns whether it was clicked.
fn slide(ui: &mut Ui, width: f32, name: &str, is_chosen: bool, picture: impl FnOnce(&Ui, Rect)) -> bool {
    let (rect, response) = ui.allocate_exact_size(vec2(width, 68.0), Sense::click());
    response.widget_info(|| WidgetInfo::selected(WidgetType::Button, true, is_chosen, name));
    if ui.is_rect_visible(rect) {
        let (above, below) = rect.split_top_bottom_at_y(rect.bottom() - 16.0);
        picture(ui, above);
        let edge = if is_chosen || response.hovered() {
            (2.0, ui.visuals().hyperlink_color).into()
        } else {
            ui.visuals().window_stroke
        };
        ui.painter().rect_stroke(above, 2.0, edge, StrokeKind::Inside);
        let colour = if is_chosen { ui.visuals().text_color() } else { ui.visuals().weak_text_color() };
        let mut words =
            egui::text::LayoutJob::simple_singleline(fitting(ui, name, width), FontId::proportional(11.0), colour);
        words.wrap = egui::text::TextWrapping::truncate_at_width(width);
        let words = ui.painter().layout_job(words);
        ui.painter().galley(Align2::LEFT_CENTER.align_size_within_rect(words.size(), below).min, words, colour);
    }
    response.on_hover_text(name).clicked()
}

/// The buttons that move and remove the chosen step. Returns whether it was removed.
fn arrange(ui: &mut Ui, steps: &mut Vec<Step>, chosen: &mut usize, controls: &mut Controls) -> bool {
    ui.spacing_mut().button_padding.x = 6.0;
    let later = Some(*chosen + 1).filter(|&index| index < steps.len());
    for (name, other) in [(tr!("Move earlier"), chosen.checked_sub(1)), (tr!("Move later"), later)] {
        let button = ui.add_enabled(other.is_some(), Button::new(name));
        if let Some(other) = other.filter(|_| button.on_hover_text(tr!("Change the order of the steps")).clicked()) {
            steps.swap(std::mem::replace(chosen, other), other);
        }
    }
    let removes = named(ui.button(tr!("Remove")), tr!("Remove step")).clicked();
    if removes {
        steps.remove(*chosen);
        controls.send(Command::inform(tr!("Step {number} is removed. Undo brings it back.", number = *chosen + 1)));
        *chosen = (*chosen).min(steps.len().saturating_sub(1));
    }
    removes
}
