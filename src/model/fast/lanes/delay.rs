//! Wheels that follow the controller late, in each lane.

use super::inputs::Inputs;
use super::lane::{Lane, LaneSet};
use crate::model::rules::DelayQueue;

/// The lanes that have the same delay, and whose queues begin at the same tick.
struct SameDelay {
    lanes: LaneSet,
    ticks: usize,
    first: usize,
}

pub struct Delays {
    sets: Vec<SameDelay>,
    /// For each robot, a row with its input in each tick: those in the queues, and then those of this second.
    history: Vec<Inputs>,
    row_length: usize,
    /// The place of the present tick in each row.
    now: usize,
    followed: Vec<Inputs>,
}

impl Delays {
    /// `None` if no lane has a delay. A second has this many `ticks`.
    #[inline(always)]
    pub fn new(lanes: &[Lane], count: usize, ticks: usize) -> Option<Self> {
        let now = lanes.iter().map(|lane| lane.rules.delay_ticks).max().filter(|&longest| longest > 0)?;
        let (row_length, mut sets) = (now + ticks, Vec::<SameDelay>::new());
        let mut history = vec![Inputs::default(); count * row_length];
        for (lane, Lane { state, rules }) in lanes.iter().enumerate() {
            let first = now - state.delay_queues.first().map_or(0, |queue| queue.inputs().len());
            for (row, queue) in history.chunks_mut(row_length).zip(&*state.delay_queues) {
                for (inputs, input) in row[first..].iter_mut().zip(queue.inputs()) {
                    *inputs = inputs.with(Inputs::of(input, lane));
                }
            }
            match sets.iter_mut().find(|set| (set.ticks, set.first) == (rules.delay_ticks, first)) {
                Some(set) => set.lanes |= 1 << lane,
                None => sets.push(SameDelay { lanes: 1 << lane, ticks: rules.delay_ticks, first }),
            }
        }
        Some(Self { sets, history, row_length, now, followed: vec![Inputs::default(); count] })
    }

    /// As `DelayQueue::exchange`, for each robot.
    #[inline(always)]
    pub fn exchange(&mut self, inputs: &[Inputs]) -> &[Inputs] {
        for ((row, followed), &input) in self.history.chunks_mut(self.row_length).zip(&mut self.followed).zip(inputs) {
            row[self.now] = input;
            let late = |set: &SameDelay| row[set.first.max(self.now - set.ticks)].only_in(set.lanes);
            *followed = self.sets.iter().map(late).fold(Inputs::default(), Inputs::with);
        }
        self.now += 1;
        &self.followed
    }

    /// Gives the robots of a lane their queues.
    #[inline(always)]
    pub fn store(&self, lane: usize, queues: &mut Vec<DelayQueue>) {
        let Some(set) = self.sets.iter().find(|set| set.lanes >> lane & 1 == 1 && set.ticks > 0) else { return };
        queues.resize_with(self.followed.len(), DelayQueue::default);
        for (row, queue) in self.history.chunks(self.row_length).zip(queues) {
            queue.refill(row[set.first.max(self.now - set.ticks)..].iter().map(|inputs| inputs.get(lane)));
        }
    }
}
