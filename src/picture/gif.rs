//! Pictures as an animated GIF.

use std::collections::HashMap;
use std::io::Write;

use glam::Vec2;

use super::palette::Palette;
use super::shape::{Colour, Picture};
use super::{raster, svg};
use crate::error::{Error, Result};
use crate::maths;
use crate::model::rules::Group;

pub struct GifWriter<W: Write> {
    encoder: gif::Encoder<W>,
    size: [u16; 2],
    colours: Vec<Colour>,
    nearest: HashMap<[u8; 4], u8>,
}

impl<W: Write> GifWriter<W> {
    pub fn new(file: W, size: Vec2, palette: &Palette, groups: &[Group]) -> Result<Self> {
        // Nearly every pixel is one of a few colours blended with the floor, so all frames share one table of those
        // blends. With a table for each frame, flat areas would flicker.
        let mut hues = vec![
            palette.ink,
            palette.seeing,
            palette.blind,
            palette.blocked,
            palette.accent,
            palette.noise,
            palette.object,
        ];
        for hue in palette.series.into_iter().chain(groups.iter().map(|group| Colour::rgb(group.colour))) {
            if !hues.contains(&hue) {
                hues.push(hue);
            }
        }
        let steps = 255 / hues.len();
        let blends = hues.iter().flat_map(|&hue| {
            (1..=steps).map(move |step| palette.floor.toward(hue, maths::pow(step as f64 / steps as f64, 1.5) as f32))
        });
        let colours: Vec<Colour> = std::iter::once(palette.floor).chain(blends).collect();

        let table: Vec<u8> = colours.iter().flat_map(|colour| &colour.0[..3]).copied().collect();
        let size = size.round().to_array().map(|side| side as u16);
        let mut encoder = gif::Encoder::new(file, size[0], size[1], &table).map_err(Error::new)?;
        encoder.set_repeat(gif::Repeat::Infinite).map_err(Error::new)?;
        Ok(Self { encoder, size, colours, nearest: HashMap::new() })
    }

    /// Adds a frame. The pictures, side by side, must have the size of the GIF.
    pub fn add(&mut self, pictures: &[Picture], centiseconds: u16) -> Result<()> {
        let pixels = raster::pixels(&svg::row(pictures), 1.0)?;
        let mut indices = Vec::with_capacity(pixels.pixels().len());
        for run in pixels.data().as_chunks::<4>().0.chunk_by(|a, b| a == b) {
            indices.extend(std::iter::repeat_n(self.index_of(run[0]), run.len()));
        }
        let [width, height] = self.size;
        let frame = gif::Frame { width, height, delay: centiseconds, buffer: indices.into(), ..Default::default() };
        self.encoder.write_frame(&frame).map_err(Error::new)
    }

    pub fn finish(self) -> Result<W> {
        self.encoder.into_inner().map_err(Error::new)
    }

    fn index_of(&mut self, pixel: [u8; 4]) -> u8 {
        let distance =
            |colour: &Colour| (0..3).map(|k| (i32::from(colour.0[k]) - i32::from(pixel[k])).pow(2)).sum::<i32>();
        let search = || (0..self.colours.len()).min_by_key(|&index| distance(&self.colours[index])).unwrap_or(0) as u8;
        *self.nearest.entry(pixel).or_insert_with(search)
    }
}
