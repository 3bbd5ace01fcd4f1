//! The novelty search.

use huddle::for_python::{self, Discovered};
use pyo3::prelude::*;

use crate::interrupt::interruptible;
use crate::scene::Scene;

/// The fields of `Discovered`.
type Found = (Vec<Vec<f64>>, Vec<&'static str>, Vec<Vec<f64>>, Vec<(usize, Scene)>);

#[pyfunction]
pub fn discover(python: Python, scene: &Scene, runs: Option<f64>, seconds: f64, threads: usize) -> PyResult<Found> {
    let Discovered { controllers, outcomes, motion, most_different } =
        interruptible(python, threads, |should_continue| {
            for_python::discover(&scene.0, runs, seconds, should_continue)
        })?;
    Ok((controllers, outcomes, motion, most_different.into_iter().map(|(run, scene)| (run, Scene(scene))).collect()))
}
