//! Which nodes are taken, arranged so that a sensor reading is one look-up.
//!
//! In the coordinates (u, v, -u - v), each wedge is a quadrant of two of them: "on this line or a
//! later one, and farther along it", or the mirror image. So for each of the three families of
//! lines it is enough to know how far the robots reach on all later lines, and on all earlier ones.

use super::{Node, Site};

/// Empty lines kept on either side, so that growing is rare.
const SPARE_LINES: i32 = 16;

pub struct Occupancy {
    families: [Lines; 3],
}

/// A node's line and its place along that line, in each family.
#[inline]
fn coordinates(Node { u, v }: Node) -> [(i32, i32); 3] {
    let w = -u - v;
    [(u, v), (v, w), (w, u)]
}

impl Occupancy {
    pub fn new(sites: &[Site]) -> Self {
        let family = |k: usize| Lines::new(sites.iter().map(|site| coordinates(site.node)[k]).collect());
        Self { families: [0, 1, 2].map(family) }
    }

    #[inline]
    pub fn holds(&self, node: Node) -> bool {
        let lines = &self.families[0];
        lines.places.get(lines.index(node.u)).is_some_and(|places| places.binary_search(&node.v).is_ok())
    }

    /// The reading of the robot on `site`.
    #[inline]
    pub fn anyone_seen_from(&self, site: Site) -> bool {
        let c = usize::from(site.c);
        let family = [2, 1, 0, 2, 1, 0][c];
        let (line, place) = coordinates(site.node)[family];
        let lines = &self.families[family];
        lines.reach[lines.index(line)][c % 2] > [place, -place][c % 2]
    }

    pub fn shift(&mut self, from: Node, to: Node) {
        for ((lines, from), to) in self.families.iter_mut().zip(coordinates(from)).zip(coordinates(to)) {
            if from.0 == to.0 {
                lines.slide(from, to.1);
            } else {
                // Adding first keeps the reach from collapsing and being rebuilt.
                lines.insert(to);
                lines.remove(from);
            }
        }
    }
}

/// One family of parallel lines.
struct Lines {
    first: i32,
    /// The taken places on each line, sorted.
    places: Vec<Vec<i32>>,
    /// For each line: the highest place on it or a later one, and minus the lowest place on it or
    /// an earlier one.
    reach: Vec<[i32; 2]>,
}

impl Lines {
    const NOBODY: i32 = i32::MIN;

    fn new(mut taken: Vec<(i32, i32)>) -> Self {
        taken.sort_unstable();
        let first = taken.first().map_or(0, |node| node.0) - SPARE_LINES;
        let count = (taken.last().map_or(0, |node| node.0) + SPARE_LINES - first) as usize;
        let mut lines = Self { first, places: vec![Vec::new(); count], reach: vec![[Self::NOBODY; 2]; count] };
        for (line, place) in taken {
            lines.places[(line - first) as usize].push(place);
        }
        for index in 0..count {
            lines.update_reach_forward(count - 1 - index);
            lines.update_reach_backward(index);
        }
        lines
    }

    /// Out of bounds for a line before the first, too.
    #[inline]
    fn index(&self, line: i32) -> usize {
        (line - self.first) as usize
    }

    fn insert(&mut self, (line, place): (i32, i32)) {
        let index = self.index(line);
        let Some(places) = self.places.get_mut(index) else {
            let numbered = self.places.iter().zip(self.first..);
            let taken = numbered.flat_map(|(places, line)| places.iter().map(move |&place| (line, place)));
            *self = Self::new(taken.chain([(line, place)]).collect());
            return;
        };
        places.insert(places.partition_point(|&other| other < place), place);
        self.spread(index, place);
    }

    fn remove(&mut self, (line, place): (i32, i32)) {
        let index = self.index(line);
        let places = &mut self.places[index];
        places.remove(places.partition_point(|&other| other < place));
        self.spread(index, place);
    }

    /// A step along the line to a free node passes nobody, so the order stays.
    fn slide(&mut self, (line, from): (i32, i32), to: i32) {
        let index = self.index(line);
        let places = &mut self.places[index];
        let rank = places.partition_point(|&other| other < from);
        places[rank] = to;
        self.spread(index, to);
        self.spread(index, from);
    }

    /// Passes a change at `place` on to the lines whose reach depends on it.
    fn spread(&mut self, index: usize, place: i32) {
        if place >= self.reach[index][0] {
            (0..=index).rev().all(|earlier| self.update_reach_forward(earlier));
        }
        if -place >= self.reach[index][1] {
            (index..self.places.len()).all(|later| self.update_reach_backward(later));
        }
    }

    /// Returns whether it changed.
    fn update_reach_forward(&mut self, index: usize) -> bool {
        let beyond = self.reach.get(index + 1).map_or(Self::NOBODY, |reach| reach[0]);
        let reach = self.places[index].last().map_or(beyond, |&place| beyond.max(place));
        std::mem::replace(&mut self.reach[index][0], reach) != reach
    }

    fn update_reach_backward(&mut self, index: usize) -> bool {
        let beyond = self.reach.get(index.wrapping_sub(1)).map_or(Self::NOBODY, |reach| reach[1]);
        let reach = self.places[index].first().map_or(beyond, |&place| beyond.max(-place));
        std::mem::replace(&mut self.reach[index][1], reach) != reach
    }
}
