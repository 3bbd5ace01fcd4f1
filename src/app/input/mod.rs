//! Cleans up the input before egui or the floor sees it.
//!
//! People move the mouse during a click, click twice, hold a key too long, and leave a field without Enter.

mod clicks;
mod repeats;
mod swipes;

use std::collections::VecDeque;

use bevy::prelude::{App, IntoScheduleConfigs, NonSend};
use egui::{Context, Event, FullOutput, RawInput};

use crate::app::commands::{Action, Command, Outbox, Topic, works_in_a_field};
use crate::app::frame::{EachFrame, Phase, Screen};
use crate::app::widgets::{OpenField, take_judgements};
use clicks::Clicks;
use repeats::Repeats;
use swipes::Swipes;

pub fn plugin(app: &mut App) {
    app.add_systems(EachFrame, (install.in_set(Phase::Prepare), report.in_set(Phase::Finish)));
}

fn install(screen: NonSend<Screen>) {
    screen.ctx().plugin_or_default::<Filter>();
}

/// Runs after the panels, so that a number that was being typed counts as an edit when quitting asks about edits.
fn report(screen: NonSend<Screen>, mut out: Outbox) {
    for (field, refusal) in take_judgements(screen.ctx()) {
        out.send(Command::judge(Topic::Field(field), refusal.as_ref()));
    }
    out.send_all(screen.input(|input| input.viewport().close_requested()).then_some(Command::Do(Action::Quit)));
}

#[derive(Default)]
struct Filter {
    waiting: VecDeque<Event>,
    /// An event that waits until the open text field has submitted its text.
    held_back: Option<Event>,
    clicks: Clicks,
    repeats: Repeats,
    swipes: Swipes,
    window_had_focus: bool,
}

impl egui::Plugin for Filter {
    fn debug_name(&self) -> &'static str {
        "hands"
    }

    fn input_hook(&mut self, context: &Context, input: &mut RawInput) {
        self.clicks.begin_frame(context, input);
        self.waiting.extend(input.events.drain(..).flat_map(|event| self.swipes.translate(event, context)));
        let field = OpenField::find(context);
        while let Some(event) = self.next(context) {
            if let Some(field) = field.filter(|field| leaves(field, &event)) {
                // Letters that came just before must reach the field first.
                if input.events.is_empty() {
                    field.finish(context);
                }
                self.held_back = Some(event);
                break;
            }

            // egui ignores a screen reader's request to take the focus away.
            if matches!(&event, Event::AccessKitActionRequest(request) if request.action == egui::accesskit::Action::Blur)
            {
                context.memory_mut(|memory| memory.focused().into_iter().for_each(|id| memory.surrender_focus(id)));
            }
            // egui finds the widget under the pointer once a frame, and ignores a drag that begins and ends in one
            // frame.
            let ends_frame = matches!(event, Event::PointerButton { .. });
            input.events.push(event);
            if ends_frame {
                break;
            }
        }
        let turned_away = std::mem::replace(&mut self.window_had_focus, input.focused) && !input.focused;
        if turned_away || !input.dropped_files.is_empty() || input.viewport().close_requested() {
            field.into_iter().for_each(|field| field.finish(context));
        }
    }

    fn on_end_pass(&mut self, ui: &mut egui::Ui) {
        if self.held_back.is_some() || !self.waiting.is_empty() || self.clicks.awaits_second() {
            ui.request_repaint();
        }
    }

    fn output_hook(&mut self, context: &Context, output: &mut FullOutput) {
        self.clicks.end_frame(context, output);
    }
}

impl Filter {
    fn next(&mut self, context: &Context) -> Option<Event> {
        self.held_back.take().or_else(|| {
            loop {
                let event = self.waiting.pop_front()?;
                let meant = self.repeats.admit(event, self.waiting.front(), context);
                if let Some(event) = meant.and_then(|event| self.clicks.admit(event, context)) {
                    return Some(event);
                }
            }
        })
    }
}

/// Whether the event may send a command or change the selection. The field must then submit its text first.
fn leaves(field: &OpenField, event: &Event) -> bool {
    match event {
        Event::PointerButton { pos, pressed: true, .. } => !field.rect.contains(*pos),
        Event::Key { key, modifiers, pressed: true, .. } => works_in_a_field(*key, *modifiers),
        Event::AccessKitActionRequest(request) => request.action == egui::accesskit::Action::Click,
        _ => false,
    }
}
