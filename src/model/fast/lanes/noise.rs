//! Slow sensors, their errors and motion noise. Each lane draws from its own streams, as it would alone.

use fearless_simd::Simd;
use glam::DVec2;

use super::swarms::{HALF, Halves, Lane, LaneSet, Vectors, lanes_with, members};
use crate::model::rules::{Moment, Reading};

pub struct Noise<S: Simd> {
    slow: LaneSet,
    with_errors: LaneSet,
    with_motion_noise: LaneSet,
    /// The lanes with a slow sensor that has never been read.
    unread: LaneSet,
    reported: Vec<LaneSet>,
    shoves: Vec<Halves<S>>,
    /// Buffers for the readings and the shoves of one lane.
    own_readings: Vec<Reading>,
    own_shoves: Vec<DVec2>,
}

impl<S: Simd> Noise<S> {
    #[inline(always)]
    pub fn new(simd: S, lanes: &[Lane], count: usize) -> Self {
        let with_motion_noise = lanes_with(lanes, |lane| lane.rules.largest_shove > 0.0);
        let mut reported = vec![0; count];
        for (index, reported) in reported.iter_mut().enumerate() {
            *reported =
                lanes_with(lanes, |lane| lane.state.discs[index].held.is_some_and(|input| input.reading.is_sighting()));
        }
        Self {
            slow: lanes_with(lanes, |lane| lane.rules.settings.has_slow_sensor()),
            with_errors: lanes_with(lanes, |lane| lane.rules.can_misread()),
            with_motion_noise,
            unread: lanes_with(lanes, |lane| lane.state.discs[0].held.is_none()),
            reported,
            shoves: vec![[Vectors::zero(simd); 2]; if with_motion_noise == 0 { 0 } else { count }],
            own_readings: Vec::new(),
            own_shoves: vec![DVec2::ZERO; if with_motion_noise == 0 { 0 } else { count }],
        }
    }

    /// For each robot, the lanes in which its sensor reports another robot.
    #[inline(always)]
    pub fn reported(&self) -> &[LaneSet] {
        &self.reported
    }

    #[inline(always)]
    pub fn shoves(&self) -> &[Halves<S>] {
        &self.shoves
    }

    /// The lanes whose sensors are read in the tick that begins at this `part` of the second.
    #[inline(always)]
    pub fn due_for_a_reading(&mut self, lanes: &[Lane], part: u32) -> LaneSet {
        if self.slow == 0 {
            return LaneSet::MAX;
        }
        std::mem::take(&mut self.unread)
            | lanes_with(lanes, |lane| lane.rules.settings.reads_sensors_at(moment(lane, part)))
    }

    /// Reports the true readings of the lanes that are `due`, with their sensor errors.
    #[inline(always)]
    pub fn report(&mut self, lanes: &[Lane], part: u32, due: LaneSet, truths: &[LaneSet]) {
        self.reported.iter_mut().zip(truths).for_each(|(reported, truth)| *reported = *reported & !due | truth & due);
        if self.with_errors == 0 {
            return;
        }
        for number in members(self.with_errors & due) {
            let lane = &lanes[number];
            self.own_readings.clear();
            self.own_readings.extend(truths.iter().map(|truth| Reading(truth >> number & 1)));
            lane.rules.misread(moment(lane, part), &lane.state.discs, &mut self.own_readings);
            for (reported, reading) in self.reported.iter_mut().zip(&self.own_readings) {
                *reported = *reported & !(1 << number) | reading.0 << number;
            }
        }
    }

    #[inline(always)]
    pub fn draw_shoves(&mut self, lanes: &[Lane], part: u32) {
        if self.with_motion_noise == 0 {
            return;
        }
        for number in members(self.with_motion_noise) {
            lanes[number].rules.draw_shoves(moment(&lanes[number], part), &mut self.own_shoves);
            for (shoves, &shove) in self.shoves.iter_mut().zip(&self.own_shoves) {
                shoves[number / HALF].set(number, shove);
            }
        }
    }
}

#[inline(always)]
fn moment(lane: &Lane, part: u32) -> Moment {
    Moment { part, ..lane.state.at }
}
