//! The discovery file, with which a folder can be continued.

use serde::{Deserialize, Serialize};

use super::definition::{Discovery, RUNS, USUAL_RUNS};
use crate::error::{Error, Loaded, Result};
use crate::experiment::study::Study;
use crate::files::ron_text::{self, Format, Version, blame, limited_fields};
use crate::files::{Form, Input};
use crate::scene::format::forms;
use crate::scene::{SceneFile, durations, referenced_scene};

const NEWEST_VERSION: u32 = 1;

#[derive(Default, Serialize, Deserialize)]
#[serde(rename = "Discovery", default, deny_unknown_fields)]
struct DiscoveryFile {
    version: Version<NEWEST_VERSION>,
    #[serde(deserialize_with = "runs")]
    runs: Option<usize>,
    cutoff: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    scene: Option<String>,
    inline: Option<SceneFile>,
}

impl Format for DiscoveryFile {
    const NEWEST_VERSION: u32 = NEWEST_VERSION;

    fn form_of(path: &[&str]) -> Option<Form> {
        forms::form_beside_scene(&[("runs", forms::WHOLE, "2000")], path)
    }

    fn most_entries(field: &str) -> Option<usize> {
        forms::most_entries(field)
    }
}

limited_fields!(as usize: runs: RUNS);

pub fn read(input: &Input) -> Result<Loaded<Discovery>> {
    input.parse(|text| {
        let DiscoveryFile { version: _, runs, cutoff, scene, inline } = ron_text::parse(text)?;
        let on_field = |name: &'static str| move |error: Error| blame(text, name, error.about(format!("`{name}`")));
        let Loaded { content: scene, warnings } =
            referenced_scene(scene, inline, input.folder()).map_err(on_field("scene"))?;
        let scene = scene.unwrap_or_default();
        let cutoff =
            durations(scene.world()).check(cutoff.unwrap_or(scene.world().cutoff())).map_err(on_field("cutoff"))?;
        let discovery = Discovery::new(scene, runs.unwrap_or(USUAL_RUNS), cutoff);
        discovery.check()?;
        Ok(Loaded { content: discovery, warnings })
    })
}

pub fn write(discovery: &Discovery) -> Result<String> {
    let file = DiscoveryFile {
        version: Version(NEWEST_VERSION),
        runs: Some(discovery.runs),
        cutoff: Some(discovery.cutoff),
        scene: None,
        inline: Some(SceneFile::from(&discovery.scene)),
    };
    ron_text::write(&file, 3)
}
