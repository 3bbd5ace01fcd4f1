//! The frames around panels and dialogs.

use egui::{CentralPanel, Context, Frame, Id, Margin, Modal, Panel, Response, Ui};

use super::panel_focus::note_panel;
use super::screen_reader::{name_dialog, name_region};
use super::text::{primary, strong};
use crate::language::tr;
use crate::picture::Palette;

pub const CONTROLS_WIDTH: f32 = 290.0;

pub fn show_panel(panel: Panel, name: &str, ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    let frame = Frame::new().fill(ui.visuals().panel_fill).inner_margin(Margin::symmetric(10, 4));
    panel.frame(frame).show(ui, |ui| {
        name_region(ui, name);
        note_panel(ui);
        contents(ui);
    });
}

pub fn side_panel(panel: Panel, name: &str, width: f32, ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    show_panel(panel.exact_size(width).resizable(false), name, ui, contents);
}

/// A tab that fills the rest of the window.
pub fn page(ui: &mut Ui, palette: &Palette, contents: impl FnOnce(&mut Ui)) {
    CentralPanel::default().frame(Frame::new().fill(palette.floor.into()).inner_margin(Margin::symmetric(18, 8))).show(
        ui,
        |ui| {
            note_panel(ui);
            name_region(ui, tr!("Contents of the tab"));
            contents(ui);
        },
    );
}

/// A raised box for one thing.
pub fn card(ui: &Ui) -> Frame {
    Frame::new().fill(ui.visuals().faint_bg_color).corner_radius(8).inner_margin(9)
}

/// A card of full width, with closely spaced lines.
pub fn facts_card(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    card(ui).show(ui, |ui| {
        ui.set_width(ui.available_width());
        ui.spacing_mut().item_spacing.y = 3.0;
        contents(ui);
    });
}

/// A modal dialog, which blocks the rest of the window.
pub fn modal(context: &Context, title: &str) -> Modal {
    Modal::new(Id::new(title)).frame(Frame::popup(&context.global_style()).inner_margin(16).corner_radius(10))
}

/// A small modal dialog with a title.
pub fn dialog<R>(context: &Context, title: &str, contents: impl FnOnce(&mut Ui) -> R) -> egui::ModalResponse<R> {
    modal(context, title).show(context, |ui| {
        ui.set_width(340_f32.min(context.content_rect().width() - 48.0));
        name_dialog(ui, title);
        ui.label(strong(title, 17.0));
        contents(ui)
    })
}

/// Asks a question, and returns the chosen answer. Enter gives the first answer, and Escape the last.
pub fn question_box(context: &Context, title: &str, text: &str, answers: &[&str]) -> Option<usize> {
    let buttons = |ui: &mut Ui| {
        let first = ui.add(primary(ui, answers[0]));
        let by_default =
            ui.memory(|memory| memory.focused().is_none()) && ui.input(|input| input.key_pressed(egui::Key::Enter));
        let clicked: Vec<bool> = answers[1..].iter().map(|answer| ui.button(*answer).clicked()).collect();
        std::iter::once(first.clicked() || by_default).chain(clicked).position(|clicked| clicked)
    };
    let shown = dialog(context, title, |ui| {
        ui.label(text);
        ui.add_space(8.0);
        ui.horizontal_wrapped(buttons).inner
    });
    shown.inner.or(shown.should_close().then_some(answers.len() - 1))
}

pub(super) fn focused_widget(context: &egui::Context) -> Option<Response> {
    context.read_response(context.memory(egui::Memory::focused)?)
}

/// Draws a ring around the widget that has the keyboard focus.
pub fn focus_ring(context: &egui::Context, colour: egui::Color32) {
    if let Some(widget) = focused_widget(context).filter(|widget| widget.interact_rect.is_positive()) {
        let painter = context.layer_painter(egui::LayerId::new(egui::Order::Tooltip, "focus".into()));
        painter.rect_stroke(widget.interact_rect, 6.0, (2.0, colour), egui::StrokeKind::Outside);
    }
}
