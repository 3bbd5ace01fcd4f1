//! One family of parallel lattice lines, and the outermost robots on them.

/// Empty lines kept on either side, so that growing is rare.
const SPARE_LINES: i32 = 16;
const NOBODY: i32 = i32::MIN;

/// The number of a node's line, and the node's position along that line.
pub type Spot = (i32, i32);

/// The highest occupied position on a line, and the lowest one negated.
type Ends = [i32; 2];

pub struct Lines {
    first: i32,
    /// For each line, its occupied positions with their robots, in no order.
    members: Vec<Vec<(i32, u32)>>,
    /// For each robot, where it is among its line's members.
    slots: Vec<u32>,
    ends: Vec<Ends>,
    /// For each line, the maximum of the first end over it and all later lines, and of the second over all earlier
    /// ones.
    reach: Vec<Ends>,
}

impl Lines {
    /// `spots` has one for each robot.
    pub fn new(spots: &[Spot]) -> Self {
        let lines = spots.iter().map(|spot| spot.0);
        let first = lines.clone().min().unwrap_or(0) - SPARE_LINES;
        let count = (lines.max().unwrap_or(0) + SPARE_LINES - first) as usize;
        let mut members = vec![Vec::new(); count];
        let join = |(&(line, place), robot): (&Spot, u32)| {
            let members = &mut members[(line - first) as usize];
            members.push((place, robot));
            members.len() as u32 - 1
        };
        let slots = spots.iter().zip(0..).map(join).collect();
        let ends = members.iter().map(|members| ends_of(members)).collect();
        let mut lines = Self { first, members, slots, ends, reach: vec![[NOBODY; 2]; count] };
        for index in 0..count {
            lines.renew_reach(count - 1 - index, 0);
            lines.renew_reach(index, 1);
        }
        lines
    }

    /// On side 0, the highest place on this line or a later one. On side 1, minus the lowest on it or an earlier one.
    #[inline(always)]
    pub fn reach(&self, line: i32, side: usize) -> i32 {
        self.reach[self.index(line)][side]
    }

    pub fn holds(&self, (line, place): Spot) -> bool {
        self.members.get(self.index(line)).is_some_and(|members| members.iter().any(|member| member.0 == place))
    }

    #[inline(always)]
    pub fn shift(&mut self, robot: usize, from: Spot, to: Spot) {
        let (old, new, slot) = (self.index(from.0), self.index(to.0), self.slots[robot] as usize);
        if new >= self.members.len() {
            return self.grow(robot, to);
        }
        let moved = self.members[old].last().map_or(robot, |last| last.1 as usize);
        self.members[old].swap_remove(slot);
        self.slots[moved] = slot as u32;
        self.slots[robot] = self.members[new].len() as u32;
        self.members[new].push((to.1, robot as u32));

        if (from.1 == self.ends[old][0]) | (-from.1 == self.ends[old][1]) {
            self.ends[old] = ends_of(&self.members[old]);
        }
        self.ends[new] = [self.ends[new][0].max(to.1), self.ends[new][1].max(-to.1)];
        // The new position is added before the old one is removed, so that the maxima need not be rebuilt.
        for (index, place) in [(new, to.1), (old, from.1)] {
            if place >= self.reach[index][0] {
                (0..=index).rev().all(|earlier| self.renew_reach(earlier, 0));
            }
            if -place >= self.reach[index][1] {
                (index..self.members.len()).all(|later| self.renew_reach(later, 1));
            }
        }
    }

    /// The index is also out of bounds for a line before the first.
    #[inline(always)]
    fn index(&self, line: i32) -> usize {
        (line - self.first) as usize
    }

    #[cold]
    fn grow(&mut self, robot: usize, to: Spot) {
        let mut spots = vec![to; self.slots.len()];
        for (members, line) in self.members.iter().zip(self.first..) {
            members.iter().for_each(|&(place, member)| spots[member as usize] = (line, place));
        }
        spots[robot] = to;
        *self = Self::new(&spots);
    }

    /// Returns whether the maximum has changed.
    #[inline(always)]
    fn renew_reach(&mut self, index: usize, side: usize) -> bool {
        let beyond = self.reach.get([index + 1, index.wrapping_sub(1)][side]).map_or(NOBODY, |reach| reach[side]);
        let reach = beyond.max(self.ends[index][side]);
        std::mem::replace(&mut self.reach[index][side], reach) != reach
    }
}

#[inline(always)]
fn ends_of(members: &[(i32, u32)]) -> Ends {
    members.iter().fold([NOBODY; 2], |[high, low], &(place, _)| [high.max(place), low.max(-place)])
}
