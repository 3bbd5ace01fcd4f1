//! The steps as small pictures, and the buttons that add, move and remove them.

use egui::{Align2, Button, FontId, Rect, Sense, StrokeKind, Ui, WidgetInfo, WidgetType, vec2};

use super::draft::Draft;
use super::view::View;
use crate::app::commands::{Command, Controls, Destination};
use crate::app::gallery::StartPictures;
use crate::app::widgets::{clicked, named, primary};
use crate::error::Loaded;
use crate::lesson::Step;
use crate::lesson::format::MOST_STEPS;

const IN_A_ROW: usize = 3;

pub fn step_list(ui: &mut Ui, draft: &mut Draft, view: &View, pictures: &mut StartPictures, controls: &mut Controls) {
    if draft.lesson.steps.is_empty() {
        ui.weak(
            "Set up the floor as the class should see it, with its camera, overlays and speed. Then add it as a step.",
        );
    }
    let width = ((ui.available_width() - 2.0 * ui.spacing().item_spacing.x) / IN_A_ROW as f32).floor();
    for (row, steps) in draft.lesson.steps.chunks(IN_A_ROW).enumerate() {
        ui.horizontal(|ui| {
            for (step, index) in steps.iter().zip(IN_A_ROW * row..) {
                let name = format!(
                    "{}. {:.60}",
                    index + 1,
                    if step.title.is_empty() { "Without a title" } else { &step.title }
                );
                let paint = |ui: &Ui, rect| pictures.paint(ui, &step.scene, rect, controls.palette());
                if slide(ui, width, &name, index == draft.chosen, paint) {
                    controls.send(Destination::ForDraftStep(index));
                }
            }
        });
    }
    let staged = match buttons(ui, &mut draft.lesson.steps, &mut draft.chosen, view, controls) {
        // The step now holds the floor's edits, so showing it loses nothing.
        Some(StepListEdit::TookView) => draft.show_step(),
        Some(StepListEdit::Removed) => Vec::from_iter(draft.showing()),
        None => Vec::new(),
    };
    controls.send_all(staged);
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
        let mut words = egui::text::LayoutJob::simple_singleline(name.into(), FontId::proportional(11.0), colour);
        words.wrap = egui::text::TextWrapping::truncate_at_width(width);
        let words = ui.painter().layout_job(words);
        ui.painter().galley(Align2::LEFT_CENTER.align_size_within_rect(words.size(), below).min, words, colour);
    }
    response.on_hover_text(name).clicked()
}

enum StepListEdit {
    TookView,
    Removed,
}

fn buttons(
    ui: &mut Ui,
    steps: &mut Vec<Step>,
    chosen: &mut usize,
    view: &View,
    controls: &mut Controls,
) -> Option<StepListEdit> {
    let mut change = None;
    let add = primary(ui, "Add this view as a step").min_size(vec2(ui.available_width(), 0.0));
    if ui.add_enabled(steps.len() < MOST_STEPS, add).clicked()
        && let Some(step) = take_view(view, true, controls)
    {
        *chosen = (*chosen + 1).min(steps.len());
        steps.insert(*chosen, step);
        change = Some(StepListEdit::TookView);
    }
    if steps.is_empty() {
        return None;
    }
    ui.horizontal(|ui| {
        let earlier = chosen.checked_sub(1);
        let later = Some(*chosen + 1).filter(|&index| index < steps.len());
        for (sign, name, other) in [("←", "Move earlier", earlier), ("→", "Move later", later)] {
            let button = named(ui.add_enabled(other.is_some(), Button::new(sign)), name).on_hover_text(name);
            if let Some(other) = other.filter(|_| button.clicked()) {
                steps.swap(std::mem::replace(chosen, other), other);
            }
        }
        // Playing a step only to look at it must not change its start.
        if clicked(ui, Button::new("Use this view"), "Give the chosen step the present view, and keep its words")
            && let Some(fresh) = take_view(view, view.time_in(&steps[*chosen]).is_none(), controls)
        {
            steps[*chosen] = with_view(steps[*chosen].clone(), fresh);
            change = Some(StepListEdit::TookView);
        }
        if ui.button("Remove step").clicked() {
            steps.remove(*chosen);
            *chosen = (*chosen).min(steps.len().saturating_sub(1));
            change = Some(StepListEdit::Removed);
        }
    });
    change
}

/// Makes a step from the present view, and shows any warnings.
fn take_view(view: &View, begins_now: bool, controls: &mut Controls) -> Option<Step> {
    let Loaded { content, warnings } =
        view.step(begins_now).inspect_err(|error| controls.send(Command::show_error(error))).ok()?;
    warnings.iter().for_each(|warning| controls.send(Command::warn(warning)));
    Some(content)
}

fn with_view(mut old: Step, fresh: Step) -> Step {
    if old.scene != fresh.scene || old.compare != fresh.compare {
        // The claims were about the old run.
        old.claims.clear();
        if let Some(task) = &mut old.task {
            task.controls.retain(|setting| setting.applies_to(fresh.scene.world()));
            task.show_me = None;
        }
    }
    let Step { scene, compare, camera, overlays, speed, slows_at_sightings, .. } = fresh;
    Step { scene, compare, camera, overlays, speed, slows_at_sightings, ..old }
}
