//! The Scenes tab.

use bevy::prelude::{NonSendMut, Res};

use super::thumbnails::Thumbnails;
use super::tiles::tiles;
use crate::app::commands::{Command, Controls};
use crate::app::frame::Screen;
use crate::app::widgets::{as_heading, page, scrolling, strong};
use crate::language::translate;
use crate::scene::bundled;
use crate::scene::label::scene_text;

pub fn show(mut screen: NonSendMut<Screen>, thumbnails: Res<Thumbnails>, mut controls: Controls) {
    let palette = controls.palette();
    page(&mut screen, palette, |ui| {
        scrolling(ui, "scenes", |ui| {
            for section in bundled::all().chunk_by(|a, b| a.section == b.section) {
                ui.add_space(6.0);
                as_heading(ui.label(strong(translate(section[0].section), 18.0)));
                let words: Vec<_> = section
                    .iter()
                    .map(|entry| (scene_text(&entry.scene.title).to_owned(), scene_text(&entry.scene.description)))
                    .collect();
                if let Some(place) =
                    tiles(ui, &words, |ui, place, rect| thumbnails.paint(ui, section[place].name, rect, palette))
                {
                    controls.send(Command::open_scene(section[place].scene.clone()));
                }
            }
        });
    });
}
