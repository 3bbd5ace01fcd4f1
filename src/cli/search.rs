//! `huddle search`

use std::path::PathBuf;

use super::flags::{SceneFlags, Threads};
use super::terminal::{progress_bar, say, say_table};
use crate::error::{Result, bail};
use crate::experiment::audition::Audition;
use crate::experiment::run_table::cell;
use crate::experiment::search::{Entry, Findings, Search};
use crate::experiment::wait::Waits;
use crate::files::{AtomicFile, Content, Limits};
use crate::model::controller::Controller;
use crate::model::world::World;
use crate::scene::format;
use crate::scene::setting::Setting;

const SEARCH_HELP: &str = "Without a scene it searches for 10 robots with paper physics. A score is dispersion over its
optimum, averaged with later seconds weighing more: 1 is perfect. It ends by trying the finalists and x*
on smaller, larger and sparser swarms.

Examples:
  huddle search --out winner.ron
  huddle search --robots 25 --cone 30deg --error-prob 0.05 --step 0.1 --table grid.csv";

#[derive(clap::Args)]
#[command(after_help = SEARCH_HELP)]
pub struct SearchArgs {
    /// The winner, as a scene
    #[arg(long, value_name = "OUT.ron", default_value = "winner.ron")]
    out: PathBuf,
    /// Every controller of the grid, best first
    #[arg(long, value_name = "OUT.csv")]
    table: Option<PathBuf>,
    /// The grid's spacing, rounded so that it fits from -1 to 1
    #[arg(long, value_name = "X", default_value = "0.25", allow_hyphen_values = true)]
    step: String,
    /// Runs for each controller of the grid; refining and other swarms have 5 times as many, the ranking 25
    #[arg(long, value_name = "N", default_value = "4", allow_hyphen_values = true)]
    runs: String,
    /// The length of each run; other swarms get 5 times as long
    #[arg(long, value_name = "T", default_value = "120", allow_hyphen_values = true)]
    seconds: String,
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    scene: SceneFlags,
}

impl SearchArgs {
    pub fn perform(mut self) -> Result<()> {
        self.threads.install()?;
        let settings = &mut self.scene.settings.0;
        if let Some(wheel) =
            settings.keys().find(|setting| (Setting::Controller..=Setting::SeeingRight).contains(setting))
        {
            bail!("--{}: does not apply to a search, which chooses the controller", wheel.spec().key);
        }
        if self.scene.source.is_none() {
            for (setting, default) in [(Setting::Robots, "10"), (Setting::Physics, "paper")] {
                settings.entry(setting).or_insert(default.into());
            }
        }
        let table = self.table.as_deref().map(|path| (path, Content::Table));
        let outputs: Vec<_> = [(self.out.as_path(), Content::Scene)].into_iter().chain(table).collect();
        let mut scene = self.scene.base_scene(self.scene.open()?.as_ref(), &outputs)?;
        if scene.world() == World::Lattice {
            bail!("a search does not apply to the lattice, where robots have no wheel speeds");
        }
        self.scene.apply(&mut scene)?;
        if scene.start.count() < 2 {
            bail!("--robots: a search needs 2 robots or more");
        }
        let value = |flag, text: &str, limits: Limits| limits.parse(text).map_err(|error| error.about(flag));
        let search = Search {
            scene,
            step: value("--step", &self.step, Limits::real(0.05, 2.0, ""))?,
            runs: value("--runs", &self.runs, Limits::whole(1, 10_000))? as usize,
            seconds: value("--seconds", &self.seconds, Limits::whole(1, 100_000))? as u64,
        };
        let (mut out, table) =
            (AtomicFile::create(&self.out)?, self.table.as_deref().map(AtomicFile::create).transpose()?);
        let findings = search.perform(&progress_bar())?;

        let mut winner = search.scene;
        winner.settings.controller = findings.ranking[0].controller;
        winner.title = "Best controller found".into();
        winner.description = format!("The winner of a search, with a score of {:.3}.", findings.ranking[0].score.mean);
        out.put(format::write(&winner)?)?;
        out.commit()?;
        if let Some(mut table) = table {
            table.put("blind_left,blind_right,seeing_left,seeing_right,score,share_aggregated\n")?;
            let row =
                |entry: &Entry| format!("{},{},{}\n", entry.controller, cell(entry.score.mean), entry.share_aggregated);
            findings.grid.iter().try_for_each(|entry| table.put(row(entry)))?;
            table.commit()?;
        }

        print_ranking(&findings)?;
        print_audition(&findings)?;
        say(&format!("Winner: {}", self.out.display()))
    }
}

fn name(controller: Controller) -> String {
    format!("{controller}{}", if controller == Controller::X_STAR { " (x*)" } else { "" })
}

fn place_of_x_star(findings: &Findings) -> usize {
    findings.ranking.iter().take_while(|entry| entry.controller != Controller::X_STAR).count()
}

fn print_ranking(findings: &Findings) -> Result<()> {
    say(&format!(
        "On {} fresh seeds (1 is perfect):\nrank  {:<32} score   95% ±  aggregated",
        findings.final_runs, "controller"
    ))?;
    for (Entry { controller, score, share_aggregated }, rank) in findings.ranking.iter().zip(1..) {
        let (name, percent) = (name(*controller), 100.0 * share_aggregated);
        say(&format!("{rank:>4}  {name:<32} {:.3}   {:.3}  {percent:.0}%", score.mean, score.margin))?;
    }
    let (rank, ahead, tried) = (place_of_x_star(findings) + 1, findings.grid_ahead_of_x_star, findings.grid.len());
    say(&format!("x* is number {rank} of these. On the grid's seeds, {ahead} of {tried} controllers beat it."))
}

fn print_audition(findings: &Findings) -> Result<()> {
    let Audition { swarms, waits, cutoff } = &findings.audition;
    say(&format!(
        "\nA score holds only for the swarm that was searched. The mean time to aggregate in others, and how many of {} runs did by {cutoff} s:",
        waits[0][0].runs
    ))?;
    let row = |(entry, waits): (&Entry, &Vec<Waits>)| {
        let cells = waits.iter().map(|waits| format!("{} ({})", waits.mean_in_words("s"), waits.reached));
        [name(entry.controller)].into_iter().chain(cells).collect()
    };
    let header = ["controller".to_owned()].into_iter().chain(swarms.iter().cloned()).collect();
    say_table(&[header].into_iter().chain(findings.ranking.iter().zip(waits).map(row)).collect::<Vec<_>>())?;
    let pairs = swarms.iter().zip(waits[0].iter().zip(&waits[place_of_x_star(findings)]));
    let lost = pairs.filter(|(_, (winner, x_star))| x_star.time.mean < winner.time.mean);
    match lost.map(|(swarm, _)| swarm.as_str()).collect::<Vec<_>>().join("; ") {
        lost if lost.is_empty() => Ok(()),
        lost => say(&format!("x* was sooner than the winner with: {lost}.")),
    }
}
