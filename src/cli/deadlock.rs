//! `huddle deadlock`: builds a start from which a controller never aggregates.

use std::path::PathBuf;

use serde_json::json;

use super::json::{JsonFlag, rows_of};
use super::scene_flags::SceneFlags;
use super::terminal::{say, warn};
use crate::error::{Result, Warning, bail, warning};
use crate::files::{Content, write_atomically};
use crate::language::{Noun, counted};
use crate::model::rules::Wheels;
use crate::scene::{Detail, Setting, Stuck, format};

const DEADLOCK_HELP: &str =
    "The scene gives the number of robots, the controller, the cone and the arena. The result has ideal wheels
and no noise, and is not aggregated.

Examples:
  huddle deadlock --controller=-0.5,-1,1,0.7 --robots 9 --cone 30deg --out stuck.ron
  huddle deadlock winner.ron --out stuck.ron
  huddle deadlock --robots 2 --any-start --out orbit.ron";

#[derive(clap::Args)]
#[command(after_help = DEADLOCK_HELP)]
pub struct DeadlockArgs {
    /// The deadlock, as a scene
    #[arg(long, value_name = "OUT.ron", default_value = "deadlock.ron")]
    out: PathBuf,
    /// If there is no deadlock, write any other start that never aggregates
    #[arg(long)]
    any_start: bool,
    #[command(flatten)]
    output: JsonFlag,
    #[command(flatten)]
    scene: SceneFlags,
}

impl DeadlockArgs {
    pub fn perform(self) -> Result<()> {
        let flags = &self.scene;
        if flags.settings.0.contains_key(&Setting::Layout) {
            bail!("--layout: does not apply to the deadlock finder, which places the robots itself");
        }
        let mut like = flags.base_scene(flags.open()?.as_ref(), &[(&self.out, Content::Scene)])?;
        flags.set(&mut like)?;
        let asks_for_slip = flags.settings.0.contains_key(&Setting::Wheels) && like.settings.wheels == Wheels::Slip;
        let left_out = [
            (asks_for_slip, "the wheels are made ideal, as slipping ones are never blocked"),
            (like.settings.has_noise(), "the noise is switched off, as a deadlock has none"),
            (like.settings.wheel_bias > 0.0, "the wheel bias is switched off"),
            (
                !std::mem::take(&mut like.settings.groups).is_empty(),
                "the groups are left out: all follow the main controller",
            ),
        ];
        warn(&Vec::from_iter(left_out.iter().filter(|(applies, _)| *applies).map(|(_, words)| Warning::new(words))));

        let robots = counted(like.start.count(), Noun::Robot);
        let (scene, doing, holds_at_any_tick) = match Stuck::find(&like, like.start.count())? {
            Stuck::Deadlock(found) => {
                warn(&found.warnings);
                (found.content, None, Some(found.warnings.is_empty()))
            }
            Stuck::KeepsMoving { why, scene, doing } if self.any_start => {
                warn(&[warning!("for {robots}, {why}")]);
                (scene, Some(doing), None)
            }
            Stuck::KeepsMoving { why, doing, .. } => bail!(
                "for {robots}, {why}. There is a start that never aggregates, in which they {doing}; add --any-start to write it"
            ),
        };
        warn(&scene.warnings()?);
        write_atomically(&self.out, format::write(&scene)?)?;
        if self.output.json {
            let (file, poses) =
                (self.out.to_string_lossy(), rows_of(Detail::Poses.table(&scene.start_state()?).as_bytes())?);
            let result = json!({
                "file": file, "robots": scene.start.count(), "deadlocked": doing.is_none(), "doing": doing,
                "holds_at_any_tick": holds_at_any_tick, "poses": poses,
            });
            return say(&result.to_string());
        }
        let found = doing.map_or(format!("a deadlock of {robots}"), |doing| format!("{robots} that {doing} for ever"));
        say(&format!("{}: {found}", self.out.display()))
    }
}
