//! Tables of poses, as Huddle, spreadsheets, numpy, pandas, R and NetLogo write them.
//!
//! The text is parsed into records before anything is decided. Every line is then either used as
//! its author meant it, or named in an error or a warning.

mod columns;
mod moments;
mod poses;
mod preamble;
mod records;
mod table;

use std::sync::Arc;

use super::{Objects, Scene, Start};
use crate::error::{Loaded, Result, bail};
use crate::files::Content;
use crate::model::lattice::Site;
use crate::model::robot::Robot;
use crate::model::world::World;
use table::Table;

pub fn header(world: World) -> &'static str {
    world.pick("x,y,theta", "x,y,theta,u,v,c")
}

/// One robot's cells, at full precision.
pub fn row(robot: &Robot, world: World) -> String {
    let pose = format!("{},{},{}", robot.position.x, robot.position.y, robot.theta);
    match world {
        World::Plane => pose,
        World::Lattice => {
            let Site { node, c } = Site::of(robot);
            format!("{pose},{},{},{c}", node.u, node.v)
        }
    }
}

pub fn write(robots: &[Robot], world: World) -> String {
    let rows = robots.iter().map(|robot| row(robot, world));
    std::iter::once(header(world).to_owned()).chain(rows).map(|line| line + "\n").collect()
}

/// Reads poses onto the plane, or onto the lattice if the table has its columns `u`, `v` and `c`.
/// Of a trajectory it takes the moment `at`, or else the first.
pub fn read(text: &str, at: Option<f64>) -> Result<Loaded<(Scene, Content)>> {
    let mut warnings = Vec::new();
    let mut table = Table::read(text)?.unload(&mut warnings);
    let content = moments::keep_one(&mut table, at)?.unload(&mut warnings);
    let robots = poses::robots(&table)?.unload(&mut warnings);
    let mut scene = Scene { start: Start::Robots(Arc::new(robots)), ..Scene::default() };
    if table.columns.lattice {
        onto_lattice(&mut scene)?;
    }
    scene.start_state()?;
    Ok(Loaded { content: (scene, content), warnings })
}

/// Moves a scene's listed robots to the lattice, on which they must already lie.
pub fn onto_lattice(scene: &mut Scene) -> Result<()> {
    let Start::Robots(robots) = scene.start.clone() else {
        scene.move_to(World::Lattice);
        return Ok(());
    };
    let snap = |(robot, number): (&Robot, usize)| {
        let snapped = Site::of(robot).pose(Robot { group: 0, ..*robot });
        if snapped.position.distance(robot.position) > 1e-3 || snapped.facing().distance(robot.facing()) > 1e-3 {
            bail!("robot {number} is not on a lattice node, facing along one of its six wedges");
        }
        Ok(snapped)
    };
    scene.start = Start::Robots(Arc::new(robots.iter().zip(1..).map(snap).collect::<Result<_>>()?));
    (scene.settings, scene.objects) = (scene.settings.moved_to(World::Lattice), Objects::NONE);
    Ok(())
}
