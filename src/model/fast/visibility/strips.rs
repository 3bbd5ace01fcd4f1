//! Sorts a large swarm into horizontal strips, each ordered along x. The part of a strip that a cone crosses is then
//! one range of memory, and a search can go outward from the viewer.

use std::ops::{ControlFlow, Range};

use glam::DVec2;

use crate::model::geometry::{bounds, longest_step};
use crate::model::rules::{Cone, Viewpoint};

/// A strip's height, in mean distances between robots.
const STRIP_HEIGHT: f64 = 5.0;
/// The swarm is sorted anew once a robot has moved this many radii.
const MOST_DRIFT: f64 = 1.08;

#[derive(Default)]
pub struct Strips {
    sorted_at: Vec<DVec2>,
    /// A robot that was this far outside a cone at the last sorting can be seen now.
    margin: f64,
    corner: DVec2,
    strip_height: f64,
    cells_per_metre: DVec2,
    columns: usize,
    rows: usize,
    /// Where each cell's robots start in `order`.
    starts: Vec<u32>,
    order: Vec<u32>,
    ranks: Vec<u32>,
}

impl Strips {
    /// The robots' indices, strip by strip. A robot's position in this list is its *rank*.
    #[inline(always)]
    pub fn order(&self) -> &[u32] {
        &self.order
    }

    /// Each robot's rank.
    #[inline(always)]
    pub fn ranks(&self) -> &[u32] {
        &self.ranks
    }

    #[inline(always)]
    pub fn height(&self) -> f64 {
        self.strip_height
    }

    #[inline(always)]
    pub fn first_rank_in(&self, cell: u32) -> u32 {
        self.starts[cell as usize]
    }

    /// Updates the margin for how far the robots have moved. Returns whether they were sorted again.
    #[inline(always)]
    pub fn follow(&mut self, positions: &[DVec2], radius: f64) -> bool {
        let drift = longest_step(&self.sorted_at, positions);
        let is_stale = drift > MOST_DRIFT * radius || positions.len() != self.order.len();
        if is_stale {
            self.sort(positions, radius);
        }
        // The last term is for rounding.
        self.margin = radius + if is_stale { 0.0 } else { drift } + 1e-6;
        is_stale
    }

    fn sort(&mut self, positions: &[DVec2], radius: f64) {
        positions.clone_into(&mut self.sorted_at);
        let (low, high) = bounds(positions.iter().copied()).unwrap_or_default();
        let size = (high - low).max(DVec2::splat(radius));
        let count = positions.len().max(1) as f64;
        let spacing = (size.element_product() / count).sqrt().max(size.max_element() / count);
        self.corner = low;
        self.strip_height = STRIP_HEIGHT * spacing;
        self.cells_per_metre = DVec2::new(STRIP_HEIGHT / spacing / 2.0, self.strip_height.recip());
        self.columns = (size.x * self.cells_per_metre.x) as usize + 1;
        self.rows = (size.y * self.cells_per_metre.y) as usize + 1;

        let cells = Vec::from_iter(positions.iter().map(|&position| self.cell_of(position) as usize));
        self.starts.clear();
        self.starts.resize(self.rows * self.columns + 1, 0);
        cells.iter().for_each(|&cell| self.starts[cell] += 1);
        let mut end = 0;
        for start in &mut self.starts {
            end += *start;
            *start = end;
        }
        self.order.resize(positions.len(), 0);
        self.ranks.clear();
        for (index, cell) in (0..).zip(cells) {
            self.starts[cell] -= 1;
            self.order[self.starts[cell] as usize] = index;
            self.ranks.push(self.starts[cell]);
        }
    }

