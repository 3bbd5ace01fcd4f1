//! A swarm drawn as plain shapes. The window and the exports draw the same shapes.

pub mod camera;
mod decor;
mod density;
mod events;
mod fixtures;
mod floor;
pub mod fonts;
mod frame;
pub mod gif;
pub mod glyph;
pub mod heat;
mod lamp;
mod layers;
mod measures;
pub mod overlay;
pub mod palette;
pub mod raster;
pub mod recent_readings;
pub mod rendering;
mod robots;
pub mod shape;
mod sight;
pub mod svg;
mod task;
#[cfg(test)]
mod tests;
pub mod thumbnail;
pub mod trails;

pub use camera::{Camera, Framing, Projection};

pub use gif::GifWriter;
pub use glyph::Glyph;
pub use layers::draw;
pub use overlay::{Overlay, Overlays};
pub use palette::{LIGHT, Palette, Theme};
pub use recent_readings::RecentReadings;
pub use shape::{Colour, Picture, Stroke};
pub use thumbnail::{Thumbnail, ThumbnailRun};
pub use trails::Trails;

use std::path::Path;

pub use frame::{DrawOptions, DrawnSwarm};

use crate::error::{Error, Loaded, Result};
use crate::files;
use crate::language::tr;

/// Pictures side by side as a PNG or an SVG, as the path's extension says.
pub fn encode_row(pictures: &[Picture], path: &Path, pixels_per_point: f32) -> Result<Loaded<Vec<u8>>> {
    if !matches!(files::extension(path).as_str(), "png" | "svg") {
        return Err(Error::new(tr!("a picture's name must end in .png or .svg")).in_file(path));
    }
    encode(svg::row(pictures), path, pixels_per_point)
}

/// The bytes to write to `path`: the SVG itself, or its pixels if the name ends in `.png`.
pub fn encode(svg: String, path: &Path, pixels_per_point: f32) -> Result<Loaded<Vec<u8>>> {
    Ok(match files::extension(path).as_str() {
        "png" => Loaded { content: raster::png(&svg, pixels_per_point)?, warnings: Vec::from_iter(fonts::check(&svg)) },
        _ => Loaded::plain(svg.into_bytes()),
    })
}
