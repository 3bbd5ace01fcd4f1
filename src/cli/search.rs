//! `huddle search`: looks for the best controller.

use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::flags::Threads;
use super::json::JsonFlag;
use super::scene_flags::SceneFlags;
use super::terminal::{progress_bar, say, say_table};
use crate::error::{About, Result, bail, ensure};
use crate::experiment::run_table::cell;
use crate::experiment::search::Entry;
use crate::experiment::{Findings, Generalisation, Search, SearchMeasure, TimesToGoal};
use crate::files::{AtomicFile, Content, Limits};
use crate::model::measures::Task;
use crate::model::rules::{Controller, WorldKind};
use crate::scene::{NamedSensor, Setting, format};

const SEARCH_HELP: &str = "Without a scene it searches for 10 robots with paper physics. A score is dispersion over its
optimum, averaged with later seconds weighing more: 1 is perfect. With --sensor objects or kin it searches six
speeds, and scores object dispersion over its optimum, or 1 over segregation. For the tasks near and cover the
score is 2 less the share. It keeps a scene's `next`, and of a grid with more than six speeds it draws 4000. It ends by
trying the finalists and x* on smaller, larger and sparser swarms.

Examples:
  huddle search --out winner.ron
  huddle search --robots 25 --cone 30deg --error-prob 0.05 --step 0.1 --table grid.csv
  huddle search turbopi-mill --physics paper --measure circliness --seconds 60";

#[derive(clap::Args)]
#[command(after_help = SEARCH_HELP)]
pub struct SearchArgs {
    /// The winner, as a scene
    #[arg(long, value_name = "OUT.ron", default_value = "winner.ron")]
    out: PathBuf,
    /// Every controller of the grid, best first
    #[arg(long, value_name = "OUT.csv")]
    table: Option<PathBuf>,
    /// The grid's spacing, rounded so that it fits from -1 to 1 [default: 0.25, and for six speeds or more 1]
    #[arg(long, value_name = "X", allow_hyphen_values = true)]
    step: Option<String>,
    /// Runs for each controller of the grid; refining and other swarms have 5 times as many, the ranking 25
    #[arg(long, value_name = "N", default_value = "4", allow_hyphen_values = true)]
    runs: String,
    /// The length of each run; other swarms get 5 times as long
    #[arg(long, value_name = "T", default_value = "120", allow_hyphen_values = true)]
    seconds: String,
    /// What to score. A measure of motion is made as large as possible, and other swarms are not tried
    #[arg(long, value_name = "WHAT", value_enum, default_value_t)]
    measure: SearchMeasure,
    /// Make the measure of motion as small as possible
    #[arg(long, alias = "minimize")]
    minimise: bool,
    #[command(flatten)]
    output: JsonFlag,
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    scene: SceneFlags,
}

impl SearchArgs {
    pub fn perform(mut self) -> Result<()> {
        self.threads.install()?;
        self.scene.leave_controller_to("a search")?;
        let table = self.table.as_deref().map(|path| (path, Content::Table));
        let outputs: Vec<_> = [(self.out.as_path(), Content::Scene)].into_iter().chain(table).collect();
        let mut scene = self.scene.base_scene(self.scene.open()?.as_ref(), &outputs)?;
        if scene.world() == WorldKind::Lattice {
            bail!("a search does not apply to the lattice, where robots have no wheel speeds");
        }
        self.scene.apply(&mut scene)?;
        let (task, of_motion) = (scene.settings.task, self.measure.of_motion());
        ensure!(!self.minimise || of_motion.is_some(), "--minimise: needs a measure of motion as the --measure");
        match (task, scene.start.count(), scene.objects.count()) {
            (Task::Tidy, 0, _) | (Task::Tidy, _, 0..2) => {
                bail!("--objects: this search needs a robot, and 2 objects or more")
            }
            (Task::Aggregate | Task::Sort, 0..2, _) => bail!("--robots: a search needs 2 robots or more"),
            (_, count, _) if count == 0 || !scene.has_score() => {
                bail!("this search needs a robot, and the discs that its task is about")
            }
            _ => {}
        }
        // With six speeds, the size of the grid grows with the sixth power of its steps.
        let (usual_step, finest) = if scene.settings.controller.rows() <= 2 { ("0.25", 0.05) } else { ("1", 0.2) };
        let value = |flag, text: &str, limits: Limits| limits.parse(text).about(flag);
        let search = Search {
            scene,
            step: value("--step", self.step.as_deref().unwrap_or(usual_step), Limits::real(finest, 2.0, ""))?,
            runs: value("--runs", &self.runs, Limits::whole(1, 10_000))? as usize,
            seconds: value("--seconds", &self.seconds, Limits::whole(1, 100_000))? as u64,
            measure: self.measure,
            maximises: of_motion.is_some() && !self.minimise,
        };
        let (mut out, table) =
            (AtomicFile::create(&self.out)?, self.table.as_deref().map(AtomicFile::create).transpose()?);
        let findings = search.perform(&progress_bar())?;

        let (usual, mut winner) = (search.usual(), search.scene);
        winner.settings.try_controller(findings.ranking[0].controller);
        winner.title = "Best controller found".into();
        winner.description = format!("The winner of a search, with a score of {:.3}.", findings.ranking[0].score.mean);
        out.put(format::write(&winner)?)?;
        out.commit()?;
        if let Some(mut table) = table {
            let wheels = Setting::speeds().take(usual.speeds().len()).map(|wheel| wheel.column() + ",");
            let share = if task == Task::Aggregate { "share_aggregated" } else { "share_done" };
            table.put(format!("{}score,{share}\n", wheels.collect::<String>()))?;
            let row = |Entry { controller, score, share_done }: &Entry| {
                let speeds = controller.speeds().iter().map(|speed| format!("{speed},"));
                format!("{}{},{share_done}\n", speeds.collect::<String>(), cell(score.mean))
            };
            findings.grid.iter().try_for_each(|entry| table.put(row(entry)))?;
            table.commit()?;
        }

        if self.output.json {
            return say(&as_json(&findings, usual, &self.out).to_string());
        }
        let scoring = match of_motion {
            Some(metric) => {
                format!("the score is {}, and {} is better", metric.key(), if self.minimise { "less" } else { "more" })
            }
            None => "1 is perfect".into(),
        };
        print_ranking(&findings, usual, task, &scoring)?;
        print_generalisation(&findings, usual, task)?;
        say(&format!("Winner: {}", self.out.display()))
    }
}

