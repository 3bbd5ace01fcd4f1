//! The line under the floor: why the robots are stuck or free, and what would change that.

use egui::{Align, Layout, Ui};

use crate::app::commands::{Action, Controls, Tool, UiState};
use crate::app::widgets::{announced, primary};
use crate::language::{tr, tr_n, translate};
use crate::lesson::Part;
use crate::model::rules::WorldKind;
use crate::model::verdicts::{Measurements, Verdict};
use crate::scene::Setting;
use crate::scene::label::scene_text;
use crate::session::difference::Difference;
use crate::session::{Edit, SessionRequest, Snapshot};

/// Whether the verdict line has anything to say. If not, a lesson gives its space to the floor.
pub fn has_verdict_line(snapshot: &Snapshot, ui_state: &UiState) -> bool {
    let is_chosen = ui_state.chosen_parts().is_none_or(|parts| parts.has(Part::Verdict));
    is_chosen || snapshot.dropped.is_some() || !snapshot.differences.is_empty()
}

pub fn verdict_line(ui: &mut Ui, rows: usize, snapshot: &Snapshot, controls: &mut Controls) {
    let (measurements, UiState { tool, lesson, .. }) = (&snapshot.side().measurements, *controls.ui_state());
    let (verdict, has_verdict) = (measurements.analysis.verdict, controls.ui_state().shows(Part::Verdict));
    let tool_hint = (tool != Tool::Select).then(|| format!("{}.", Action::Tool(tool).words().1));
    let (text, quiet) = match verdict {
        _ if let Some(dropped) = &snapshot.dropped => {
            (tr!("The restart removed what you added during the run: {dropped}.", dropped), false)
        }
        _ if snapshot.is_comparing() => (differences_in_words(snapshot), false),
        _ if !has_verdict => (String::new(), true),
        Verdict::NoRobots => {
            (tool_hint.unwrap_or(tr!("Choose Add, and then click on the floor to place a robot.").into()), true)
        }
        Verdict::CanMove | Verdict::Unknown if !controls.ui_state().helps_to_build() => {
            let unchanged = !snapshot.is_unsaved() && lesson.is_none();
            let description = unchanged.then(|| scene_text(&snapshot.side().scene.description).replace('\n', " "));
            (tool_hint.or(description).unwrap_or_default(), true)
        }
        _ => (verdict_in_words(measurements), false),
    };
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        if snapshot.dropped.is_some() {
            let keep = ui.add(primary(ui, tr!("Keep them")));
            if keep.on_hover_text(tr!("Add them to the start, at the places where you put them")).clicked() {
                controls.send(SessionRequest::KeepDropped);
            }
        } else if has_verdict && controls.ui_state().invites_edits() {
            offer(ui, measurements, controls);
        }
        let colour = if quiet { ui.visuals().weak_text_color() } else { ui.visuals().text_color() };
        let mut lines =
            egui::text::LayoutJob::simple(text, egui::FontId::proportional(12.5), colour, ui.available_width());
        lines.wrap.max_rows = rows;
        let lines = ui.fonts_mut(|fonts| fonts.layout_job(lines));
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            let label = ui.label(lines);
            // A description is long, and does not answer anything that the user has just done.
            if quiet { label } else { announced(label) }
        });
    });
}

fn offer(ui: &mut Ui, measurements: &Measurements, controls: &mut Controls) {
    /// A larger swarm was probably not placed by hand. The Edit menu can still complete it to a deadlock.
    const HAND_BUILT: usize = 40;
    let (UiState { lesson, world, .. }, count) = (*controls.ui_state(), measurements.state.robots().len());
    let (words, setting, value) = match measurements.analysis.verdict {
        Verdict::AlmostDeadlocked { slip: true, .. } => (tr!("Use ideal wheels"), Setting::Wheels, "ideal"),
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
        Verdict::Deadlocked if world == WorldKind::Plane => (tr!("Add motion noise"), Setting::MotionNoise, "5"),
        Verdict::Deadlocked | Verdict::Jammed | Verdict::Livelocked => {
            (tr!("Add sensor errors"), Setting::ErrorProb, "0.2")
        }
        _ => return,
    };
    if ui
        .add(primary(ui, words))
        .on_hover_text(tr!(
            "Change the setting “{setting}” to {value}",
            setting = setting.label(),
            value = setting.display_typed(value)
        ))
        .clicked()
    {
        controls.edit(Edit::set(setting, value));
    }
}