    /// Visits ranges of ranks that together hold every robot that `viewer` can see, and every robot that is up to
    /// `beyond` metres outside the cone.
    #[inline(always)]
    pub fn walk<Found>(
        &self,
        viewer: Viewpoint,
        cone: &Cone,
        beyond: f64,
        mut visit: impl FnMut(Range<usize>) -> ControlFlow<Found>,
    ) -> ControlFlow<Found> {
        let (sensor_position, fan, margin) =
            (cone.sensor_position(viewer), Fan::new(viewer.facing, cone), self.margin + beyond);
        let home = self.row_of(sensor_position.y) as isize;
        let forward = if viewer.facing.y >= 0.0 { 1 } else { -1 };
        for (mut row, step) in [(home, forward), (home - forward, -forward)] {
            while (0..self.rows as isize).contains(&row) {
                let bottom = self.corner.y + row as f64 * self.strip_height - sensor_position.y;
                let Some((left, right)) = fan.crossing(bottom - margin, bottom + self.strip_height + margin) else {
                    break;
                };
                let row_start = row as usize * self.columns;
                let first = self.starts[row_start + self.column_of(sensor_position.x + left - margin)];
                let end = self.starts[row_start + self.column_of(sensor_position.x + right + margin) + 1];
                visit(first as usize..end as usize)?;
                row += step;
            }
        }
        ControlFlow::Continue(())
    }

    /// The cell that is nearest to `place`.
    #[inline(always)]
    pub fn cell_of(&self, place: DVec2) -> u32 {
        (self.row_of(place.y) * self.columns + self.column_of(place.x)) as u32
    }

    #[inline(always)]
    fn row_of(&self, y: f64) -> usize {
        step_of((y - self.corner.y) * self.cells_per_metre.y, self.rows)
    }

    #[inline(always)]
    fn column_of(&self, x: f64) -> usize {
        step_of((x - self.corner.x) * self.cells_per_metre.x, self.columns)
    }
}

/// The whole part of `value`, limited to below `count`. An exact whole number may give one less. Unlike a cast, this
/// vectorises.
#[inline(always)]
fn step_of(value: f64, count: usize) -> usize {
    /// Adding this number rounds a value to a whole number, which the lowest bits of the sum then hold.
    const WHOLE: f64 = (3_u64 << 51) as f64;
    let value = if value > 0.5 { value - 0.5 } else { 0.0 };
    let last = (count - 1) as f64;
    (if value < last { value } else { last } + WHOLE).to_bits() as u32 as usize
}

/// A cone with its apex at the origin, as the range of slopes dx/|dy| that it covers above the apex
/// and below it. A side that it does not reach has an empty range.
struct Fan {
    above: (f64, f64),
    below: (f64, f64),
    /// How far the cone reaches horizontally from its apex, to the left and to the right.
    level: (f64, f64),
    range: f64,
}

impl Fan {
    const EMPTY: (f64, f64) = (f64::INFINITY, f64::NEG_INFINITY);

    #[inline(always)]
    fn new(facing: DVec2, cone: &Cone) -> Self {
        let covers = |x: f64| facing.x * x >= cone.edge.x - 1e-9;
        let level_reach = |x: f64| if covers(x) { x * f64::INFINITY } else { 0.0 };
        let (mut above, mut below) = (Self::EMPTY, Self::EMPTY);
        // The heading is included because both edges of a half-plane may be horizontal.
        for direction in [facing.rotate(cone.edge), facing, facing.rotate(cone.edge * DVec2::new(1.0, -1.0))] {
            let slope = direction.x / direction.y.abs();
            let side = if direction.y >= 0.0 { &mut above } else { &mut below };
            *side = (side.0.min(slope), side.1.max(slope));
        }
        Self { above, below, level: (level_reach(-1.0), level_reach(1.0)), range: cone.range }
    }

    /// The cone's range of x between two heights; `None` if the cone does not reach those heights.
    #[inline(always)]
    fn crossing(&self, bottom: f64, top: f64) -> Option<(f64, f64)> {
        let (mut left, mut right) = if bottom <= 0.0 && top >= 0.0 { (0.0, 0.0) } else { Self::EMPTY };
        for ((least, most), near, far) in [(self.above, bottom, top), (self.below, -top, -bottom)] {
            if least <= most && far > 0.0 && near <= self.range {
                let near = near.max(f64::MIN_POSITIVE);
                left = left.min(least * near).min(least * far);
                right = right.max(most * near).max(most * far);
            }
        }
        (left <= right).then(|| {
            let left = if self.level.0 < 0.0 { self.level.0 } else { left };
            let right = if self.level.1 > 0.0 { self.level.1 } else { right };
            (left.clamp(-self.range, self.range), right.clamp(-self.range, self.range))
        })
    }
}
