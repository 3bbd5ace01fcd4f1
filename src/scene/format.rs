//! Version 1 of the scene file. Every field may be left out, and defaults are not written.

use std::sync::Arc;

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize};

use super::setting::{ARENA_SIZES, Setting, WHEEL_SPEEDS};
use super::{HEADINGS, LONGEST_TEXT, MOST_ROBOTS, Scene, Start, coordinate_limits};
use crate::error::{Error, Result, bail, quoted};
use crate::files::Limits;
use crate::files::ron_text::{Version, blame, limited_fields};
use crate::model::arena::Arena;
use crate::model::controller::Controller;
use crate::model::lattice::{Node, Site};
use crate::model::layout::Layout;
use crate::model::robot::Robot;
use crate::model::settings::{Group, Physics, Settings, Wheels, World};

#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(rename = "Scene", default, deny_unknown_fields)]
pub struct SceneFile {
    version: Version,
    #[serde(skip_serializing_if = "is_default")]
    title: String,
    #[serde(skip_serializing_if = "is_default")]
    description: String,
    #[serde(skip_serializing_if = "is_default")]
    world: World,
    #[serde(deserialize_with = "seed")]
    seed: Option<u64>,
    #[serde(skip_serializing_if = "is_default")]
    settings: SettingsFile,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    groups: Vec<GroupFile>,
    #[serde(skip_serializing_if = "is_default")]
    layout: Option<LayoutFile>,
    #[serde(skip_serializing_if = "is_default")]
    robots: Option<Vec<RobotFile>>,
}

