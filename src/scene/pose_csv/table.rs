//! A table's rows, lined up under its columns.

use super::columns::{Column, Columns, is_unit_of};
use super::legend::Legend;
use super::preamble::{Preamble, comment, is_blank};
use super::records::{Place, Record, Records, Separator, any_decimal};
use crate::error::{Error, Loaded, Result, Warning, ensure, error, quoted};
use crate::language::{Noun, counted};

const LONGEST_LINE: usize = 65_536;
const MOST_ROWS: usize = 1_000_000;

/// Each row is a pose; every other line of the text is a header, a comment or named in a warning.
pub struct Table {
    pub columns: Columns,
    pub rows: Vec<Record>,
}

impl Table {
    pub fn read(text: &str, legend: &Legend) -> Result<Loaded<Self>> {
        check_line_lengths(text)?;
        let mut preamble = Preamble::read(text, legend)?;
        let Loaded { content: rows, warnings: ending } = read_rows(text, preamble.separator, preamble.end)?;
        let is_explained = preamble.header.is_none() && !legend.columns.is_empty();
        let names =
            rows.first().filter(|_| is_explained).map_or(Vec::new(), |row| preamble.take_names(row.len(), legend));
        let mut warnings = preamble.account_for_remarks(rows.first().map_or(3, Record::filled_len), legend)?;
        let columns = match &preamble.header {
            Some(header) => header.columns.clone(),
            None if names.is_empty() => Columns::in_order(0, legend)?,
            None => Columns::named(&names, legend)?,
        };
        let mut table = Self { columns, rows };
        match preamble.header {
            Some(header) => {
                table.take_row_of_units(legend)?;
                warnings.extend(table.leave_out_subheadings(legend));
                warnings.extend(table.take_row_names(preamble.separator, legend)?);
                warnings.extend(table.leave_out_summaries());
                let is_loose = preamble.separator == Separator::Spaces || header.separator.is_none();
                warnings.extend(table.check_widths(header.line, is_loose)?);
            }
            None if is_explained => {
                warnings.extend(table.leave_out_subheadings(legend));
                warnings.extend(table.leave_out_summaries());
                let width = table.rows.first().map_or(0, Record::len);
                if let Some(row) = table.rows.iter().find(|row| row.filled_len() > width || row.len() < width) {
                    let cause =
                        format!("a row has {}, and the first has {width}", counted(row.filled_len(), Noun::Value));
                    return Err(Error::new(cause).at_line(row.line));
                }
            }
            None => {
                warnings.extend(table.take_numbered_header(legend)?);
                warnings.extend(table.leave_out_summaries());
                let width = table.columns.x.index + 3;
                if let Some(row) = table.rows.iter().find(|row| row.filled_len().max(row.len().min(width)) != width) {
                    let cause = format!(
                        "a row has {} values; without a header it must have just x, y and theta",
                        row.filled_len()
                    );
                    return Err(Error::new(cause).at_line(row.line));
                }
            }
        }
        warnings.extend(table.suspect_total().into_iter().chain(ending));
        Ok(Loaded { content: table, warnings })
    }

    /// Spreadsheets often have the units in a row of their own, under the names.
    fn take_row_of_units(&mut self, legend: &Legend) -> Result<()> {
        let (names, Some(units)) = (&self.columns.names, self.rows.first()) else { return Ok(()) };
        let has_unit =
            |column: &Column| names.get(column.index).is_some_and(|name| is_unit_of(name, units.cell(column.index)));
        if self.columns.pose().iter().all(has_unit) {
            let with_units = names.iter().enumerate().map(|(index, name)| format!("{name} {}", units.cell(index)));
            self.rename(with_units.collect(), legend)?;
            self.rows.remove(0);
        }
        Ok(())
    }

