//! Each setting's name, unit, range and help. The panel, flags, files, sweeps and lessons read them
//! from here, and all change a scene through [`Setting::apply`].

use std::f64::consts::PI;

use super::limits::MOST_ROBOTS;
use super::{Scene, Start};
use crate::error::{Error, Result, bail, quoted, suggest};
use crate::files::Limits;
use crate::model::arena::Arena;
use crate::model::controller::Controller;
use crate::model::layout::Layout;
use crate::model::settings::{Physics, Settings, Wheels};
use crate::model::world::World;

pub const WHEEL_SPEEDS: Limits = Limits::real(-1.0, 1.0, "");
pub const ARENA_SIZES: Limits = Limits::real(0.1, 200.0, "m");

/// In the order in which several settings are applied.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Setting {
    Layout,
    Robots,
    Physics,
    Wheels,
    Controller,
    BlindLeft,
    BlindRight,
    SeeingLeft,
    SeeingRight,
    Cone,
    Range,
    ErrorProb,
    MotionNoise,
    Mass,
    Tick,
    Arena,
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
    pub world: Option<World>,
    pub help: &'static str,
}

impl Setting {
    pub const ALL: [Self; 17] = [
        Self::Layout,
        Self::Robots,
        Self::Physics,
        Self::Wheels,
        Self::Controller,
        Self::BlindLeft,
        Self::BlindRight,
        Self::SeeingLeft,
        Self::SeeingRight,
        Self::Cone,
        Self::Range,
        Self::ErrorProb,
        Self::MotionNoise,
        Self::Mass,
        Self::Tick,
        Self::Arena,
        Self::PerturbAfter,
    ];
    pub const WHEELS: [Self; 4] = [Self::BlindLeft, Self::BlindRight, Self::SeeingLeft, Self::SeeingRight];