/// Declares a struct of optional fields, each read by the function of its own name.
macro_rules! optional_fields {
    ($name:ident { $($field:ident: $kind:ty = $reader:literal),* $(,)? }) => {
        #[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
        #[serde(default, deny_unknown_fields)]
        struct $name {
            $(#[serde(deserialize_with = $reader, skip_serializing_if = "Option::is_none")] $field: Option<$kind>,)*
        }
    };
}

optional_fields!(SettingsFile {
    physics: Physics = "Option::deserialize",
    wheels: Wheels = "Option::deserialize",
    controller: [f64; 4] = "controller",
    cone: f64 = "cone",
    cone_deg: f64 = "cone_deg",
    range: f64 = "range",
    error_prob: f64 = "error_prob",
    motion_noise: f64 = "motion_noise",
    mass: f64 = "mass",
    tick: f64 = "tick",
    arena: ArenaFile = "Option::deserialize",
    perturb_after: Whole = "perturb_after",
});

optional_fields!(RobotFile {
    x: f64 = "x",
    y: f64 = "y",
    theta: f64 = "theta",
    theta_deg: f64 = "theta_deg",
    u: Whole = "u",
    v: Whole = "v",
    c: Whole = "c",
    blocked: Whole = "blocked",
    pinned: bool = "Option::deserialize",
    group: Whole = "group",
});

optional_fields!(GroupFile {
    name: String = "Option::deserialize",
    controller: [f64; 4] = "controller",
    colour: String = "Option::deserialize",
    robots: Whole = "robots",
});

type Whole = i32;

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum ArenaFile {
    Open,
    Rectangle(f64, f64),
    Round(f64),
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum LayoutFile {
    Random(#[serde(deserialize_with = "count")] Whole),
    Pairs(#[serde(deserialize_with = "count")] Whole),
    PairsAndTriple(#[serde(deserialize_with = "count")] Whole),
    Ring(#[serde(deserialize_with = "count")] Whole),
    SymmetricCycle(#[serde(deserialize_with = "count")] Whole),
    SharedOrbit,
    Hexagonal(#[serde(deserialize_with = "count")] Whole),
}

fn limits_of(setting: Setting) -> Limits {
    setting.limits().expect("only number settings are asked for their limits")
}

const NODES: Limits = Limits { min: -400_000.0, max: 400_000.0, unit: "", whole: true };

limited_fields! {
    as f64:
    cone: limits_of(Setting::Cone),
    cone_deg: Limits::real(0.0, 180.0, "degrees"),
    range: limits_of(Setting::Range),
    error_prob: limits_of(Setting::ErrorProb),
    motion_noise: limits_of(Setting::MotionNoise),
    mass: limits_of(Setting::Mass),
    tick: limits_of(Setting::Tick),
    x: coordinate_limits(World::Plane),
    y: coordinate_limits(World::Plane),
    theta: HEADINGS,
    theta_deg: HEADINGS,
}

limited_fields! {
    as Whole:
    perturb_after: limits_of(Setting::PerturbAfter),
    blocked: limits_of(Setting::PerturbAfter),
    robots: Limits::whole(0, MOST_ROBOTS),
    u: NODES,
    v: NODES,
    c: Limits::whole(0, 5),
    group: Limits::whole(0, Group::MOST),
}

fn count<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Whole, D::Error> {
    robots(deserializer).map(Option::unwrap_or_default)
}

fn controller<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<[f64; 4]>, D::Error> {
    let speeds = Option::<[f64; 4]>::deserialize(deserializer)?;
    for &speed in speeds.iter().flatten() {
        WHEEL_SPEEDS.check(speed).map_err(|error| D::Error::custom(format!("each speed in `controller` {error}")))?;
    }
    Ok(speeds)
}

fn seed<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<u64>, D::Error> {
    Option::deserialize(deserializer).map_err(|_| D::Error::custom(format!("`seed` must be {}", super::SEEDS)))
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// The value, unless it is the default.
fn changed<T: PartialEq>(value: T, default: T) -> Option<T> {
    (value != default).then_some(value)
}

impl SceneFile {
    /// `text` is the file, in which errors look for their line.
    pub fn into_scene(self, text: &str) -> Result<Scene> {
        let on_field = |name: &'static str| move |error: Error| blame(text, name, error);
        let default = Scene::default();
        for (name, words) in [("title", &self.title), ("description", &self.description)] {
            if words.chars().count() > LONGEST_TEXT {
                return Err(on_field(name)(Error::new(format!(
                    "`{name}` is longer than the limit of {LONGEST_TEXT} characters"
                ))));
            }
        }
        let mut settings = self.settings.into_settings(self.world, text)?;
        settings.groups = read_groups(self.groups, self.world).map_err(on_field("groups"))?;
        let start_field = if self.layout.is_some() { "layout" } else { "robots" };
        let start = match (self.layout, self.robots) {
            (Some(_), Some(_)) => Err(Error::new("give either `layout` or `robots`, not both")),
            (Some(layout), None) => Ok(layout.into()),
            (None, Some(robots)) => {
                let read = |(robot, number): (RobotFile, usize)| {
                    robot.into_robot(self.world).map_err(|error| error.about(format!("robot {number}")))
                };
                robots
                    .into_iter()
                    .zip(1..)
                    .map(read)
                    .collect::<Result<_>>()
                    .map(|robots| Start::Robots(Arc::new(robots)))
            }
            (None, None) => Ok(default.start),
        };
        let scene = Scene {
            title: self.title,
            description: self.description,
            seed: self.seed.unwrap_or(default.seed),
            settings,
            start: start.map_err(on_field(start_field))?,
        };
        scene.start_state().map_err(on_field(start_field))?;
        Ok(scene)
    }
}

impl From<&Scene> for SceneFile {
    fn from(scene: &Scene) -> Self {
        let Scene { title, description, seed, settings, start } = scene;
        let (layout, robots) = match start {
            Start::Layout(layout, count) => (Some(LayoutFile::new(*layout, *count as Whole)), None),
            Start::Robots(robots) => {
                (None, Some(robots.iter().map(|robot| RobotFile::new(robot, settings.world)).collect()))
            }
        };
        let group_file = |group: &Group| GroupFile {
            name: Some(group.name.clone()),
            controller: Some(group.controller.0),
            colour: Some(format!("#{:02x}{:02x}{:02x}", group.colour[0], group.colour[1], group.colour[2])),
            robots: changed(group.robots as Whole, 0),
        };
        Self {
            version: Version::default(),
            title: title.clone(),
            description: description.clone(),
            world: settings.world,
            seed: Some(*seed),
            settings: settings.into(),
            groups: settings.groups.iter().map(group_file).collect(),
            layout,
            robots,
        }
    }
}

impl SettingsFile {
    fn into_settings(self, world: World, text: &str) -> Result<Settings> {
        let Self {
            physics,
            wheels,
            controller,
            cone,
            cone_deg,
            range,
            error_prob,
            motion_noise,
            mass,
            tick,
            arena,
            perturb_after,
        } = self;
        for (setting, given) in [
            (Setting::Physics, physics.is_some()),
            (Setting::Wheels, wheels.is_some()),
            (Setting::Controller, controller.is_some()),
            (Setting::Cone, cone.or(cone_deg).is_some()),
            (Setting::Range, range.is_some()),
            (Setting::MotionNoise, motion_noise.is_some()),
            (Setting::Mass, mass.is_some()),
            (Setting::Tick, tick.is_some()),
            (Setting::Arena, arena.is_some()),
            (Setting::PerturbAfter, perturb_after.is_some()),
        ] {
            if let (true, Err(error)) = (given, setting.check_applies(world)) {
                let name = setting.column();
                return Err(blame(text, &name, Error::new(format!("`{name}` {error}"))));
            }
        }
        let default = Settings::default();
        Ok(Settings {
            world,
            physics: physics.unwrap_or_default(),
            wheels: wheels.unwrap_or_default(),
            controller: controller.map_or(default.controller, Controller),
            cone: angle("cone", cone, cone_deg).map_err(|error| blame(text, "cone", error))?,
            range,
            error_prob: error_prob.unwrap_or_default(),
            motion_noise: motion_noise.unwrap_or_default(),
            mass: mass.unwrap_or(default.mass),
            tick_micros: tick.map_or(default.tick_micros, Settings::micros),
            arena: arena.map_or(Ok(Arena::Open), ArenaFile::into_arena).map_err(|error| blame(text, "arena", error))?,
            groups: Vec::new(),
            perturb_after: perturb_after.unwrap_or_default() as u16,
        })
    }
}

impl From<&Settings> for SettingsFile {
    fn from(settings: &Settings) -> Self {
        // Naming every field makes a forgotten one a compile error.
        let Settings {
            world: _,
            groups: _,
            physics,
            wheels,
            controller,
            cone,
            range,
            error_prob,
            motion_noise,
            mass,
            tick_micros,
            arena,
            perturb_after,
        } = *settings;
        let default = Settings::default();
        Self {
            physics: changed(physics, default.physics),
            wheels: changed(wheels, default.wheels),
            controller: changed(controller.0, default.controller.0),
            cone: changed(cone, default.cone),
            cone_deg: None,
            range,
            error_prob: changed(error_prob, default.error_prob),
            motion_noise: changed(motion_noise, default.motion_noise),
            mass: changed(mass, default.mass),
            tick: changed(tick_micros, default.tick_micros).map(|_| settings.tick_seconds()),
            arena: match arena {
                Arena::Open => None,
                Arena::Rectangle { width, height } => Some(ArenaFile::Rectangle(width, height)),
                Arena::Round { diameter } => Some(ArenaFile::Round(diameter)),
            },
            perturb_after: changed(perturb_after, default.perturb_after).map(Whole::from),
        }
    }
}

fn angle(name: &str, radians: Option<f64>, degrees: Option<f64>) -> Result<f64> {
    if radians.is_some() && degrees.is_some() {
        bail!("give either `{name}` or `{name}_deg`, not both");
    }
    Ok(radians.or(degrees.map(f64::to_radians)).unwrap_or_default())
}

impl ArenaFile {
    fn into_arena(self) -> Result<Arena> {
        let size = |size| ARENA_SIZES.check(size).map_err(|error| Error::new(format!("each size in `arena` {error}")));
        Ok(match self {
            Self::Open => Arena::Open,
            Self::Rectangle(width, height) => Arena::Rectangle { width: size(width)?, height: size(height)? },
            Self::Round(diameter) => Arena::Round { diameter: size(diameter)? },
        })
    }
}

impl LayoutFile {
    fn new(layout: Layout, count: Whole) -> Self {
        match layout {
            Layout::Random => Self::Random(count),
            Layout::Pairs => Self::Pairs(count),
            Layout::PairsAndTriple => Self::PairsAndTriple(count),
            Layout::Ring => Self::Ring(count),
            Layout::SymmetricCycle => Self::SymmetricCycle(count),
            Layout::SharedOrbit => Self::SharedOrbit,
            Layout::Hexagonal => Self::Hexagonal(count),
        }
    }
}

impl From<LayoutFile> for Start {
    fn from(file: LayoutFile) -> Self {
        let (layout, count) = match file {
            LayoutFile::Random(count) => (Layout::Random, count),
            LayoutFile::Pairs(count) => (Layout::Pairs, count),
            LayoutFile::PairsAndTriple(count) => (Layout::PairsAndTriple, count),
            LayoutFile::Ring(count) => (Layout::Ring, count),
            LayoutFile::SymmetricCycle(count) => (Layout::SymmetricCycle, count),
            LayoutFile::SharedOrbit => (Layout::SharedOrbit, 2),
            LayoutFile::Hexagonal(count) => (Layout::Hexagonal, count),
        };
        Self::Layout(layout, count as usize)
    }
}

impl RobotFile {
    fn new(robot: &Robot, world: World) -> Self {
        let common =
            Self { pinned: changed(robot.pinned, false), group: changed(robot.group.into(), 0), ..Self::default() };
        match world {
            World::Plane => {
                Self { x: Some(robot.position.x), y: Some(robot.position.y), theta: Some(robot.theta), ..common }
            }
            World::Lattice => {
                let Site { node, c } = Site::of(robot);
                Self {
                    u: Some(node.u),
                    v: Some(node.v),
                    c: Some(c.into()),
                    blocked: changed(robot.blocked_streak.into(), 0),
                    ..common
                }
            }
        }
    }

    fn into_robot(self, world: World) -> Result<Robot> {
        let Self { x, y, theta, theta_deg, u, v, c, blocked, pinned, group } = self;
        let robot = Robot {
            pinned: pinned.unwrap_or_default(),
            group: group.unwrap_or_default() as u8,
            blocked_streak: blocked.unwrap_or_default() as u16,
            ..Robot::new(x.unwrap_or_default(), y.unwrap_or_default(), angle("theta", theta, theta_deg)?)
        };
        match world {
            World::Plane if u.or(v).or(c).or(blocked).is_some() => {
                bail!("`u`, `v`, `c` and `blocked` need `world: lattice`")
            }
            World::Lattice if x.or(y).or(theta).or(theta_deg).is_some() => {
                bail!("on the lattice give `u`, `v` and `c`, not `x`, `y` and `theta`")
            }
            World::Plane => Ok(robot),
            World::Lattice => {
                let node = Node { u: u.unwrap_or_default(), v: v.unwrap_or_default() };
                Ok(Site { node, c: c.unwrap_or_default() as u8 }.pose(robot))
            }
        }
    }
}

fn read_groups(groups: Vec<GroupFile>, world: World) -> Result<Vec<Group>> {
    if groups.len() > Group::MOST {
        bail!("there are more groups than the limit of {}", Group::MOST);
    }
    if world == World::Lattice && !groups.is_empty() {
        bail!("`groups` does not apply to the lattice, where all robots follow one rule");
    }
    let read = |(file, index): (GroupFile, usize)| {
        let default = Group::numbered(index + 1);
        Ok(Group {
            name: file.name.unwrap_or(default.name),
            controller: file.controller.map_or(default.controller, Controller),
            colour: file.colour.map_or(Ok(default.colour), |text| parse_colour(&text))?,
            robots: file.robots.unwrap_or_default() as usize,
        })
    };
    groups.into_iter().zip(0..).map(read).collect()
}

fn parse_colour(text: &str) -> Result<[u8; 3]> {
    let digits = text.strip_prefix('#').filter(|digits| digits.len() == 6 && !digits.starts_with('+'));
    match digits.and_then(|digits| u32::from_str_radix(digits, 16).ok()).map(u32::to_be_bytes) {
        Some([_, red, green, blue]) => Ok([red, green, blue]),
        None => bail!("`colour` must look like \"#009e73\", not {}", quoted(text)),
    }
}
