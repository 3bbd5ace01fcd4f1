//! A scene that Python holds. It never changes; a change gives another.

use std::path::PathBuf;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

pub fn value_error(error: impl ToString) -> PyErr {
    PyValueError::new_err(error.to_string())
}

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

    fn metric_names(&self, python: Python) -> PyResult<Vec<&'static str>> {
        let metrics = python.detach(|| huddle::Run::new(&self.0).map(|run| run.metrics())).map_err(value_error)?;
        Ok(metrics.into_iter().map(|(name, _)| name).collect())
    }

    fn warnings(&self, python: Python) -> PyResult<Vec<String>> {
        python.detach(|| self.0.warnings()).map_err(value_error)
    }

    fn to_ron(&self) -> PyResult<String> {
        self.0.to_ron().map_err(value_error)
    }

    fn link(&self) -> PyResult<String> {
        self.0.link().map_err(value_error)
    }
}
