//! The help sheet.

use crate::catalogues::{self, BUNDLED};
use crate::language::{Language, tr, translatable, translate};
use egui::{Context, Ui};

use super::action::Action;
use super::shortcuts::{BINDINGS, shortcut_text};
use crate::app::widgets::{heading, modal, name_dialog, scrolling, strong};

const GESTURES: [(&str, &str); 9] = [
    (
        translatable!("Drag"),
        translatable!("Move robots, or draw a box to select several. Hold Shift to add robots to the selection"),
    ),
    (translatable!("Right-drag"), translatable!("Move the view")),
    (translatable!("Two fingers"), translatable!("Move the view, and zoom")),
    (translatable!("Wheel"), translatable!("Zoom. If the pointer is on a selected robot, turn the selected robots")),
    (translatable!("Ctrl or Alt"), translatable!("Hold it to move robots without snapping")),
    (
        translatable!("Arrow keys"),
        translatable!(
            "Move the selected robots by 1 cm, or with Shift by 1 mm. Without a selection, move the view, or change the step of a lesson. While you present, change the step, or play and rewind"
        ),
    ),
    (
        translatable!("Tab"),
        translatable!("Go to the next control. Space or Enter presses a button, and the arrow keys move a slider"),
    ),
    (translatable!("Esc"), translatable!("Give the keys back to the floor. Press it again to clear the selection")),
    (translatable!("Click a plot"), translatable!("Go to that time")),
];

/// Draws the help sheet. Returns whether it stays open.
pub fn help_sheet(context: &Context) -> bool {
    let room = context.content_rect().size() - egui::vec2(70.0, 70.0);
    let shown = modal(context, "help").show(context, |ui| {
        ui.set_width(room.x.min(980.0));
        ui.set_max_height(room.y);
        name_dialog(ui, tr!("Keys and mouse"));
        let closed = ui.horizontal(|ui| {
            ui.label(strong(tr!("Keys and mouse"), 18.0));
            ui.weak(concat!("Huddle ", env!("CARGO_PKG_VERSION")));
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| ui.button(tr!("Close")).clicked())
                .inner
        });
        scrolling(ui, "help", contents);
        closed.inner
    });
    !(shown.inner || shown.should_close())
}

fn contents(ui: &mut Ui) {
    ui.spacing_mut().interact_size.y = 0.0;
    let columns = if ui.available_width() > 900.0 { 4 } else { 2 };
    for groups in BINDINGS.chunks(columns) {
        ui.columns(columns, |columns| {
            for (ui, (name, bindings)) in columns.iter_mut().zip(groups) {
                heading(ui, translate(name));
                let mut actions: Vec<_> = bindings.iter().map(|binding| binding.2).collect();
                actions.dedup();
                let rows =
                    actions.into_iter().filter_map(|action| Some((shortcut_text(ui.ctx(), action)?, name_of(action))));
                table(ui, name, rows.collect());
            }
        });
    }
    heading(ui, tr!("Mouse and other keys"));
    table(ui, "gestures", GESTURES.map(|(keys, effect)| (translate(keys).to_owned(), translate(effect))).into());
    // The name of a bundled language says whether a person has reviewed the translation.
    let language = BUNDLED.iter().find(|bundled| catalogues::bundled(bundled.tag) == Some(Language::current()));
    language.into_iter().for_each(|language| _ = ui.weak(language.name));
}

/// An action's name on the help sheet. Some need more words here than on their button.
fn name_of(action: Action) -> &'static str {
    match action {
        Action::NextStep => tr!("Lesson: next"),
        Action::PreviousStep => tr!("Lesson: back"),
        _ => action.words().0,
    }
}

fn table(ui: &mut Ui, id: &str, rows: Vec<(String, &str)>) {
    egui::Grid::new(id).num_columns(2).spacing([10.0, 3.0]).min_row_height(16.0).min_col_width(24.0).show(ui, |ui| {
        for (keys, effect) in rows {
            ui.label(strong(keys, 12.5));
            ui.add(egui::Label::new(egui::RichText::new(effect.trim_end_matches('…')).size(12.5)).wrap());
            ui.end_row();
        }
    });
}
