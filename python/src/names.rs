//! The names of scenes, settings and measures.

use huddle::for_python;
use pyo3::prelude::*;

#[pyfunction]
pub fn bundled_scenes() -> Vec<(&'static str, &'static str)> {
    for_python::bundled_scenes()
}

#[pyfunction]
pub fn setting_names() -> Vec<String> {
    for_python::setting_names()
}

#[pyfunction]
pub fn motion_names() -> Vec<&'static str> {
    for_python::motion_names()
}

#[pyfunction]
pub fn suggest(name: &str, known: Vec<String>) -> String {
    for_python::suggest(name, &known)
}
