//! How the run stands, in words: over the floor in short, and under it with the reasons.

use egui::{Align, Label, Layout, Rect, Ui, UiBuilder, vec2};

use crate::app::commands::{Action, Controls, Recording, Situation, Tool};
use crate::app::widgets::{primary, strong};
use crate::model::controller::Controller;
use crate::model::metrics::{AGGREGATION_FACTOR, Metric};
use crate::model::observation::Verdict;
use crate::model::survey::Survey;
use crate::scene::setting::Setting;
use crate::sim::edit::Edit;
use crate::sim::request::Request;
use crate::sim::snapshot::{SideView, Snapshot};

pub fn headline(side: &SideView, asks_class: bool) -> String {
    let state = side.present();
    let when = |time: u64| state.world().pick(format!("at {time} s"), format!("in round {time}"));
    let spread = side.survey.metrics[Metric::Dispersion] / (AGGREGATION_FACTOR * side.optimum[Metric::Dispersion]);
    match (side.survey.observation.verdict, side.aggregated_at) {
        _ if asks_class => "What will happen?".into(),
        (Verdict::NoRobots, _) => "Empty floor".into(),
        _ if state.robots.len() == 1 => "One robot alone".into(),
        (Verdict::Deadlocked, Some(time)) if spread <= 1.0 => format!("Deadlocked, aggregated {}", when(time)),
        (Verdict::Deadlocked, _) => "Deadlocked".into(),
        (_, Some(time)) if spread > 1.5 => format!("Spread out; it had aggregated {}", when(time)),
        (_, Some(time)) => format!("Aggregated {}", when(time)),
        (Verdict::Jammed, _) => "Jammed".into(),
        _ if state.settings.controller != Controller::X_STAR => "Not aggregated".into(),
        _ => "Gathering".into(),
    }
}

pub(super) fn header(ui: &mut Ui, rect: Rect, snapshot: &Snapshot, side: usize, controls: &mut Controls) {
    let (palette, Situation { asks_class, recording, .. }) = (controls.palette(), *controls.situation());
    ui.painter().rect_filled(rect, 0.0, palette.floor);
    let ui = &mut ui.new_child(
        UiBuilder::new()
            .id_salt(("status", side))
            .max_rect(rect.shrink2(vec2(10.0, 3.0)))
            .layout(Layout::left_to_right(Align::Center)),
    );
    if snapshot.is_forked() {
        let letter = ["A", "B"][side];
        let name = if side == snapshot.active { format!("{letter} · editing") } else { letter.into() };
        let button = egui::Button::new(strong(name, 13.0).color(palette.nth(side)));
        if ui.add(button).on_hover_text("Settings and edits go to the side that is marked").clicked() {
            controls.ask(Request::Activate(side));
        }
    }
    let status = headline(&snapshot.sides[side], asks_class);
    let colour = match snapshot.sides[side].survey.observation.verdict {
        _ if asks_class => palette.ink,
        Verdict::Deadlocked | Verdict::Jammed => palette.blocked.toward(palette.ink, 0.15),
        _ if status.starts_with("Aggregated") => palette.accent,
        _ => palette.ink,
    };
    ui.add(Label::new(strong(status, if snapshot.is_forked() { 14.0 } else { 16.0 }).color(colour)).truncate());
    let text = match recording.filter(|_| side == 0) {
        Some(Recording::Seconds(seconds)) => format!("● {seconds:.0} s · Stop recording"),
        Some(Recording::Saving) => "Saving the GIF…".into(),
        None => return,
    };
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        controls.custom_button(ui, Action::StopRecording, egui::Button::new(text))
    });
}

pub fn verdict_line(ui: &mut Ui, snapshot: &Snapshot, controls: &mut Controls) {
    let (survey, Situation { tool, asks_class, playing, lesson_step, .. }) =
        (&snapshot.side().survey, *controls.situation());
    let verdict = survey.observation.verdict;
    let tool_hint = (tool != Tool::Select).then(|| format!("{}.", Action::Tool(tool).words().1));
    let (text, quiet) = match verdict {
        _ if snapshot.is_forked() => (differences_in_words(snapshot), false),
        _ if asks_class => (String::new(), true),
        Verdict::NoRobots => {
            (tool_hint.unwrap_or("Choose Add, then press on the floor to place a robot.".into()), true)
        }
        Verdict::CanMove if playing => {
            let unchanged = snapshot.unsaved.is_none() && lesson_step.is_none();
            let description = unchanged.then(|| snapshot.side().scene.description.replace('\n', " "));
            (tool_hint.or(description).unwrap_or_default(), true)
        }
        _ => (verdict_in_words(survey), false),
    };
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        if matches!(verdict, Verdict::WouldHold { slip: true, .. })
            && !asks_class
            && ui.add(primary(ui, "Use ideal wheels")).clicked()
        {
            controls.edit(Edit::set(Setting::Wheels, "ideal"));
        }
        let colour = if quiet { ui.visuals().weak_text_color() } else { ui.visuals().text_color() };
        let mut lines =
            egui::text::LayoutJob::simple(text, egui::FontId::proportional(13.0), colour, ui.available_width());
        lines.wrap.max_rows = 2;
        let lines = ui.fonts_mut(|fonts| fonts.layout_job(lines));
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.label(lines));
    });
}

fn differences_in_words(snapshot: &Snapshot) -> String {
    let differences: Vec<String> =
        snapshot.differences.iter().map(|(name, [a, b])| format!("{name}: {a} on A, {b} on B")).collect();
    match differences.is_empty() {
        true => {
            "Both sides have the same settings. Change one, and it applies to the side that you are editing.".into()
        }
        false => differences.join(" · "),
    }
}

fn verdict_in_words(Survey { state, observation, tally, .. }: &Survey) -> String {
    match observation.verdict {
        Verdict::NoRobots => String::new(),
        Verdict::Deadlocked if tally.blind_and_blocked == state.robots.len() => {
            "A deadlock: no robot sees another, so each tries to drive, and each is blocked.".into()
        }
        Verdict::Deadlocked => "A deadlock: every robot is blocked, pinned or has its wheels stopped.".into(),
        Verdict::Jammed => "A jam: some robots still turn, but without noise none will ever change its place.".into(),
        Verdict::WouldHold { slip: true, noise } => {
            format!(
                "This would be a deadlock with ideal wheels{}, but these slip.",
                if noise { " and no noise" } else { "" }
            )
        }
        Verdict::WouldHold { .. } => "Every robot is blocked, but noise is on and can free them.".into(),
        Verdict::CanMove => {
            let reasons = [
                (tally.spin_seeing, "a robot in sight and can spin"),
                (tally.spin_blind, "room to spin"),
                (tally.drive, "nothing in the way and can drive"),
                (tally.squeezed, "an overlap and will be pushed"),
            ];
            let words = |&(count, reason): &(usize, &str)| {
                format!("{count} {} {reason}", if count == 1 { "has" } else { "have" })
            };
            let reasons: Vec<String> = reasons.iter().filter(|(count, _)| *count > 0).map(words).collect();
            format!("Not a deadlock{}: {}.", state.world().pick(", even with ideal wheels", ""), reasons.join("; "))
        }
    }
}
