//! One setting by name: its row of the table, and how its value is read from a scene and written to one.
//!
//! The panel, flags, files, sweeps and lessons all change a scene through [`Setting::apply`].

use std::f64::consts::PI;
use std::sync::{Arc, LazyLock};

use super::choice::choice_in_words;
use super::choice::choose;
use super::definition::{Objects, Scene, Start};
use super::limits::MOST_ROBOTS;
use super::setting_spec::PanelPlace::*;
use super::setting_spec::Values::*;
use super::setting_spec::*;
use super::setting_text::{FieldText, Typed};
use super::spellings::{NamedSensor, has_kinds, implied_task, kinds, set_kinds};
use super::table_text::{WHEEL_SPEEDS, next_text, parse_next, parse_speeds_in_units, speeds_in_units_text};
use super::table_words::wheel_name;
use super::table_words::{controller_in_words, sees_in_words};
use super::task_text::task_in_words;
use crate::error::{Result, bail, ensure, error, quoted, suggest};
use crate::files::{Angles, Limits, readable};
use crate::language::{tr, tr_n, translatable, translate};
use crate::model::measures::Task;
use crate::model::rules::Arena;
use crate::model::rules::{Controller, Group, Settings, WorldKind};
use crate::model::starts::layout::{Layout, assign_groups};
use crate::settings_table::with_settings_table;

/// Declares `Setting`, with a variant for each row of the table.
macro_rules! declare_setting {
    ($($name:ident $(($index:ty))? { $($field:ident: $type:ty = $default:expr)? } {
        help: $help:expr, key: $key:literal, label: $label:expr, values: $values:expr, world: $world:expr,
        version: $version:literal, panel: $panel:expr, sweep_example: $example:literal, $($optional:ident: $value:expr,)*
    })*) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Setting {
            $($name $(($index))?,)*
        }

        /// The version of the scene file that brought the newest setting.
        pub const NEWEST_SETTING_VERSION: u32 = {
            let mut newest = 1;
            $(if $version > newest { newest = $version })*
            newest
        };

        const ROWS: &[Setting] = &[$(Setting::$name $((0 as $index))?,)*];

        #[allow(clippy::needless_update, reason = "only some rows give every optional field")]
        fn row(setting: Setting) -> Spec {
            match setting {
                $(Setting::$name { .. } => Spec {
                    help: $help, key: $key, label: $label, values: $values, world: $world, version: $version,
                    panel: $panel, sweep_example: $example, $($optional: $value,)* ..Spec::OPTIONAL
                },)*
            }
        }

        /// The field of `Settings` that holds a setting, if it has one of its own.
        fn field(setting: Setting, settings: &Settings) -> Option<&dyn FieldText> {
            match setting {
                $($(Setting::$name => Some(&settings.$field),)?)*
                _ => None,
            }
        }

        fn field_mut(setting: Setting, settings: &mut Settings) -> Option<&mut dyn FieldText> {
            match setting {
                $($(Setting::$name => Some(&mut settings.$field),)?)*
                _ => None,
            }
        }
    };
}
with_settings_table!(declare_setting);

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
        [key, format!("{row}, {side}"), format!("The {side} wheel {when}; 1 is top speed forward")]
    };
    (0..2 * Controller::MOST_ROWS).map(words).collect()
});

