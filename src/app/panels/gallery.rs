//! The bundled scenes, each with a picture of itself a little way into its run.

use std::sync::mpsc::{Receiver, TryRecvError, channel};

use egui::{Rect, Sense, Ui, WidgetInfo, WidgetType, vec2};

use crate::app::paint::{from_egui, paint};
use crate::app::studio::Studio;
use crate::app::theme::bold;
use crate::app::widgets::strong;
use crate::model::moment::Moment;
use crate::model::survey::Survey;
use crate::model::settings::Physics;
use crate::picture::camera::Camera;
use crate::picture::overlay::Overlay;
use crate::picture::trails::Trails;
use crate::picture::{self, Look, Subject};
use crate::scene::{Scene, bundled};
use crate::sim::run::Run;

const PICTURE_HEIGHT: f32 = 124.0;

struct Thumbnail {
    survey: Survey,
    trails: Trails,
}

impl Thumbnail {
    fn of(scene: &Scene) -> Option<Self> {
        let (mut scene, mut trails) = (scene.clone(), Trails::default());
        scene.settings.physics = Physics::Paper;
        let world = scene.world();
        let end = match scene.start.count() {
            0..=12 => world.pick(6.0, 1.0),
            13..=30 => world.pick(150.0, 400.0),
            _ => world.pick(35.0, 400.0),
        };
        let mut run = Run::of(&scene).ok()?;
        for eighth in (0..=64).rev() {
            run.run_to(Moment::at((end - f64::from(eighth) / 8.0).max(0.0), world));
            trails.record(&run.state());
        }
        Some(Self { survey: Survey::of(&run.state()), trails })
    }
}

#[derive(Default)]
pub struct Gallery {
    thumbnails: Vec<Option<Thumbnail>>,
    /// Present while they are being made, on another thread.
    arrivals: Option<Receiver<Option<Thumbnail>>>,
}

impl Gallery {
    pub fn is_loading(&self) -> bool {
        self.arrivals.is_some()
    }

    pub fn start_loading(&mut self) {
        if self.thumbnails.is_empty() && self.arrivals.is_none() {
            let (sender, arrivals) = channel();
            std::thread::spawn(move || {
                bundled::all().iter().all(|entry| sender.send(Thumbnail::of(&entry.scene)).is_ok())
            });
            self.arrivals = Some(arrivals);
        }
    }

    pub fn collect_thumbnails(&mut self) {
        while let Some(arrivals) = &self.arrivals {
            match arrivals.try_recv() {
                Ok(thumbnail) => self.thumbnails.push(thumbnail),
                Err(TryRecvError::Disconnected) => self.arrivals = None,
                Err(TryRecvError::Empty) => break,
            }
        }
    }
}

impl Studio {
    pub(super) fn gallery_page(&mut self, ui: &mut Ui) {
        self.gallery.start_loading();
        for shelf in bundled::all().chunk_by(|a, b| a.shelf == b.shelf) {
            ui.add_space(6.0);
            ui.label(strong(shelf[0].shelf, 18.0));
            let words: Vec<_> =
                shelf.iter().map(|entry| (entry.scene.title.clone(), entry.scene.description.as_str())).collect();
            let clicked = tiles(ui, &words, |ui, place, rect| self.thumbnail(ui, shelf[place].name, rect));
            if let Some(place) = clicked {
                self.open_bundled(shelf[place].name);
            }
        }
    }

    pub(super) fn thumbnail(&self, ui: &Ui, scene: &str, rect: Rect) {
        let found = bundled::all().iter().zip(&self.gallery.thumbnails).find(|(entry, _)| entry.name == scene);
        let Some((_, Some(Thumbnail { survey, trails }))) = found else { return };
        let overlays: &[Overlay] = match survey.state.robots.len() {
            0..=30 => &[Overlay::Sight, Overlay::Trails, Overlay::Grid],
            31..=500 => &[Overlay::Sight],
            _ => &[],
        };
        let subject = Subject::new(survey, trails);
        let look = Look {
            weight: 0.7,
            legend: false,
            scale_bar: false,
            ..Look::new(self.palette(), overlays.iter().copied().collect())
        };
        let size = from_egui(rect.size());
        paint(ui, egui::Id::new(scene), rect, &picture::draw(&subject, look, Camera::fitting(survey, size), size));
    }
}

/// A grid of buttons, each with a picture over a title and a sentence. Returns the one clicked.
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
