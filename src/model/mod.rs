//! The science, with no Bevy and no files. To read it as the paper, begin at `rules/tick.rs`.
//!
//! Units are metres, seconds, radians and newtons. Headings run counter-clockwise from +x.

pub mod fast;
pub mod geometry;
pub mod measures;
pub mod rules;
pub mod starts;
pub mod verdicts;
