//! Tables of poses, as Huddle, spreadsheets and `numpy.savetxt` write them.

mod cells;
mod columns;
mod table;

use std::f64::consts::TAU;
use std::sync::Arc;

use super::{Loaded, Scene, Start};
use crate::error::{Result, bail};
use crate::model::lattice::Site;
use crate::model::robot::Robot;
use crate::model::settings::World;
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
pub fn read(text: &str) -> Result<Loaded> {
    let mut table = Table::default();
    for (line, number) in text.lines().zip(1..) {
        table.read_line(line, number).map_err(|error| error.at_line(number))?;
    }
    let Some(columns) = table.columns else {
        bail!("found no poses: expected a scene in RON, or a table with the columns x, y and theta");
    };
    let mut warnings = Vec::new();
    let like_degrees = table.robots.iter().find(|robot| robot.theta.abs() > 4.0 * TAU);
    if let (Some(robot), true) = (like_degrees, columns.theta.scale == 1.0) {
        warnings
            .push(format!("a heading of {} was read as radians; for degrees, name the column theta_deg", robot.theta));
    }
    let mut scene = Scene { start: Start::Robots(Arc::new(table.robots)), ..Scene::default() };
    if columns.lattice {
        onto_lattice(&mut scene)?;
    }
    Ok(Loaded { scene, warnings })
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
    scene.settings = scene.settings.moved_to(World::Lattice);
    Ok(())
}
