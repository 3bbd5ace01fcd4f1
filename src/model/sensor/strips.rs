//! Sorts a big swarm into horizontal strips, each ordered along x. The part of a strip that a cone
//! crosses is then one run of memory, and a look can work outward from the viewer.

use std::ops::{ControlFlow, Range};

use glam::DVec2;

use super::{Sensor, apex};
use crate::model::robot::{Body, RADIUS};

/// Up to this many robots, looking at all of them is faster than sorting them.
pub const SMALL_SWARM: usize = 256;
/// A strip's height, in mean distances between robots.
const STRIP_HEIGHT: f64 = 5.0;
/// A centre this far outside a cone can still be seen; the rest is for rounding.
const MARGIN: f64 = RADIUS + 1e-6;

#[derive(Default)]
pub struct Strips {
    corner: DVec2,
    strip_height: f64,
    cells_per_metre: DVec2,
    columns: usize,
    /// 0 for a small swarm.
    rows: usize,
    /// Where each cell's robots start in `order`.
    starts: Vec<u32>,
    cells: Vec<u32>,
    order: Vec<u32>,
}

impl Strips {
    /// Robot indices, strip by strip. A robot's place in it is its rank.
    #[inline(always)]
    pub fn order(&self) -> &[u32] {
        &self.order
    }

    /// Whether the swarm is small and was left in its own order.
    #[inline(always)]
    pub fn is_one_run(&self) -> bool {
        self.rows == 0
    }

    pub fn sort(&mut self, bodies: &[Body]) {
        if self.order.len() != bodies.len() {
            self.order = (0..bodies.len() as u32).collect();
        }
        if bodies.len() <= SMALL_SWARM {
            self.rows = 0;
            return;
        }
        let positions = bodies.iter().map(|body| body.robot.position);
        let (low, high) = crate::model::geometry::bounds(positions.clone()).unwrap_or_default();
        let size = (high - low).max(DVec2::splat(RADIUS));
        let count = bodies.len() as f64;
        let spacing = (size.element_product() / count).sqrt().max(size.max_element() / count);
        self.corner = low;
        self.strip_height = STRIP_HEIGHT * spacing;
        self.cells_per_metre = DVec2::new(STRIP_HEIGHT / spacing / 2.0, self.strip_height.recip());
        self.columns = (size.x * self.cells_per_metre.x) as usize + 1;
        self.rows = (size.y * self.cells_per_metre.y) as usize + 1;

        let mut cells = std::mem::take(&mut self.cells);
        cells.clear();
        cells.extend(positions.map(|p| (self.row_of(p.y) * self.columns + self.column_of(p.x)) as u32));
        self.starts.clear();
        self.starts.resize(self.rows * self.columns + 1, 0);
        cells.iter().for_each(|&cell| self.starts[cell as usize] += 1);
        let mut end = 0;
        for start in &mut self.starts {
            end += *start;
            *start = end;
        }
        for (index, &cell) in cells.iter().enumerate() {
            self.starts[cell as usize] -= 1;
            self.order[self.starts[cell as usize] as usize] = index as u32;
        }
        self.cells = cells;
    }

    /// Visits runs of ranks that between them hold every robot that `viewer` can see.
    #[inline(always)]
    pub fn walk(
        &self,
        viewer: &Body,
        sensor: &Sensor,
        mut visit: impl FnMut(Range<usize>) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        if self.is_one_run() {
            return visit(0..self.order.len());
        }
        let (apex, fan) = (apex(viewer), Fan::new(viewer.facing, sensor));
        let home = self.row_of(apex.y) as isize;
        let forward = if viewer.facing.y >= 0.0 { 1 } else { -1 };
        for (mut row, step) in [(home, forward), (home - forward, -forward)] {
            while (0..self.rows as isize).contains(&row) {
                let bottom = self.corner.y + row as f64 * self.strip_height - apex.y;
                let Some((left, right)) = fan.crossing(bottom - MARGIN, bottom + self.strip_height + MARGIN) else {
                    break;
                };
                let row_start = row as usize * self.columns;
                let first = self.starts[row_start + self.column_of(apex.x + left - MARGIN)];
                let end = self.starts[row_start + self.column_of(apex.x + right + MARGIN) + 1];
                visit(first as usize..end as usize)?;
                row += step;
            }
        }
        ControlFlow::Continue(())
    }

    #[inline(always)]
    fn row_of(&self, y: f64) -> usize {
        (((y - self.corner.y) * self.cells_per_metre.y) as u32 as usize).min(self.rows - 1)
    }

    #[inline(always)]
    fn column_of(&self, x: f64) -> usize {
        (((x - self.corner.x) * self.cells_per_metre.x) as u32 as usize).min(self.columns - 1)
    }
}

/// A cone with its apex at the origin, as the range of slopes dx/|dy| that it covers above the apex
/// and below it. A side that it does not reach has an empty range.
struct Fan {
    above: (f64, f64),
    below: (f64, f64),
    /// How far it runs level with the apex, to the left and to the right.
    level: (f64, f64),
    range: f64,
}

impl Fan {
    const EMPTY: (f64, f64) = (f64::INFINITY, f64::NEG_INFINITY);

    #[inline(always)]
    fn new(facing: DVec2, sensor: &Sensor) -> Self {
        let covers = |x: f64| facing.x * x >= sensor.edge.x - 1e-9;
        let level_reach = |x: f64| if covers(x) { x * f64::INFINITY } else { 0.0 };
        let (mut above, mut below) = (Self::EMPTY, Self::EMPTY);
        // The heading is among them because a half-plane's edges may both be level.
        for direction in [facing.rotate(sensor.edge), facing, facing.rotate(sensor.edge * DVec2::new(1.0, -1.0))] {
            let slope = direction.x / direction.y.abs();
            let side = if direction.y >= 0.0 { &mut above } else { &mut below };
            *side = (side.0.min(slope), side.1.max(slope));
        }
        Self { above, below, level: (level_reach(-1.0), level_reach(1.0)), range: sensor.range }
    }

    /// The cone's extent in x between two heights, if it gets there.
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
