//! `huddle discover`: finds the different behaviours that a robot can have.

use std::path::{Path, PathBuf};

use super::flags::{Threads, count, number};
use super::folder::FolderFlags;
use super::json::JsonFlag;
use super::scene_flags::SceneFlags;
use super::terminal::{say, say_table, warn};
use crate::error::{Result, error};
use crate::experiment::discovery::selection::{MOST_SHOWN, file_name, most_different};
use crate::experiment::discovery::{self, Discovery, RUNS, USUAL_RUNS};
use crate::experiment::{RunResults, Study};
use crate::files::check_outputs;
use crate::files::{Content, is_same_file};
use crate::language::{Noun, counted};
use crate::model::rules::WorldKind;
use crate::scene::{Source, durations};

const DISCOVER_HELP: &str =
    "It is a novelty search: it breeds controllers whose measures of motion are unlike all that it has
seen. Without a scene it uses 10 robots with paper physics. Every run has the same start, and the seed
decides both that start and the breeding. Run the same command again to resume, or with more runs to go on.

Examples:
  huddle discover turbopi-mill --physics paper --seconds 60 --out turbopi
  huddle discover --robots 30 --arena 3x3 --runs 5000 --out arena
  huddle arena/behaviour-03.ron";

#[derive(clap::Args)]
#[command(after_help = DISCOVER_HELP)]
pub struct DiscoverArgs {
    /// The folder for sheet.png, behaviours.csv, a scene file for each behaviour, runs.csv and discovery.ron
    #[arg(long, value_name = "DIR", default_value = "discovery")]
    out: PathBuf,
    /// How many controllers to try, in generations of 100 [default: 2000]
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    runs: Option<String>,
    /// The length of each run [default: 300]
    #[arg(long, value_name = "T", allow_hyphen_values = true)]
    seconds: Option<String>,
    #[command(flatten)]
    output: JsonFlag,
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    scene: SceneFlags,
}

impl DiscoverArgs {
    pub fn perform(mut self) -> Result<()> {
        self.threads.install()?;
        self.scene.leave_controller_to("a discovery")?;
        let folder = FolderFlags::whole(self.output);
        let outputs = folder.outputs::<Discovery>(&self.out)?;
        let is_replaced =
            |source: &PathBuf| (0..MOST_SHOWN).any(|place| is_same_file(source, &self.out.join(file_name(place))));
        if let Some(source) = self.scene.source.as_ref().filter(|source| is_replaced(source)) {
            return Err(
                error!("is the input, which this discovery would replace; choose another folder").in_file(source)
            );
        }
        let outputs: Vec<_> = outputs.iter().map(|(path, content)| (path.as_path(), *content)).collect();
        let mut discovery = match self.scene.open()? {
            Some(Source::Discovery(input)) => {
                let mut warnings = check_outputs(Some((&input.path, Content::Discovery)), &outputs)?;
                let mut discovery = discovery::file::read(&input)?.unload(&mut warnings);
                warn(&warnings);
                self.scene.adopt(&mut discovery.scene)?;
                discovery
            }
            source => {
                Discovery::new(self.scene.base_scene(source.as_ref(), &outputs)?, USUAL_RUNS, WorldKind::Plane.cutoff())
            }
        };
        // The lattice has its own message, which must come before that of a flag that does not apply to it.
        if discovery.scene.world() == WorldKind::Plane {
            self.scene.apply(&mut discovery.scene)?;
        }
        discovery.runs = count("--runs", self.runs.as_deref(), RUNS)?.unwrap_or(discovery.runs);
        discovery.cutoff =
            number("--seconds", self.seconds.as_deref(), durations(WorldKind::Plane))?.unwrap_or(discovery.cutoff);
        folder.perform(&discovery, &self.out, print_summary)
    }
}

fn print_summary(discovery: &Discovery, results: &RunResults<Discovery>, folder: &Path) -> Result<()> {
    say(&format!(
        "The most different behaviours of {}, after {} s:",
        counted(discovery.runs(), Noun::Run),
        discovery.cutoff
    ))?;
    let mut rows = vec![["file", "outcome", "runs with that outcome", "controller"].map(String::from).to_vec()];
    for (place, behaviour) in most_different(discovery, results).iter().enumerate() {
        let alike = results.values().filter(|other| other.outcome == behaviour.outcome).count();
        let outcome = behaviour.outcome.key(discovery.scene.settings.task);
        rows.push(vec![file_name(place), outcome.into(), alike.to_string(), behaviour.controller.to_string()]);
    }
    say_table(&rows)?;
    say(&format!("Tables, scenes and the contact sheet: {}", folder.display()))
}
