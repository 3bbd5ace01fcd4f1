//! What a result keeps to draw the end of each run.

use huddle::for_python::Ending;
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;

use crate::interrupt::{interruptible, value_error};
use crate::scene::Scene;

#[pyclass(frozen, module = "huddle._native")]
pub struct Endings(pub Vec<Ending>);

#[pymethods]
impl Endings {
    #[new]
    fn new(pickled: &[u8]) -> PyResult<Self> {
        Ending::from_bytes(pickled).map(Self).map_err(value_error)
    }

    /// For pickle.
    fn __getnewargs__(&self) -> PyResult<(Vec<u8>,)> {
        Ok((Ending::to_bytes(&self.0).map_err(value_error)?,))
    }

    /// `scene` must be that of run `number`, with its seed.
    fn to_svg(&self, python: Python, number: usize, scene: &Scene) -> PyResult<String> {
        let ending = self.0.get(number).ok_or_else(|| PyIndexError::new_err(number))?;
        interruptible(python, 1, |should_continue| ending.to_svg(&scene.0, should_continue))
    }
}
