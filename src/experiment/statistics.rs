//! Summaries of repeated runs.

use std::f64::consts::FRAC_PI_2;

use statrs::statistics::{Data, Median, OrderStatistics, RankTieBreaker, Statistics as _};

use crate::files::readable;
use crate::maths;

/// The mean and spread of some values. The spread and the interval are NaN for a single value.
#[derive(Debug, Clone, Copy)]
pub struct Statistics {
    pub mean: f64,
    pub sd: f64,
    pub median: f64,
    /// Half the width of the mean's 95% confidence interval, by Student's t.
    pub margin: f64,
}

impl Statistics {
    /// The mean with its 95% interval, for reading.
    pub fn mean_in_words(&self, unit: &str) -> String {
        let margin = if self.margin > 0.0 { format!(" ± {}", readable(self.margin)) } else { String::new() };
        format!("{}{margin} {unit}", readable(self.mean)).trim_end().into()
    }

    pub fn of(values: &[f64]) -> Self {
        let (count, sd) = (values.len() as f64, values.std_dev());
        let quantile = if values.len() > 1 { students_t_95(values.len() - 1) } else { f64::NAN };
        Self {
            mean: mean(values.iter().copied()),
            sd,
            median: Data::new(values.to_vec()).median(),
            margin: quantile * sd / count.sqrt(),
        }
    }
}

/// The t for a 95% interval of Student's distribution. `statrs` has it too, but its result depends on the system's
/// maths library.
fn students_t_95(freedom: usize) -> f64 {
    // With t = √ν tan θ, the weight is a finite series in cos θ (Abramowitz and Stegun, 26.7.3 and 26.7.4).
    let weight_within = |angle: f64| {
        let (sin, cos, odd) = (maths::sin(angle), maths::cos(angle), freedom % 2 == 1);
        let (mut term, mut sum) = (if odd { cos } else { 1.0 }, 0.0);
        for power in (freedom % 2..freedom - 1).step_by(2) {
            sum += term;
            term *= cos * cos * (power + 1) as f64 / (power + 2) as f64;
        }
        if odd { (angle + sin * sum) / FRAC_PI_2 } else { sin * sum }
    };
    let (mut low, mut high) = (0.0, FRAC_PI_2);
    for _ in 0..60 {
        let middle = f64::midpoint(low, high);
        (low, high) = if weight_within(middle) < 0.95 { (middle, high) } else { (low, middle) };
    }
    (freedom as f64).sqrt() * maths::sin(high) / maths::cos(high)
}

pub fn mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let (sum, count) = values.into_iter().fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    sum / count
}

/// Wilson's 95% interval for a share of `count` in `runs`. It has a width even at the shares 0 and 1.
pub fn share_interval(count: usize, runs: usize) -> [f64; 2] {
    const Z: f64 = 1.959_964;
    let (count, runs) = (count as f64, runs as f64);
    let margin = Z * (count * (runs - count) / runs + Z * Z / 4.0).sqrt();
    [-margin, margin].map(|margin| (count + Z * Z / 2.0 + margin) / (runs + Z * Z))
}

/// Pearson's r.
pub fn correlation(xs: &[f64], ys: &[f64]) -> f64 {
    xs.covariance(ys) / (xs.std_dev() * ys.std_dev())
}

/// Spearman's correlation: Pearson's r of the ranks. It is 1 for any rising curve.
pub fn rank_correlation(xs: &[f64], ys: &[f64]) -> f64 {
    let [xs, ys] = [xs, ys].map(|values| Data::new(values.to_vec()).ranks(RankTieBreaker::Average));
    correlation(&xs, &ys)
}

/// The k of the power law y = c xᵏ that fits the points best.
pub fn exponent(points: &[[f64; 2]]) -> f64 {
    let [xs, ys]: [Vec<f64>; 2] = [0, 1].map(|axis| points.iter().map(|point| maths::ln(point[axis])).collect());
    (&xs).covariance(&ys) / xs.variance()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_t_quantile_agrees_with_statrs() {
        use statrs::distribution::{ContinuousCDF, StudentsT};
        for freedom in (1..40).chain([199, 1000, 20_000]) {
            let expected = StudentsT::new(0.0, 1.0, freedom as f64).unwrap().inverse_cdf(0.975);
            assert!((students_t_95(freedom) / expected - 1.0).abs() < 1e-8, "{freedom}");
        }
    }

    #[test]
    fn a_summary_matches_a_worked_example() {
        let summary = Statistics::of(&[2.0, 4.0, 4.0, 10.0]);
        assert_eq!((summary.mean, summary.median), (5.0, 4.0));
        assert!((summary.sd - 12_f64.sqrt()).abs() < 1e-12);
        assert!((summary.margin - 3.18245 * 3_f64.sqrt()).abs() < 1e-4);
        assert_eq!(share_interval(0, 10).map(|end| (end * 1e4).round()), [0.0, 2775.0]);
        assert_eq!(share_interval(5, 10).map(|end| (end * 1e4).round()), [2366.0, 7634.0]);
        assert!(Statistics::of(&[1.0]).margin.is_nan());
        assert!((rank_correlation(&[1.0, 2.0, 3.0], &[1.0, 2.0, 50.0]) - 1.0).abs() < 1e-12);
        assert!((exponent(&[[1.0, 3.0], [2.0, 12.0], [4.0, 48.0]]) - 2.0).abs() < 1e-12);
    }
}