fn differences_in_words(snapshot: &Snapshot) -> String {
    let words = |Difference { name, in_words: [a, b], .. }: &Difference| {
        tr!("{name}: {a} versus {b}", name = translate(name), a, b)
    };
    let differences = Vec::from_iter(snapshot.differences.iter().map(words));
    match differences.is_empty() {
        true => {
            tr!("Both sides have the same settings. If you change a setting, it changes only on the side that you are editing.").into()
        }
        false => differences.join(" · "),
    }
}

fn verdict_in_words(Measurements { state, analysis, robot_counts, has_simple_robots, .. }: &Measurements) -> String {
    match analysis.verdict {
        Verdict::NoRobots => String::new(),
        Verdict::Unknown => tr!("With these settings, Huddle cannot tell whether the robots are stuck.").into(),
        Verdict::Deadlocked if robot_counts.blind_and_blocked == state.robots().len() => {
            tr!("This is a deadlock. No robot sees another robot, so every robot tries to drive. But every robot is blocked.").into()
        }
        Verdict::Deadlocked => tr!("This is a deadlock. Every robot is blocked or pinned, or its wheels have stopped.").into(),
        Verdict::Livelocked => {
            // If there is a wall, the margin is only a bound, so it is not shown.
            let miss = analysis.livelock.as_ref().filter(|_| state.settings.fixtures.is_empty());
            let miss = match miss.and_then(|livelock| livelock.narrowest_miss) {
                Some(miss @ ..0.001) => Some(format!("{:.3} mm", miss * 1000.0)),
miss => miss.map(|miss| format!("{:.1} cm", miss * 100.0)),
};
let miss = miss.map(|distance| tr!("The closest sensor misses a robot by {distance}.", distance));
            match state.discs.len() {
                1 => tr!("This robot has no other robot to see, so it repeats the same motion for ever.").into(),
                _ => Vec::from_iter([tr!("This is a livelock. No reading ever changes and no robots collide, so they move in the same way for ever.")].into_iter().chain(miss.as_deref())).join(" "),
            }
        }
        Verdict::Jammed => tr!("This is a jam. Some robots still turn. But without noise, no robot will ever move to another node.").into(),
        Verdict::AlmostDeadlocked { slip: true, noise: true } => tr!("These wheels slip. With ideal wheels and no noise, this would be a deadlock.").into(),
Verdict::AlmostDeadlocked { slip: true, .. } => tr!("These wheels slip. With ideal wheels, this would be a deadlock.").into(),
        Verdict::AlmostDeadlocked { .. } => tr!("Every robot is blocked. But noise is on, and it can free the robots.").into(),
        Verdict::CanMove => {
            let (spin_seeing, spin_blind, drive) = (robot_counts.spin_seeing, robot_counts.spin_blind, robot_counts.drive);
let (squeezed, barely_blocked) = (robot_counts.squeezed, robot_counts.barely_blocked);
let seeing = match has_simple_robots {
true => tr_n!(spin_seeing, "{count} robot sees another robot and can spin.", "{count} robots see another robot and can spin."),
false => tr_n!(spin_seeing, "{count} robot sees something and can spin.", "{count} robots see something and can spin."),
};
let reasons = [
(spin_seeing, seeing),
(spin_blind, tr_n!(spin_blind, "{count} robot can spin in place.", "{count} robots can spin in place.")),
(drive, tr_n!(drive, "{count} robot is not blocked and can drive.", "{count} robots are not blocked and can drive.")),
(squeezed, tr_n!(squeezed, "{count} robot overlaps something and will be pushed.", "{count} robots overlap something and will be pushed.")),
(barely_blocked, tr_n!(barely_blocked, "{count} robot could be freed by a tiny push.", "{count} robots could be freed by a tiny push.")),
];
let reasons = Vec::from_iter(reasons.into_iter().filter_map(|(count, reason)| (count > 0).then_some(reason)));
            if reasons.is_empty() {
                return tr!("This is not a deadlock yet. A robot still follows an older reading.").into();
            }
            let opening = state.world().pick(tr!("This is not a deadlock, even with ideal wheels."), tr!("This is not a deadlock."));
            format!("{opening} {}", reasons.join(" "))
        }
    }
}
