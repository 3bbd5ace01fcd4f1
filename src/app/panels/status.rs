//! How the run stands, in words: over the floor in short, and under it with the reasons.

use egui::{Align, Label, Layout, Rect, Ui, UiBuilder, vec2};

use crate::app::actions::Action;
use crate::app::editor::Tool;
use crate::model::survey::Survey;
use crate::app::studio::Studio;
use crate::app::widgets::{primary, strong};
use crate::model::controller::Controller;
use crate::model::metrics::{AGGREGATION_FACTOR, Metric};
use crate::model::observation::{Prospect, Verdict};
use crate::model::world::World;
use crate::scene::setting::Setting;
use crate::sim::edit::Edit;

impl Studio {
    /// "B: Cone β 0.5 rad" in a fork, and otherwise nothing.
    pub fn side_name(&self, side: usize) -> String {
        let differences: Vec<String> =
            self.session.differences().iter().map(|(name, values)| format!("{name} {}", values[side])).collect();
        match (self.session.sides().len(), ["A", "B"][side]) {
            (1, _) => String::new(),
            (_, letter) if differences.is_empty() => letter.into(),
            (_, letter) => format!("{letter}: {}", differences.join(", ")),
        }
    }

    fn status(&self, side: usize, observed: &Survey) -> String {
        let timeline = &self.session.sides()[side].timeline;
        let when = |time: u64| self.world().pick(format!("at {time} s"), format!("in round {time}"));
        let spread =
            observed.metrics[Metric::Dispersion] / (AGGREGATION_FACTOR * timeline.optimum()[Metric::Dispersion]);
        match (observed.observation.verdict, timeline.aggregated_at()) {
            _ if self.is_asking_class() => "What will happen?".into(),
            (Verdict::NoRobots, _) => "Empty floor".into(),
            _ if observed.state.robots.len() == 1 => "One robot alone".into(),
            (Verdict::Deadlocked, Some(time)) if spread <= 1.0 => format!("Deadlocked, aggregated {}", when(time)),
            (Verdict::Deadlocked, _) => "Deadlocked".into(),
            (_, Some(time)) if spread > 1.5 => format!("Spread out; it had aggregated {}", when(time)),
            (_, Some(time)) => format!("Aggregated {}", when(time)),
            (Verdict::Jammed, _) => "Jammed".into(),
            _ if observed.state.settings.controller != Controller::X_STAR => "Not aggregated".into(),
            _ => "Gathering".into(),
        }
    }

    pub fn status_header(&mut self, ui: &mut Ui, side: usize, rect: Rect) {
        let (observed, palette) = (self.stage.observe(&self.session, side), self.palette());
        ui.painter().rect_filled(rect, 0.0, palette.floor);
        let ui = &mut ui.new_child(
            UiBuilder::new()
                .id_salt(("status", side))
                .max_rect(rect.shrink2(vec2(10.0, 3.0)))
                .layout(Layout::left_to_right(Align::Center)),
        );
        let forked = self.session.sides().len() > 1;
        if forked {
            let (letter, active) = (["A", "B"][side], side == self.session.active());
            let button = egui::Button::new(
                strong(if active { format!("{letter} · editing") } else { letter.into() }, 13.0)
                    .color(palette.nth(side)),
            );
            if ui.add(button).on_hover_text("Settings and edits go to the side that is marked").clicked() {
                self.activate_side(side);
            }
        }
        let status = self.status(side, &observed);
        let colour = match observed.observation.verdict {
            _ if self.is_asking_class() => palette.ink,
            Verdict::Deadlocked | Verdict::Jammed => palette.blocked.toward(palette.ink, 0.15),
            _ if status.starts_with("Aggregated") => palette.accent,
            _ => palette.ink,
        };
        ui.add(Label::new(strong(status, if forked { 14.0 } else { 16.0 }).color(colour)).truncate());
        if let Some(recorder) = self.recorder.as_ref().filter(|_| side == 0) {
            let text = if recorder.is_recording() {
                format!("● {:.0} s · Stop recording", recorder.seconds)
            } else {
                "Saving the GIF…".into()
            };
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                self.custom_button(ui, Action::StopRecording, egui::Button::new(text))
            });
        }
    }

    pub(super) fn verdict_line(&mut self, ui: &mut Ui) {
        let observed = self.stage.observe(&self.session, self.session.active());
        let verdict = observed.observation.verdict;
        let tool_hint =
            (self.editor.tool != Tool::Select).then(|| format!("{}.", Action::Tool(self.editor.tool).words().1));
        let asking = self.is_asking_class();
        let (text, quiet) = match verdict {
            _ if self.session.sides().len() > 1 => (self.differences_in_words(), false),
            _ if asking => (String::new(), true),
            Verdict::NoRobots => {
                (tool_hint.unwrap_or("Choose Add, then press on the floor to place a robot.".into()), true)
            }
            Verdict::CanMove if self.playback.playing => {
                let unchanged = !self.session.has_unsaved_edits() && self.tour.is_none();
                (
                    tool_hint.unwrap_or(if unchanged {
                        self.session.side().description().replace('\n', " ")
                    } else {
                        String::new()
                    }),
                    true,
                )
            }
            _ => (verdict_in_words(&observed), false),
        };
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if matches!(verdict, Verdict::WouldHold { slip: true, .. })
                && !asking
                && ui.add(primary(ui, "Use ideal wheels")).clicked()
            {
                self.edit(Edit::set(Setting::Wheels, "ideal"));
            }
            let colour = if quiet { ui.visuals().weak_text_color() } else { ui.visuals().text_color() };
            let mut lines =
                egui::text::LayoutJob::simple(text, egui::FontId::proportional(13.0), colour, ui.available_width());
            lines.wrap.max_rows = 2;
            let lines = ui.fonts_mut(|fonts| fonts.layout_job(lines));
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.label(lines));
        });
    }

    fn differences_in_words(&self) -> String {
        let differences: Vec<String> =
            self.session.differences().iter().map(|(name, [a, b])| format!("{name}: {a} on A, {b} on B")).collect();
        match differences.is_empty() {
            true => {
                "Both sides have the same settings. Change one, and it applies to the side that you are editing.".into()
            }
            false => differences.join(" · "),
        }
    }
}

fn verdict_in_words(observed: &Survey) -> String {
    let views = &observed.observation.robots;
    match observed.observation.verdict {
        Verdict::NoRobots => String::new(),
        Verdict::Deadlocked
            if views.iter().all(|view| matches!(view.prospect, Prospect::Blocked(_)) && view.sees.is_none()) =>
        {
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
            let count = |prospect: Prospect, seeing: bool| {
                views.iter().filter(|view| view.prospect == prospect && view.sees.is_some() == seeing).count()
            };
            let reasons = [
                (count(Prospect::Spins, true), "a robot in sight and can spin"),
                (count(Prospect::Spins, false), "room to spin"),
                (count(Prospect::Drives, false) + count(Prospect::Drives, true), "nothing in the way and can drive"),
                (count(Prospect::Squeezed, false) + count(Prospect::Squeezed, true), "an overlap and will be pushed"),
            ];
            let words = |&(count, reason): &(usize, &str)| {
                format!("{count} {} {reason}", if count == 1 { "has" } else { "have" })
            };
            let reasons: Vec<String> = reasons.iter().filter(|(count, _)| *count > 0).map(words).collect();
            let under = if observed.state.world() == World::Plane { ", even with ideal wheels" } else { "" };
            format!("Not a deadlock{under}: {}.", reasons.join("; "))
        }
    }
}
