//! `huddle map`: runs a scene for each pair of values on two axes.

use std::path::{Path, PathBuf};

use super::flags::{DurationFlags, Threads, count};
use super::folder::FolderFlags;
use super::scene_flags::SceneFlags;
use super::terminal::{say, say_table, warn};
use crate::error::{About, Result, Warning, bail};
use crate::experiment::map::axis::MapAxis;
use crate::experiment::map::{self, CELLS, Map, Measure, USUAL_CELLS, bundled};
use crate::experiment::{REPEATS, RunResults, Study, check_runs};
use crate::files::{Content, check_outputs};
use crate::language::{Noun, counted};
use crate::model::verdicts::Outcome;
use crate::scene::{Scene, Source};

const MAP_HELP: &str =
    "An axis is a scene flag's name, or robot-N-x, robot-N-y or robot-N-theta for the start of robot N. Its values are
FROM:TO, or a list or range as in a sweep. In place of a scene, give a map file or a ready map: around-x-star or
second-robot. Run the same command again to resume, or with another measure to paint the same runs anew.

Examples:
  huddle map around-x-star --out controllers
  huddle map --physics paper --robots 10 --x cone=0:3 --y error-prob=0:0.5 --measure time --out sensors
  huddle map two-robots --physics paper --x robot-2-x=-1:1 --y robot-2-y=-1:1 --cells 24 --out places";

#[derive(clap::Args)]
#[command(after_help = MAP_HELP)]
pub struct MapArgs {
    /// The folder for map.svg, map.png, map.csv, runs.csv and map.ron
    #[arg(long, value_name = "DIR", default_value = "map")]
    out: PathBuf,
    /// What varies from left to right
    #[arg(long, value_name = "NAME=FROM:TO")]
    x: Option<String>,
    /// What varies from bottom to top
    #[arg(long, value_name = "NAME=FROM:TO")]
    y: Option<String>,
    /// How many values FROM:TO stands for [default: 48]
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    cells: Option<String>,
    /// What the colours show [default: outcome]
    #[arg(long, value_name = "WHAT")]
    measure: Option<Measure>,
    /// Runs for each cell, with seeds counted up from the scene's [default: 1]
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    repeats: Option<String>,
    #[command(flatten)]
    folder: FolderFlags,
    #[command(flatten)]
    duration: DurationFlags,
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    scene: SceneFlags,
}

impl MapArgs {
    pub fn perform(self) -> Result<()> {
        self.threads.install()?;
        let mut warnings = Vec::new();
        let (mut scene, base) = self.scene_and_base(&mut warnings)?;
        self.scene.set_seed(&mut scene)?;
        let cells_a_side = count("--cells", self.cells.as_deref(), CELLS)?
            .or(base.as_ref().map(|map| map.cells_a_side))
            .unwrap_or(USUAL_CELLS);
        let mut axis = |side: usize| {
            let (flag, typed) = [("--x", &self.x), ("--y", &self.y)][side];
            match (typed, &base) {
                (Some(text), _) => Ok(MapAxis::parse(text, cells_a_side).about(flag)?.unload(&mut warnings)),
                (None, Some(map)) => Ok(MapAxis::parse(&map.axes[side].to_text(), cells_a_side)?.content),
                (None, None) => bail!(
                    "{flag} is missing: give two axes, as in --x cone=0:3 --y error-prob=0:0.5, or a ready map such as around-x-star"
                ),
            }
        };
        let (axes, world) = ([axis(0)?, axis(1)?], scene.world());
        let cutoff = base.as_ref().filter(|map| map.scene.world() == world).map_or(world.cutoff(), |map| map.cutoff);
        let mut map = Map {
            fixed: base.as_ref().map(|map| map.fixed.clone()).unwrap_or_default(),
            axes,
            cells_a_side,
            repeats: count("--repeats", self.repeats.as_deref(), REPEATS)?
                .or(base.as_ref().map(|map| map.repeats))
                .unwrap_or(1),
            cutoff: self.duration.get(world)?.unwrap_or(cutoff),
            measure: self.measure.or(base.map(|map| map.measure)).unwrap_or_default(),
            scene,
        };
        map.fix(&self.scene.settings, "--")?;
        warnings.extend(check_runs(&map)?);
        warn(&warnings);
        self.folder.perform(&map, &self.out, print_summary)
    }

    /// The scene before the flags are applied, and the map file that holds the scene, if any.
    fn scene_and_base(&self, warnings: &mut Vec<Warning>) -> Result<(Scene, Option<Map>)> {
        let outputs = self.folder.outputs::<Map>(&self.out)?;
        let outputs: Vec<_> = outputs.iter().map(|(path, content)| (path.as_path(), *content)).collect();
        let name = self.scene.source.as_deref().filter(|path| !path.is_file());
        let map = match bundled().iter().find(|(ready, _)| Some(Path::new(ready)) == name) {
            Some((_, ready)) => ready.clone(),
            None => match self.scene.open()? {
                Some(Source::Map(input)) => {
                    warnings.extend(check_outputs(Some((&input.path, Content::Map)), &outputs)?);
                    map::file::read(&input)?.unload(warnings)
                }
                source => return Ok((self.scene.base_scene(source.as_ref(), &outputs)?, None)),
            },
        };
        let mut scene = map.scene.clone();
        self.scene.adopt(&mut scene)?;
        Ok((scene, Some(map)))
    }
}

pub fn print_summary(map: &Map, results: &RunResults<Map>, folder: &Path) -> Result<()> {
    let row = |outcome: Outcome| {
        let count = results.values().filter(|result| result.outcome == outcome).count();
        let key = map.task().map_or(String::new(), |task| format!("({})", outcome.key(task)));
        (count > 0).then(|| vec![outcome.words(map.task()).into(), counted(count, Noun::Run), key])
    };
    say(&format!("After {} {}:", map.cutoff, map.scene.world().time_unit()))?;
    say_table(&Outcome::ALL.into_iter().filter_map(row).collect::<Vec<_>>())?;
    say(&format!("Tables and pictures: {}", folder.display()))
}
