//! What floats over the panels: questions, the help sheet, notices and the first offer of a tour.

use std::time::Instant;

use egui::{Align2, Area, Context, Frame, Id, Modal, Order, Ui, vec2};

use super::help;
use crate::app::document::Question;
use crate::app::studio::{Studio, Tab};
use crate::app::widgets::{primary, scrolling, strong};
use crate::error::counted;

impl Studio {
    pub(super) fn dialogs(&mut self, context: &Context) {
        self.file_dialog(context);
        if let Some((_, scene)) = &self.document.abandoned {
            let name = if scene.title.is_empty() { "a scene".into() } else { format!("“{:.60}”", scene.title) };
            let text = format!("Huddle closed without saving {name}, with {}.", counted(scene.start.count(), "robot"));
            match ask(context, "Restore unsaved work?", &text, &["Restore", "Discard", "Later"]) {
                Some(2) => self.document.abandoned = None,
                Some(answer) => self.answer_recovery(answer == 0),
                None => {}
            }
        } else if let Some(question) = self.document.question {
            self.question(context, question);
        } else if self.help_open {
            self.help(context);
        }
        self.notices(context);
        // Whoever has begun to do things is left in peace.
        let busy = self.presenting || self.session.can_undo() || self.recorder.is_some();
        if !self.preferences.tour_offered && self.tab == Tab::Sandbox && !busy {
            self.tour_offer(context);
        }
    }

    fn question(&mut self, context: &Context, question: Question) {
        let answer = match question {
            Question::DiscardEdits => ask(
                context,
                "Save your changes?",
                "This scene has edits that are not saved.",
                &["Save", "Don't save", "Cancel"],
            ),
            Question::StartOrPresent => {
                let text = "The start is what Restart plays. Robots that were placed or moved during the run are only in this moment.";
                ask(context, "Save which?", text, &["This moment", "The start", "Cancel"])
            }
        };
        let Some(answer) = answer else { return };
        self.document.question = None;
        match (question, answer) {
            (Question::DiscardEdits, 0) => self.save(),
            (Question::DiscardEdits, 1) => {
                self.document.leaving.take().into_iter().for_each(|leaving| self.go(leaving))
            }
            (Question::StartOrPresent, 0 | 1) => self.save_chosen(answer == 0),
            _ => self.document.leaving = None,
        }
    }

    fn help(&mut self, context: &Context) {
        let room = context.content_rect().size() - vec2(70.0, 70.0);
        let modal = Modal::new(Id::new("help")).frame(sheet(context)).show(context, |ui| {
            ui.set_width(room.x.min(980.0));
            ui.set_max_height(room.y);
            let closed = ui.horizontal(|ui| {
                ui.label(strong("Keys and mouse", 18.0));
                ui.weak(concat!("Huddle ", env!("CARGO_PKG_VERSION")));
                ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| ui.button("Close").clicked())
                    .inner
            });
            scrolling(ui, "help", help::sheet);
            closed.inner
        });
        self.help_open = !(modal.inner || modal.should_close());
    }

    fn notices(&mut self, context: &Context) {
        self.notices.retain(|notice| notice.until.is_none_or(|until| until > Instant::now()));
        if self.notices.is_empty() {
            return;
        }
        Area::new(Id::new("notices")).order(Order::Foreground).anchor(Align2::CENTER_TOP, [0.0, 108.0]).show(
            context,
            |ui| {
                ui.set_width(420.0);
                self.notices.retain(|notice| {
                    let lasting = notice.until.is_none();
                    let edge = if lasting { ui.visuals().error_fg_color } else { ui.visuals().window_stroke.color };
                    let shown = Frame::popup(ui.style()).inner_margin(10).stroke((1.0, edge)).show(ui, |ui| {
                        ui.set_width(ui.available_width());
                        ui.label(format!("{:.600}", notice.text));
                        lasting && ui.button("Dismiss").clicked()
                    });
                    !shown.inner
                });
            },
        );
    }

    fn tour_offer(&mut self, context: &Context) {
        let corner = self.stage.rect.right_top() + vec2(-8.0, -22.0);
        Area::new(Id::new("tour offer")).pivot(Align2::RIGHT_TOP).fixed_pos(corner).show(context, |ui| {
            Frame::popup(ui.style()).inner_margin(7).show(ui, |ui| {
                ui.horizontal(|ui| {
                    ui.label("New here?");
                    if ui.add(primary(ui, "Take the tour")).clicked() {
                        self.start_lesson(&crate::lesson::bundled::all()[0]);
                    }
                    self.preferences.tour_offered |=
                        ui.button("Not now").on_hover_text("It stays under Lessons").clicked();
                });
            });
        });
    }
}

fn sheet(context: &Context) -> Frame {
    Frame::popup(&context.global_style()).inner_margin(16).corner_radius(10)
}

/// Returns the answer that was chosen. Enter gives the first, and Escape the last.
fn ask(context: &Context, title: &str, text: &str, answers: &[&str]) -> Option<usize> {
    let buttons = |ui: &mut Ui| {
        let first = ui.add(primary(ui, answers[0]));
        let by_default =
            ui.memory(|memory| memory.focused().is_none()) && ui.input(|input| input.key_pressed(egui::Key::Enter));
        let clicked: Vec<bool> = answers[1..].iter().map(|answer| ui.button(*answer).clicked()).collect();
        std::iter::once(first.clicked() || by_default).chain(clicked).position(|clicked| clicked)
    };
    let modal = Modal::new(Id::new(title)).frame(sheet(context)).show(context, |ui| {
        ui.set_width(340.0);
        ui.label(strong(title, 17.0));
        ui.label(text);
        ui.add_space(8.0);
        ui.horizontal(buttons).inner
    });
    modal.inner.or(modal.should_close().then_some(answers.len() - 1))
}
