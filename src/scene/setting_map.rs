//! The parts that sweep and lesson files share: settings by name, and a scene by name or in place.

use std::collections::BTreeMap;
use std::path::Path;

use serde::de::{Error as _, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::definition::Scene;
use super::format::SceneFile;
use super::pose_csv::Legend;
use super::setting::{Setting, apply_all, check_spellings};
use super::source::Source;
use crate::error::{Loaded, Result, bail};
use crate::files::Input;

/// `{"cone": 0.5, "wheels": "ideal"}`: values as the command line takes them.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct SettingMap(pub BTreeMap<Setting, String>);

impl SettingMap {
    pub fn iter(&self) -> impl Iterator<Item = (Setting, &str)> {
        self.0.iter().map(|(setting, value)| (*setting, value.as_str()))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Applies the settings that can go before the `varied` ones. Returns the rest, which must be applied with them.
    pub fn apply_before(&self, varied: &[Setting], scene: &mut Scene, prefix: &str) -> Result<Self> {
        check_spellings(self.0.keys().chain(varied).copied(), prefix)?;
        let must_wait = |(setting, _): &(Setting, &str)| varied.iter().any(|&other| setting.builds_on(other));
        let (late, early): (Vec<_>, Vec<_>) = self.iter().partition(must_wait);
        apply_all(scene, early, prefix)?;
        Ok(Self(late.into_iter().map(|(setting, value)| (setting, value.to_owned())).collect()))
    }
}

impl Serialize for SettingMap {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.iter())
    }
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "a setting's value must be a number, a list of numbers, or text in double quotes")]
enum Value {
    Number(f64),
    Text(String),
    List(Vec<f64>),
}

impl Serialize for Setting {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.column())
    }
}

impl<'de> Deserialize<'de> for Setting {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::named(&String::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}

impl<'de> Deserialize<'de> for SettingMap {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'de> Visitor<'de> for SettingMap {
    type Value = Self;

    fn expecting(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("settings in curly brackets, as in {\"cone\": 0.5}")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(setting) = map.next_key::<Setting>()? {
            let value = match map.next_value()? {
                Value::Number(number) => number.to_string(),
                Value::Text(text) => text,
                Value::List(numbers) => numbers.iter().map(f64::to_string).collect::<Vec<_>>().join(","),
            };
            if self.0.insert(setting, value).is_some() {
                return Err(A::Error::custom(format!("the setting `{}` is given twice", setting.column())));
            }
        }
        Ok(self)
    }
}

/// The scene in a file's field `scene` or `inline`, if it has one. Paths start at `folder`. The start of an inline
/// scene is not checked yet, because the file may still change it.
pub fn referenced_scene(
    name: Option<String>,
    inline: Option<SceneFile>,
    folder: &Path,
) -> Result<Loaded<Option<Scene>>> {
    let scene = match (name.map(std::path::PathBuf::from), inline) {
        (Some(_), Some(_)) => bail!("give either `scene` or `inline`, not both"),
        (Some(name), None) if name.extension().is_none() => Some(super::bundled::scene(&name.to_string_lossy())?),
        (Some(path), None) => {
            let legend = Legend::of_named_file();
            return Ok(Source::of(Input::read(&folder.join(path))?).scene(&legend)?.map(|(scene, _)| Some(scene)));
        }
        (None, inline) => inline.map(|file| file.into_unplaced_scene("")).transpose()?,
    };
    Ok(Loaded { warnings: Vec::from_iter(scene.as_ref().and_then(Scene::heading_warning)), content: scene })
}
