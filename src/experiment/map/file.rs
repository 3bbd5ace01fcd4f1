//! The map file, and the maps that are built into the program. Version 2 adds `set`, and version 3 adds the
//! measures of motion. A map is written in the oldest version that can hold it.

use std::path::Path;
use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

use super::axis::MapAxis;
use super::definition::{CELLS, Map, Measure, USUAL_CELLS};
use crate::error::{Error, Loaded, Result};
use crate::experiment::seeds::REPEATS;
use crate::experiment::study::Study;
use crate::files::ron_text::{self, Format, Version, blame, limited_fields};
use crate::files::{Form, Input};
use crate::scene::format::forms;
use crate::scene::{SceneFile, SettingMap, durations, referenced_scene};

const NEWEST_VERSION: u32 = 3;

#[derive(Default, Serialize, Deserialize)]
#[serde(rename = "Map", default, deny_unknown_fields)]
struct MapFile {
    version: Version<NEWEST_VERSION>,
    x: String,
    y: String,
    #[serde(skip_serializing_if = "SettingMap::is_empty")]
    set: SettingMap,
    #[serde(deserialize_with = "cells")]
    cells: Option<usize>,
    measure: Measure,
    #[serde(deserialize_with = "repeats")]
    repeats: Option<usize>,
    cutoff: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    scene: Option<String>,
    inline: Option<SceneFile>,
}

impl Format for MapFile {
    const NEWEST_VERSION: u32 = NEWEST_VERSION;

    fn form_of(path: &[&str]) -> Option<Form> {
        const FORMS: &[(&str, &str, &str)] = &[
            ("x", "an axis in double quotes", "\"cone=0:3\""),
            ("y", "an axis in double quotes", "\"error-prob=0:0.5\""),
            ("cells", forms::WHOLE, "24"),
            ("measure", "a measure's name, without quotes", "time"),
        ];
        forms::form_beside_scene(FORMS, path)
    }

    fn most_entries(field: &str) -> Option<usize> {
        forms::most_entries(field)
    }
}

limited_fields!(as usize: cells: CELLS, repeats: REPEATS);

/// Reads a map. The warnings are only about the files; `checks` gives the warnings about the runs.
pub fn read(input: &Input) -> Result<Loaded<Map>> {
    input.parse(|text| parse(text, input.folder()))
}

/// Reads a map from text. The path of a scene file in it is relative to `folder`.
pub fn parse(text: &str, folder: &Path) -> Result<Loaded<Map>> {
    let MapFile { version: _, x, y, set, cells, measure, repeats, cutoff, scene, inline } = ron_text::parse(text)?;
    let on_field = |name: &'static str| move |error: Error| blame(text, name, error.about(format!("`{name}`")));
    let (cells_a_side, mut warnings) = (cells.unwrap_or(USUAL_CELLS), Vec::new());
    let scene =
        referenced_scene(scene, inline, folder).map_err(on_field("scene"))?.unload(&mut warnings).unwrap_or_default();
    let mut axis = |name, text: &str| {
        let axis = MapAxis::parse(text, cells_a_side).map_err(on_field(name))?;
        warnings.extend(axis.warnings.into_iter().map(on_field(name)));
        Ok::<_, Error>(axis.content)
    };
    let (axes, world) = ([axis("x", &x)?, axis("y", &y)?], scene.world());
    let cutoff = durations(world).check(cutoff.unwrap_or(world.cutoff())).map_err(on_field("cutoff"))?;
    let (fixed, repeats) = (SettingMap::default(), repeats.unwrap_or(1));
    let mut map = Map { scene, fixed, axes, cells_a_side, repeats, cutoff, measure };
    map.fix(&set, "").map_err(on_field("set"))?;
    map.check()?;
    Ok(Loaded { content: map, warnings })
}

pub fn write(map: &Map) -> Result<String> {
    let file = MapFile {
        version: Version(if map.measure.of_motion().is_some() {
            3
        } else if map.fixed.is_empty() {
            1
        } else {
            2
        }),
        x: map.axes[0].to_text(),
        y: map.axes[1].to_text(),
        set: map.fixed.clone(),
        cells: Some(map.cells_a_side),
        measure: map.measure,
        repeats: Some(map.repeats),
        cutoff: Some(map.cutoff),
        scene: None,
        inline: Some(SceneFile::from(&map.scene)),
    };
    ron_text::write(&file, 3)
}

macro_rules! map_files {
    ($($name:literal)*) => { [$(($name, include_str!(concat!("../../../assets/maps/", $name, ".ron")))),*] };
}

static MAPS: LazyLock<[(&str, Map); 2]> = LazyLock::new(|| {
    map_files!("around-x-star" "second-robot")
        .map(|(name, text)| (name, parse(text, Path::new("")).expect("a test opens every bundled map").content))
});

/// The bundled maps, each with its name.
pub fn bundled() -> &'static [(&'static str, Map)] {
    &*MAPS
}
