//! The output of `--json`, for commands whose result is a table.

use serde_json::{Map, Value};

use crate::error::Result;

#[derive(clap::Args)]
pub struct JsonFlag {
    /// Print the result as one JSON object
    #[arg(long)]
    pub json: bool,
}

/// An object for each row, with the table's columns as its keys. An empty cell is `null`.
pub fn rows_of(table: &[u8]) -> Result<Value> {
    let value = |cell: &str| match serde_json::from_str(cell) {
        _ if cell.is_empty() => Value::Null,
        Ok(value @ (Value::Number(_) | Value::Bool(_))) => value,
        _ => cell.into(),
    };
    let mut reader = csv::Reader::from_reader(table);
    let header = reader.headers()?.clone();
    let object =
        |row: csv::StringRecord| header.iter().map(String::from).zip(row.iter().map(value)).collect::<Map<_, _>>();
    reader.records().map(|row| Ok(object(row?))).collect()
}
