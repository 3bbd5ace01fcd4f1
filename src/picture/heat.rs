//! A grid of coloured cells, with its axes and legend.

use glam::Vec2;

use super::palette::Palette;
use super::shape::{Anchor, Colour, Picture, Shape, Stroke, text_width};
use crate::language::tr;

const TEXT: f32 = 14.0;
const LEGEND_WIDTH: f32 = 186.0;

pub struct HeatMap {
    pub title: String,
    /// The horizontal scale and the vertical scale.
    pub scales: [Scale; 2],
    pub columns: usize,
    /// The cells' colours, row by row from the bottom left. `None` is a cell that has no result yet.
    pub colours: Vec<Option<Colour>>,
    /// The cells that are crossed out, and what that means.
    pub struck: Vec<usize>,
    pub struck_label: String,
    pub legend_title: String,
    /// Labels along the colour [`ramp`], each with its position from 0 to 1. If empty, no ramp is drawn.
    pub ramp_ticks: Vec<(f32, String)>,
    pub swatches: Vec<(Colour, String)>,
    pub landmarks: Vec<Landmark>,
}

/// One axis of the grid. Positions on it are in cells, from the middle of the first cell.
pub struct Scale {
    pub label: String,
    pub ticks: Vec<(f32, String)>,
}

pub struct Landmark {
    pub at: Vec2,
    pub facing: Option<Vec2>,
    pub label: String,
}

/// A colour of viridis, by van der Walt and Smith. It gets lighter from 0 to 1, for any colour vision.
pub fn ramp(share: f32) -> Colour {
    const STOPS: [u32; 5] = [0x440154, 0x3b528b, 0x21918c, 0x5ec962, 0xfde725];
    let place = share.clamp(0.0, 1.0) * 4.0;
    let below = (place as usize).min(3);
    Colour::hex(STOPS[below]).toward(Colour::hex(STOPS[below + 1]), place - below as f32)
}

fn fitting(text: &str, room: f32, size: f32) -> String {
    let mut used = 0.0;
    let fits = |letter: &char| {
        used += text_width(letter.encode_utf8(&mut [0; 4]), size);
        used <= room
    };
    crate::files::shortened(text, text.chars().take_while(fits).count())
}

/// Crosses out a cell in black on white, which shows on any colour.
fn strike(picture: &mut Picture, [min, max]: [Vec2; 2]) {
    let (width, inset) = (((max - min).min_element() / 8.0).min(3.0), (max - min) * 0.15);
    let (min, max) = (min + inset, max - inset);
    for (width, rgb) in [(2.0 * width, 0xffffff), (width * 0.8, 0x10141b)] {
        picture.line(Vec2::new(min.x, max.y), Vec2::new(max.x, min.y), Stroke { width, colour: Colour::hex(rgb) });
    }
}

/// The colour of a cell without a run.
fn not_run(palette: &Palette) -> Colour {
    palette.floor.toward(palette.ink, 0.1)
}

impl HeatMap {
    /// Whether a picture of this size has its legend under the grid, and not beside it.
    pub fn is_upright(size: Vec2) -> bool {
        size.y > size.x + 300.0
    }

    pub fn draw(&self, size: Vec2, palette: &Palette) -> Picture {
        let mut picture = Picture { size, background: palette.floor, shapes: Vec::new() };
        let [min, max] = self.frame(size);
        picture.shapes.push(Shape::Block { min, max, fill: not_run(palette) });
        let mut first = 0;
        for run in self.colours.chunks(self.columns).flat_map(|row| row.chunk_by(PartialEq::eq)) {
            let ([min, _], [_, max]) = (self.corners(size, first), self.corners(size, first + run.len() - 1));
            picture.shapes.extend(run[0].map(|fill| Shape::Block { min, max, fill }));
            first += run.len();
        }
        for &cell in &self.struck {
            strike(&mut picture, self.corners(size, cell));
        }
        picture.text(Vec2::new(min.x, 16.0), &fitting(&self.title, size.x - min.x - 20.0, 18.0), 18.0, palette.ink);
        self.draw_scales(&mut picture, palette);
        self.draw_legend(&mut picture, palette);
        self.landmarks.iter().for_each(|landmark| self.draw_landmark(&mut picture, landmark));
        picture
    }

    /// The top left and bottom right corners of a cell.
    pub fn corners(&self, size: Vec2, cell: usize) -> [Vec2; 2] {
        let middle = Vec2::new((cell % self.columns) as f32, (cell / self.columns) as f32);
        [Vec2::new(-0.5, 0.5), Vec2::new(0.5, -0.5)].map(|offset| self.point(size, middle + offset))
    }

    pub fn cell_at(&self, size: Vec2, point: Vec2) -> Option<usize> {
        let [min, max] = self.frame(size);
        let place = Vec2::new(point.x - min.x, max.y - point.y) / (max - min) * self.counts();
        let is_inside = place.cmpge(Vec2::ZERO).all() && place.cmplt(self.counts()).all();
        is_inside.then(|| place.y as usize * self.columns + place.x as usize)
    }

    fn counts(&self) -> Vec2 {
        Vec2::new(self.columns as f32, (self.colours.len() / self.columns) as f32)
    }

    /// The corners of the whole grid, which is a square.
    fn frame(&self, size: Vec2) -> [Vec2; 2] {
        let widest = self.scales[1].ticks.iter().map(|(_, label)| text_width(label, TEXT)).fold(30.0, f32::max);
        let min = Vec2::new(widest.min(120.0).round() + 20.0, 58.0);
        let beside = if Self::is_upright(size) { 12.0 } else { LEGEND_WIDTH };
        [min, min + (size - min - Vec2::new(beside, 56.0)).min_element().max(40.0).floor()]
    }

