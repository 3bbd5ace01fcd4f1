//! A table's rows, lined up under its columns.

use super::columns::{Column, Columns, is_unit_of};
use super::preamble::{Preamble, comment, is_blank};
use super::records::{Record, Records, Separator, any_decimal};
use crate::error::{Error, Loaded, Result, Warning, bail, counted, quoted};

const LONGEST_LINE: usize = 65_536;
const MOST_ROWS: usize = 1_000_000;

/// Each row is a pose; every other line of the text is a header, a comment or named in a warning.
pub struct Table {
    pub columns: Columns,
    pub rows: Vec<Record>,
}

impl Table {
    pub fn read(text: &str) -> Result<Loaded<Self>> {
        if let Some(index) = text.lines().position(|line| line.len() > LONGEST_LINE) {
            return Err(
                Error::new(format!("the line is longer than the limit of {LONGEST_LINE} bytes")).at_line(index + 1)
            );
        }
        let preamble = Preamble::read(text)?;
        let rows = read_rows(text, &preamble)?;
        let mut warnings = preamble.account_for_remarks(rows.first().map_or(3, Record::filled_len))?;
        let mut table = Self { columns: Columns::in_order(0), rows };
        match preamble.header {
            Some(header) => {
                table.columns = header.columns;
                table.take_row_of_units()?;
                warnings.extend(table.take_row_names(preamble.separator)?);
                warnings.extend(table.leave_out_summaries());
                let is_loose = preamble.separator == Separator::Spaces || header.separator.is_none();
                warnings.extend(table.check_widths(header.line, is_loose)?);
            }
            None => {
                warnings.extend(table.take_numbered_header());
                warnings.extend(table.leave_out_summaries());
                let width = table.columns.theta.index + 1;
                if let Some(row) = table.rows.iter().find(|row| row.filled_len().max(row.len().min(width)) != width) {
                    let cause = format!(
                        "a row has {} values; without a header it must have just x, y and theta",
                        row.filled_len()
                    );
                    return Err(Error::new(cause).at_line(row.line));
                }
            }
        }
        warnings.extend(table.suspect_total());
        Ok(Loaded { content: table, warnings })
    }

    /// Spreadsheets often have the units in a row of their own, under the names.
    fn take_row_of_units(&mut self) -> Result<()> {
        let (names, Some(units)) = (&self.columns.names, self.rows.first()) else { return Ok(()) };
        if self.columns.pose().iter().all(|column| is_unit_of(&names[column.index], units.cell(column.index))) {
            let with_units = names.iter().enumerate().map(|(index, name)| format!("{name} {}", units.cell(index)));
            self.rename(with_units.collect())?;
            self.rows.remove(0);
        }
        Ok(())
    }

    /// R and pandas write the rows' names in a first column that has no name itself.
    fn take_row_names(&mut self, separator: Separator) -> Result<Option<Warning>> {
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
        self.rename([vec![String::new()], self.columns.names.clone()].concat())?;
        Ok(warning)
    }

    fn rename(&mut self, names: Vec<String>) -> Result<()> {
        self.columns = Columns::from_header(&names).transpose()?.unwrap_or(self.columns.clone());
        Ok(())
    }

    /// pandas calls columns without names 0, 1 and 2, which is also a pose.
    fn take_numbered_header(&mut self) -> Option<Warning> {
        let (first, rest) = self.rows.split_first()?;
        let has_index = first.cell(0).is_empty();
        if !first.cells().skip(has_index.into()).eq(["0", "1", "2"]) {
            return None;
        }
        let line = first.line;
        if !has_index && rest.iter().flat_map(Record::cells).all(|cell| cell.parse::<i64>().is_ok()) {
            return Some(
                Warning::new("0, 1 and 2 were read as a pose; if they name the columns, write x,y,theta").at_line(line),
            );
        }
        self.columns = Columns::in_order(has_index.into());
        self.rows.remove(0);
        Some(
            Warning::new("0, 1 and 2 were taken for the names of the columns x, y and theta, not for a robot")
                .at_line(line),
        )
    }

    /// Rows such as "Total" are about the robots, and are none themselves.
    fn leave_out_summaries(&mut self) -> Vec<Warning> {
        const LABELS: &str = "total totals grandtotal subtotal sum mean average avg median count std stdev";
        /// They could be names, so they count only after one of the others.
        const FURTHER_LABELS: &str = "min max minimum maximum sd";
        let (mut warnings, pose_start) = (Vec::new(), self.columns.pose().map(|column| column.index).into_iter().min());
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

    /// A total in another language, or without a label, still gives itself away.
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
            |found: usize| format!("a row has {} under {} column names", counted(found, "value"), names.len());
        if let Some(row) = self.rows.iter().find(|row| row.filled_len() > names.len()) {
            let advice =
                if is_loose { "name every column" } else { "with decimal commas, separate the columns by semicolons" };
            return Err(Error::new(format!("{}; {advice}", mismatch(row.filled_len()))).at_line(row.line));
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

fn read_rows(text: &str, preamble: &Preamble) -> Result<Vec<Record>> {
    let (mut records, mut place, mut rows) = (Records::new(text, preamble.separator), preamble.end, Vec::new());
    while let Some((line, next)) = place.read_line(text) {
        if is_blank(line) || comment(line).is_some() {
            place = next;
        } else if rows.len() == MOST_ROWS {
            bail!("the table has more rows than the limit of {MOST_ROWS}");
        } else {
            let row = records.at(place)?;
            place = row.end;
            rows.push(row);
        }
    }
    Ok(rows)
}
