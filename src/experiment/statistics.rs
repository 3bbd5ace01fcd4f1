//! Summaries of repeated runs.

use statrs::distribution::{ContinuousCDF, StudentsT};
use statrs::statistics::{Data, Median, Statistics};

/// The spread and interval are NaN for a single value.
#[derive(Debug, Clone, Copy)]
pub struct Summary {
    pub mean: f64,
    pub sd: f64,
    pub median: f64,
    /// Half the width of the mean's 95% confidence interval, by Student's t.
    pub margin: f64,
}

impl Summary {
    pub fn of(values: &[f64]) -> Self {
        let (count, sd) = (values.len() as f64, values.std_dev());
        let quantile = StudentsT::new(0.0, 1.0, count - 1.0).map_or(f64::NAN, |t| t.inverse_cdf(0.975));
        Self {
            mean: mean(values.iter().copied()),
            sd,
            median: Data::new(values.to_vec()).median(),
            margin: quantile * sd / count.sqrt(),
        }
    }
}

pub fn mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let (sum, count) = values.into_iter().fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    sum / count
}

/// Pearson's r.
pub fn correlation(xs: &[f64], ys: &[f64]) -> f64 {
    xs.covariance(ys) / (xs.std_dev() * ys.std_dev())
}

/// The k of the power law y = c xᵏ that fits the points best.
pub fn exponent(points: &[[f64; 2]]) -> f64 {
    let [xs, ys]: [Vec<f64>; 2] = [0, 1].map(|axis| points.iter().map(|point| point[axis].ln()).collect());
    (&xs).covariance(&ys) / xs.variance()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_summary_matches_a_worked_example() {
        let summary = Summary::of(&[2.0, 4.0, 4.0, 10.0]);
        assert_eq!((summary.mean, summary.median), (5.0, 4.0));
        assert!((summary.sd - 12_f64.sqrt()).abs() < 1e-12);
        assert!((summary.margin - 3.18245 * 3_f64.sqrt()).abs() < 1e-4);
        assert!(Summary::of(&[1.0]).margin.is_nan());
        assert!((exponent(&[[1.0, 3.0], [2.0, 12.0], [4.0, 48.0]]) - 2.0).abs() < 1e-12);
    }
}