    /// Trackers put descriptions and units under the names, and pandas numbers columns that have none. The units
    /// are then lost, so this is only done for a user who has described the table.
    fn leave_out_subheadings(&mut self, legend: &Legend) -> Vec<Warning> {
        let counts_columns = |row: &Record| {
            let numbers = row.cells().skip_while(|cell| cell.is_empty()).zip(0_usize..);
            row.len() > 2 && numbers.into_iter().all(|(cell, number)| cell == number.to_string())
        };
        let is_heading = |row: &&Record| legend.describes() && (row.count_numbers() == 0 || counts_columns(row));
        let count = self.rows.iter().take_while(is_heading).count();
        let warning =
            |row: Record| Warning::new("this row was taken for part of the header, and left out").at_line(row.line);
        self.rows.drain(..count).map(warning).collect()
    }

    /// R and pandas write the rows' names in a first column that has no name itself.
    fn take_row_names(&mut self, separator: Separator, legend: &Legend) -> Result<Option<Warning>> {
        let (rows, width) = (&self.rows, self.columns.names.len());
        if rows.is_empty() || rows.iter().any(|row| row.len() != width + 1 || row.filled_len() <= width) {
            return Ok(None);
        }
        let is_name = |row: &Record| any_decimal(row.cell(0)).is_none() || row.starts_with_quote;
        let counts_from =
            |first: usize| rows.iter().zip(first..).all(|(row, number)| row.cell(0) == number.to_string());
        // Between commas, an extra cell may be half of a number with a decimal comma.
        let is_whole =
            separator != Separator::Comma || rows.iter().flat_map(Record::cells).any(|cell| cell.contains('.'));
        let (named, counted) =
            (rows.iter().all(is_name), rows.len() > 1 && is_whole && (counts_from(0) || counts_from(1)));
        if !named && !counted {
            return Ok(None);
        }
        let cause =
            "the rows have one value more than the header has names, so the first was taken for the row's number";
        let warning = (!named).then(|| Warning::new(cause).at_line(rows[0].line));
        self.rename([vec![String::new()], self.columns.names.clone()].concat(), legend)?;
        Ok(warning)
    }

    fn rename(&mut self, names: Vec<String>, legend: &Legend) -> Result<()> {
        self.columns = Columns::from_header(&names, legend).transpose()?.unwrap_or(self.columns.clone());
        Ok(())
    }

    /// pandas calls columns without names 0, 1 and 2, which is also a pose.
    fn take_numbered_header(&mut self, legend: &Legend) -> Result<Option<Warning>> {
        let Some((first, rest)) = self.rows.split_first() else { return Ok(None) };
        let (has_index, line) = (first.cell(0).is_empty(), first.line);
        if !first.cells().skip(has_index.into()).eq(["0", "1", "2"]) {
            return Ok(None);
        }
        let cause = if !has_index && rest.iter().flat_map(Record::cells).all(|cell| cell.parse::<i64>().is_ok()) {
            "0, 1 and 2 were read as a pose; if they name the columns, write x,y,theta"
        } else {
            self.columns = Columns::in_order(has_index.into(), legend)?;
            self.rows.remove(0);
            "0, 1 and 2 were taken for the names of the columns x, y and theta, not for a robot"
        };
        Ok(Some(Warning::new(cause).at_line(line)))
    }

    /// Removes rows such as "Total", which sum up the robots and are not robots themselves.
    fn leave_out_summaries(&mut self) -> Vec<Warning> {
        const LABELS: &str = "total totals grandtotal subtotal sum mean average avg median count std stdev";
        /// These could be names of robots, so they count as labels only after one of the other labels.
        const FURTHER_LABELS: &str = "min max minimum maximum sd";
        let (mut warnings, pose_start) = (Vec::new(), self.columns.pose().iter().map(|column| column.index).min());
        self.rows.retain(|row| {
            let leading = row.cells().take(pose_start.unwrap_or(0) + 1).find(|cell| !cell.is_empty());
            let is_among = |labels: &str, label: &str| {
                let key = label.to_lowercase().replace([' ', ':', '.'], "");
                labels.split(' ').any(|known| known == key)
            };
            let mut labels = leading.into_iter().chain(self.columns.robot.map(|column| row.cell(column)));
            let summary = labels
                .find(|label| is_among(LABELS, label) || (!warnings.is_empty() && is_among(FURTHER_LABELS, label)));
            let cause = summary.map(|label| format!("the row {} is no robot, and was left out", quoted(label)));
            warnings.extend(cause.map(|cause| Warning::new(cause).at_line(row.line)));
            summary.is_none()
        });
        warnings
    }

