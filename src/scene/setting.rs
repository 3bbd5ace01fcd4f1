//! Each setting's name, unit, range and help. The panel, flags, files, sweeps and lessons read them
//! from here, and all change a scene through [`Setting::apply`].

use std::f64::consts::PI;
use std::sync::{Arc, LazyLock};

use super::limits::MOST_ROBOTS;
use super::named_sensors::{NamedSensor, implied_task};
use super::setting_text::{choose, parse_arena};
use super::table_text::{WHEEL_SPEEDS, next_text, parse_controller, parse_next, parse_sees, sees_text};
use super::table_words::controller_in_words;
use super::task_text::{parse_task, task_in_words, task_text};
use super::{Objects, Scene, Start};
use crate::error::{Error, Result, bail, counted, quoted, suggest};
use crate::files::{Angles, Limits, readable};
use crate::model::measures::task::Task;
use crate::model::rules::arena::Arena;
use crate::model::rules::controller::Controller;
use crate::model::rules::group::Group;
use crate::model::rules::moment::Micros;
use crate::model::rules::settings::{Physics, Settings, Wheels};
use crate::model::rules::world::WorldKind;
use crate::model::starts::layout::{Layout, assign_groups};

/// In the order in which several settings are applied.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Setting {
    Layout,
    Robots,
    Objects,
    Kinds,
    Density,
    Physics,
    Wheels,
    Sensor,
    Sees,
    Controller,
    Next,
    /// One of the controller's, counted from 0: left and right, row after row.
    Speed(u8),
    Cone,
    Range,
    ErrorProb,
    FalseSighting,
    MissedSighting,
    SensorPeriod,
    MotionNoise,
    WheelBias,
    Mass,
    Tick,
    Arena,
    Task,
    PerturbAfter,
}

#[derive(Debug, Clone, Copy)]
pub enum Values {
    Number(Limits),
    Choice(&'static [&'static str]),
    /// A form of its own, shown as a placeholder.
    Text(&'static str),
}

pub struct Spec {
    /// The flag's name. With `_` for `-` it is the scene field and the CSV column.
    pub key: &'static str,
    pub label: &'static str,
    pub values: Values,
    /// None if it applies to both.
    pub world: Option<WorldKind>,
    pub help: &'static str,
}

/// Each speed's key, label and help.
static SPEED_WORDS: LazyLock<Vec<[String; 3]>> = LazyLock::new(|| {
    let words = |index: usize| {
        let (number, side) = (index / 2 + 1, ["left", "right"][index % 2]);
        let (row, when) = match number {
            1 => ("Blind".into(), "while no robot is in sight".into()),
            2 => ("Seeing".into(), "while a robot is in sight".into()),
            3 => ("Third".into(), "in the third row of the controller".into()),
            _ => (
                format!("Row {number}"),
                format!("in row {number} of the controller; the other speeds up to row24-right are named likewise"),
            ),
        };
        let (row, when): (String, String) = (row, when);
        let key = format!("{}-{side}", row.to_lowercase().replace(' ', ""));
        [key, format!("{row}, {side}"), format!("The {side} wheel {when}; 1 is 12.8 cm/s forward")]
    };
    (0..2 * Controller::MOST_ROWS).map(words).collect()
});

impl Setting {
    /// Those that only version 3 of the scene file has, besides `next`, which is part of the controller's value.
    pub const OF_TABLES: [Self; 2] = [Self::Sees, Self::Task];
    /// Those that only version 2 of the scene file has.
    pub const BEYOND_THE_PAPER: [Self; 8] = [
        Self::Sensor,
        Self::Objects,
        Self::Kinds,
        Self::FalseSighting,
        Self::MissedSighting,
        Self::SensorPeriod,
        Self::WheelBias,
        Self::Density,
    ];

    pub fn all() -> impl Iterator<Item = Self> + Clone {
        use Setting::*;
        let of_start = [Layout, Robots, Objects, Kinds, Density];
        let of_faults = [ErrorProb, FalseSighting, MissedSighting, SensorPeriod, MotionNoise, WheelBias];
        let rules =
            [Physics, Wheels, Sensor, Sees, Controller, Next].into_iter().chain(Self::speeds()).chain([Cone, Range]);
        of_start.into_iter().chain(rules).chain(of_faults).chain([Mass, Tick, Arena, Task, PerturbAfter])
    }

    pub fn speeds() -> impl Iterator<Item = Self> + Clone {
        (0..2 * Controller::MOST_ROWS as u8).map(Self::Speed)
    }

