//! The dialog in which a user says what a table's columns hold, with a preview of the scene that they give.

mod form;

use std::sync::Arc;

use bevy::prelude::{NonSend, On, ResMut, Resource};
use egui::{Grid, RichText, ScrollArea, Sense, StrokeKind, Ui, vec2};

use crate::app::commands::{Command, Controls, Destination, DocumentCommand};
use crate::app::frame::Screen;
use crate::app::widgets::{card, from_egui, modal, name_dialog, note, paint, primary, strong};
use crate::error::{Loaded, Result};
use crate::files::{Input, printable};
use crate::language::tr;
use crate::picture::Thumbnail;
use crate::scene::pose_csv::excerpt::Excerpt;
use crate::scene::{Legend, Scene, count_in_words, pose_csv};
use form::Answers;

#[derive(Resource, Default)]
pub struct Import(Option<Dialog>);

struct Dialog {
    input: Arc<Input>,
    excerpt: Arc<Excerpt>,
    answers: Answers,
    /// The scene that the answers give, with its picture.
    preview: Result<Loaded<(Scene, Thumbnail)>>,
}

impl Import {
    pub fn is_asking(&self) -> bool {
        self.0.is_some()
    }
}

/// Opens a table at once if its columns are clear. Otherwise, or if the user asked for it, opens the dialog.
pub(super) fn opening(input: Input, is_to_be_described: bool) -> Result<Command> {
    let read = pose_csv::read(&input.text, &Legend::default());
    let is_understood = !is_to_be_described && read.as_ref().is_ok_and(|read| read.warnings.is_empty());
    match (!is_understood).then(|| Excerpt::of(&input.text)).flatten() {
        Some(excerpt) => Ok(DocumentCommand::DescribeTable(Arc::new(input), Arc::new(excerpt)).into()),
        None => with_start_warnings(input.parse(|_| read)?.map(|(scene, _)| scene)).map(leave_for),
    }
}

fn with_start_warnings(mut loaded: Loaded<Scene>) -> Result<Loaded<Scene>> {
    loaded.warnings.extend(loaded.content.warnings()?);
    Ok(loaded)
}

/// The scene gets no file, so that Save never writes RON over the table.
fn leave_for(scene: Loaded<Scene>) -> Command {
    Destination::ForScene(Box::new(scene), None).into()
}

fn preview(input: &Input, excerpt: &Excerpt, answers: &Answers) -> Result<Loaded<(Scene, Thumbnail)>> {
    let loaded = with_start_warnings(pose_csv::read(&input.text, &answers.legend(excerpt)?)?.map(|(scene, _)| scene))?;
    let thumbnail = Thumbnail::of(&loaded.content.start_state()?);
    Ok(loaded.map(|scene| (scene, thumbnail)))
}

pub(super) fn respond(command: On<DocumentCommand>, mut import: ResMut<Import>) {
    if let DocumentCommand::DescribeTable(input, excerpt) = command.event() {
        let answers = Answers::guessed(excerpt);
        let preview = preview(input, excerpt, &answers);
        import.0 = Some(Dialog { input: Arc::clone(input), excerpt: Arc::clone(excerpt), answers, preview });
    }
}

pub(super) fn show(screen: NonSend<Screen>, mut import: ResMut<Import>, mut controls: Controls) {
    let title = tr!("Choose the columns of this table");
    let Some(sheet) = &mut import.0 else { return };
    let (room, before) = (screen.ctx().content_rect().size(), sheet.answers.clone());
    let shown = modal(screen.ctx(), title).show(screen.ctx(), |ui| {
        ui.set_width(660_f32.min(room.x - 48.0));
        name_dialog(ui, title);
        ui.label(strong(title, 17.0));
        let height = 430_f32.min(room.y - 120.0);
        let area = ScrollArea::vertical().auto_shrink(false).min_scrolled_height(height).max_height(height);
        area.show(ui, |ui| contents(ui, sheet, &controls));
        let opens = |ui: &mut Ui| ui.add_enabled(sheet.preview.is_ok(), primary(ui, tr!("Open"))).clicked();
        ui.horizontal(|ui| (opens(ui), ui.button(tr!("Cancel")).clicked())).inner
    });
    if sheet.answers != before {
        sheet.preview = preview(&sheet.input, &sheet.excerpt, &sheet.answers);
    }
    match (shown.inner, &sheet.preview) {
        // Drop the warnings, because the dialog has shown them.
        ((true, _), Ok(preview)) => controls.send(Destination::ForImport(Box::new(preview.content.0.clone()))),
        ((_, cancels), _) if cancels || shown.should_close() => {}
        _ => return,
    }
    import.0 = None;
}

fn contents(ui: &mut Ui, sheet: &mut Dialog, controls: &Controls) {
    ui.weak(tr!(
        "The first rows of {file}",
        file = printable(&sheet.input.path.file_name().unwrap_or_default().to_string_lossy())
    ));
    card(ui).show(ui, |ui| {
        ScrollArea::horizontal().auto_shrink([false, true]).show(ui, |ui| first_rows(ui, &sheet.excerpt))
    });
    let count = if ui.available_width() > 560.0 { 2 } else { 1 };
    ui.columns(count, |columns| {
        form::fields(&mut columns[0], &mut sheet.answers, &sheet.excerpt);
        result(&mut columns[count - 1], &sheet.preview, controls);
    });
}

fn first_rows(ui: &mut Ui, excerpt: &Excerpt) {
    Grid::new("excerpt").min_row_height(0.0).spacing([14.0, 2.0]).show(ui, |ui| {
        (0..excerpt.names.len()).for_each(|column| _ = ui.label(strong(form::name_of(excerpt, column), 13.0)));
        for row in &excerpt.first_rows {
            ui.end_row();
            row.iter().for_each(|cell| _ = ui.weak(format!("{:.14}", cell.replace('\n', " "))));
        }
    });
}

fn result(ui: &mut Ui, preview: &Result<Loaded<(Scene, Thumbnail)>>, controls: &Controls) {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 170.0), Sense::hover());
    ui.with_layout(egui::Layout::top_down(egui::Align::Min), |ui| match preview {
        Ok(Loaded { content: (scene, thumbnail), warnings }) => {
            paint(ui, response.id, rect, &thumbnail.picture(from_egui(rect.size()), controls.palette()));
            let count_in_words = count_in_words(scene.start.count(), scene.objects.count());
            ui.label(strong(
                tr!(
                    "{discs}, {width} {unit} across",
                    discs = count_in_words,
                    width = format!("{:.2}", thumbnail.width()),
                    unit = scene.world().length_unit()
                ),
                13.0,
            ));
            warnings.iter().for_each(|warning| _ = ui.label(RichText::new(note(warning)).weak()));
        }
        Err(error) => _ = ui.colored_label(ui.visuals().error_fg_color, error.to_string()),
    });
    ui.painter().rect_stroke(rect, 0.0, ui.visuals().window_stroke, StrokeKind::Inside);
}
