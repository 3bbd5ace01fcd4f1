//! A scene that Python holds. It never changes; a change gives another.

use std::path::PathBuf;

use huddle::for_python;
use pyo3::prelude::*;

use crate::interrupt::{interruptible, value_error};

/// The arguments `columns`, `units` and `at`.
type Options = (Option<String>, Option<String>, Option<f64>);

fn table_options(given: Options) -> huddle::TableOptions {
    let mut options = huddle::TableOptions::default();
    (options.columns, options.units, options.at) = given;
    options
}

#[pyclass(frozen, module = "huddle._native")]
pub struct Scene(pub huddle::Scene);

#[pymethods]
impl Scene {
    #[new]
    fn new(text: &str) -> PyResult<Self> {
        huddle::Scene::from_ron(text).map(Self).map_err(value_error)
    }

    /// For pickle.
    fn __getnewargs__(&self) -> PyResult<(String,)> {
        Ok((self.to_ron()?,))
    }

    #[staticmethod]
    fn open(python: Python, source: PathBuf, options: Options) -> PyResult<Self> {
        python.detach(|| huddle::Scene::open_with(source, &table_options(options))).map(Self).map_err(value_error)
    }

    #[staticmethod]
    fn from_csv(python: Python, text: &str, options: Options) -> PyResult<Self> {
        python.detach(|| huddle::Scene::from_csv(text, &table_options(options))).map(Self).map_err(value_error)
    }

    #[staticmethod]
    fn from_poses(poses: Vec<[f64; 3]>) -> PyResult<Self> {
        huddle::Scene::from_poses(&poses).map(Self).map_err(value_error)
    }

    fn with_settings(&self, settings: Vec<(String, String)>) -> PyResult<Self> {
        let mut scene = self.0.clone();
        scene.set_all(settings.iter().map(|(name, value)| (name.as_str(), value))).map_err(value_error)?;
        Ok(Self(scene))
    }

    fn with_poses(&self, poses: Vec<[f64; 3]>) -> PyResult<Self> {
        for_python::with_poses(&self.0, &poses).map(Self).map_err(value_error)
    }

    fn with_fixtures(&self, walls: Vec<[f64; 4]>, beacons: Vec<[f64; 3]>) -> PyResult<Self> {
        let mut scene = self.0.clone();
        walls.into_iter().try_for_each(|[a, b, c, d]| scene.add_wall([a, b], [c, d])).map_err(value_error)?;
        beacons.into_iter().try_for_each(|[x, y, radius]| scene.add_beacon([x, y], radius)).map_err(value_error)?;
        Ok(Self(scene))
    }

    fn get(&self, name: &str) -> PyResult<String> {
        self.0.get(name).map_err(value_error)
    }

    fn default_duration(&self) -> f64 {
        self.0.default_duration()
    }

    fn metric_names(&self) -> Vec<&'static str> {
        for_python::metric_names(&self.0)
    }

    fn warnings(&self, python: Python) -> PyResult<Vec<String>> {
        interruptible(python, 1, |_| self.0.warnings())
    }

    fn gif(&self, python: Python, until: f64, speed: Option<f64>, size: [f64; 2]) -> PyResult<Vec<u8>> {
        interruptible(python, 1, |should_continue| for_python::gif(&self.0, until, speed, size, should_continue))
    }

    fn to_ron(&self) -> PyResult<String> {
        self.0.to_ron().map_err(value_error)
    }

    fn link(&self) -> PyResult<String> {
        self.0.link().map_err(value_error)
    }
}
