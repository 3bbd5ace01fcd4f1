//! The flags that choose and change a scene, built from the list of settings.

use std::path::{Path, PathBuf};

use clap::{Arg, ArgMatches, Args, Command, FromArgMatches};

use super::terminal::warn;
use crate::error::{Error, Result, bail};
use crate::files::{Content, Limits, check_outputs};
use crate::model::world::World;
use crate::scene::limits::durations;
use crate::scene::limits::parse_seed;
use crate::scene::setting::{Setting, Values, apply_all};
use crate::scene::setting_map::SettingMap;
use crate::scene::source::Source;
use crate::scene::{Scene, pose_csv};

const HEADING: &str = "Scene";

#[derive(Args)]
pub struct SceneFlags {
    /// A scene file, a pose CSV, or a bundled scene's name [default: 100 random robots]
    #[arg(value_name = "SCENE.ron|POSES.csv|NAME")]
    pub source: Option<PathBuf>,
    /// Use the triangular lattice instead of the plane
    #[arg(long, help_heading = HEADING)]
    lattice: bool,
    /// Decides the random start and the noise
    #[arg(long, value_name = "S", allow_hyphen_values = true, help_heading = HEADING)]
    pub seed: Option<String>,
    /// The moment to take from a trajectory [default: its first]
    #[arg(long, value_name = "T", requires = "source", allow_hyphen_values = true, help_heading = HEADING)]
    at: Option<String>,
    #[command(flatten)]
    pub settings: SettingMap,
}

impl SceneFlags {
    /// The scene with every flag applied, once it is clear that the command's `outputs` destroy
    /// nothing. Warnings are printed.
    pub fn scene(&self, outputs: &[(&Path, Content)]) -> Result<Scene> {
        let mut scene = self.base_scene(self.open()?.as_ref(), outputs)?;
        self.apply(&mut scene)?;
        Ok(scene)
    }

    pub fn open(&self) -> Result<Option<Source>> {
        self.source.as_deref().map(Source::open).transpose()
    }

    /// The source's scene in the world that the flags ask for.
    pub fn base_scene(&self, source: Option<&Source>, outputs: &[(&Path, Content)]) -> Result<Scene> {
        let at = number("--at", self.at.as_deref(), Limits::real(-1e18, 1e18, "s"))?;
        let mut warnings = Vec::new();
        let read = source.map(|source| source.scene(at)).transpose()?;
        let (mut scene, content) = read.map_or((Scene::default(), Content::Scene), |read| read.unload(&mut warnings));
        warnings.extend(check_outputs(self.source.as_deref().map(|path| (path, content)), outputs)?);
        warn(&warnings);
        self.set_world(&mut scene)?;
        Ok(scene)
    }

    /// The same for a scene that came in another kind of file.
    pub fn adopt(&self, scene: &mut Scene) -> Result<()> {
        if self.at.is_some() {
            bail!("--at needs a table with a column for time, frame or step");
        }
        self.set_world(scene)
    }

    fn set_world(&self, scene: &mut Scene) -> Result<()> {
        if self.lattice {
            pose_csv::onto_lattice(scene).map_err(|error| error.about("--lattice"))?;
        }
        Ok(())
    }

    /// Sets the seed and the settings, and warns about the start that they give.
    pub fn apply(&self, scene: &mut Scene) -> Result<()> {
        self.set(scene)?;
        warn(&scene.warnings()?);
        Ok(())
    }

    /// The same without placing the start, for a command that will change it.
    pub fn set(&self, scene: &mut Scene) -> Result<()> {
        if let Some(seed) = &self.seed {
            scene.seed = parse_seed(seed).map_err(|error| error.about("--seed"))?;
        }
        apply_all(scene, self.settings.iter(), "--")
    }
}

impl Args for SettingMap {
    fn augment_args(command: Command) -> Command {
        command.args(Setting::ALL.map(|setting| {
            let spec = setting.spec();
            let (placeholder, range) = match spec.values {
                Values::Number(limits) => (placeholder(limits), format!(" [{limits}]")),
                Values::Choice(choices) => ("NAME", format!(" [{}]", choices.join(", "))),
                Values::Text(form) => (form, String::new()),
            };
            let help = format!("{}{range}", spec.help);
            Arg::new(spec.key)
                .long(spec.key)
                .value_name(placeholder)
                .help(help)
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
        "kg" => "KG",
        _ if limits.whole => "N",
        _ => "X",
    }
}

impl FromArgMatches for SettingMap {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let given = |setting: Setting| Some((setting, matches.get_one::<String>(setting.spec().key)?.clone()));
        Ok(Self(Setting::ALL.into_iter().filter_map(given).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        self.0.extend(Self::from_arg_matches(matches)?.0);
        Ok(())
    }
}

#[derive(Args)]
pub struct DurationFlags {
    /// How long to run on the plane
    #[arg(long, value_name = "T", allow_hyphen_values = true)]
    seconds: Option<String>,
    /// How long to run on the lattice
    #[arg(long, value_name = "K", allow_hyphen_values = true)]
    rounds: Option<String>,
}

impl DurationFlags {
    /// In seconds or rounds, if given.
    pub fn get(&self, world: World) -> Result<Option<f64>> {
        let (seconds, rounds) = (("--seconds", &self.seconds), ("--rounds", &self.rounds));
        let ((flag, value), (wrong_flag, wrong_value)) = world.pick((seconds, rounds), (rounds, seconds));
        if wrong_value.is_some() {
            bail!("{wrong_flag}: does not apply to the {}; use {flag}", world.name());
        }
        number(flag, value.as_deref(), durations(world))
    }
}

pub fn number(flag: &str, text: Option<&str>, limits: Limits) -> Result<Option<f64>> {
    text.map(|text| limits.parse(text).map_err(|error| error.about(flag))).transpose()
}

pub fn count(flag: &str, text: Option<&str>, limits: Limits) -> Result<Option<usize>> {
    Ok(number(flag, text, limits)?.map(|count| count as usize))
}

#[derive(clap::Args)]
pub struct Threads {
    /// How many cores to use; results do not depend on it [default: all]
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    threads: Option<String>,
}

impl Threads {
    pub fn install(&self) -> Result<()> {
        let threads = count("--threads", self.threads.as_deref(), Limits::whole(1, 1024))?;
        rayon::ThreadPoolBuilder::new().num_threads(threads.unwrap_or(0)).build_global().map_err(Error::new)
    }
}
