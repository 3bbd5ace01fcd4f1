//! Reads `runs.csv` by the names of its columns.

use std::rc::Rc;

use csv::StringRecord;

/// One row of a table, from any study and any release.
pub struct Row {
    header: Rc<StringRecord>,
    cells: StringRecord,
}

impl Row {
    pub fn cell(&self, column: &str) -> Option<&str> {
        self.cells.get(self.header.iter().position(|name| name == column)?)
    }

    pub fn columns(&self) -> impl Iterator<Item = &str> {
        self.header.iter()
    }

    pub fn has_column(&self, column: &str) -> bool {
        self.header.iter().any(|name| name == column)
    }
}

/// Reads a table, or several joined tables. An incomplete last row is skipped, so its run is done again.
///
/// The table may have been saved again by a spreadsheet, pandas or R, with its columns in any order.
pub fn read(bytes: &[u8]) -> Vec<Row> {
    let whole_lines = &bytes[..bytes.iter().rposition(|&byte| byte == b'\n').map_or(0, |last| last + 1)];
    let first_line = whole_lines.iter().take_while(|&&byte| byte != b'\n');
    let count = |sign: &u8| first_line.clone().filter(|&byte| byte == sign).count();
    let separator = b"\t;,".iter().copied().max_by_key(count).unwrap_or(b',');
    let mut reader =
        csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(separator).from_reader(whole_lines);
    let (mut header, mut rows) = (Rc::default(), Vec::new());
    for cells in reader.byte_records().map(|cells| StringRecord::from_byte_record_lossy(cells.unwrap_or_default())) {
        match ["run", "seed"].iter().all(|name| cells.iter().any(|cell| cell == *name)) {
            true => header = Rc::new(cells),
            false => rows.push(Row {
                header: Rc::clone(&header),
                cells: cells.iter().map(|cell| as_written(cell, separator)).collect(),
            }),
        }
    }
    rows
}

/// A cell as Huddle wrote it, before another program changed `true` to `True`, `3` to `3.0` or `0.5` to `0,5`.
fn as_written(cell: &str, separator: u8) -> String {
    let with_point = if separator == b',' { cell.into() } else { cell.replace(',', ".") };
    match cell.to_ascii_lowercase() {
        flag if flag == "true" || flag == "false" => flag,
        _ if with_point.parse::<f64>().is_ok() => with_point.strip_suffix(".0").unwrap_or(&with_point).into(),
        _ => cell.into(),
    }
}
