//! The contact sheet: a picture of each of the most different behaviours.

use glam::Vec2;

use super::behaviour::Behaviour;
use super::definition::Discovery;
use super::selection::{file_name, speeds_in_words, title};
use crate::error::Result;
use crate::picture::shape::Shape;
use crate::picture::{LIGHT, Picture, ThumbnailRun, svg};

const COLUMNS: usize = 4;
const PICTURE_SIZE: Vec2 = Vec2::new(300.0, 260.0);
const CAPTION_HEIGHT: f32 = 66.0;

/// Runs each behaviour again, to draw its end with its trails.
pub fn contact_sheet(discovery: &Discovery, behaviours: &[Behaviour]) -> Result<String> {
    let tile = |(place, behaviour): (usize, &Behaviour)| -> Result<Picture> {
        let thumbnail = ThumbnailRun::begin(&discovery.scene_with(behaviour.controller), discovery.cutoff)?.finish();
        let mut picture = thumbnail.picture_of_trails(PICTURE_SIZE, &LIGHT);
        picture.size.y += CAPTION_HEIGHT;
        let (top, fill) = (PICTURE_SIZE.y, LIGHT.floor.toward(LIGHT.ink, 0.06));
        picture.shapes.push(Shape::Block { min: Vec2::Y * top, max: picture.size, fill });
        picture.text(Vec2::new(10.0, top + 15.0), title(discovery, behaviour), 16.0, LIGHT.ink);
        picture.text(Vec2::new(10.0, top + 36.0), &file_name(place), 12.0, LIGHT.muted());
        picture.text(Vec2::new(10.0, top + 53.0), &speeds_in_words(behaviour), 12.0, LIGHT.muted());
        Ok(picture)
    };
    let mut tiles = behaviours.iter().enumerate().map(tile).collect::<Result<Vec<_>>>()?;
    if tiles.is_empty() {
        let mut note = Picture { size: PICTURE_SIZE, background: LIGHT.floor, shapes: Vec::new() };
        note.text(Vec2::splat(20.0), "No generation is complete yet.", 14.0, LIGHT.ink);
        tiles.push(note);
    }
    Ok(svg::grid(&tiles, COLUMNS))
}
