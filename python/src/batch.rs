//! Running a batch into arrays that Python has made.

use std::sync::Mutex;

use huddle::Run;
use huddle::for_python::{self, Fields};
use numpy::{PyReadwriteArray2, PyReadwriteArray3, PyUntypedArrayMethods};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::columns::columns;
use crate::endings::Endings;
use crate::interrupt::{interruptible, value_error};
use crate::scene::Scene;

/// The name and the width of each field of a row.
type Layout = Vec<(String, usize)>;

#[pyclass(frozen, module = "huddle._native")]
pub struct Batch(huddle::Batch);

#[pymethods]
impl Batch {
    /// `history` is its first moment and its interval. Raises an error if a time does not suit the `scene`.
    #[new]
    fn new(
        scene: &Scene,
        time: f64,
        history: Option<(f64, f64)>,
        until_aggregated: bool,
        until_done: bool,
    ) -> PyResult<Self> {
        let mut batch = huddle::Batch::new().lasting(time);
        if let Some((_, interval)) = history {
            batch = batch.every(interval);
        }
        if until_aggregated {
            batch = batch.until_aggregated();
        }
        if until_done {
            batch = batch.until_done();
        }
        for_python::reporting_from(batch, history.map_or(0.0, |(first, _)| first), &scene.0)
            .map(Self)
            .map_err(value_error)
    }

    /// Each run writes its end into its row of `ends`, and its history into as many of its `moments` as it needs.
    /// Without `seeds`, each scene runs with its own seed.
    fn run<'py>(
        &self,
        python: Python<'py>,
        scenes: Vec<PyRef<Scene>>,
        seeds: Option<Vec<u64>>,
        threads: usize,
        ends: (Layout, PyReadwriteArray2<f64>),
        moments: (Layout, PyReadwriteArray3<f64>),
    ) -> PyResult<(Bound<'py, PyDict>, Endings)> {
        let ((of_end, mut ends), (of_moment, mut moments)) = (ends, moments);
        let (of_end, of_moment) =
            (Fields::named(&of_end).map_err(value_error)?, Fields::named(&of_moment).map_err(value_error)?);
        let scenes = Vec::from_iter(scenes.iter().map(|scene| scene.0.clone()));
        let ([runs, count, width], end_width) = ([0, 1, 2].map(|axis| moments.shape()[axis]), ends.shape()[1]);
        let rows = rows(ends.as_slice_mut()?, runs, end_width).zip(rows(moments.as_slice_mut()?, runs, count * width));
        let rows = Vec::from_iter(rows.map(|(end, moments)| Mutex::new((end, moments.chunks_mut(width.max(1))))));
        let batch = seeds.into_iter().fold(self.0.clone(), huddle::Batch::seeds);
        let look = |number: usize, run: &Run| {
            let Some(Ok(mut own)) = rows.get(number).map(Mutex::lock) else { return };
            if let Some(moment) = own.1.next() {
                of_moment.write(run, moment);
            }
            if batch.has_ended(run) {
                of_end.write(run, own.0);
            }
        };
        let found = interruptible(python, threads, |should_continue| {
            for_python::watch(&batch, &scenes, &look, should_continue)
        })?;
        let (summaries, endings): (Vec<_>, _) = found.into_iter().unzip();
        Ok((columns(python, &summaries)?, Endings(endings)))
    }
}

/// Unlike chunks, they may be empty.
fn rows(mut numbers: &mut [f64], count: usize, width: usize) -> impl Iterator<Item = &mut [f64]> {
    (0..count).map_while(move |_| numbers.split_off_mut(..width))
}
