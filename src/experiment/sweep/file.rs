//! The sweep file. Version 2 adds `seeds` and `measure`, and version 3 adds the measures of motion. A sweep is written
//! in the oldest version that can hold it.

use serde::{Deserialize, Serialize};

use super::definition::Sweep;
use super::measure::SweepMeasure;
use crate::error::{Error, Loaded, Result};
use crate::experiment::seeds::{REPEATS, Seeds};
use crate::experiment::study::Study;
use crate::files::ron_text::{self, Format, Version, WholeNumber, blame, limited_fields};
use crate::files::{Form, Input};
use crate::scene::format::forms;
use crate::scene::{SceneFile, SettingMap, durations, referenced_scene};

const NEWEST_VERSION: u32 = 3;

#[derive(Default, Serialize, Deserialize)]
#[serde(rename = "Sweep", default, deny_unknown_fields)]
struct SweepFile {
    version: Version<NEWEST_VERSION>,
    #[serde(skip_serializing_if = "Option::is_none")]
    scene: Option<String>,
    inline: Option<SceneFile>,
    vary: SettingMap,
    #[serde(deserialize_with = "repeats", skip_serializing_if = "Option::is_none")]
    repeats: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    seeds: Option<Vec<WholeNumber>>,
    cutoff: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    measure: Option<SweepMeasure>,
}

impl Format for SweepFile {
    const NEWEST_VERSION: u32 = NEWEST_VERSION;

    fn form_of(path: &[&str]) -> Option<Form> {
        const FORMS: &[(&str, &str, &str)] = &[
            ("seeds", "a list of whole numbers", "[1, 2, 4]"),
            ("measure", "aggregation, escape or a measure of motion, without quotes", "escape"),
        ];
        forms::form_beside_scene(FORMS, path)
    }

    fn most_entries(field: &str) -> Option<usize> {
        forms::most_entries(field)
    }
}

limited_fields!(as usize: repeats: REPEATS);

/// Reads a sweep. The warnings are only about the files; `checks` gives the warnings about the runs.
pub fn read(input: &Input) -> Result<Loaded<Sweep>> {
    input.parse(|text| {
        let SweepFile { version: _, scene, inline, vary, repeats, seeds, cutoff, measure } = ron_text::parse(text)?;
        let on_field = |name: &'static str| move |error: Error| blame(text, name, error.about(format!("`{name}`")));
        let mut warnings = Vec::new();
        let scene = referenced_scene(scene, inline, input.folder()).map_err(on_field("scene"))?;
        let mut sweep = Sweep::new(scene.unload(&mut warnings).unwrap_or_default());
        sweep.seeds = match (repeats, seeds) {
            (Some(_), Some(_)) => Err(Error::new("give either `repeats` or `seeds`, not both")),
            (None, Some(seeds)) => Seeds::listed(seeds.into_iter().map(|seed| seed.0).collect()),
            (repeats, None) => Ok(Seeds::Counted(repeats.unwrap_or(sweep.repeats()))),
        }
        .map_err(on_field("seeds"))?;
        sweep.cutoff =
            durations(sweep.scene.world()).check(cutoff.unwrap_or(sweep.cutoff)).map_err(on_field("cutoff"))?;
        warnings.extend(sweep.vary(&vary, "").map_err(on_field("vary"))?.into_iter().map(on_field("vary")));
        sweep.check().map_err(on_field("vary"))?;
        sweep.measure = measure.unwrap_or_default();
        measure.map_or(Ok(()), |_| sweep.check()).map_err(on_field("measure"))?;
        Ok(Loaded { content: sweep, warnings })
    })
}

pub fn write(sweep: &Sweep) -> Result<String> {
    let (repeats, seeds) = match &sweep.seeds {
        Seeds::Counted(repeats) => (Some(*repeats), None),
        Seeds::Listed(seeds) => (None, Some(seeds.iter().copied().map(WholeNumber).collect())),
    };
    let measure = Some(sweep.measure).filter(|&measure| measure != SweepMeasure::default());
    let file = SweepFile {
        version: Version(if sweep.measure.of_motion().is_some() {
            3
        } else if seeds.is_some() || measure.is_some() {
            2
        } else {
            1
        }),
        scene: None,
        inline: Some(SceneFile::from(&sweep.scene)),
        vary: sweep.settings(),
        repeats,
        seeds,
        cutoff: Some(sweep.cutoff),
        measure,
    };
    ron_text::write(&file, 3)
}
