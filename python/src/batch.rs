//! Running a batch into arrays that Python has made.

use std::sync::{Mutex, OnceLock};

use huddle::Run;
use numpy::{PyReadwriteArray2, PyReadwriteArray3, PyUntypedArrayMethods};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::columns::columns;
use crate::interrupt::interruptible;
use crate::scene::{Scene, value_error};

#[pyclass(frozen, module = "huddle._native")]
pub struct Batch(huddle::Batch);

#[pymethods]
impl Batch {
    #[new]
    fn new(time: f64, every: Option<f64>, until_aggregated: bool, until_done: bool) -> Self {
        let mut batch = huddle::Batch::new().lasting(time);
        if let Some(interval) = every {
            batch = batch.every(interval);
        }
        if until_aggregated {
            batch = batch.until_aggregated();
        }
        Self(if until_done { batch.until_done() } else { batch })
    }

    /// Raises what a run of this scene would, if the times are out of range.
    fn check(&self, scene: &Scene) -> PyResult<()> {
        self.0.clone().seeds([]).run(std::slice::from_ref(&scene.0)).map(drop).map_err(value_error)
    }

    /// Each run gets a row of `ends` for its last places. Its `frames`, as many as it needs and has, each get the
    /// time, the metrics and the places.
    fn run<'py>(
        &self,
        python: Python<'py>,
        scenes: Vec<PyRef<Scene>>,
        seeds: Vec<u64>,
        threads: usize,
        mut ends: PyReadwriteArray2<f64>,
        mut frames: PyReadwriteArray3<f64>,
    ) -> PyResult<Bound<'py, PyDict>> {
        let scenes = Vec::from_iter(scenes.iter().map(|scene| scene.0.clone()));
        let ([runs, count, width], end_width) = ([0, 1, 2].map(|axis| frames.shape()[axis]), ends.shape()[1]);
        let rooms = rows(ends.as_slice_mut()?, runs, end_width).zip(rows(frames.as_slice_mut()?, runs, count * width));
        let rooms = Vec::from_iter(rooms.map(|(end, frames)| Mutex::new((end, frames.chunks_mut(width.max(1))))));
        let look = |number: usize, run: &Run| {
            let Some(Ok(mut room)) = rooms.get(number).map(Mutex::lock) else { return };
            let places = [run.poses().as_flattened(), run.object_positions().as_flattened()].concat();
            fill(room.0, places.iter().copied());
            if let Some(frame) = room.1.next() {
                let metrics = run.metrics().into_iter().map(|(_, value)| value);
                fill(frame, [run.time()].into_iter().chain(metrics).chain(places));
            }
        };
        let batch = self.0.clone().seeds(seeds);
        let summaries = interruptible(python, threads, |stop| batch.stopped_by(stop).watch(&scenes, look))?;
        columns(python, &summaries.map_err(value_error)?)
    }

    /// A picture of how a run of this scene ends.
    fn picture(&self, python: Python, scene: &Scene) -> PyResult<String> {
        let (picture, scenes) = (OnceLock::new(), std::slice::from_ref(&scene.0));
        let draw = |_, run: &Run| _ = picture.set(run.to_svg());
        interruptible(python, 1, |stop| self.0.clone().stopped_by(stop).watch(scenes, draw))?.map_err(value_error)?;
        Ok(picture.into_inner().unwrap_or_default())
    }
}

/// Unlike chunks, they may be empty.
fn rows(mut numbers: &mut [f64], count: usize, width: usize) -> impl Iterator<Item = &mut [f64]> {
    (0..count).map_while(move |_| numbers.split_off_mut(..width))
}

fn fill(row: &mut [f64], values: impl Iterator<Item = f64>) {
    row.iter_mut().zip(values).for_each(|(slot, value)| *slot = value);
}
