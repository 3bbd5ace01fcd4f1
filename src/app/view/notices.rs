//! Messages that float over the panels.

use std::time::Duration;

use bevy::prelude::{NonSend, On, Res, ResMut, Resource};
use egui::text::LayoutJob;
use egui::{Align2, Area, FontId, Frame, Id, Order, TextFormat, Ui};

use crate::app::commands::{Notice, ScreenLayout, UiState, ViewCommand};
use crate::app::frame::Screen;
use crate::app::platform::Instant;
use crate::app::widgets::{CONTROLS_WIDTH, announced};
use crate::language::tr;

const MOST_NOTICES: usize = 3;
const READING_TIME: Duration = Duration::from_secs(5);

/// The notices, each with the time at which it came.
#[derive(Resource, Default)]
pub struct Notices(Vec<(Notice, Instant)>);

impl Notices {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn will_fade(&self) -> bool {
        self.0.iter().any(|(notice, _)| !notice.is_problem)
    }
}

pub fn respond(command: On<ViewCommand>, mut notices: ResMut<Notices>) {
    let notices = &mut notices.0;
    match command.event() {
        ViewCommand::Notify(new) => {
            notices.retain(|(old, _)| old.text != new.text && (old.topic.is_none() || old.topic != new.topic));
            notices.drain(..notices.len().saturating_sub(MOST_NOTICES - 1));
            notices.push((new.clone(), Instant::now()));
        }
        ViewCommand::DismissNotice => _ = notices.pop(),
        ViewCommand::Withdraw(topic) => notices.retain(|(notice, _)| notice.topic != Some(*topic)),
        ViewCommand::FadeNotices => notices.retain(|(notice, _)| notice.is_problem),
        _ => {}
    }
}

pub fn show(screen: NonSend<Screen>, ui_state: Res<UiState>, mut notices: ResMut<Notices>) {
    notices.0.retain(|(notice, since)| notice.is_problem || since.elapsed() < READING_TIME);
    // Notices would cover a dialog, so they wait until it closes.
    if notices.is_empty() || ui_state.asks_user || ui_state.help_is_open {
        return;
    }
    // In a lesson, notices do not cover the floor.
    let (corner, offset, width) = match ui_state.lesson.filter(|_| ui_state.screen_layout == ScreenLayout::Full) {
        Some(_) => (Align2::LEFT_BOTTOM, [8.0, -40.0], CONTROLS_WIDTH - 16.0),
        None => (Align2::CENTER_TOP, [0.0, 108.0], 420.0),
    };
    Area::new(Id::new("notices")).order(Order::Foreground).anchor(corner, offset).show(screen.ctx(), |ui| {
        ui.set_width(width.min(ui.ctx().content_rect().width() - 16.0));
        notices.0.retain(|(notice, _)| {
            let edge = if notice.is_problem { ui.visuals().error_fg_color } else { ui.visuals().window_stroke.color };
            let shown = Frame::popup(ui.style()).inner_margin(10).stroke((1.0, edge)).show(ui, |ui| {
                ui.set_width(ui.available_width());
                message(ui, &format!("{:.600}", notice.text));
                notice.is_problem && ui.button(tr!("Dismiss")).clicked()
            });
            !shown.inner
        });
    });
}

/// Draws a notice's text. An error may end in a line of a file, and a line with a mark under the fault. The window's
/// letters differ in width, so it colours the fault in place of that mark.
fn message(ui: &mut Ui, text: &str) {
    let parts = Vec::from_iter(text.rsplitn(3, '\n'));
    let (mark, line, words) = match parts[..] {
        [mark, line, words] if mark.ends_with('^') && mark.trim_matches([' ', '^']).is_empty() => (mark, line, words),
        _ => return drop(announced(ui.label(text))),
    };
    announced(ui.label(words));
    let (mut job, visuals) = (LayoutJob::default(), ui.visuals());
    let plain = TextFormat::simple(FontId::proportional(13.0), visuals.text_color());
    let marked = TextFormat { color: visuals.window_fill, background: visuals.error_fg_color, ..plain.clone() };
    for (letter, sign) in line.chars().chain([' ']).zip(mark.chars().chain(std::iter::repeat(' '))) {
        job.append(letter.encode_utf8(&mut [0; 4]), 0.0, if sign == '^' { &marked } else { &plain }.clone());
    }
    ui.label(job);
}
