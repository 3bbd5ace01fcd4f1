//! The occupancy of a small swarm that is close together. A robot looks at 64 others with one vector instruction.
//!
//! A node's *height* over a direction is how far it lies to the left of that direction. Another robot is in the wedge
//! if it is higher than the viewer over the wedge's first edge, and not higher over the second.

use std::hint::select_unpredictable;

use fearless_simd::{Simd, SimdBase, SimdMask, i8x64, mask8x64};

use super::occupancy::Occupancy;
use crate::model::rules::{Node, Site};

const BLOCK: usize = 64;
const MOST_ROBOTS: usize = 4 * BLOCK;
/// The largest height. With it, no two nodes that are looked up share a cell of the grid.
const HIGHEST: i32 = 126;
/// The height of the entries after the last robot. No robot is lower.
const UNSEEN: i8 = i8::MIN;

#[repr(C, align(64))]
pub struct SmallSwarm {
    /// The height of each robot. A wedge's edges have the rows `c` and `c + 1`, so the last row repeats the first.
    heights: [[i8; MOST_ROBOTS]; 7],
    /// Whether a node is taken, by the lowest bytes of its coordinates.
    grid: [bool; 1 << 16],
    /// The heights of the swarm's middle in the first three rows. The stored heights are relative to them.
    middle: [i32; 3],
    blocks: usize,
}

impl SmallSwarm {
    /// `None` if the robots are too many, or too far apart.
    pub fn new(sites: &[Site]) -> Option<Box<Self>> {
        let middle = |row: u8| {
            let heights = sites.iter().map(|site| height_in(row, site.node));
            Some(heights.clone().min()?.midpoint(heights.max()?))
        };
        let mut swarm = Box::new(Self {
            blocks: Some(sites.len()).filter(|&count| count <= MOST_ROBOTS)?.div_ceil(BLOCK),
            middle: [middle(0)?, middle(1)?, middle(2)?],
            heights: [[UNSEEN; MOST_ROBOTS]; 7],
            grid: [false; 1 << 16],
        });
        sites.iter().enumerate().all(|(index, site)| swarm.put(index, site.node)).then_some(swarm)
    }

    #[inline(always)]
    fn put(&mut self, index: usize, node: Node) -> bool {
        self.grid[cell(node)] = true;
        let mut fits = true;
        let index = index % MOST_ROBOTS;
        for row in 0..3 {
            let height = height_in(row as u8, node) - self.middle[row];
            fits &= (-HIGHEST..=HIGHEST).contains(&height);
            (self.heights[row][index], self.heights[row + 3][index]) = (height as i8, -height as i8);
        }
        self.heights[6][index] = self.heights[0][index];
        fits
    }
}

#[inline(always)]
fn height_in(row: u8, node: Node) -> i32 {
    node.height_over(Site { node, c: row }.wedge_edges()[0])
}

#[inline(always)]
fn cell(Node { u, v }: Node) -> usize {
    u16::from_le_bytes([u as u8, v as u8]).into()
}

impl<S: Simd> Occupancy for (S, &mut SmallSwarm) {
    #[inline(always)]
    fn anyone_seen_by(&self, index: usize, site: Site) -> bool {
        let (simd, swarm) = self;
        let (row, index) = (usize::from(site.c), index % MOST_ROBOTS);
        let (first, second) = (&swarm.heights[row], &swarm.heights[row + 1]);
        let (own_first, own_second) = (i8x64::splat(*simd, first[index]), i8x64::splat(*simd, second[index]));
        let mut seen = mask8x64::splat(*simd, false);
        for (first, second) in first.as_chunks::<BLOCK>().0.iter().zip(second.as_chunks::<BLOCK>().0).take(swarm.blocks)
        {
            seen |= i8x64::from_slice(*simd, first).simd_gt(own_first)
                & i8x64::from_slice(*simd, second).simd_le(own_second);
        }
        seen.any_true()
    }

    #[inline(always)]
    fn can_step(&self, is_blind: bool, from: Node, to: Node) -> bool {
        // A robot's own node is always taken.
        !self.1.grid[select_unpredictable(is_blind, cell(to), cell(from))]
    }

    #[inline(always)]
    fn shift(&mut self, index: usize, from: Node, to: Node) -> bool {
        self.1.grid[cell(from)] = false;
        self.1.put(index, to)
    }
}
