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

    pub fn has_column(&self, column: &str) -> bool {
        self.header.iter().any(|name| name == column)
    }
}

/// Reads a table, or several joined tables. An incomplete last row is skipped, so its run is done again.
pub fn read(bytes: &[u8]) -> Vec<Row> {
    let whole_lines = &bytes[..bytes.iter().rposition(|&byte| byte == b'\n').map_or(0, |last| last + 1)];
    let mut reader = csv::ReaderBuilder::new().has_headers(false).flexible(true).from_reader(whole_lines);
    let (mut header, mut rows) = (Rc::default(), Vec::new());
    for cells in reader.records().map(Result::unwrap_or_default) {
        match cells.get(0) {
            Some("run") => header = Rc::new(cells),
            _ => rows.push(Row { header: Rc::clone(&header), cells }),
        }
    }
    rows
}