impl Setting {
    /// Every setting, in the order of the table.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        static ALL: LazyLock<Vec<Setting>> = LazyLock::new(|| {
            let expanded =
                |&row: &Setting| if row == Setting::Speed(0) { Setting::speeds().collect() } else { vec![row] };
            ROWS.iter().flat_map(expanded).collect()
        });
        ALL.iter().copied()
    }

    pub fn speeds() -> impl Iterator<Item = Self> + Clone {
        (0..2 * Controller::MOST_ROWS as u8).map(Self::Speed)
    }

    /// Whether help texts list the setting. The speeds after the third row are too many, and all look alike.
    pub fn is_listed(self) -> bool {
        !matches!(self, Self::Speed(7..))
    }

    /// Whether the setting is the controller or a part of it.
    pub fn is_of_controller(self) -> bool {
        matches!(self, Self::Controller | Self::Next | Self::SpeedsInUnits | Self::Speed(_))
    }

    pub fn spec(self) -> Spec {
        let Self::Speed(index) = self else { return row(self) };
        let [key, label, help] = &SPEED_WORDS[usize::from(index)];
        Spec { key, label, help, ..row(self) }
    }

    /// The numbered name of a speed in the first three rows, which also have names in words.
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
            error!(UnknownName: tr!("there is no setting {name}; {listed}", name = quoted(name), listed = suggest(name, listed)))
        })
    }

    pub fn column(self) -> String {
        self.spec().key.replace('-', "_")
    }

    /// The setting's name in the window's language.
    pub fn label(self) -> String {
        let Self::Speed(index) = self else { return translate(self.spec().label).into() };
        let row = match index / 2 {
            0 => tr!("Blind").into(),
            1 => tr!("Seeing").into(),
            2 => tr!("Third").into(),
            row => tr!("Row {number}", number = row + 1),
        };
        wheel_name(&row, usize::from(index % 2))
    }

    /// The setting's help in the window's language.
    pub fn help(self) -> &'static str {
        translate(self.spec().help)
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
        let label = self.label();
        self.limits().map(|limits| limits.showing(angles).axis_label(&label)).unwrap_or(label)
    }

    pub fn applies_to(self, world: WorldKind) -> bool {
        self.spec().world.is_none_or(|only| only == world)
    }

    /// Whether the Lab offers to vary this setting in `scene`. The paper's scenes need no `sees`, `next` or `task`.
    pub fn exists_in(self, scene: &Scene) -> bool {
        self.applies_to(scene.world()) && !self.value(scene).is_empty() && !self.is_implied_in(scene)
    }

    /// Whether the setting's value follows from the other settings.
    fn is_implied_in(self, Scene { settings, .. }: &Scene) -> bool {
        match self {
            Self::Sensor => NamedSensor::of(settings.sees).is_none(),
            Self::Sees => NamedSensor::of(settings.sees).is_some(),
            Self::Next => settings.controller.states() == 1,
            Self::SpeedsInUnits => true,
            Self::Task => settings.task == implied_task(settings.sees),
            _ => false,
        }
    }

    /// Whether this setting must be named to describe how two scenes differ.
    pub fn differs(self, a: &Scene, b: &Scene) -> bool {
        let implied = [a, b].map(|scene| self.is_implied_in(scene));
        // A sensor without a name is described by `sees`.
        let is_needed = if self == Self::Sensor { implied == [false; 2] } else { implied != [true; 2] };
        is_needed && self.value(a) != self.value(b)
    }

    /// Whether the setting differs from its default in `scene`.
    pub fn is_set_in(self, scene: &Scene) -> bool {
        static DEFAULT: LazyLock<Scene> = LazyLock::new(Scene::default);
        // With another named sensor, the task `aggregate` is not the default.
        self.differs(scene, &DEFAULT) || (self == Self::Task && !self.is_implied_in(scene))
    }

    pub fn check_applies(self, world: WorldKind) -> Result<()> {
        if !self.applies_to(world) {
            bail!(Unsupported: world.pick(tr!("does not apply to the plane, only to the lattice"), tr!("does not apply to the lattice, only to the plane")));
        }
        Ok(())
    }

    /// The settings that together describe a scene in `world`, without repeating any value.
    pub fn describing(world: WorldKind) -> impl Iterator<Item = Self> {
        Self::all().filter(move |setting| {
            !matches!(setting, Self::Next | Self::SpeedsInUnits | Self::Speed(_)) && setting.applies_to(world)
        })
    }

    /// Whether the result depends on applying this setting after the `earlier` one.
    pub fn builds_on(self, earlier: Self) -> bool {
        match earlier {
            Self::Layout => self == Self::Robots,
            // `in_order` joins these two into one value.
            Self::Next if self == Self::Controller => true,
            Self::Sensor if matches!(self, Self::Sees | Self::Task) => true,
            Self::Axle | Self::TopSpeed => matches!(self, Self::SpeedsInUnits | Self::Speed(_)),
            Self::Sensor | Self::Sees | Self::Controller | Self::Next | Self::SpeedsInUnits => {
                self.is_of_controller() && self > earlier
            }
            _ => false,
        }
    }

    /// The reason why this setting has no effect on a run of `scene`, if that is obvious.
    pub fn is_idle_in(self, scene: &Scene) -> Option<&'static str> {
        let settings = &scene.settings;
        match self {
            Self::Density if !scene.scatters() => Some(tr!("only a random start has a density")),
            Self::Mass if settings.motion_noise == 0.0 => Some(tr!("the mass matters only with motion noise")),
            Self::Kinds
                if !settings.sees.tells_kin()
                    && settings.task != Task::Sort
                    && (has_kinds(settings) || settings.groups.is_empty()) =>
            {
                Some(tr!("only the kin sensor tells kinds apart"))
            }
            Self::Delay if settings.delay_ticks() == 0 => Some(tr!("a delay under half a tick is rounded to 0")),
            Self::SensorPeriod if settings.sensor_period <= settings.tick => {
                Some(tr!("a period that is not longer than the tick gives a reading in every tick"))
            }
            _ => None,
        }
    }

    /// The value in `scene`, as text that [`Setting::apply`] reads back exactly. It is empty if the scene has none.
    pub fn value(self, scene: &Scene) -> String {
        let settings = &scene.settings;
        match self {
            Self::Layout => scene.start.layout().map_or("listed", Layout::name).into(),
            Self::Robots => scene.start.count().to_string(),
            Self::Objects => scene.objects.count().to_string(),
            Self::Kinds => kinds(settings).to_string(),
            Self::Sensor => NamedSensor::of(settings.sees).map_or("", |named| self.choices()[named as usize]).into(),
            Self::Next => next_text(&settings.controller),
            Self::SpeedsInUnits => speeds_in_units_text(&settings.controller, settings.body()),
            Self::Speed(index) => {
                settings.controller.speeds().get(usize::from(index)).map(f64::to_string).unwrap_or_default()
            }
            _ => field(self, settings).map(|field| field.text(&self.words())).unwrap_or_default(),
        }
    }

    /// The value as a person would say it.
    pub fn display(self, scene: &Scene) -> String {
        match self {
            Self::Controller => controller_in_words(&scene.settings, 0),
            Self::Task => task_in_words(&scene.settings),
            Self::Sees => sees_in_words(scene.settings.sees),
            _ if !self.choices().is_empty() => choice_in_words(&self.value(scene)),
            Self::Range if scene.settings.range.is_none() => tr!("unlimited").into(),
            Self::SensorAt if scene.settings.sensor_at.is_none() => tr!("rim").into(),
            Self::Arena if scene.settings.arena == Arena::Open => tr!("arena": "open").into(),
            _ => self.rounded(scene, Angles::Degrees),
        }
    }

    /// A value that was typed for a sweep or a map, as a figure shows it. Angles are in degrees.
    pub fn display_typed(self, text: &str) -> String {
        let mut scene = Scene::default();
        let has_words = self.is_angle() || self == Self::Sees || !self.choices().is_empty();
        if has_words && self.apply(&mut scene, text).is_ok() { self.display(&scene) } else { text.into() }
    }

    /// The value rounded for reading, with its unit.
    pub fn rounded(self, scene: &Scene, angles: Angles) -> String {
        let value = self.value(scene);
        let Some((limits, number)) = self.limits().zip(value.parse().ok()) else { return value };
        let (limits, number) = (limits.showing(angles), limits.shown(number, angles));
        limits.with_unit(if limits.unit == "°" && number.abs() >= 1.0 {
            (number * 10.0).round() / 10.0
        } else {
            readable(number)
        })
    }

    /// Sets the value from typed text. An error does not name the setting, because callers name it differently.
    pub fn apply(self, scene: &mut Scene, text: &str) -> Result<()> {
        self.check_applies(scene.world())?;
        let words = self.words();
        let (typed, settings) = (Typed { text, limits: self.limits(), names: &words }, &mut scene.settings);
        match self {
            Self::Layout => {
                let layout = Layout::ALL[typed.choice()?];
                let count = layout.nearest_count(scene.start.count());
                layout.check(count, settings.world)?;
                scene.start = Start::Layout(layout, count);
            }
            Self::Robots => {
                scene.start = Start::Layout(scene.start.layout().unwrap_or(Layout::Random), typed.number()? as usize)
            }
            Self::Objects => scene.objects = Objects::Scattered(typed.number()? as usize),
            Self::Kinds if typed.number()? as usize == kinds(settings) => {}
            Self::Kinds => {
                if let Some(group) = settings.groups.iter().find(|group| group.has_own_rules()) {
                    bail!(tr!(
                        "kinds would replace the group {name}, which has its own sensor or controller; remove that group first",
                        name = quoted(&group.name)
                    ));
                }
                set_kinds(settings, typed.number()? as usize);
                if let Start::Robots(robots) = &mut scene.start {
                    assign_groups(Arc::make_mut(robots).as_mut_slice(), settings);
                }
            }
            Self::Sensor => NamedSensor::ALL[typed.choice()?].install(settings),
            Self::Next => settings.controller = parse_next(text, &settings.controller)?,
            Self::SpeedsInUnits => {
                settings.controller = parse_speeds_in_units(text, &settings.controller, settings.body())?
            }
            Self::Speed(index) => {
                let rows = settings.controller.rows();
                let Some(speed) = settings.controller.speeds_mut().get_mut(usize::from(index)) else {
                    bail!(tr_n!(
                        rows,
                        "the controller has only {count} row; more readings or a memory would give it more",
                        "the controller has only {count} rows; more readings or a memory would give it more"
                    ));
                };
                *speed = typed.number()?;
            }
            _ => field_mut(self, settings).map_or(Ok(()), |field| field.set(typed))?,
        }
        if self == Self::Sees {
            settings.fit_controllers();
        }
        Ok(())
    }

    /// The words that the setting accepts in place of a number or a text.
    fn words(self) -> Vec<&'static str> {
        self.choices().iter().copied().chain(Some(self.spec().word_for_none).filter(|word| !word.is_empty())).collect()
    }

    /// The setting that a name such as `cone_deg` gives in degrees.
    pub fn in_degrees(name: &str) -> Option<Self> {
        let name = name.strip_suffix("_deg")?;
        Self::all().find(|setting| setting.is_angle() && setting.column() == name)
    }

    pub fn is_angle(self) -> bool {
        self.limits().is_some_and(|limits| limits.unit == "rad")
    }

    pub fn choices(self) -> &'static [&'static str] {
        match self.spec().values {
            Values::Choice(choices) => choices,
            _ => &[],
        }
    }
}

