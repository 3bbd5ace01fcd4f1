//! A hash table of the occupied nodes: the lattice is wrapped onto a small torus, so most queries take one look-up.

use crate::model::rules::Node;

#[derive(Clone, Copy)]
struct Place {
    /// One of the occupied nodes that map to this cell, if one is known.
    known: u64,
    /// How many occupied nodes map to this cell.
    count: u32,
}

/// No real node has these coordinates.
const UNKNOWN: u64 = key(Node { u: i32::MIN, v: i32::MIN });

#[inline(always)]
const fn key(Node { u, v }: Node) -> u64 {
    (u as u32 as u64) << 32 | v as u32 as u64
}

pub struct Torus {
    places: Vec<Place>,
    width: u32,
}

impl Torus {
    pub fn new(taken: impl ExactSizeIterator<Item = Node>) -> Self {
        // The torus is at least twice as wide as the aggregated swarm.
        let width = 4 << (taken.len().max(1).ilog2() / 2);
        let mut torus = Self { places: vec![Place { known: UNKNOWN, count: 0 }; (width * width) as usize], width };
        taken.for_each(|node| torus.insert(node));
        torus
    }

    #[inline(always)]
    pub fn surely_holds(&self, node: Node) -> bool {
        self.places[self.index(node)].known == key(node)
    }

    #[inline(always)]
    pub fn may_hold(&self, node: Node) -> bool {
        self.places[self.index(node)].count > 0
    }

    #[inline(always)]
    pub fn insert(&mut self, node: Node) {
        let index = self.index(node);
        self.places[index] = Place { known: key(node), count: self.places[index].count + 1 };
    }

    #[inline(always)]
    pub fn remove(&mut self, node: Node) {
        let index = self.index(node);
        self.places[index] = Place { known: UNKNOWN, count: self.places[index].count - 1 };
    }

    #[inline(always)]
    fn index(&self, Node { u, v }: Node) -> usize {
        let folded = |coordinate: i32| coordinate as u32 & (self.width - 1);
        (folded(u) * self.width + folded(v)) as usize
    }
}
