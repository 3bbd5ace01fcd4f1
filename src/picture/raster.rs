//! Converts SVG to pixels, without a display.

use std::sync::Arc;

use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{FontResolver, Options, Tree};

use super::fonts;
use crate::error::{Error, Result};

pub fn pixels(svg: &str, scale: f32) -> Result<Pixmap> {
    let font_resolver = FontResolver {
        select_font: Box::new(|_, loaded| loaded.faces().next().map(|face| face.id)),
        select_fallback: Box::new(|letter, tried, loaded| {
            let face = fonts::system_font_for(letter)?;
            let known =
                loaded.faces().find(|other| other.post_script_name == face.post_script_name).map(|other| other.id);
            Some(known.unwrap_or_else(|| Arc::make_mut(loaded).push_face_info(face.clone())))
                .filter(|id| !tried.contains(id))
        }),
    };
    let options = Options { font_resolver, fontdb: fonts::built_in(), ..Options::default() };
    let tree = Tree::from_str(svg, &options).map_err(Error::new)?;
    let [width, height] = [tree.size().width(), tree.size().height()].map(|side| (side * scale).round() as u32);
    let mut pixels = Pixmap::new(width, height).ok_or_else(|| Error::new("the picture has no area"))?;
    resvg::render(&tree, Transform::from_scale(scale, scale), &mut pixels.as_mut());
    Ok(pixels)
}

pub fn png(svg: &str, scale: f32) -> Result<Vec<u8>> {
    pixels(svg, scale)?.encode_png().map_err(Error::new)
}