    /// The speeds after the third row are too many to list, and all have the form of the first of them.
    pub fn is_listed(self) -> bool {
        !matches!(self, Self::Speed(7..))
    }

    /// Whether it is the controller or a part of that.
    pub fn is_of_controller(self) -> bool {
        matches!(self, Self::Controller | Self::Next | Self::Speed(_))
    }

    pub fn spec(self) -> Spec {
        let both = |key, label, values, help| Spec { key, label, values, world: None, help };
        let plane = |key, label, values, help| Spec { key, label, values, world: Some(WorldKind::Plane), help };
        let real = |min, max, unit| Values::Number(Limits::real(min, max, unit));
        match self {
            Self::Layout => {
                both("layout", "Layout", Values::Choice(&Layout::NAMES), "How the robots stand at the start")
            }
            Self::Robots => both(
                "robots",
                "Robots",
                Values::Number(Limits::whole(0, MOST_ROBOTS)),
                "How many robots the layout places",
            ),
            Self::Objects => plane(
                "objects",
                "Objects",
                Values::Number(Limits::whole(0, MOST_ROBOTS)),
                "How many objects are scattered among the robots, to be pushed about",
            ),
            Self::Kinds => plane(
                "kinds",
                "Kinds",
                Values::Number(Limits::whole(1, Group::MOST + 1)),
                "Into how many equal groups the robots are split, which all follow the main controller",
            ),
            Self::Density => plane(
                "density",
                "Density",
                real(0.0001, 0.4, ""),
                "The share of its square that a random start fills; the paper uses 0.02",
            ),
            Self::Sensor => plane(
                "sensor",
                "Sensor",
                Values::Choice(&["one_bit", "objects", "kin"]),
                "What it tells apart besides nothing: no more, objects from robots, or a robot's own kind from all else",
            ),
            Self::Sees => plane(
                "sees",
                "Readings",
                Values::Text("THING=N,…"),
                "A sensor of your own: the reading, from 0 to 5, of kin, other, object, beacon and wall. What is left out reads 0",
            ),
            Self::Task => plane(
                "task",
                "Task",
                Values::Text("TASK"),
                "What the swarm is scored by: aggregate, tidy, sort, cover(CELLS), or near(WHO,METRES) for robots, objects or group(N)",
            ),
            Self::FalseSighting => plane(
                "false-sighting",
                "False sightings",
                real(0.0, 1.0, ""),
                "The chance that a sensor reports something where there is nothing",
            ),
            Self::MissedSighting => plane(
                "missed-sighting",
                "Missed sightings",
                real(0.0, 1.0, ""),
                "The chance that a sensor reports nothing where there is something",
            ),
            Self::SensorPeriod => plane(
                "sensor-period",
                "Sensor period",
                real(0.0, 10.0, "s"),
                "The time from one reading to the next; 0 is every tick, and 0.1 s is usual on e-pucks",
            ),
            Self::WheelBias => plane(
                "wheel-bias",
                "Wheel bias",
                real(0.0, 0.5, ""),
                "Each wheel is always too fast or too slow by up to this share, drawn from the seed; 0.01 is 1%",
            ),
            Self::Physics => plane(
                "physics",
                "Physics",
                Values::Choice(&["rigid", "paper"]),
                "How bumps are resolved: as rigid bodies, or by the paper's simpler and much faster rule",
            ),
            Self::Wheels => plane(
                "wheels",
                "Wheels",
                Values::Choice(&["slip", "ideal"]),
                "What a robot does when it drives into another: slip along it, or stop dead as in the deadlock theorem",
            ),
            Self::Controller => plane(
                "controller",
                "Controller",
                Values::Text("a,b,c,d,…"),
                "Wheel speeds from -1 to 1: left and right when blind, then when seeing. Each further reading and each state of memory takes more pairs",
            ),
            Self::Next => plane(
                "next",
                "Next states",
                Values::Text("s,t,…"),
                "Gives the controller a memory: the state, from 0 to 3, that each of its rows leads to",
            ),
            Self::Speed(index) => {
                let [key, label, help] = &SPEED_WORDS[usize::from(index)];
                plane(key, label, Values::Number(WHEEL_SPEEDS), help)
            }
            Self::Cone => plane("cone", "Cone β", real(0.0, PI, "rad"), "How wide the sensor looks; 0 is a thin ray"),
            Self::Range => plane(
                "range",
                "Range",
                real(0.001, 1000.0, "m"),
                "How far the sensor sees from the robot's rim, or `unlimited`",
            ),
            Self::ErrorProb => {
                both("error-prob", "Error probability", real(0.0, 1.0, ""), "The chance that a sensor reading is wrong")
            }
            Self::MotionNoise => plane(
                "motion-noise",
                "Motion noise",
                real(0.0, 200.0, "N"),
                "The largest random shove that a robot gets in each tick",
            ),
            Self::Mass => plane(
                "mass",
                "Mass",
                real(0.05, 10.0, "kg"),
                "A robot's mass, which only decides how far motion noise moves it",
            ),
            Self::Tick => plane(
                "tick",
                "Tick",
                real(0.0001, Settings::LONGEST_TICK, "s"),
                "The length of one step of the simulation; the paper uses 0.005 s",
            ),
            Self::Arena => plane(
                "arena",
                "Arena",
                Values::Text("open|DIAMETER|WIDTHxHEIGHT"),
                "A fence around the floor, in metres, that robots bump into but do not see",
            ),
            Self::PerturbAfter => Spec {
                key: "perturb-after",
                label: "Perturbation d*",
                values: Values::Number(Limits::whole(0, 10_000)),
                world: Some(WorldKind::Lattice),
                help: "A robot that is blocked this many times in a row turns in place; 0 is never",
            },
        }
    }

