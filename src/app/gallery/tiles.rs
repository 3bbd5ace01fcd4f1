//! A grid of large buttons.

use egui::{Rect, Sense, Ui, WidgetInfo, WidgetType, vec2};

use crate::app::widgets::{bold, describe};

const PICTURE_HEIGHT: f32 = 124.0;

/// Draws tiles, each with a picture, a title and a sentence. Returns the index of the clicked tile.
pub fn tiles(ui: &mut Ui, words: &[(String, &str)], mut picture: impl FnMut(&Ui, usize, Rect)) -> Option<usize> {
    const LEAST_WIDTH: f32 = 220.0;
    const GAP: f32 = 12.0;
    const PADDING: f32 = 10.0;
    let columns = ((ui.available_width() + GAP) / (LEAST_WIDTH + GAP)).floor().max(1.0);
    let width = ((ui.available_width() + GAP) / columns - GAP).floor();
    let mut clicked = None;
    ui.spacing_mut().item_spacing = vec2(GAP, GAP);
    for (row, words) in words.chunks(columns as usize).enumerate() {
        let lay_out =
            |text: &str, font, colour| ui.painter().layout(text.to_owned(), font, colour, width - 2.0 * PADDING);
        let (ink, weak) = (ui.visuals().text_color(), ui.visuals().weak_text_color());
        let texts: Vec<_> = words
            .iter()
            .map(|(title, sentence)| {
                (lay_out(title, bold(14.0), ink), lay_out(sentence, egui::FontId::proportional(12.5), weak))
            })
            .collect();
        let text_height = texts.iter().map(|(title, sentence)| title.size().y + sentence.size().y).fold(0.0, f32::max);
        ui.horizontal(|ui| {
            for (column, (title, sentence)) in texts.into_iter().enumerate() {
                let (rect, response) =
                    ui.allocate_exact_size(vec2(width, PICTURE_HEIGHT + text_height + 2.5 * PADDING), Sense::click());
                response.widget_info(|| WidgetInfo::labeled(WidgetType::Button, true, title.text()));
                describe(&response, || sentence.text());
                let index = row * columns as usize + column;
                clicked = clicked.or(response.clicked().then_some(index));
                if !ui.is_rect_visible(rect) {
                    continue;
                }
                let edge = if response.hovered() {
                    (1.5, ui.visuals().hyperlink_color).into()
                } else {
                    ui.visuals().window_stroke
                };
                ui.painter().rect(rect, 8.0, ui.visuals().panel_fill, edge, egui::StrokeKind::Inside);
                picture(ui, index, rect.with_max_y(rect.top() + PICTURE_HEIGHT).shrink(5.0).translate(vec2(0.0, 1.0)));
                let at = rect.min + vec2(PADDING, PICTURE_HEIGHT + PADDING * 0.8);
                ui.painter().galley(at + vec2(0.0, title.size().y + 4.0), sentence, weak);
                ui.painter().galley(at, title, ink);
            }
        });
    }
    clicked
}
