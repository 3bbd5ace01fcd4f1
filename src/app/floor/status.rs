//! The state of the run, in a few words above the floor.

use egui::{Align, Label, Layout, Rect, Ui, UiBuilder, vec2};

use crate::app::commands::{Action, Controls, Recording, ScreenLayout};
use crate::app::widgets::{announced, bold, strong, text_width};
use crate::files::shortened;
use crate::language::tr;
use crate::lesson::Part;
use crate::model::measures::Task;
use crate::model::verdicts::Outcome;
use crate::session::{SessionRequest, SideView, Snapshot};

fn headline(side: &SideView, asks_class: bool) -> String {
    let (state, task, outcome) = (side.present(), side.task(), side.outcome());
    let (words, when) = (outcome.words(Some(task)), side.task_done_at.map(|time| state.world().when(time)));
    let first_done = |when: String| match task {
        Task::Aggregate => tr!("First aggregated {when}", when),
        Task::Tidy => tr!("First clustered {when}", when),
        Task::Sort => tr!("First sorted {when}", when),
        Task::Near(..) => tr!("First arrived {when}", when),
        Task::Cover(_) => tr!("First covered {when}", when),
    };
    let is_done = task.is_done(side.measurements.metrics[task.metric()], side.optimum);
    let circles =
        side.measurements.analysis.livelock.as_ref().is_some_and(|livelock| livelock.circles().next().is_some());
    let words = if outcome == Outcome::Livelocked && !circles { tr!("Spinning for ever") } else { words };
    match (outcome, when) {
        _ if asks_class => tr!("What will happen?").into(),
        _ if state.discs.is_empty() => tr!("Empty floor").into(),
        _ if state.robots().is_empty() => tr!("Only objects, no robots").into(),
        _ if state.discs.len() == 1 && !task.is_about_places() => tr!("One robot alone").into(),
        (Outcome::Done, Some(when)) => tr!("{outcome} {when}", outcome = words, when),
        (Outcome::Deadlocked, Some(when)) if is_done => format!("{words}. {}", first_done(when)),
        (Outcome::Done | Outcome::Deadlocked | Outcome::Jammed, _) => words.into(),
        (Outcome::Other | Outcome::Gathering, Some(when)) if task == Task::Aggregate => {
            format!("{}. {}", tr!("Spread out again"), first_done(when))
        }
        (_, Some(when)) => format!("{words}. {}", first_done(when)),
        // Freed robots first spread out along their circles, which says nothing yet about gathering.
        (Outcome::Other | Outcome::Dispersed, None)
            if task == Task::Aggregate
                && let Some(has_left) = side.has_left_deadlock() =>
        {
            if has_left { tr!("Out of the deadlock, not aggregated yet") } else { tr!("Not aggregated") }.into()
        }
        // It is too early to name an outcome.
        (Outcome::Other, None) if task == Task::Aggregate && side.pattern.is_none() => tr!("Not aggregated").into(),
        (Outcome::Other, None) => words.into(),
        _ if task == Task::Aggregate => words.into(),
        _ => format!("{words}. {}", Outcome::Other.words(Some(task))),
    }
}

pub fn header(ui: &mut Ui, rect: Rect, snapshot: &Snapshot, side: usize, name: &str, controls: &mut Controls) {
    let (palette, ui_state) = (controls.palette(), *controls.ui_state());
    let (asks_class, recording) = (ui_state.asks_class(), ui_state.recording);
    ui.painter().rect_filled(rect, 0.0, palette.floor);
    let ui = &mut ui.new_child(
        UiBuilder::new()
            .id_salt(("status", side))
            .max_rect(rect.shrink2(vec2(10.0, 3.0)))
            .layout(Layout::left_to_right(Align::Center)),
    );
    if snapshot.is_comparing() {
        // A phone needs this space for the headline. Its frame already marks the active side.
        let is_marked =
            side == snapshot.active && ui_state.invites_edits() && ui_state.screen_layout == ScreenLayout::Full;
        let name = if is_marked { tr!("{side} · editing", side = shortened(name, 24)) } else { shortened(name, 24) };
        let button = egui::Button::new(strong(name, 14.0).color(palette.nth(side)));
        if ui
            .add(button)
            .on_hover_text(tr!("Click to edit this side. Your changes apply only to the side with the frame"))
            .clicked()
        {
            controls.send(SessionRequest::Activate(side));
        }
    }
    let status = headline(&snapshot.sides[side], asks_class);
    let colour = match snapshot.sides[side].outcome() {
        _ if asks_class || snapshot.sides[side].present().discs.len() < 2 => palette.ink,
        Outcome::Deadlocked | Outcome::Jammed | Outcome::Livelocked => palette.blocked.toward(palette.ink, 0.15),
        Outcome::Done => palette.accent,
        _ => palette.ink,
    };
    if asks_class || ui_state.shows(Part::Headline) {
        let size = if snapshot.is_comparing() { 14.0 } else { 16.0 };
        let fits = text_width(ui, &status, bold(size)) <= ui.available_width();
        // On a phone, use two small lines if one line would be cut off.
        let text = if fits { strong(&status, size) } else { strong(&status, 10.5).line_height(Some(12.0)) };
        let label = announced(ui.add(Label::new(text.color(colour)).wrap()));
        if snapshot.is_comparing() {
            // A listener cannot see to which side an announcement belongs.
            ui.ctx().accesskit_node_builder(label.id, |node| node.set_value(format!("{name}: {status}")));
        }
    }
    let text = match recording.filter(|_| side == 0) {
        Some(Recording::Seconds(seconds)) => tr!("● {seconds} s · Stop recording", seconds = format!("{seconds:.0}")),
        Some(Recording::Saving) => tr!("Saving the GIF…").into(),
        None => return,
    };
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        controls.custom_button(ui, Action::StopRecording, egui::Button::new(text))
    });
}
