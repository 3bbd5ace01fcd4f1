//! Finds the errors and probable mistakes in a sweep or a map, before its first run.

use std::collections::HashSet;

use super::study::Study;
use crate::error::{Result, Warning, warning};
use crate::language::tr;
use crate::model::measures::Task;
use crate::model::starts::layout::Layout;
use crate::scene::{Scene, Setting, check_settings};

/// Fails if a start cannot be placed. Gives the warnings of `huddle run`, and warns of useless runs.
pub fn check_runs<S: Study>(study: &S) -> Result<Vec<Warning>> {
    /// Placing a large swarm is slow, and more starts would only repeat the warnings.
    const MOST_STARTS: usize = 50;
    use Setting::{Arena, Kinds, Objects, Physics, Robots};
    study.check()?;
    let (varied, points) = (study.varied(), study.runs() / study.repeats());
    let (mut warnings, mut starts, mut identical) = (Vec::new(), HashSet::new(), 0);
    let (mut idle, mut crowded) = (Vec::from_iter(varied.iter().map(|_| Some(""))), HashSet::new());
    for first in (0..study.runs()).step_by(study.repeats()) {
        let scene = study.settings_of(first)?;
        let start = [Setting::Layout, Robots, Objects, Arena, Setting::Density, Setting::Radius]
            .map(|setting| setting.value(&scene));
        check_settings(&scene.settings).map_err(|error| error.about(name_of(&scene, &varied)))?;
        let is_random = scene.start.layout() == Some(Layout::Random);
        let may_not_fit = scene.may_lack_room() || (!is_random && scene.settings.arena.half_size().is_some());
        let seeds = match may_not_fit && crowded.insert(start.clone()) {
            true if scene.may_lack_room() => study.repeats(),
            is_new => usize::from(is_new || first == 0),
        };
        for scene in (first..first + seeds).map(|run| study.settings_of(run)) {
            let scene = scene?;
            scene.start_state().map_err(|error| error.about(name_of(&scene, &varied)))?;
        }
        let is_plain = is_random && scene.settings.task == Task::Aggregate && scene.settings.groups.is_empty();
        let rest = [Physics, Setting::Task, Kinds].map(|setting| setting.value(&scene));
        if !is_plain && starts.len() < MOST_STARTS && starts.insert((start, rest)) {
            let fresh: Vec<Warning> = scene.warnings()?.into_iter().filter(|new| !warnings.contains(new)).collect();
            warnings.extend(fresh);
        }
        identical += usize::from(study.repeats() > 1 && !scene.depends_on_seed());
        idle.iter_mut().zip(&varied).for_each(|(reason, setting)| *reason = reason.and(setting.is_idle_in(&scene)));
    }
    let in_vain = |(setting, reason): (&Setting, Option<&str>)| {
        Some(warning!(tr!(
            "varying {name} changes nothing here: {reason}",
            name = setting.spec().key,
            reason = reason?
        )))
    };
    warnings.extend(varied.iter().zip(idle).filter_map(in_vain));
    if identical > 0 {
        let repeats = study.repeats();
        warnings.push(match identical < points {
true => warning!(tr!("the {repeats} repeats are identical in {identical} of {points} combinations: the start is not random and there is no noise, so the seed has no effect", repeats, identical, points)),
false => warning!(tr!("the {repeats} repeats are identical: the start is not random and there is no noise, so the seed has no effect", repeats)),
});
    }
    Ok(warnings)
}

/// A name for messages, such as "the run with robots 21 and seed 2".
fn name_of(scene: &Scene, varied: &[Setting]) -> String {
    let values = varied.iter().map(|setting| format!("{} {}", setting.spec().key, setting.value(scene)));
    let values = values
        .chain([tr!("seed {seed}", seed = scene.seed)])
        .reduce(|first, second| tr!("{first} and {second}", first, second));
    tr!("the run with {values}", values = values.unwrap_or_default())
}
