//! The flags that choose and change a scene, built from the list of settings.

use std::path::{Path, PathBuf};

use clap::{Arg, ArgMatches, Args, Command, FromArgMatches};

use super::table_flags::TableFlags;
use super::terminal::warn;
use crate::error::{About, Result, bail};
use crate::files::{Content, Limits, check_outputs};
use crate::scene::{Scene, Setting, SettingMap, Source, Values, apply_all, onto_lattice, parse_seed};

const HEADING: &str = "Scene";

#[derive(Args)]
pub struct SceneFlags {
    /// A scene file, a pose CSV, a bundled scene's name, or a link [default: 100 random robots]
    #[arg(value_name = "SCENE.ron|POSES.csv|NAME|LINK")]
    pub source: Option<PathBuf>,
    /// Use the triangular lattice instead of the plane
    #[arg(long, help_heading = HEADING)]
    lattice: bool,
    /// Decides the random start and the noise
    #[arg(long, value_name = "S", allow_hyphen_values = true, help_heading = HEADING)]
    pub seed: Option<String>,
    #[command(flatten)]
    pub settings: SettingMap,
    #[command(flatten)]
    table: TableFlags,
}

impl SceneFlags {
    /// The scene with every flag applied. Prints warnings, and fails if the `outputs` would destroy a file.
    pub fn scene(&self, outputs: &[(&Path, Content)]) -> Result<Scene> {
        let mut scene = self.base_scene(self.open()?.as_ref(), outputs)?;
        self.apply(&mut scene)?;
        Ok(scene)
    }

    pub fn open(&self) -> Result<Option<Source>> {
        self.source.as_deref().map(crate::link::open).transpose()
    }

    /// The source's scene in the world that the flags ask for.
    pub fn base_scene(&self, source: Option<&Source>, outputs: &[(&Path, Content)]) -> Result<Scene> {
        let (legend, mut warnings) = (self.table.legend()?, Vec::new());
        let read = source.map(|source| source.scene(&legend)).transpose()?;
        let (mut scene, content) = read.map_or((Scene::default(), Content::Scene), |read| read.unload(&mut warnings));
        warnings.extend(check_outputs(self.source.as_deref().map(|path| (path, content)), outputs)?);
        warn(&warnings);
        self.set_world(&mut scene)?;
        Ok(scene)
    }

    /// Moves a scene from a sweep or map file to the world that the flags ask for.
    pub fn adopt(&self, scene: &mut Scene) -> Result<()> {
        self.table.legend()?.check_unused()?;
        self.set_world(scene)
    }

    fn set_world(&self, scene: &mut Scene) -> Result<()> {
        if self.lattice {
            let lost = onto_lattice(scene).about("--lattice")?;
            warn(lost.map(|warning| warning.about("--lattice")).as_slice());
        }
        Ok(())
    }

    /// For a command that chooses the controller itself. Without a scene, it runs 10 robots with the `paper` physics.
    pub fn leave_controller_to(&mut self, command: &str) -> Result<()> {
        let settings = &mut self.settings.0;
        if let Some(wheel) = settings.keys().find(|setting| setting.is_of_controller() && **setting != Setting::Next) {
            bail!("--{}: does not apply to {command}, which chooses the controller", wheel.spec().key);
        }
        if self.source.is_none() {
            for (setting, default) in [(Setting::Robots, "10"), (Setting::Physics, "paper")] {
                settings.entry(setting).or_insert(default.into());
            }
        }
        Ok(())
    }

    /// Sets the seed and the settings, and warns about the resulting start.
    pub fn apply(&self, scene: &mut Scene) -> Result<()> {
        self.set(scene)?;
        warn(&scene.warnings()?);
        Ok(())
    }

    /// Sets the seed and the settings, but does not check the start. For commands that change the start.
    pub fn set(&self, scene: &mut Scene) -> Result<()> {
        self.set_seed(scene)?;
        apply_all(scene, self.settings.iter(), "--")
    }

    pub fn set_seed(&self, scene: &mut Scene) -> Result<()> {
        if let Some(seed) = &self.seed {
            scene.seed = parse_seed(seed).about("--seed")?;
        }
        Ok(())
    }
}

impl Args for SettingMap {
    fn augment_args(command: Command) -> Command {
        command.args(Setting::all().map(|setting| {
            let spec = setting.spec();
            let (placeholder, range) = match spec.values {
                Values::Number(limits) => (placeholder(limits), format!(" [{limits}]")),
                Values::Choice(choices) => ("NAME", format!(" [{}]", choices.join(", "))),
                Values::Text(form) => (form, String::new()),
            };
            let help = format!("{}{range}", spec.help);
            Arg::new(spec.key)
                .long(spec.key)
                .aliases(setting.alias())
                .value_name(placeholder)
                .help(help)
                .hide(!setting.is_listed())
                .allow_hyphen_values(true)
                .help_heading(HEADING)
        }))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

fn placeholder(limits: Limits) -> &'static str {
    match limits.unit {
        "rad" => "RAD",
        "N" => "NEWTONS",
        "m" => "METRES",
        "s" => "SECONDS",
        "m/s" => "M/S",
        "kg" => "KG",
        _ if limits.whole => "N",
        _ => "X",
    }
}

impl FromArgMatches for SettingMap {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let given = |setting: Setting| Some((setting, matches.get_one::<String>(setting.spec().key)?.clone()));
        Ok(Self(Setting::all().filter_map(given).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        self.0.extend(Self::from_arg_matches(matches)?.0);
        Ok(())
    }
}