    /// The speeds of the first rows have names, and can be called by number as the others are.
    pub fn alias(self) -> Option<&'static str> {
        let Self::Speed(index) = self else { return None };
        ["row1-left", "row1-right", "row2-left", "row2-right", "row3-left", "row3-right"]
            .get(usize::from(index))
            .copied()
    }

    pub fn named(name: &str) -> Result<Self> {
        if let Some(speed) =
            Self::speeds().find(|speed| speed.alias().is_some_and(|alias| choose(name, &[alias]).is_ok()))
        {
            return Ok(speed);
        }
        let keys = Vec::from_iter(Self::all().map(|setting| setting.spec().key));
        choose(name, &keys).ok().and_then(|index| Self::all().nth(index)).ok_or_else(|| {
            let listed = Self::all().filter(|setting| setting.is_listed()).map(|setting| setting.spec().key);
            Error::new(format!("there is no setting {}; {}", quoted(name), suggest(name, listed)))
        })
    }

    pub fn column(self) -> String {
        self.spec().key.replace('-', "_")
    }

    /// The range of a setting that is a number.
    pub fn limits(self) -> Option<Limits> {
        match self.spec().values {
            Values::Number(limits) => Some(limits),
            _ => None,
        }
    }

    /// The label with the unit, for an axis.
    pub fn axis_label(self, angles: Angles) -> String {
        let label = self.spec().label;
        self.limits().map_or(label.into(), |limits| limits.showing(angles).axis_label(label))
    }

    pub fn applies_to(self, world: WorldKind) -> bool {
        self.spec().world.is_none_or(|only| only == world)
    }

    /// Whether it also has a meaning with the scene's tables. Those of the paper need no `sees`, `next` or `task`.
    #[cfg(feature = "window")]
    pub fn exists_in(self, scene: &Scene) -> bool {
        self.applies_to(scene.world()) && !self.value(scene).is_empty() && !self.is_implied_in(scene)
    }

    /// Whether the other settings say all that its value does.
    fn is_implied_in(self, Scene { settings, .. }: &Scene) -> bool {
        match self {
            Self::Sensor => NamedSensor::of(settings.sees).is_none(),
            Self::Sees => NamedSensor::of(settings.sees).is_some(),
            Self::Next => settings.controller.states() == 1,
            Self::Task => settings.task == implied_task(settings.sees),
            _ => false,
        }
    }

    /// Whether it is needed to tell how two scenes differ.
    pub fn differs(self, a: &Scene, b: &Scene) -> bool {
        let implied = [a, b].map(|scene| self.is_implied_in(scene));
        // A sensor without a name is told by its readings.
        let is_needed = if self == Self::Sensor { implied == [false; 2] } else { implied != [true; 2] };
        is_needed && self.value(a) != self.value(b)
    }

    /// Whether it is not as it is by default.
    pub fn is_set_in(self, scene: &Scene) -> bool {
        static DEFAULT: LazyLock<Scene> = LazyLock::new(Scene::default);
        // To aggregate is not what the other named sensors do by default.
        self.differs(scene, &DEFAULT) || (self == Self::Task && !self.is_implied_in(scene))
    }

    pub fn check_applies(self, world: WorldKind) -> Result<()> {
        if !self.applies_to(world) {
            bail!("does not apply to the {}, only to the {}", world.name(), world.pick("lattice", "plane"));
        }
        Ok(())
    }

    /// The settings that between them describe a scene in `world`, each once.
    pub fn describing(world: WorldKind) -> impl Iterator<Item = Self> {
        Self::all().filter(move |setting| !matches!(setting, Self::Next | Self::Speed(_)) && setting.applies_to(world))
    }

    /// Whether applying it before the `earlier` one would give another scene than applying it after.
    pub fn builds_on(self, earlier: Self) -> bool {
        match earlier {
            Self::Layout => self == Self::Robots,
            // These two are applied as one.
            Self::Next if self == Self::Controller => true,
            Self::Sensor if matches!(self, Self::Sees | Self::Task) => true,
            Self::Sensor | Self::Sees | Self::Controller | Self::Next => self.is_of_controller() && self > earlier,
            _ => false,
        }
    }

    /// Why it has no effect on a run of `scene`, where that is plain.
    pub fn is_idle_in(self, scene: &Scene) -> Option<&'static str> {
        let settings = &scene.settings;
        match self {
            Self::Density if !scene.scatters() => Some("only a random start has a density"),
            Self::Mass if settings.motion_noise == 0.0 => Some("the mass matters only with motion noise"),
            Self::Kinds
                if !settings.sees.tells_kin()
                    && settings.task != Task::Sort
                    && (settings.has_kinds || settings.groups.is_empty()) =>
            {
                Some("only the kin sensor tells kinds apart")
            }
            Self::SensorPeriod if settings.sensor_period <= settings.tick => {
                Some("a period up to the tick is a reading in every tick")
            }
            _ => None,
        }
    }

    pub fn starts_new_run(self) -> bool {
        self <= Self::Density
    }

    /// Its value in `scene`, as text that [`Setting::apply`] reads back exactly.
    pub fn value(self, scene: &Scene) -> String {
        let settings = &scene.settings;
        match self {
            Self::Layout => scene.start.layout().map_or("listed", Layout::name).into(),
            Self::Robots => scene.start.count().to_string(),
            Self::Objects => scene.objects.count().to_string(),
            Self::Kinds => settings.kinds().to_string(),
            Self::Density => settings.density.to_string(),
            Self::Sensor => NamedSensor::of(settings.sees).map_or("", |named| self.choices()[named as usize]).into(),
            Self::Sees => sees_text(settings.sees),
            Self::Task => task_text(settings.task),
            Self::FalseSighting => settings.false_sighting.to_string(),
            Self::MissedSighting => settings.missed_sighting.to_string(),
            Self::SensorPeriod => settings.sensor_period.seconds().to_string(),
            Self::WheelBias => settings.wheel_bias.to_string(),
            Self::Physics => self.choices()[settings.physics as usize].into(),
            Self::Wheels => self.choices()[settings.wheels as usize].into(),
            Self::Controller => settings.controller.to_string(),
            Self::Next => next_text(&settings.controller),
            Self::Speed(index) => {
                settings.controller.speeds().get(usize::from(index)).map(f64::to_string).unwrap_or_default()
            }
            Self::Cone => settings.cone.to_string(),
            Self::Range => settings.range.map_or("unlimited".into(), |range| range.to_string()),
            Self::ErrorProb => settings.error_prob.to_string(),
            Self::MotionNoise => settings.motion_noise.to_string(),
            Self::Mass => settings.mass.to_string(),
            Self::Tick => settings.tick.seconds().to_string(),
            Self::Arena => match settings.arena {
                Arena::Open => "open".into(),
                Arena::Round { diameter } => diameter.to_string(),
                Arena::Rectangle { width, height } => format!("{width}x{height}"),
            },
            Self::PerturbAfter => settings.perturb_after.to_string(),
        }
    }

    /// Its value as a person would say it.
    pub fn display(self, scene: &Scene) -> String {
        match self {
            Self::Controller => controller_in_words(&scene.settings, 0),
            Self::Task => task_in_words(&scene.settings),
            _ => self.rounded(scene, Angles::Degrees),
        }
    }

    /// Its value rounded for reading, with the unit.
    pub fn rounded(self, scene: &Scene, angles: Angles) -> String {
        let value = self.value(scene);
        let Some((limits, number)) = self.limits().zip(value.parse().ok()) else { return value };
        let (limits, number) = (limits.showing(angles), limits.shown(number, angles));
        limits.with_unit(if limits.unit == "°" && number >= 1.0 {
            (number * 10.0).round() / 10.0
        } else {
            readable(number)
        })
    }

    /// Sets it from typed text. The error does not name the setting: callers know its name best.
    pub fn apply(self, scene: &mut Scene, text: &str) -> Result<()> {
        self.check_applies(scene.world())?;
        let number = || self.limits().map_or(Ok(0.0), |limits| limits.parse(text));
        let choice = || choose(text, self.choices());
        let settings = &mut scene.settings;
        match self {
            Self::Layout => {
                let layout = Layout::ALL[choice()?];
                let count = layout.nearest_count(scene.start.count());
                layout.check(count, settings.world)?;
                scene.start = Start::Layout(layout, count);
            }
            Self::Robots => {
                scene.start = Start::Layout(scene.start.layout().unwrap_or(Layout::Random), number()? as usize)
            }
            Self::Physics => settings.physics = [Physics::Rigid, Physics::Paper][choice()?],
            Self::Wheels => settings.wheels = [Wheels::Slip, Wheels::Ideal][choice()?],
            Self::Controller => settings.controller = parse_controller(text, &settings.controller)?,
            Self::Next => settings.controller = parse_next(text, &settings.controller)?,
            Self::Speed(index) => {
                let rows = settings.controller.rows();
                let Some(speed) = settings.controller.speeds_mut().get_mut(usize::from(index)) else {
                    bail!(
                        "the controller has only {}; more readings or a memory would give it more",
                        counted(rows, "row")
                    );
                };
                *speed = number()?;
            }
            Self::Objects => scene.objects = Objects::Scattered(number()? as usize),
            Self::Kinds if number()? as usize == settings.kinds() => {}
            Self::Kinds => {
                settings.set_kinds(number()? as usize);
                if let Start::Robots(robots) = &mut scene.start {
                    assign_groups(Arc::make_mut(robots).as_mut_slice(), settings);
                }
            }
            Self::Density => settings.density = number()?,
            Self::Sensor => NamedSensor::ALL[choice()?].install(settings),
            Self::Sees => {
                settings.sees = parse_sees(text)?;
                settings.fit_controllers();
            }
            Self::Task => settings.task = parse_task(text)?,
            Self::FalseSighting => settings.false_sighting = number()?,
            Self::MissedSighting => settings.missed_sighting = number()?,
            Self::SensorPeriod => settings.sensor_period = Micros::from_seconds(number()?),
            Self::WheelBias => settings.wheel_bias = number()?,
            Self::Cone => settings.cone = number()?,
            Self::Range if text.trim().eq_ignore_ascii_case("unlimited") => settings.range = None,
            Self::Range => settings.range = Some(number()?),
            Self::ErrorProb => settings.error_prob = number()?,
            Self::MotionNoise => settings.motion_noise = number()?,
            Self::Mass => settings.mass = number()?,
            Self::Tick => settings.tick = Micros::from_seconds(number()?),
            Self::Arena => settings.arena = parse_arena(text)?,
            Self::PerturbAfter => settings.perturb_after = number()? as u16,
        }
        Ok(())
    }

    pub fn choices(self) -> &'static [&'static str] {
        match self.spec().values {
            Values::Choice(choices) => choices,
            _ => &[],
        }
    }
}

/// Several settings, as they must be applied one after another.
pub fn in_order<'a>(values: impl IntoIterator<Item = (Setting, &'a str)>) -> Vec<(Setting, String)> {
    let mut values = Vec::from_iter(values.into_iter().map(|(setting, text)| (setting, text.to_owned())));
    values.sort_by_key(|(setting, _)| *setting);
    // Between them they give the size of the table, so neither can go first.
    let is_pair = |pair: &[(Setting, String)]| (pair[0].0, pair[1].0) == (Setting::Controller, Setting::Next);
    if let Some(at) = values.windows(2).position(is_pair) {
        let (_, next) = values.remove(at + 1);
        values[at].1 = format!("{}/{next}", values[at].1.split('/').next().unwrap_or_default());
    }
    values
}

/// Applies several settings in their proper order. An error names the setting after `prefix`.
pub fn apply_all<'a>(
    scene: &mut Scene,
    values: impl IntoIterator<Item = (Setting, &'a str)>,
    prefix: &str,
) -> Result<()> {
    in_order(values).into_iter().try_for_each(|(setting, text)| {
        setting.apply(scene, &text).map_err(|error| error.about(format!("{prefix}{}", setting.spec().key)))
    })
}
