//! The command line.

mod check;
mod deadlock;
mod discover;
#[cfg(windows)]
mod double_click;
mod flags;
mod folder;
mod json;
mod map;
mod merge;
mod render;
mod reproduce;
mod run;
mod scene_flags;
mod search;
mod sweep;
mod table_flags;
mod terminal;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::error::Result;
use crate::scene::bundled;
use terminal::say;

const EXAMPLES: &str = "Examples:
  huddle                               100 robots in a window
  huddle deadlock-ring                 a bundled scene; `huddle scenes` lists them
  huddle run --robots 25 --cone 30deg --until-aggregated --json
  huddle sweep --physics paper --robots 10,25 --error-prob 0:0.3:0.05 --out errors
  huddle map around-x-star --out controllers
  huddle deadlock --controller=-0.5,-1,1,0.7 --robots 9 --out stuck.ron
  huddle discover turbopi-mill --physics paper --seconds 60 --out turbopi
  huddle reproduce --quick --out paper
  huddle render baseline --out swarm.gif";

/// Swarm aggregation without computation: watch it, build deadlocks, run experiments.
#[derive(Parser)]
#[command(name = "huddle", version, after_help = EXAMPLES, args_conflicts_with_subcommands = true)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    /// What to open in the window: a scene, a lesson, a pose CSV, a bundled scene's name, or a link
    #[arg(value_name = "FILE|NAME|LINK")]
    source: Option<std::path::PathBuf>,
}

#[derive(Subcommand)]
enum Command {
    /// Run one scene without a window
    Run(run::RunArgs),
    /// Run a scene many times while varying its settings
    Sweep(sweep::SweepArgs),
    /// Paint what happens against two settings, or against a robot's starting place
    Map(map::MapArgs),
    /// Join the shards of a sweep or a map
    Merge(merge::MergeArgs),
    /// Run the paper's experiments and write a report
    Reproduce(reproduce::ReproduceArgs),
    /// Search for the best controller
    Search(search::SearchArgs),
    /// Find the different behaviours that a robot can have
    Discover(discover::DiscoverArgs),
    /// Build a start from which a controller never aggregates
    Deadlock(deadlock::DeadlockArgs),
    /// Draw a scene as GIF, PNG or SVG, without a display
    Render(render::RenderArgs),
    /// List the bundled scenes
    Scenes,
    /// Check a scene, pose, sweep, map, discovery or lesson file, or a link
    Check {
        #[arg(value_name = "FILE|LINK")]
        source: std::path::PathBuf,
        #[command(flatten)]
        table: table_flags::TableFlags,
    },
    /// Print completions for a shell
    #[command(
        after_help = "Example:\n  mkdir -p ~/.local/share/bash-completion/completions\n  huddle completions bash > ~/.local/share/bash-completion/completions/huddle"
    )]
    Completions { shell: clap_complete::Shell },
    /// Add Huddle and its icon to a Linux desktop's menu
    #[cfg(feature = "window")]
    InstallDesktop,
}

pub fn main() -> ExitCode {
    let cli = Cli::parse();
    #[cfg(windows)]
    let report = cli.command.is_none().then(double_click::reporter).flatten().unwrap_or(terminal::remark);
    #[cfg(not(windows))]
    let report = terminal::remark;
    match dispatch(cli) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            report(&format!("error: {error}"));
            ExitCode::FAILURE
        }
    }
}

fn dispatch(cli: Cli) -> Result<()> {
    match cli.command {
        #[cfg(feature = "window")]
        None => crate::app::open_window(cli.source.as_deref()),
        #[cfg(not(feature = "window"))]
        None => crate::error::bail!("this build of Huddle has no window; use `huddle run`"),
        Some(Command::Run(args)) => args.perform(),
        Some(Command::Sweep(args)) => args.perform(),
        Some(Command::Map(args)) => args.perform(),
        Some(Command::Merge(args)) => args.perform(),
        Some(Command::Reproduce(args)) => args.perform(),
        Some(Command::Search(args)) => args.perform(),
        Some(Command::Discover(args)) => args.perform(),
        Some(Command::Deadlock(args)) => args.perform(),
        Some(Command::Render(args)) => args.perform(),
        Some(Command::Scenes) => {
            bundled::all().iter().try_for_each(|entry| say(&format!("{:<22} {}", entry.name, entry.scene.description)))
        }
        Some(Command::Check { source, table }) => check::check(&source, &table.legend()?),
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "huddle", &mut script);
            terminal::say_exactly(&String::from_utf8_lossy(&script))
        }
        #[cfg(feature = "window")]
        Some(Command::InstallDesktop) => {
            crate::app::install_desktop_entry()?.iter().try_for_each(|path| say(&format!("wrote {}", path.display())))
        }
    }
}
