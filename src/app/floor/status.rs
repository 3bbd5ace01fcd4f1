//! How the run stands, in a few words over the floor.

use egui::{Align, Label, Layout, Rect, Ui, UiBuilder, vec2};

use crate::app::commands::{Action, Controls, Recording};
use crate::app::widgets::strong;
use crate::lesson::parts::Part;
use crate::model::metrics::Metric;
use crate::model::task::Task;
use crate::sim::request::Request;
use crate::sim::snapshot::{SideView, Snapshot};
use crate::sim::standing::Standing;

pub fn headline(side: &SideView, asks_class: bool) -> String {
    let world = side.present().world();
    let when = side.aggregated_at.map(|time| world.pick(format!("at {time} s"), format!("in round {time}")));
    let is_compact = side.survey.metrics[Metric::Dispersion] <= side.optimum.threshold();
    let circles = side.survey.observation.livelock.as_ref().is_some_and(|livelock| livelock.circles().next().is_some());
    let for_ever = if circles { "Circling for ever" } else { "Spinning for ever" };
    let (subject, task) = (if side.task() == Task::Tidy { "Objects" } else { "Kinds" }, side.task());
    match (Standing::of(side), when.filter(|_| task == Task::Aggregate)) {
        _ if asks_class => "What will happen?".into(),
        (Standing::Empty, _) if !side.present().objects().is_empty() => "Objects, and no robot".into(),
        (Standing::TaskDone, _) => format!("{subject} {} at {} s", task.done(), side.task_done_at.unwrap_or_default()),
        (Standing::TaskOpen, _) => match side.task_done_at {
            Some(time) => format!("Not {0} now; {0} at {time} s", task.done()),
            None => format!("{subject} not {}", task.done()),
        },
        (Standing::Empty, _) => "Empty floor".into(),
        (Standing::Alone, _) => "One robot alone".into(),
        (Standing::Deadlocked, Some(when)) if is_compact => format!("Deadlocked, aggregated {when}"),
        (Standing::Deadlocked, _) => "Deadlocked".into(),
        (Standing::Jammed, _) => "Jammed".into(),
        (Standing::Livelocked, Some(when)) => format!("{for_ever}; it aggregated {when}"),
        (Standing::Livelocked, None) => for_ever.into(),
        (Standing::Aggregated, Some(when)) => format!("Aggregated {when}"),
        (Standing::SpreadAgain, Some(when)) => format!("Spread out again; it aggregated {when}"),
        (Standing::Gathering, _) => "Gathering".into(),
        (Standing::Spreading, _) => "Spreading out".into(),
        (Standing::Stalled, _) => "Not gathering".into(),
        _ => "Not aggregated".into(),
    }
}

pub(super) fn header(ui: &mut Ui, rect: Rect, snapshot: &Snapshot, side: usize, controls: &mut Controls) {
    let (palette, situation) = (controls.palette(), *controls.situation());
    let (asks_class, recording) = (situation.asks_class(), situation.recording);
    ui.painter().rect_filled(rect, 0.0, palette.floor);
    let ui = &mut ui.new_child(
        UiBuilder::new()
            .id_salt(("status", side))
            .max_rect(rect.shrink2(vec2(10.0, 3.0)))
            .layout(Layout::left_to_right(Align::Center)),
    );
    if snapshot.is_forked() {
        let letter = ["A", "B"][side];
        let name = if side == snapshot.active && situation.invites_edits() {
            format!("{letter} · editing")
        } else {
            letter.into()
        };
        let button = egui::Button::new(strong(name, 13.0).color(palette.nth(side)));
        if ui.add(button).on_hover_text("Settings and edits go to the side that is marked").clicked() {
            controls.ask(Request::Activate(side));
        }
    }
    let status = headline(&snapshot.sides[side], asks_class);
    let colour = match Standing::of(&snapshot.sides[side]) {
        _ if asks_class => palette.ink,
        Standing::Deadlocked | Standing::Jammed | Standing::Livelocked => palette.blocked.toward(palette.ink, 0.15),
        Standing::Aggregated | Standing::TaskDone => palette.accent,
        _ => palette.ink,
    };
    if asks_class || situation.shows(Part::Headline) {
        ui.add(Label::new(strong(status, if snapshot.is_forked() { 14.0 } else { 16.0 }).color(colour)).truncate());
    }
    let text = match recording.filter(|_| side == 0) {
        Some(Recording::Seconds(seconds)) => format!("● {seconds:.0} s · Stop recording"),
        Some(Recording::Saving) => "Saving the GIF…".into(),
        None => return,
    };
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        controls.custom_button(ui, Action::StopRecording, egui::Button::new(text))
    });
}