    /// Finds a row of totals by its numbers, even if its label is missing or in another language.
    fn suspect_total(&self) -> Option<Warning> {
        let (last, above) = self.rows.split_last().filter(|(_, above)| above.len() > 1)?;
        let adds_up = |column: &Column| {
            let value = |row: &Record| any_decimal(row.cell(column.index)).unwrap_or(f64::NAN);
            value(last) != 0.0 && (above.iter().map(value).sum::<f64>() / value(last) - 1.0).abs() < 1e-9
        };
        let cause = "this row is the sum of those above it, and was read as a robot; if it is a total, delete it";
        self.columns.pose().iter().all(adds_up).then(|| Warning::new(cause).at_line(last.line))
    }

    /// In a table that `is_loose`, a missing cell leaves no gap, so nothing shows which one it was.
    fn check_widths(&self, header_line: usize, is_loose: bool) -> Result<Option<Warning>> {
        let names = &self.columns.names;
        let mismatch =
            |found: usize| format!("a row has {} under {} column names", counted(found, Noun::Value), names.len());
        if let Some(row) = self.rows.iter().find(|row| row.filled_len() > names.len()) {
            let advice =
                if is_loose { "name every column" } else { "with decimal commas, separate the columns by semicolons" };
            return Err(error!("{}; {advice}", mismatch(row.filled_len())).at_line(row.line));
        }
        let named = names.iter().rposition(|name| !name.is_empty()).map_or(0, |last| last + 1);
        let short: Vec<&Record> = self.rows.iter().filter(|row| row.len() < named).collect();
        let Some(first) = short.first() else { return Ok(None) };
        if is_loose && short.len() == self.rows.len() && !self.columns.pose_leads() {
            let cause = format!("{}, so it is unclear which of them are x, y and theta", mismatch(first.len()));
            return Err(Error::new(cause).at_line(header_line));
        }
        let others = if short.len() > 1 { format!(" (one of {} short rows)", short.len()) } else { String::new() };
        let cause = format!("{}{others}; they were taken for the first columns", mismatch(first.len()));
        Ok(Some(Warning::new(cause).at_line(first.line)))
    }
}

/// The rows end where a blank line is followed by a title and a header, as in a NetLogo world file.
pub fn read_rows(text: &str, separator: Separator, mut place: Place) -> Result<Loaded<Vec<Record>>> {
    let (mut records, mut rows) = (Records::new(text, separator), Vec::new());
    let mut follows_gap = false;
    while let Some((line, next)) = place.read_line(text) {
        if is_blank(line) || comment(line).is_some() {
            (place, follows_gap) = (next, follows_gap || is_blank(line));
            continue;
        }
        ensure!(rows.len() != MOST_ROWS, "the table has more rows than the limit of {MOST_ROWS}");
        let row = records.at(place)?;
        let is_header =
            |next: Record| next.filled_len() > 1 && next.count_numbers() == 0 && comment(next.cell(0)).is_none();
        let is_title = std::mem::take(&mut follows_gap) && !rows.is_empty() && row.count_numbers() == 0;
        if is_title && row.end.read_line(text).is_some() && records.at(row.end).is_ok_and(is_header) {
            let cause =
                format!("{} begins another section, so this line and all after it were left out", quoted(row.cell(0)));
            return Ok(Loaded { content: rows, warnings: vec![Warning::new(cause).at_line(row.line)] });
        }
        place = row.end;
        rows.push(row);
    }
    Ok(Loaded::plain(rows))
}

pub fn check_line_lengths(text: &str) -> Result<()> {
    match text.lines().position(|line| line.len() > LONGEST_LINE) {
        Some(index) => Err(error!("the line is longer than the limit of {LONGEST_LINE} bytes").at_line(index + 1)),
        None => Ok(()),
    }
}
