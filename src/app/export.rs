//! Writing the run and the view to files.

use std::path::Path;

use super::studio::Studio;
use crate::error::Result;
use crate::experiment::figure::{Figure, panels_svg};
use crate::files::write_atomically;
use crate::model::metrics::Metric;
use crate::picture;
use crate::scene::pose_csv;
use crate::sim::samples::{self, Sample};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Export {
    Metrics,
    Poses,
    View,
    Plots,
    Gif,
}

impl Export {
    pub const ALL: [Self; 5] = [Self::Metrics, Self::Poses, Self::View, Self::Plots, Self::Gif];

    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Metrics => ("Export metrics as CSV…", "The four metrics over time"),
            Self::Poses => ("Export poses as CSV…", "Where each robot is now"),
            Self::View => ("Export view as PNG…", "The floor as it looks now; a name that ends in .svg gives an SVG"),
            Self::Plots => ("Export plots as SVG…", "The four plots"),
            Self::Gif => ("Record a GIF…", "Record the floor, for up to a minute"),
        }
    }

    /// The end of the file name that is offered.
    pub fn ending(self) -> &'static str {
        ["-metrics.csv", "-poses.csv", ".png", "-plots.svg", ".gif"][self as usize]
    }
}

impl Studio {
    /// Plots show both sides of a fork, and pictures both floors. Tables hold the active side.
    pub fn export(&mut self, export: Export, path: &Path) -> Result<()> {
        let (side, world) = (self.session.side(), self.world());
        match export {
            Export::Metrics => write_atomically(path, samples::to_csv(side.timeline.samples())),
            Export::Poses => write_atomically(path, pose_csv::write(&side.present().robots, world)),
            Export::Plots => {
                let sides = self.session.sides();
                let names: Vec<String> = (0..sides.len()).map(|side| self.side_name(side)).collect();
                let runs: Vec<(&str, &[Sample])> =
                    names.iter().zip(sides).map(|(name, side)| (name.as_str(), side.timeline.samples())).collect();
                let marks: Vec<f64> = side.timeline.marks().iter().map(|mark| mark.at.time(world)).collect();
                let panel = |metric| Figure {
                    marks: marks.clone(),
                    ..Figure::of_metric(metric, &runs, side.timeline.optimum(), world)
                };
                write_atomically(path, panels_svg(side.title(), &Metric::ALL.map(panel))?)
            }
            Export::View | Export::Gif => write_atomically(path, picture::encode_row(&self.pictures(self.stage.size().round()), path, 2.0)?.content),
        }
    }

    /// A picture of each side, to stand alone.
    pub fn pictures(&mut self, size: glam::Vec2) -> Vec<picture::shape::Picture> {
        (0..self.session.sides().len()).map(|side| self.picture(side, size, true)).collect()
    }
}
