//! Reads a table line by line: titles and comments, then a header if there is one, then rows.

use super::cells::{Separator, any_decimal};
use super::columns::{Column, Columns};
use crate::error::{Error, Result, bail, quoted};
use crate::files::Limits;
use crate::model::robot::Robot;
use crate::model::settings::World;
use crate::scene::{HEADINGS, check_count, coordinate_limits};

const LONGEST_LINE: usize = 65_536;
const MOST_LINES_ABOVE: usize = 1000;

#[derive(Default)]
pub struct Table {
    pub columns: Option<Columns>,
    separator: Option<Separator>,
    /// The last line above the data that was not understood.
    unknown_heading: Option<(usize, String)>,
    /// Whether numbers have had a decimal comma, once one has had a mark at all.
    decimal_comma: Option<bool>,
    pub robots: Vec<Robot>,
}

impl Table {
    pub fn read_line(&mut self, line: &str, number: usize) -> Result<()> {
        if line.len() > LONGEST_LINE {
            bail!("the line is longer than the limit of {LONGEST_LINE} bytes");
        }
        if self.columns.is_none() && number > MOST_LINES_ABOVE {
            bail!("found no header or row of poses in the first {MOST_LINES_ABOVE} lines");
        }
        if line.chars().all(|c| c.is_whitespace() || ",;|\"".contains(c)) {
            return Ok(());
        }
        // A row that starts with a spreadsheet's `#DIV/0!` must not pass for a comment.
        let is_comment = |rest: &&str| rest.starts_with(' ') || Separator::of_data(line).is_none();
        let comment = line.trim_start().strip_prefix('#').filter(is_comment);
        if self.columns.is_none() && self.read_above_data(line, comment, number)? {
            return Ok(());
        }
        match self.columns {
            Some(columns) if comment.is_none() => self.read_row(line, columns),
            _ => Ok(()),
        }
    }

    /// Takes a header, or passes over a title or comment. Returns false for the first row of a table
    /// that has no header.
    fn read_above_data(&mut self, line: &str, comment: Option<&str>, number: usize) -> Result<bool> {
        // A header such as `#,x,y,theta` names its first column `#`.
        let words = comment.filter(|rest| !rest.starts_with([',', ';', '\t'])).unwrap_or(line);
        let mut header_error = None;
        for separator in Separator::ALL {
            match Columns::from_header(&separator.split(words)) {
                Ok(None) => {}
                Ok(columns) => {
                    // numpy writes its header as given, whatever separates the data.
                    (self.columns, self.separator) = (columns, comment.is_none().then_some(separator));
                    return Ok(true);
                }
                // A sentence may mention x and y without being a header.
                Err(_) if separator == Separator::Spaces && words.split_whitespace().count() > 3 => {}
                Err(error) => header_error = Some(error),
            }
        }
        match (header_error, comment, Separator::of_data(line)) {
            (Some(error), ..) => return Err(error),
            (_, Some(_), _) => {}
            (_, _, None) => self.unknown_heading = Some((number, line.to_owned())),
            (_, _, Some(separator)) => {
                self.check_no_header_was_missed(separator)?;
                self.columns = Some(Columns::UNNAMED);
            }
        }
        Ok(self.columns.is_none())
    }

    /// A skipped line with as many cells as the data was meant as a header or a row, not a title.
    fn check_no_header_was_missed(&self, separator: Separator) -> Result<()> {
        let Some((number, line)) = &self.unknown_heading else { return Ok(()) };
        let cells = separator.split(line);
        let filled = cells.iter().filter(|cell| !cell.is_empty()).count();
        if (separator != Separator::Spaces && filled >= 3)
            || cells.first().is_some_and(|cell| any_decimal(cell).is_some())
        {
            let cause =
                format!("{} is neither three numbers nor a header with the columns x, y and theta", quoted(line));
            return Err(Error::new(cause).at_line(*number));
        }
        Ok(())
    }

    fn read_row(&mut self, line: &str, columns: Columns) -> Result<()> {
        let separator = *self.separator.get_or_insert_with(|| Separator::of_data(line).unwrap_or(Separator::Spaces));
        let mut cells = separator.split(line);
        while cells.len() > columns.width && cells.last().is_some_and(String::is_empty) {
            cells.pop();
        }
        match cells.len() {
            found if !columns.named && found != 3 => {
                bail!("a row has {found} values; without a header it must have just x, y and theta")
            }
            found if found > columns.width => bail!(
                "a row has {found} values under {} column names; with decimal commas, separate the columns by semicolons",
                columns.width
            ),
            _ => {}
        }
        let coordinates = coordinate_limits(if columns.lattice { World::Lattice } else { World::Plane });
        let mut value = |name: &str, column: Column, limits: Limits| {
            let number = self.number(cells.get(column.index).map_or("", String::as_str));
            number
                .and_then(|number| limits.check(number * column.scale))
                .map_err(|error| Error::new(format!("`{name}` {error}")))
        };
        let robot = Robot::new(
            value("x", columns.x, coordinates)?,
            value("y", columns.y, coordinates)?,
            value("theta", columns.theta, HEADINGS)?,
        );
        self.robots.push(robot);
        check_count(self.robots.len())
    }

    fn number(&mut self, cell: &str) -> Result<f64> {
        if cell.is_empty() {
            bail!("is missing");
        }
        let Some(number) = any_decimal(cell) else { bail!("must be a plain number, not {}", quoted(cell)) };
        let comma = cell.contains(',');
        if (comma || cell.contains('.')) && *self.decimal_comma.get_or_insert(comma) != comma {
            bail!("{} is ambiguous: the file mixes decimal points and commas, so one may mark thousands", quoted(cell));
        }
        Ok(number)
    }
}
