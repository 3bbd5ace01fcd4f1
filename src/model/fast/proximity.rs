//! Finding nearby points without comparing every pair.

use std::collections::HashMap;
use std::ops::ControlFlow;

use glam::DVec2;

use super::vectors::for_each_set;

/// Visits each pair `(i, j)`, `i < j`, of points at most `reach` apart, in no fixed order.
pub fn close_pairs(points: &[DVec2], reach: f64, mut visit: impl FnMut(usize, usize)) {
    let _ = try_close_pairs(points, reach, |i, j| {
        visit(i, j);
        ControlFlow::Continue(())
    });
}

/// Replaces `pairs` with the pairs of [`close_pairs`], in ascending order.
#[inline(always)]
pub fn ordered_close_pairs(points: &[DVec2], reach: f64, pairs: &mut Vec<[u32; 2]>) {
    /// Up to this many points, comparing every pair is faster than sorting.
    const FEW: usize = 256;
    pairs.clear();
    if points.len() > FEW {
        close_pairs(points, reach, |i, j| pairs.push([i as u32, j as u32]));
        return pairs.sort_unstable_by_key(|&[i, j]| u64::from(i) << 32 | u64::from(j));
    }
    let mut are_close = [false; FEW];
    for (i, point) in points.iter().enumerate() {
        let later = &points[i + 1..];
        for (is_close, other) in are_close.iter_mut().zip(later) {
            *is_close = point.distance_squared(*other) <= reach * reach;
        }
        for_each_set(&are_close[..later.len()], |place| pairs.push([i as u32, (i + 1 + place) as u32]));
    }
}

/// Like [`close_pairs`], but stops when `visit` breaks.
pub fn try_close_pairs(
    points: &[DVec2],
    reach: f64,
    mut visit: impl FnMut(usize, usize) -> ControlFlow<()>,
) -> ControlFlow<()> {
    // The points go into rows sorted by x. Unlike a grid of cells, this costs nothing extra for a far outlier.
    let margin = reach * 1.000_001;
    let row_of = |point: DVec2| (point.y / margin).floor() as i64;
    let mut sorted: Vec<(i64, DVec2, usize)> =
        points.iter().enumerate().map(|(index, &point)| (row_of(point), point, index)).collect();
    sorted.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1.x.total_cmp(&b.1.x)));

    let mut above = 0;
    for (rank, &(row, point, index)) in sorted.iter().enumerate() {
        while sorted.get(above).is_some_and(|next| (next.0, next.1.x) < (row + 1, point.x - margin)) {
            above += 1;
        }
        for (first, wanted_row) in [(rank + 1, row), (above, row + 1)] {
            for &(other_row, other, other_index) in &sorted[first..] {
                if other_row != wanted_row || other.x > point.x + margin {
                    break;
                }
                if point.distance_squared(other) <= reach * reach {
                    visit(index.min(other_index), index.max(other_index))?;
                }
            }
        }
    }
    ControlFlow::Continue(())
}

/// A growing set of points that can list those near a place.
pub struct PointSet {
    cell_size: f64,
    cells: HashMap<(i64, i64), Vec<DVec2>>,
}

impl PointSet {
    /// `reach` is the largest distance that will be asked about.
    pub fn new(reach: f64, points: impl IntoIterator<Item = DVec2>) -> Self {
        let mut set = Self { cell_size: reach, cells: HashMap::new() };
        points.into_iter().for_each(|point| set.insert(point));
        set
    }

    pub fn insert(&mut self, point: DVec2) {
        self.cells.entry(self.cell_of(point)).or_default().push(point);
    }

    pub fn within(&self, distance: f64, place: DVec2) -> impl Iterator<Item = DVec2> + '_ {
        let (column, row) = self.cell_of(place);
        (0..9)
            .filter_map(move |k| self.cells.get(&(column + k % 3 - 1, row + k / 3 - 1)))
            .flatten()
            .copied()
            .filter(move |point| point.distance(place) < distance)
    }

    fn cell_of(&self, point: DVec2) -> (i64, i64) {
        (point / self.cell_size).floor().as_i64vec2().into()
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{awkward_points, seeded};

    proptest! {
        #![proptest_config(seeded(300))]
        #[test]
        fn pairs_match_brute_force(
            points in prop_oneof![awkward_points(40), awkward_points(400)], reach in prop_oneof![Just(0.25), 0.01..2.0],
        ) {
            let mut found = Vec::new();
            close_pairs(&points, reach, |i, j| found.push((i, j)));
            found.sort_unstable();
            let expected: Vec<_> = (0..points.len())
                .flat_map(|i| (i + 1..points.len()).map(move |j| (i, j)))
                .filter(|&(i, j)| points[i].distance_squared(points[j]) <= reach * reach)
                .collect();
            let mut ordered = vec![[7, 7]];
            ordered_close_pairs(&points, reach, &mut ordered);
            prop_assert_eq!(&Vec::from_iter(ordered.iter().map(|&[i, j]| (i as usize, j as usize))), &expected);
            prop_assert_eq!(found, expected);
        }
    }
}
