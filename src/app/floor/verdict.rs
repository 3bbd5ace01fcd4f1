//! The line under the floor: why the robots are stuck or free, and what would change that.

use egui::{Align, Layout, Ui};

use crate::app::commands::{Action, Controls, Tool, UiState};
use crate::app::widgets::primary;
use crate::lesson::Part;
use crate::model::rules::WorldKind;
use crate::model::verdicts::{Measurements, Verdict};
use crate::scene::Setting;
use crate::session::difference::Difference;
use crate::session::{Edit, SessionRequest, Snapshot};

/// Whether the verdict line has anything to say. If not, a lesson gives its space to the floor.
pub fn has_verdict_line(snapshot: &Snapshot, ui_state: &UiState) -> bool {
    let is_chosen = ui_state.chosen_parts().is_none_or(|parts| parts.has(Part::Verdict));
    is_chosen || snapshot.dropped.is_some() || !snapshot.differences.is_empty()
}

pub fn verdict_line(ui: &mut Ui, snapshot: &Snapshot, controls: &mut Controls) {
    let (measurements, UiState { tool, lesson, .. }) = (&snapshot.side().measurements, *controls.ui_state());
    let (verdict, has_verdict) = (measurements.analysis.verdict, controls.ui_state().shows(Part::Verdict));
    let tool_hint = (tool != Tool::Select).then(|| format!("{}.", Action::Tool(tool).words().1));
    let (text, quiet) = match verdict {
        _ if let Some(dropped) = &snapshot.dropped => {
            (format!("The start lacks the {dropped} that you added during the run."), false)
        }
        _ if snapshot.is_comparing() => (differences_in_words(snapshot), false),
        _ if !has_verdict => (String::new(), true),
        Verdict::NoRobots => {
            (tool_hint.unwrap_or("Choose Add, then press on the floor to place a robot.".into()), true)
        }
        Verdict::CanMove | Verdict::Unknown if !controls.ui_state().helps_to_build() => {
            let unchanged = !snapshot.is_unsaved() && lesson.is_none();
            let description = unchanged.then(|| snapshot.side().scene.description.replace('\n', " "));
            (tool_hint.or(description).unwrap_or_default(), true)
        }
        _ => (verdict_in_words(measurements), false),
    };
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        if snapshot.dropped.is_some() {
            let keep = ui.add(primary(ui, "Keep them"));
            if keep.on_hover_text("Restart with them, where you put them").clicked() {
                controls.send(SessionRequest::KeepDropped);
            }
        } else if has_verdict && controls.ui_state().invites_edits() {
            offer(ui, measurements, controls);
        }
        let colour = if quiet { ui.visuals().weak_text_color() } else { ui.visuals().text_color() };
        let mut lines =
            egui::text::LayoutJob::simple(text, egui::FontId::proportional(12.5), colour, ui.available_width());
        lines.wrap.max_rows = 2;
        let lines = ui.fonts_mut(|fonts| fonts.layout_job(lines));
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.label(lines));
    });
}

fn offer(ui: &mut Ui, measurements: &Measurements, controls: &mut Controls) {
    /// A larger swarm was probably not placed by hand. The Edit menu can still complete it to a deadlock.
    const HAND_BUILT: usize = 40;
    let (UiState { lesson, world, .. }, count) = (*controls.ui_state(), measurements.state.robots().len());
    let (words, setting, value) = match measurements.analysis.verdict {
        Verdict::AlmostDeadlocked { slip: true, .. } => ("Use ideal wheels", Setting::Wheels, "ideal"),
        // In a lesson, the student is meant to find these robots.
        _ if lesson.is_some() || count < 2 => return,
        Verdict::CanMove
            if controls.ui_state().helps_to_build()
                && controls.ui_state().can(Action::FinishDeadlock)
                && count <= HAND_BUILT =>
        {
            controls.button(ui, Action::FinishDeadlock);
            return;
        }
        Verdict::Deadlocked if world == WorldKind::Plane => ("Add motion noise", Setting::MotionNoise, "5"),
        Verdict::Deadlocked | Verdict::Jammed | Verdict::Livelocked => ("Add sensor errors", Setting::ErrorProb, "0.2"),
        _ => return,
    };
    if ui.add(primary(ui, words)).on_hover_text(format!("Sets {} to {value}", setting.spec().label)).clicked() {
        controls.edit(Edit::set(setting, value));
    }
}

fn differences_in_words(snapshot: &Snapshot) -> String {
    let words = |Difference { name, in_words: [a, b], .. }: &Difference| format!("{name}: {a} against {b}");
    let differences = Vec::from_iter(snapshot.differences.iter().map(words));
    match differences.is_empty() {
        true => {
            "Both sides have the same settings. Change one, and it applies to the side that you are editing.".into()
        }
        false => differences.join(" · "),
    }
}

fn verdict_in_words(Measurements { state, analysis, robot_counts, has_simple_robots, .. }: &Measurements) -> String {
    match analysis.verdict {
        Verdict::NoRobots => String::new(),
        Verdict::Unknown => "With these settings, Huddle cannot tell whether the robots are stuck.".into(),
        Verdict::Deadlocked if robot_counts.blind_and_blocked == state.robots().len() => {
            "A deadlock: no robot sees another, so each tries to drive, and each is blocked.".into()
        }
        Verdict::Deadlocked => "A deadlock: every robot is blocked, pinned or has its wheels stopped.".into(),
        Verdict::Livelocked => {
            // If there is a wall, the margin is only a bound, so it is not shown.
            let miss = analysis.livelock.as_ref().filter(|_| state.settings.fixtures.is_empty());
            let miss = match miss.and_then(|livelock| livelock.narrowest_miss) {
                Some(miss @ ..0.001) => format!(" The nearest miss is {:.3} mm.", miss * 1000.0),
                Some(miss) => format!(" The nearest miss is {:.1} cm.", miss * 100.0),
                None => String::new(),
            };
            match state.discs.len() {
                1 => "With nobody to see, it does the same for ever.".into(),
                _ => format!(
                    "A livelock: all the way round, no reading changes and nobody bumps, so each turn is like the last.{miss}"
                ),
            }
        }
        Verdict::Jammed => "A jam: some robots still turn, but without noise none will ever change its place.".into(),
        Verdict::AlmostDeadlocked { slip: true, noise } => {
            format!(
                "This would be a deadlock with ideal wheels{}, but these slip.",
                if noise { " and no noise" } else { "" }
            )
        }
        Verdict::AlmostDeadlocked { .. } => "Every robot is blocked, but noise is on and can free them.".into(),
        Verdict::CanMove => {
            let reasons = [
                (
                    robot_counts.spin_seeing,
                    if *has_simple_robots {
                        "a robot in sight and can spin"
                    } else {
                        "something in sight and can spin"
                    },
                ),
                (robot_counts.spin_blind, "room to spin"),
                (robot_counts.drive, "nothing in the way and can drive"),
                (robot_counts.squeezed, "an overlap and will be pushed"),
                (robot_counts.barely_blocked, "so narrow a hold that the slightest push could free it"),
            ];
            let words = |&(count, reason): &(usize, &str)| {
                format!("{count} {} {reason}", if count == 1 { "has" } else { "have" })
            };
            let reasons: Vec<String> = reasons.iter().filter(|(count, _)| *count > 0).map(words).collect();
            if reasons.is_empty() {
                return "Not a deadlock yet: a robot still acts on an older reading.".into();
            }
            format!("Not a deadlock{}: {}.", state.world().pick(", even with ideal wheels", ""), reasons.join("; "))
        }
    }
}
