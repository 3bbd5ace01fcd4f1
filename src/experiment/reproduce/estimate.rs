//! A measured value with its 95% confidence interval, and how it is tested against a limit.

use std::ops::RangeBounds;

use rand::RngExt;

use super::claim::Case;
use crate::experiment::statistics::share_interval;
use crate::model::rules::{Moment, RandomSource, stream};

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Estimate {
    value: f64,
    low: f64,
    high: f64,
}

#[derive(Debug, Clone, Copy)]
pub enum Shown {
    Ratio,
    Percent,
    Decimals(usize),
}

impl Estimate {
    /// Estimates by the bootstrap. `figure` computes the value from a resample of the seeds, given by their indices.
    /// All points of a sweep share their seeds, so the bootstrap draws whole seeds and not single runs.
    pub fn over_seeds(seeds: usize, figure: impl Fn(&[usize]) -> f64) -> Self {
        const DRAWS: usize = 2000;
        let mut random = stream(0, RandomSource::Layout, Moment::START);
        let mut draw = |_| figure(&Vec::from_iter((0..seeds).map(|_| random.random_range(0..seeds as u32) as usize)));
        let mut figures = Vec::from_iter((0..DRAWS).map(&mut draw));
        figures.sort_by(f64::total_cmp);
        let value = figure(&Vec::from_iter(0..seeds));
        Self { value, low: figures[DRAWS / 40].min(value), high: figures[DRAWS - 1 - DRAWS / 40].max(value) }
    }

    /// Estimates a share by Wilson's formula. The bootstrap's interval has no width if all runs agree.
    pub fn of_share(count: usize, runs: usize) -> Self {
        let [low, high] = share_interval(count, runs);
        Self { value: count as f64 / runs as f64, low: low.max(0.0), high: high.min(1.0) }
    }

    /// Combines two estimates of the same value, and keeps the wider ends of their intervals.
    pub fn or_wider(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high), ..self }
    }

    /// The case passes or fails only if the whole interval does.
    pub fn case(self, label: &str, shown: Shown, wanted: impl RangeBounds<f64>) -> Case {
        let ends = [self.low, self.high].map(|end| wanted.contains(&end));
        let starts_within =
            matches!(wanted.start_bound(), std::ops::Bound::Included(start) if (self.low..self.high).contains(start));
        let passes = (ends[0] == ends[1] && (ends[0] || !starts_within)).then_some(ends[0]);
        let [value, low, high] = [self.value, self.low, self.high].map(|figure| match shown {
            Shown::Ratio => format!("{figure:.2}×"),
            Shown::Percent => format!("{:.0}%", 100.0 * figure),
            Shown::Decimals(decimals) => format!("{figure:.decimals$}"),
        });
        Case { passes, measured: format!("{label}: {value} ({low} to {high})") }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::experiment::statistics::{Statistics, mean};

    #[test]
    fn a_figure_passes_or_fails_only_if_its_whole_interval_does() {
        let estimate = Estimate { value: 1.0, low: 0.8, high: 1.2 };
        let passes = [0.7..=1.3, 0.9..=1.3, 0.7..=1.1, 0.9..=1.1, 1.3..=2.0, 0.0..=0.7]
            .map(|wanted| estimate.case("", Shown::Ratio, wanted).passes);
        assert_eq!(passes, [Some(true), None, None, None, Some(false), Some(false)]);
        assert_eq!(estimate.case("n = 2", Shown::Ratio, ..).measured, "n = 2: 1.00× (0.80× to 1.20×)");
    }

    #[test]
    fn the_bootstrap_gives_a_mean_about_students_interval() {
        let values = Vec::from_iter((0..100).map(|index| f64::from(index * 37 % 101)));
        let estimate = Estimate::over_seeds(100, |seeds| mean(seeds.iter().map(|&seed| values[seed])));
        let Statistics { mean, margin, .. } = Statistics::of(&values);
        assert!(
            estimate.value == mean && ((estimate.high - estimate.low) / (2.0 * margin) - 1.0).abs() < 0.1,
            "{estimate:?}"
        );
    }
}
