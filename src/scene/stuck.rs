//! A scene in which a given controller never aggregates.

use super::definition::{Objects, Scene, Start};
use crate::error::{Loaded, Result, Warning, bail};
use crate::language::{Noun, counted, in_english, tr};
use crate::model::rules::Robot;
use crate::model::verdicts::finder::moving_starts::never_aggregating;
use crate::model::verdicts::finder::{self, Found, NoDeadlock};

const DEADLOCK_TITLE: &str = "A deadlock";
const MOVING_TITLE: &str = "Never aggregating";
pub const TITLES: [&str; 2] = [DEADLOCK_TITLE, MOVING_TITLE];

/// Each scene has the settings of the given scene, with ideal wheels and no noise.
pub enum Stuck {
    /// The scene has a warning if the deadlock holds only for some lengths of the tick.
    Deadlock(Loaded<Scene>),
    /// No deadlock was found, but this start never aggregates either. `doing` says what its robots do for ever.
    KeepsMoving { why: NoDeadlock, scene: Scene, doing: &'static str },
}

impl Stuck {
    /// All `count` robots follow the main controller.
    pub fn find(like: &Scene, count: usize) -> Result<Self> {
        finder::check_scope(&like.settings, like.objects.count())?;
        let (settings, robots) = (like.settings.idealised(), counted(count, Noun::Robot));
        let scene = |title: &str, story: String, start: &[Robot]| Scene {
            title: title.into(),
            description: in_english(|| {
                format!(
                    "With their controller, ideal wheels and no noise, these {} {story}.",
                    counted(count, Noun::Robot)
                )
            }),
            seed: like.seed,
            settings: settings.clone(),
            start: Start::from_robots(start),
            objects: Objects::NONE,
        };
        let why = match finder::find(count, &settings, like.seed) {
            Ok(Found { robots, holds_at_any_tick }) => {
                let caveat = tr!(
                    "this deadlock holds with a tick of {seconds} s, and may fall apart with another; none was found that holds at any tick",
                    seconds = settings.tick.seconds()
                );
                return Ok(Self::Deadlock(Loaded {
                    content: scene(DEADLOCK_TITLE, "can neither move nor turn".into(), &robots),
                    warnings: Vec::from_iter((!holds_at_any_tick).then(|| Warning::new(caveat))),
                }));
            }
            Err(why) => why,
        };
        let Some(other) = never_aggregating(count, &settings) else {
            bail!(tr!(
                "for {robots}, {why}; nor is another start known that never aggregates. \
                 Every controller has one for some number of robots, but not for every number",
                robots,
                why
            ));
        };
        let scene = scene(MOVING_TITLE, format!("{} for ever", other.doing), &other.robots);
        Ok(Self::KeepsMoving { why, scene, doing: other.doing })
    }
}
