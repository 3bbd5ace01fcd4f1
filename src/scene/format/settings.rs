//! The `settings` of a scene file. Its fields are the rows of the settings table.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde::de::{self, DeserializeSeed, EnumAccess, Error as _, MapAccess, VariantAccess, Visitor};
use serde::ser::SerializeStruct;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::fields::{Whole, limits_of};
use super::tables::{NextStates, SeesFile, Speeds, SpeedsInUnits, convert_speeds, read_table, write_table};
use crate::error::{Error, Result, error};
use crate::files::ron_text::{blame, read_limited};
use crate::files::{Angles, Limits};
use crate::language::{Noun, counted};
use crate::model::rules::{Arena, Controller, Settings, WorldKind};
use crate::scene::definition::Scene;
use crate::scene::limits::ARENA_SIZES;
use crate::scene::setting::Setting;
use crate::scene::setting_spec::Values;
use crate::scene::spellings::{NamedSensor, implied_task};

/// The settings that `settings` can hold, with their names there. The others have their own places in the file.
static FIELDS: LazyLock<Vec<(Setting, String)>> = LazyLock::new(|| {
    use Setting::{Layout, Objects, Robots, Speed, Task};
    let settings = Setting::all().filter(|setting| !matches!(setting, Layout | Robots | Objects | Task | Speed(_)));
    settings.map(|setting| (setting, setting.column())).collect()
});

/// The settings that are angles, with the names of the fields that give them in degrees.
static IN_DEGREES: LazyLock<Vec<(Setting, String)>> = LazyLock::new(|| {
    let angles = FIELDS.iter().filter(|(setting, _)| setting.is_angle());
    angles.map(|(setting, name)| (*setting, format!("{name}_deg"))).collect()
});

static NAMES: LazyLock<Vec<&str>> =
    LazyLock::new(|| FIELDS.iter().chain(IN_DEGREES.iter()).map(|(_, name)| name.as_str()).collect());

#[derive(Debug, Default, PartialEq)]
pub struct SettingsFile {
    values: BTreeMap<Setting, Value>,
    degrees: BTreeMap<Setting, f64>,
}

#[derive(Debug, PartialEq, Serialize)]
#[serde(untagged)]
enum Value {
    Number(f64),
    Whole(Whole),
    Choice(#[serde(serialize_with = "without_quotes")] &'static str),
    Sees(SeesFile),
    Speeds(Speeds),
    SpeedsInUnits(SpeedsInUnits),
    Next(NextStates),
    Arena(Arena),
}

impl SettingsFile {
    /// The first version of the scene file that has all these settings.
    pub fn least_version(&self) -> u32 {
        self.values.keys().chain(self.degrees.keys()).map(|setting| setting.spec().version).fold(1, u32::max)
    }

    /// `text` is the whole file, in which an error finds its line.
    pub fn into_settings(self, world: WorldKind, text: &str) -> Result<Settings> {
        let on_field = |name: &str, error: Error| blame(text, &format!("settings.{name}"), error);
        let both = |name: &str, pair: &str| Err(on_field(name, error!("give either {pair}, not both")));
        let Self { mut values, degrees } = self;
        for (setting, degrees) in degrees {
            if values.insert(setting, Value::Number(degrees.to_radians())).is_some() {
                let name = setting.column();
                return both(&name, &format!("`{name}` or `{name}_deg`"));
            }
        }
        if values.contains_key(&Setting::Controller) && values.contains_key(&Setting::SpeedsInUnits) {
            return both("speeds", "`controller` or `speeds`");
        }
        if values.contains_key(&Setting::Sensor) && values.contains_key(&Setting::Sees) {
            return both("sees", "`sensor` or `sees`");
        }
        let mut scene = Scene { settings: Settings { world, ..Settings::default() }, ..Scene::default() };
        let (mut speeds, mut in_units, mut next) = (None, None, None);
        for (setting, value) in values {
            let name = setting.column();
            setting.check_applies(world).map_err(|error| on_field(&name, error.after(format!("`{name}`"))))?;
            match value {
                Value::Number(number) => setting.apply(&mut scene, &number.to_string())?,
                Value::Whole(number) => setting.apply(&mut scene, &number.to_string())?,
                Value::Choice(choice) => setting.apply(&mut scene, choice)?,
                Value::Sees(sees) => scene.settings.sees = sees.into(),
                Value::Speeds(column) => speeds = Some(column),
                Value::SpeedsInUnits(column) => in_units = Some(column),
                Value::Next(column) => next = Some(column),
                Value::Arena(arena) => {
                    let mut sizes = arena.half_size().into_iter().flat_map(|half| (2.0 * half).to_array());
                    let checked = sizes.try_for_each(|size| ARENA_SIZES.check(size).map(drop));
                    checked.map_err(|error| on_field(&name, error.after("each size in `arena`")))?;
                    scene.settings.arena = arena
                }
            }
        }
        if let Some(column) = in_units {
            let converted = convert_speeds(column, next.as_ref(), &scene.settings);
            speeds = Some(converted.map_err(|error| on_field("speeds", error.about("`speeds`")))?);
        }
        let (sees, at_fault) = (scene.settings.sees, if speeds.is_some() { "controller" } else { "next" });
        let given = read_table(speeds, next, sees).map_err(|error| on_field(at_fault, error))?;
        let usual = NamedSensor::of(sees).map(NamedSensor::controller);
        let Some(controller) = given.or(usual).or((sees.readings() == 2).then_some(Controller::X_STAR)) else {
            let rows = counted(sees.readings(), Noun::Row);
            return Err(on_field("sees", error!("this `sees` needs a `controller` with {rows}")));
        };
        Ok(Settings { controller, task: implied_task(sees), ..scene.settings })
    }
}

/// Only the settings that differ from their defaults are written.
impl From<&Scene> for SettingsFile {
    fn from(scene: &Scene) -> Self {
        let value = |setting: Setting| {
            let (settings, text) = (&scene.settings, setting.value(scene));
            Some(match (setting, setting.spec().values) {
                (_, Values::Number(Limits { whole: true, .. })) => Value::Whole(text.parse().ok()?),
                (_, Values::Number(_)) => Value::Number(text.parse().ok()?),
                (_, Values::Choice(names)) => Value::Choice(names.iter().find(|name| **name == text)?),
                (Setting::Sees, _) => Value::Sees(settings.sees.into()),
                (Setting::Controller, _) => Value::Speeds(write_table(&settings.controller).0),
                (Setting::Next, _) => Value::Next(write_table(&settings.controller).1?),
                (Setting::Arena, _) => Value::Arena(settings.arena),
                (_, Values::Text(_)) => unreachable!("{setting:?} needs a form in the scene file"),
            })
        };
        let changed = FIELDS.iter().map(|(setting, _)| *setting).filter(|setting| setting.is_set_in(scene));
        Self {
            values: changed.filter_map(|setting| Some((setting, value(setting)?))).collect(),
            degrees: BTreeMap::new(),
        }
    }
}

impl Serialize for SettingsFile {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("SettingsFile", self.values.len())?;
        for (setting, name) in FIELDS.iter() {
            self.values.get(setting).map_or(Ok(()), |value| fields.serialize_field(name, value))?;
        }
        fields.end()
    }
}