    fn point(&self, size: Vec2, in_cells: Vec2) -> Vec2 {
        let ([min, max], share) = (self.frame(size), (in_cells + 0.5) / self.counts());
        Vec2::new(min.x, max.y) + share * (max - min) * Vec2::new(1.0, -1.0)
    }

    fn draw_scales(&self, picture: &mut Picture, palette: &Palette) {
        let (size, [across, upward]) = (picture.size, &self.scales);
        let ([min, max], stroke) = (self.frame(size), Stroke { width: 1.0, colour: palette.muted() });
        // Labels that do not fit in one row take two rows. If they still do not fit, some are left out.
        let widest = across.ticks.iter().map(|(_, label)| text_width(label, TEXT)).fold(0.0, f32::max).min(120.0);
        let crowding = ((widest + 8.0) * across.ticks.len() as f32 / (max.x - min.x)).ceil().max(1.0) as usize;
        let (rows, step) = if crowding == 2 { (2, 1) } else { (1, crowding) };
        for (index, (place, label)) in across.ticks.iter().step_by(step).enumerate() {
            let (at, drop) = (self.point(size, Vec2::new(*place, -0.5)), (index % rows) as f32 * TEXT);
            picture.line(at, at + Vec2::Y * (5.0 + drop), stroke);
            let label = fitting(label, 120.0, TEXT);
            picture.anchored_text(at + Vec2::Y * (14.0 + drop), Anchor::Middle, &label, TEXT, palette.muted());
        }
        let step = ((TEXT + 2.0) * upward.ticks.len() as f32 / (max.y - min.y)).ceil().max(1.0) as usize;
        for (place, label) in upward.ticks.iter().step_by(step) {
            let at = self.point(size, Vec2::new(-0.5, *place));
            picture.line(at, at - Vec2::X * 5.0, stroke);
            let label = fitting(label, 120.0, TEXT);
            picture.anchored_text(at - Vec2::X * 9.0, Anchor::Right, &label, TEXT, palette.muted());
        }
        let under_ticks = Vec2::new(min.midpoint(max).x, max.y + 44.0);
        picture.anchored_text(under_ticks, Anchor::Middle, &across.label, TEXT, palette.ink);
        picture.text(Vec2::new(8.0, min.y - 15.0), &format!("↑ {}", upward.label), TEXT, palette.ink);
    }

    fn draw_legend(&self, picture: &mut Picture, palette: &Palette) {
        const WIDTH: f32 = 16.0;
        const BANDS: u8 = 48;
        let [min, max] = self.frame(picture.size);
        let (mut at, bottom) = match Self::is_upright(picture.size) {
            true => (Vec2::new(8.0, max.y + 76.0), picture.size.y - TEXT),
            false => (Vec2::new(max.x + 16.0, min.y + TEXT / 2.0), max.y),
        };
        picture.text(at, &self.legend_title, TEXT, palette.ink);
        at.y += 24.0;
        let missing = self.colours.iter().filter(|colour| colour.is_none()).count();
        let of_missing = (missing > 0).then(|| (not_run(palette), tr!("{missing} not run", missing)));
        for (fill, label) in of_missing.iter().chain(&self.swatches) {
            let min = at - Vec2::Y * WIDTH / 2.0;
            picture.shapes.push(Shape::Block { min, max: min + WIDTH, fill: *fill });
            picture.text(at + Vec2::X * (WIDTH + 7.0), label, TEXT, palette.muted());
            at.y += 23.0;
        }
        if !self.struck.is_empty() {
            let min = at - Vec2::Y * WIDTH / 2.0;
            picture.shapes.push(Shape::Block { min, max: min + WIDTH, fill: ramp(0.5) });
            strike(picture, [min, min + WIDTH]);
            picture.text(at + Vec2::X * (WIDTH + 7.0), &self.struck_label, TEXT, palette.muted());
            at.y += 28.0;
        }
        let height = (bottom - at.y).clamp(40.0, 240.0);
        let on_ramp = |share: f32| at + Vec2::Y * height * (1.0 - share);
        for band in (0..BANDS).filter(|_| !self.ramp_ticks.is_empty()).map(f32::from) {
            let [low, high] = [band, band + 1.0].map(|edge| edge / f32::from(BANDS));
            let fill = ramp(low.midpoint(high));
            picture.shapes.push(Shape::Block { min: on_ramp(high), max: on_ramp(low) + Vec2::X * WIDTH, fill });
        }
        for (share, label) in &self.ramp_ticks {
            picture.text(on_ramp(*share) + Vec2::X * (WIDTH + 7.0), label, TEXT, palette.muted());
        }
    }

    /// Draws a landmark in black on white, which shows on any colour.
    fn draw_landmark(&self, picture: &mut Picture, Landmark { at, facing, label }: &Landmark) {
        let (white, black) = (Colour::hex(0xffffff), Colour::hex(0x10141b));
        let (at, [min, max]) = (self.point(picture.size, *at), self.frame(picture.size));
        if let Some(facing) = facing {
            let tip = vec![at + facing * 17.0, at + facing.perp() * 6.0, at - facing.perp() * 6.0];
            picture.polygon(tip, white, Stroke { width: 1.5, colour: black });
        }
        picture.disc(at, 5.0, white, Stroke { width: 2.0, colour: black });
        let half = Vec2::new(text_width(label, TEXT) / 2.0 + 5.0, 10.0);
        let below = at + Vec2::Y * if at.y + 32.0 < max.y { 21.0 } else { -21.0 };
        let middle = below.max(min + half).min(max - half);
        picture.shapes.push(Shape::Card { min: middle - half, max: middle + half, fill: white.faded(0.9) });
        picture.anchored_text(middle, Anchor::Middle, label, TEXT, black);
    }
}
