//! From a table's cells to robots.

use std::f64::consts::TAU;

use super::columns::Column;
use super::records::{Record, any_decimal};
use super::table::Table;
use crate::error::{Error, Loaded, Result, Warning, bail, quoted};
use crate::files::Limits;
use crate::model::robot::Robot;
use crate::model::world::World;
use crate::scene::limits::{HEADINGS, check_count, coordinate_limits};

pub fn robots(Table { columns, rows }: &Table) -> Result<Loaded<Vec<Robot>>> {
    check_count(rows.len())?;
    let coordinates = coordinate_limits(if columns.lattice { World::Lattice } else { World::Plane });
    let mut decimal_comma = None;
    let robot = |row: &Record| {
        let mut value = |name: &str, column: Column, limits: Limits| {
            let checked = number(row.cell(column.index), &mut decimal_comma)
                .and_then(|number| limits.check(number * column.scale));
            checked.map_err(|error| Error::new(format!("`{name}` {error}")).at_line(row.line))
        };
        let (x, y) = (value("x", columns.x, coordinates)?, value("y", columns.y, coordinates)?);
        let theta = value("theta", columns.theta, HEADINGS)?;
        Ok(Robot::new(x, y, if columns.compass { (TAU / 4.0 - theta).rem_euclid(TAU) } else { theta }))
    };
    let robots: Vec<Robot> = rows.iter().map(robot).collect::<Result<_>>()?;

    let like_degrees =
        robots.iter().zip(rows).find(|(robot, _)| columns.theta.scale == 1.0 && robot.theta.abs() > 4.0 * TAU);
    let warning = match like_degrees {
        _ if robots.is_empty() => Some(Warning::new("the table has no rows of poses, so there are no robots")),
        Some((robot, row)) => {
            let cause =
                format!("a heading of {} was read as radians; for degrees, name the column theta_deg", robot.theta);
            Some(Warning::new(cause).at_line(row.line))
        }
        None => None,
    };
    Ok(Loaded { content: robots, warnings: Vec::from_iter(warning) })
}

/// `decimal_comma` is which mark the table's numbers have had, once one has had a mark at all.
fn number(cell: &str, decimal_comma: &mut Option<bool>) -> Result<f64> {
    if cell.is_empty() {
        bail!("is missing");
    }
    let Some(number) = any_decimal(cell) else { bail!("must be a plain number, not {}", quoted(cell)) };
    let comma = cell.contains(',');
    if (comma || cell.contains('.')) && *decimal_comma.get_or_insert(comma) != comma {
        bail!("{} is ambiguous: the file mixes decimal points and commas, so one may mark thousands", quoted(cell));
    }
    Ok(number)
}
