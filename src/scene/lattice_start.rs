//! Running a scene of the plane on the lattice instead.

use super::definition::Scene;
use super::pose_csv;
use super::setting::Setting;
use crate::error::{Result, Warning};
use crate::model::rules::WorldKind;
use crate::scene::spellings::has_kinds;

/// The warning names what the scene has lost.
pub fn onto_lattice(scene: &mut Scene) -> Result<Option<Warning>> {
    let before = scene.clone();
    pose_csv::onto_lattice(scene)?;
    let is_lost = |setting: &Setting| {
        *setting != Setting::Physics && setting.is_set_in(&before) && setting.value(&before) != setting.value(scene)
    };
    let lost = Setting::describing(WorldKind::Plane).filter(is_lost).map(|setting| setting.spec().key);
    let had_groups = !before.settings.groups.is_empty() && !has_kinds(&before.settings);
    let had_fixtures = !before.settings.fixtures.is_empty();
    let lost =
        Vec::from_iter(lost.chain(had_groups.then_some("groups")).chain(had_fixtures.then_some("walls and beacons")));
    let words = format!("the lattice does not support the scene's {}, so that is left out", lost.join(", "));
    Ok((!lost.is_empty()).then(|| Warning::new(words)))
}
