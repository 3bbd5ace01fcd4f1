//! Small pictures of the starts of any scenes.

use egui::Ui;

use crate::app::widgets::{from_egui, paint};
use crate::picture::{Palette, Thumbnail};
use crate::scene::Scene;

/// The cached pictures, each with the egui pass in which it was last used.
#[derive(Default)]
pub struct StartPictures(Vec<(Scene, Option<Thumbnail>, u64)>);

impl StartPictures {
    pub fn paint(&mut self, ui: &Ui, scene: &Scene, rect: egui::Rect, palette: &'static Palette) {
        let pass = ui.ctx().cumulative_pass_nr();
        let index = self.0.iter().position(|(known, ..)| known == scene).unwrap_or_else(|| {
            self.0.retain(|&(.., wanted)| wanted + 2 > pass);
            self.0.push((scene.clone(), scene.start_state().ok().as_ref().map(Thumbnail::of), pass));
            self.0.len() - 1
        });
        let (_, thumbnail, wanted) = &mut self.0[index];
        *wanted = pass;
        if let Some(thumbnail) = thumbnail {
            paint(ui, ui.id().with(("start", index)), rect, &thumbnail.picture(from_egui(rect.size()), palette));
        }
    }
}