/// Moves a scene to another `world`, with as many robots. They are scattered again unless their layout exists there.
/// Only the settings that both worlds have keep their values.
pub fn move_to_world(scene: &mut Scene, world: WorldKind) {
    if world == scene.world() {
        return;
    }
    let old = &std::mem::replace(&mut scene.settings, Settings { world, ..Settings::default() });
    for setting in Setting::all().filter(|setting| setting.spec().world.is_none()) {
        if let (Some(from), Some(to)) = (field(setting, old), field_mut(setting, &mut scene.settings)) {
            let (limits, names) = (setting.limits(), &setting.words());
            to.set(Typed { text: &from.text(names), limits, names }).expect("a setting reads back its own text");
        }
    }
    let layout = scene.start.layout().filter(|layout| layout.exists_in(world));
    (scene.start, scene.objects) =
        (Start::Layout(layout.unwrap_or(Layout::Random), scene.start.count()), Objects::NONE);
}

/// Sorts several settings into the order in which they must be applied.
pub fn in_order<'a>(values: impl IntoIterator<Item = (Setting, &'a str)>) -> Vec<(Setting, String)> {
    let mut values = Vec::from_iter(values.into_iter().map(|(setting, text)| (setting, text.to_owned())));
    values.sort_by_key(|(setting, _)| *setting);
    // `controller` and `next` together give the size of the table, so they are applied as one value.
    let is_pair = |pair: &[(Setting, String)]| (pair[0].0, pair[1].0) == (Setting::Controller, Setting::Next);
    if let Some(at) = values.windows(2).position(is_pair) {
        let (_, next) = values.remove(at + 1);
        values[at].1 = format!("{}/{next}", values[at].1.split('/').next().unwrap_or_default());
    }
    values
}

/// Refuses a controller that is given in two ways, because one would replace the other.
pub fn check_spellings(given: impl Iterator<Item = Setting>, prefix: &str) -> Result<()> {
    let spellings = given.filter(|setting| matches!(setting, Setting::Controller | Setting::SpeedsInUnits));
    ensure!(spellings.count() < 2, tr!("give either {prefix}controller or {prefix}speeds, not both", prefix));
    Ok(())
}

/// Applies several settings in their proper order. An error names the setting after `prefix`.
pub fn apply_all<'a>(
    scene: &mut Scene,
    values: impl IntoIterator<Item = (Setting, &'a str)>,
    prefix: &str,
) -> Result<()> {
    let values = in_order(values);
    check_spellings(values.iter().map(|(setting, _)| *setting), prefix)?;
    values.into_iter().try_for_each(|(setting, text)| {
        setting.apply(scene, &text).map_err(|error| error.about(format!("{prefix}{}", setting.spec().key)))
    })
}