fn without_quotes<S: Serializer>(name: &&'static str, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_unit_variant("Choice", 0, name)
}

/// A name without quotes.
#[derive(Deserialize)]
#[serde(field_identifier)]
enum Identifier {
    Any(String),
}

impl<'de> Deserialize<'de> for SettingsFile {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_struct("SettingsFile", &NAMES, Self::default())
    }
}

impl<'de> Visitor<'de> for SettingsFile {
    type Value = Self;

    fn expecting(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("settings in round brackets")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut fields: A) -> Result<Self, A::Error> {
        let mut seen = Vec::new();
        while let Some(Identifier::Any(name)) = fields.next_key()? {
            let place = NAMES.iter().position(|known| *known == name).ok_or(A::Error::unknown_field(&name, &NAMES))?;
            if seen.contains(&place) {
                return Err(A::Error::duplicate_field(NAMES[place]));
            }
            seen.push(place);
            match FIELDS.get(place) {
                Some(&(setting, _)) => {
                    self.values.extend(fields.next_value_seed(ValueOf(setting))?.map(|value| (setting, value)))
                }
                None => {
                    let (setting, name) = &IN_DEGREES[place - FIELDS.len()];
                    self.degrees.extend(fields.next_value_seed(Degrees(*setting, name))?.map(|angle| (*setting, angle)))
                }
            }
        }
        Ok(self)
    }
}

/// Reads the field with this name, which gives an angle in degrees.
struct Degrees<'a>(Setting, &'a str);

impl<'de> DeserializeSeed<'de> for Degrees<'_> {
    type Value = Option<f64>;

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<Self::Value, D::Error> {
        read_limited(input, self.1, Limits { unit: "degrees", ..limits_of(self.0).showing(Angles::Degrees) })
    }
}

/// Reads the value of one setting, which a file may also give as `None`.
struct ValueOf(Setting);

impl<'de> DeserializeSeed<'de> for ValueOf {
    type Value = Option<Value>;

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<Self::Value, D::Error> {
        Ok(match (self.0, self.0.spec().values) {
            (setting, Values::Number(limits)) => read_limited(input, &setting.column(), limits)?.map(Value::Number),
            (_, Values::Choice(_)) => input.deserialize_option(self)?,
            (Setting::Sees, _) => Option::deserialize(input)?.map(Value::Sees),
            (Setting::Controller, _) => Option::deserialize(input)?.map(Value::Speeds),
            (Setting::SpeedsInUnits, _) => Option::deserialize(input)?.map(Value::SpeedsInUnits),
            (Setting::Next, _) => Option::deserialize(input)?.map(Value::Next),
            (Setting::Arena, _) => Option::deserialize(input)?.map(Value::Arena),
            (setting, Values::Text(_)) => unreachable!("{setting:?} needs a form in the scene file"),
        })
    }
}

/// Reads a choice.
impl<'de> Visitor<'de> for ValueOf {
    type Value = Option<Value>;

    fn expecting(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "one of {}", self.0.choices().join(", "))
    }

    fn visit_none<E: de::Error>(self) -> Result<Self::Value, E> {
        Ok(None)
    }

    fn visit_some<D: Deserializer<'de>>(self, input: D) -> Result<Self::Value, D::Error> {
        input.deserialize_enum("Choice", self.0.choices(), self)
    }

    fn visit_enum<A: EnumAccess<'de>>(self, input: A) -> Result<Self::Value, A::Error> {
        let ((Identifier::Any(name), rest), names) = (input.variant()?, self.0.choices());
        let known = names.iter().find(|known| **known == name).ok_or(A::Error::unknown_variant(&name, names))?;
        rest.unit_variant().map(|()| Some(Value::Choice(known)))
    }
}
