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
            (format!("The restart removed the {dropped} that you added during the run."), false)
        }
        _ if snapshot.is_comparing() => (differences_in_words(snapshot), false),
        _ if !has_verdict => (String::new(), true),
        Verdict::NoRobots => {
            (tool_hint.unwrap_or("Choose Add, and then click on the floor to place a robot.".into()), true)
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
            if keep.on_hover_text("Add them to the start, at the places where you put them").clicked() {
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
    if ui
        .add(primary(ui, words))
        .on_hover_text(format!("Change the setting “{}” to {value}", setting.spec().label))
        .clicked()
    {
        controls.edit(Edit::set(setting, value));
    }
}

fn differences_in_words(snapshot: &Snapshot) -> String {
    let words = |Difference { name, in_words: [a, b], .. }: &Difference| format!("{name}: {a} versus {b}");
    let differences = Vec::from_iter(snapshot.differences.iter().map(words));
    match differences.is_empty() {
        true => {
            "Both sides have the same settings. If you change a setting, it changes only on the side that you are editing.".into()
        }
        false => differences.join(" · "),
    }
}

fn verdict_in_words(Measurements { state, analysis, robot_counts, has_simple_robots, .. }: &Measurements) -> String {
    match analysis.verdict {
        Verdict::NoRobots => String::new(),
        Verdict::Unknown => "With these settings, Huddle cannot tell whether the robots are stuck.".into(),
        Verdict::Deadlocked if robot_counts.blind_and_blocked == state.robots().len() => {
            "This is a deadlock. No robot sees another robot, so every robot tries to drive. But every robot is blocked.".into()
        }
        Verdict::Deadlocked => "This is a deadlock. Every robot is blocked or pinned, or its wheels have stopped.".into(),
        Verdict::Livelocked => {
            // If there is a wall, the margin is only a bound, so it is not shown.
            let miss = analysis.livelock.as_ref().filter(|_| state.settings.fixtures.is_empty());
            let miss = match miss.and_then(|livelock| livelock.narrowest_miss) {
                Some(miss @ ..0.001) => format!(" The closest sensor misses a robot by {:.3} mm.", miss * 1000.0),
                Some(miss) => format!(" The closest sensor misses a robot by {:.1} cm.", miss * 100.0),
                None => String::new(),
            };
            match state.discs.len() {
                1 => "This robot has no other robot to see, so it repeats the same motion for ever.".into(),
                _ => format!(
                    "This is a livelock. No reading ever changes and no robots collide, so they move in the same way for ever.{miss}"
                ),
            }
        }
        Verdict::Jammed => "This is a jam. Some robots still turn. But without noise, no robot will ever move to another node.".into(),
        Verdict::AlmostDeadlocked { slip: true, noise } => {
            format!(
                "These wheels slip. With ideal wheels{}, this would be a deadlock.",
                if noise { " and no noise" } else { "" }
            )
        }
        Verdict::AlmostDeadlocked { .. } => "Every robot is blocked. But noise is on, and it can free the robots.".into(),
        Verdict::CanMove => {
            let (one_sees, many_see) = match has_simple_robots {
                true => ("robot sees another robot and can spin", "robots see another robot and can spin"),
                false => ("robot sees something and can spin", "robots see something and can spin"),
            };
            // Each count, with its words for one robot and for several.
            let reasons = [
                (robot_counts.spin_seeing, one_sees, many_see),
                (robot_counts.spin_blind, "robot can spin in place", "robots can spin in place"),
                (robot_counts.drive, "robot is not blocked and can drive", "robots are not blocked and can drive"),
                (robot_counts.squeezed, "robot overlaps something and will be pushed", "robots overlap something and will be pushed"),
                (robot_counts.barely_blocked, "robot could be freed by a tiny push", "robots could be freed by a tiny push"),
            ];
            let sentence = |&(count, one, many): &(usize, &str, &str)| format!("{count} {}.", if count == 1 { one } else { many });
            let reasons: Vec<String> = reasons.iter().filter(|(count, ..)| *count > 0).map(sentence).collect();
            if reasons.is_empty() {
                return "This is not a deadlock yet. A robot still follows an older reading.".into();
            }
            let opening = state.world().pick("This is not a deadlock, even with ideal wheels.", "This is not a deadlock.");
            format!("{opening} {}", reasons.join(" "))
        }
    }
}