    pub fn spec(self) -> Spec {
        let both = |key, label, values, help| Spec { key, label, values, world: None, help };
        let plane = |key, label, values, help| Spec { key, label, values, world: Some(World::Plane), help };
        let real = |min, max, unit| Values::Number(Limits::real(min, max, unit));
        let wheel = Values::Number(WHEEL_SPEEDS);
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
                Values::Text("a,b,c,d"),
                "Four wheel speeds from -1 to 1: left and right when blind, left and right when seeing",
            ),
            Self::BlindLeft => plane(
                "blind-left",
                "Blind, left",
                wheel,
                "The left wheel while no robot is in sight; 1 is 12.8 cm/s forward",
            ),
            Self::BlindRight => plane(
                "blind-right",
                "Blind, right",
                wheel,
                "The right wheel while no robot is in sight; 1 is 12.8 cm/s forward",
            ),
            Self::SeeingLeft => plane(
                "seeing-left",
                "Seeing, left",
                wheel,
                "The left wheel while a robot is in sight; 1 is 12.8 cm/s forward",
            ),
            Self::SeeingRight => plane(
                "seeing-right",
                "Seeing, right",
                wheel,
                "The right wheel while a robot is in sight; 1 is 12.8 cm/s forward",
            ),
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
                real(0.0001, 0.02, "s"),
                "The time between two sensor readings; the paper uses 0.005 s",
            ),
            Self::Arena => plane(
                "arena",
                "Arena",
                Values::Text("open|DIAMETER|WIDTHxHEIGHT"),
                "Walls, in metres, that robots bump into but do not see",
            ),
            Self::PerturbAfter => Spec {
                key: "perturb-after",
                label: "Perturbation d*",
                values: Values::Number(Limits::whole(0, 10_000)),
                world: Some(World::Lattice),
                help: "A robot that is blocked this many times in a row turns in place; 0 is never",
            },
        }
    }

    pub fn named(name: &str) -> Result<Self> {
        let keys = Self::ALL.map(|setting| setting.spec().key);
        choose(name, &keys)
            .map(|index| Self::ALL[index])
            .map_err(|_| Error::new(format!("there is no setting {}; {}", quoted(name), suggest(name, keys))))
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
    pub fn axis_label(self) -> String {
        match self.limits() {
            Some(Limits { unit, .. }) if !unit.is_empty() => format!("{} ({unit})", self.spec().label),
            _ => self.spec().label.into(),
        }
    }

    pub fn applies_to(self, world: World) -> bool {
        self.spec().world.is_none_or(|only| only == world)
    }

    pub fn check_applies(self, world: World) -> Result<()> {
        if !self.applies_to(world) {
            bail!("does not apply to the {}, only to the {}", world.name(), world.pick("lattice", "plane"));
        }
        Ok(())
    }

    /// The settings that between them describe a scene in `world`, each once.
    pub fn describing(world: World) -> impl Iterator<Item = Self> {
        Self::ALL.into_iter().filter(move |setting| setting.applies_to(world) && !Self::WHEELS.contains(setting))
    }

    pub fn starts_new_run(self) -> bool {
        matches!(self, Self::Layout | Self::Robots)
    }

    /// Its value in `scene`, as text that [`Setting::apply`] reads back exactly.
    pub fn value(self, scene: &Scene) -> String {
        let settings = &scene.settings;
        match self {
            Self::Layout => scene.start.layout().map_or("listed", Layout::name).into(),
            Self::Robots => scene.start.count().to_string(),
            Self::Physics => self.choices()[settings.physics as usize].into(),
            Self::Wheels => self.choices()[settings.wheels as usize].into(),
            Self::Controller => settings.controller.to_string(),
            Self::BlindLeft | Self::BlindRight | Self::SeeingLeft | Self::SeeingRight => {
                settings.controller.0[self.wheel_index()].to_string()
            }
            Self::Cone => settings.cone.to_string(),
            Self::Range => settings.range.map_or("unlimited".into(), |range| range.to_string()),
            Self::ErrorProb => settings.error_prob.to_string(),
            Self::MotionNoise => settings.motion_noise.to_string(),
            Self::Mass => settings.mass.to_string(),
            Self::Tick => settings.tick_seconds().to_string(),
            Self::Arena => match settings.arena {
                Arena::Open => "open".into(),
                Arena::Round { diameter } => diameter.to_string(),
                Arena::Rectangle { width, height } => format!("{width}x{height}"),
            },
            Self::PerturbAfter => settings.perturb_after.to_string(),
        }
    }

    /// Its value rounded for reading, with the unit.
    pub fn display(self, scene: &Scene) -> String {
        let value = self.value(scene);
        match (self.limits(), value.parse::<f64>()) {
            (Some(limits), Ok(number)) => format!("{} {}", (number * 1e4).round() / 1e4, limits.unit).trim_end().into(),
            _ => value,
        }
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
            Self::Controller => settings.controller = parse_controller(text)?,
            Self::BlindLeft | Self::BlindRight | Self::SeeingLeft | Self::SeeingRight => {
                settings.controller.0[self.wheel_index()] = number()?;
            }
            Self::Cone => settings.cone = number()?,
            Self::Range if text.trim().eq_ignore_ascii_case("unlimited") => settings.range = None,
            Self::Range => settings.range = Some(number()?),
            Self::ErrorProb => settings.error_prob = number()?,
            Self::MotionNoise => settings.motion_noise = number()?,
            Self::Mass => settings.mass = number()?,
            Self::Tick => settings.tick_micros = Settings::micros(number()?),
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

    fn wheel_index(self) -> usize {
        self as usize - Self::BlindLeft as usize
    }
}

/// Applies several settings in their proper order. An error names the setting after `prefix`.
pub fn apply_all<'a>(
    scene: &mut Scene,
    values: impl IntoIterator<Item = (Setting, &'a str)>,
    prefix: &str,
) -> Result<()> {
    let mut values: Vec<_> = values.into_iter().collect();
    values.sort_by_key(|(setting, _)| *setting);
    values.into_iter().try_for_each(|(setting, text)| {
        setting.apply(scene, text).map_err(|error| error.about(format!("{prefix}{}", setting.spec().key)))
    })
}

fn choose(text: &str, choices: &[&str]) -> Result<usize> {
    let plain = text.trim().to_lowercase().replace(['_', ' '], "-");
    let position = choices.iter().position(|choice| *choice == plain);
    position.ok_or_else(|| Error::new(format!("must be one of {}, not {}", choices.join(", "), quoted(text))))
}

fn parse_controller(text: &str) -> Result<Controller> {
    let speeds: Vec<&str> = text.trim().trim_matches(['(', ')']).split(',').collect();
    let [a, b, c, d] = speeds[..] else {
        bail!("must be four numbers from -1 to 1 with commas between them, not {}", quoted(text));
    };
    let speed = |text| WHEEL_SPEEDS.parse(text);
    Ok(Controller([speed(a)?, speed(b)?, speed(c)?, speed(d)?]))
}

fn parse_arena(text: &str) -> Result<Arena> {
    let size =
        |text| ARENA_SIZES.parse(text).map_err(|error| error.about("give `open`, a diameter or WIDTHxHEIGHT; a size"));
    Ok(match text.split_once(['x', '×']) {
        _ if text.trim().eq_ignore_ascii_case("open") => Arena::Open,
        Some((width, height)) => Arena::Rectangle { width: size(width)?, height: size(height)? },
        None => Arena::Round { diameter: size(text)? },
    })
}
