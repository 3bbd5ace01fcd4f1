//! From a table's cells to robots.

use std::f64::consts::TAU;

use glam::DVec2;

use super::columns::{Column, Heading};
use super::legend::Legend;
use super::records::{Record, any_decimal, is_void};
use super::table::Table;
use crate::error::{Loaded, Result, Warning, bail, ensure, quoted};
use crate::files::Limits;
use crate::language::{Noun, counted};
use crate::maths;
use crate::model::rules::{Robot, WorldKind};
use crate::scene::limits::{HEADINGS, check_count, coordinate_limits};
use crate::scene::warnings::looks_like_degrees;

const SPEEDS: Limits = Limits::real(-1e12, 1e12, "");

pub fn robots(Table { columns, rows }: &Table, legend: &Legend) -> Result<Loaded<Vec<Robot>>> {
    check_count(rows.len())?;
    let coordinates = coordinate_limits(if columns.lattice.is_some() { WorldKind::Lattice } else { WorldKind::Plane });
    let (mut decimal_comma, mut at_rest) = (None, Vec::new());
    let robot = |row: &Record| {
        let mut value = |name: &str, column: Column, limits: Limits| {
            let checked = number(row.cell(column.index), &mut decimal_comma)
                .and_then(|number| limits.check(number * column.scale));
            checked.map_err(|error| error.after(format!("`{name}`")).at_line(row.line))
        };
        let (x, y) = (value("x", columns.x, coordinates)?, value("y", columns.y, coordinates)?);
        let theta = match columns.heading {
            Heading::Angle(column) => value("theta", column, HEADINGS)?,
            Heading::Compass(column) => (TAU / 4.0 - value("theta", column, HEADINGS)?).rem_euclid(TAU),
            Heading::Velocity([vx, vy]) => {
                let velocity = DVec2::new(value("vx", vx, SPEEDS)?, value("vy", vy, SPEEDS)?) + 0.0;
                at_rest.extend((velocity == DVec2::ZERO).then_some(row.line));
                maths::angle_of(velocity).rem_euclid(TAU)
            }
            Heading::None => 0.0,
        };
        Ok(Robot::new(x, y, theta))
    };
    let robots: Vec<Robot> = rows.iter().map(robot).collect::<Result<_>>()?;

    let is_assumed = legend.angles.is_none() && matches!(columns.heading, Heading::Angle(Column { scale: 1.0, .. }));
    let like_degrees = robots.iter().zip(rows).find(|(robot, _)| is_assumed && looks_like_degrees(robot.theta));
    let warning = match (like_degrees, at_rest.first()) {
        _ if robots.is_empty() => Some(Warning::new("the table has no rows of poses, so there are no robots")),
        (Some((robot, row)), _) => {
            let cause =
                format!("a heading of {} was read as radians; for degrees, name the column theta_deg", robot.theta);
            Some(Warning::new(cause).at_line(row.line))
        }
        (_, Some(&line)) => {
            let cause = format!(
                "a velocity of 0 has no direction, so {} got the heading 0",
                counted(at_rest.len(), Noun::Robot)
            );
            Some(Warning::new(cause).at_line(line))
        }
        _ => None,
    };
    Ok(Loaded { content: robots, warnings: Vec::from_iter(warning) })
}

/// Removes the rows without a position, which a tracker writes when it has lost an animal.
pub fn leave_out_lost(table: &mut Table) -> Option<Warning> {
    let places = [table.columns.x.index, table.columns.y.index];
    let is_lost =
        |row: &mut Record| row.len() > places[0].max(places[1]) && places.iter().all(|&at| is_void(row.cell(at)));
    let lost: Vec<Record> = table.rows.extract_if(.., is_lost).collect();
    let cause = format!(
        "a row without x and y is no robot, so {} left out",
        match lost.len() {
            1 => "it was".into(),
            count => format!("{count} were"),
        }
    );
    lost.first().map(|row| Warning::new(cause).at_line(row.line))
}

/// `decimal_comma` says which decimal mark the table uses; it is `None` until a number has had one.
fn number(cell: &str, decimal_comma: &mut Option<bool>) -> Result<f64> {
    ensure!(!cell.is_empty(), "is missing");
    let Some(number) = any_decimal(cell) else { bail!("must be a plain number, not {}", quoted(cell)) };
    let comma = cell.contains(',');
    if (comma || cell.contains('.')) && *decimal_comma.get_or_insert(comma) != comma {
        bail!("{} is ambiguous: the file mixes decimal points and commas, so one may mark thousands", quoted(cell));
    }
    Ok(number)
}