fn as_json(findings: &Findings, usual: Controller, winner: &Path) -> Value {
    let untried = Generalisation { waits: vec![Vec::new(); findings.ranking.len()], ..Generalisation::default() };
    let Generalisation { swarms, waits, cutoff, not_tried } = findings.generalisation.as_ref().unwrap_or(&untried);
    let trial = |(swarm, waits): (&String, &TimesToGoal)| json!({"swarm": swarm, "cutoff": cutoff, "runs": waits.runs, "done": waits.reached, "mean_time": waits.time.mean});
    let entry = |(Entry { controller, score, share_done }, waits): (&Entry, &Vec<TimesToGoal>)| {
        json!({
            "controller": controller.speeds(), "is_usual": *controller == usual, "score": score.mean,
            "score_margin": score.margin, "share_done": share_done,
            "other_swarms": swarms.iter().zip(waits).map(trial).collect::<Value>(),
        })
    };
    json!({
        "file": winner.to_string_lossy(), "runs": findings.final_runs, "grid": findings.grid.len(),
        "grid_ahead_of_usual": findings.grid_ahead_of_usual,
        "ranking": findings.ranking.iter().zip(waits).map(entry).collect::<Value>(),
        "swarms_not_tried": not_tried,
    })
}

fn nickname(usual: Controller) -> &'static str {
    match NamedSensor::ALL.into_iter().find(|named| named.controller() == usual) {
        Some(NamedSensor::OneBit) => "x*",
        Some(_) => "the preset",
        None => "the scene's own",
    }
}

fn name(controller: Controller, usual: Controller) -> String {
    let speeds: Vec<String> =
        controller.speeds().iter().map(|speed| ((speed * 1e4).round() / 1e4).to_string()).collect();
    if controller == usual { format!("{} ({})", speeds.join(","), nickname(usual)) } else { speeds.join(",") }
}

fn place_of(usual: Controller, findings: &Findings) -> usize {
    findings.ranking.iter().take_while(|entry| entry.controller != usual).count()
}

fn print_ranking(findings: &Findings, usual: Controller, task: Task, scoring: &str) -> Result<()> {
    let (runs, width) = (findings.final_runs, 8 * usual.speeds().len());
    say(&format!("On {runs} fresh seeds ({scoring}):\nrank  {:<width$} score   95% ±  {}", "controller", task.done()))?;
    for (Entry { controller, score, share_done }, rank) in findings.ranking.iter().zip(1..) {
        let (name, percent) = (name(*controller, usual), 100.0 * share_done);
        say(&format!("{rank:>4}  {name:<width$} {:.3}   {:.3}  {percent:.0}%", score.mean, score.margin))?;
    }
    let (rank, ahead, tried) = (place_of(usual, findings) + 1, findings.grid_ahead_of_usual, findings.grid.len());
    say(&format!(
        "{} is number {rank} of these. On the grid's seeds, {ahead} of {tried} controllers beat it.",
        nickname(usual).replacen("the", "The", 1)
    ))
}

fn print_generalisation(findings: &Findings, usual: Controller, task: Task) -> Result<()> {
    let Some(Generalisation { swarms, waits, cutoff, .. }) = &findings.generalisation else { return Ok(()) };
    say(&format!(
        "\nA score holds only for the swarm that was searched. The mean time to {} in others, and how many of {} runs did by {cutoff} s:",
        task.verb(),
        waits[0][0].runs
    ))?;
    let row = |(entry, waits): (&Entry, &Vec<TimesToGoal>)| {
        let cells = waits.iter().map(|waits| format!("{} ({})", waits.mean_in_words("s"), waits.reached));
        [name(entry.controller, usual)].into_iter().chain(cells).collect()
    };
    let header = ["controller".to_owned()].into_iter().chain(swarms.iter().cloned()).collect();
    say_table(&[header].into_iter().chain(findings.ranking.iter().zip(waits).map(row)).collect::<Vec<_>>())?;
    let pairs = swarms.iter().zip(waits[0].iter().zip(&waits[place_of(usual, findings)]));
    let lost = pairs.filter(|(_, (winner, x_star))| x_star.time.mean < winner.time.mean);
    match lost.map(|(swarm, _)| swarm.as_str()).collect::<Vec<_>>().join("; ") {
        lost if lost.is_empty() => Ok(()),
        lost => say(&format!("The winner was slower than {} with: {lost}.", nickname(usual))),
    }
}
