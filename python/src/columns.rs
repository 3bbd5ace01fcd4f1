//! Summaries as an array for each key.

use huddle::Summary;
use numpy::PyArray1;
use pyo3::prelude::*;
use pyo3::types::PyDict;

/// All keys but `world`. What the JSON has as `null`, or lacks, is NaN.
pub fn columns<'py>(python: Python<'py>, summaries: &[Summary]) -> PyResult<Bound<'py, PyDict>> {
    let columns = PyDict::new(python);
    macro_rules! add {
        ($convert:expr => $($key:ident)*) => {$(
            let values = summaries.iter().map(|summary| summary.$key).map($convert);
            columns.set_item(stringify!($key), PyArray1::from_iter(python, values))?;
        )*};
    }
    add!(std::convert::identity => seed time deadlocked livelocked);
    add!(std::convert::identity => disc_circumference hull_perimeter dispersion cluster_fraction dispersion_optimum);
    add!(|count| count as i64 => robots objects);
    add!(|whole| whole.map_or(f64::NAN, |whole| whole as f64) => aggregated_at task_done_at activations);
    add!(|score| score.unwrap_or(f64::NAN) => object_dispersion segregation task_score);
    add!(|value| value.unwrap_or(f64::NAN) => mean_speed angular_momentum group_rotation);
    add!(std::convert::identity => scatter radial_variance circliness alignment);
    let outcomes = Vec::from_iter(summaries.iter().map(|summary| summary.outcome));
    columns.set_item("outcome", python.import("numpy")?.call_method1("array", (outcomes, "str"))?)?;
    Ok(columns)
}
