//! Tables of poses, as Huddle, spreadsheets, numpy, pandas, R and NetLogo write them.
//!
//! The text is parsed into records before anything is decided. Every line is then either used as
//! its author meant it, or named in an error or a warning.

mod columns;
pub mod excerpt;
pub mod legend;
mod moments;
mod poses;
mod preamble;
mod records;
mod sorts;
mod table;
mod wide;
mod written;

use std::sync::Arc;

use super::definition::{Scene, Start};
use crate::error::{Loaded, Result, bail};
use crate::files::Content;
use crate::language::in_english;
use crate::model::rules::{Robot, Site, WorldKind};
use crate::scene::setting::move_to_world;
use crate::scene::spellings::set_kinds;
use table::{Table, check_line_lengths};
use wide::WideTable;

pub use legend::Legend;
pub use written::Detail;

/// Reads poses onto the plane, or onto the lattice if the table has its columns `u`, `v` and `c`.
/// Of a trajectory it takes the legend's moment, or else the first.
pub fn read(text: &str, legend: &Legend) -> Result<Loaded<(Scene, Content)>> {
    let read = || {
        let mut warnings = Vec::new();
        check_line_lengths(text)?;
        let (mut table, content) = match WideTable::find(text, legend) {
            Some(wide) => wide.read(text, legend)?.unload(&mut warnings),
            None => {
                let mut table = Table::read(text, legend)?.unload(&mut warnings);
                let content = moments::keep_one(&mut table, legend)?.unload(&mut warnings);
                (table, content)
            }
        };
        warnings.extend(poses::leave_out_lost(&mut table));
        let mut discs = poses::robots(&table, legend)?.unload(&mut warnings);
        warnings.extend(sorts::assign(&table, &mut discs));
        let mut scene = Scene::default();
        scene.place(&discs);
        // A table has no controllers, so its groups are kinds, which all follow the main one.
        let robots = discs.iter().filter(|disc| !disc.is_object);
        set_kinds(&mut scene.settings, robots.map(|robot| usize::from(robot.group)).max().unwrap_or(0) + 1);
        if table.columns.lattice.is_some() {
            onto_lattice(&mut scene)?;
        }
        scene.start_state()?;
        Ok(Loaded { content: (scene, content), warnings })
    };
    // The messages about a table quote its English column names and flags, and are not translated.
    in_english(read).map_err(|error| legend.with_way_on(error))
}

/// Moves a scene to the lattice. Listed robots keep their places, which must be lattice nodes.
pub fn onto_lattice(scene: &mut Scene) -> Result<()> {
    let snap = |(robot, number): (&Robot, usize)| {
        let snapped = Site::of(robot).pose(Robot { group: 0, memory: 0, ..*robot });
        if snapped.position.distance(robot.position) > 1e-3 || snapped.facing().distance(robot.facing()) > 1e-3 {
            bail!("robot {number} is not on a lattice node, facing along one of its six wedges");
        }
        Ok(snapped)
    };
    let listed = match &scene.start {
        Start::Robots(robots) => Some(robots.iter().zip(1..).map(snap).collect::<Result<_>>()?),
        Start::Layout(..) => None,
    };
    move_to_world(scene, WorldKind::Lattice);
    listed.into_iter().for_each(|robots| scene.start = Start::Robots(Arc::new(robots)));
    Ok(())
}
