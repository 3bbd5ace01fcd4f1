//! The first rows of a table whose columns are not understood yet. The user chooses the columns from them.

use std::collections::BTreeMap;

use super::columns::candidates;
use super::legend::{Legend, Pick, Role};
use super::table::Table;

#[derive(Debug)]
pub struct Excerpt {
    /// The name of each column; empty if it has none.
    pub names: Vec<String>,
    pub first_rows: Vec<Vec<String>>,
    /// The column that each role would have by its name.
    pub guesses: BTreeMap<Role, usize>,
    /// Whether the header was found by the names of x and y, and not by the first row of numbers.
    is_found_by_names: bool,
}

impl Excerpt {
    /// None if the text has no rows of numbers.
    pub fn of(text: &str) -> Option<Self> {
        const ROWS: usize = 4;
        let read = |places: &[(Role, Pick)]| {
            let columns = places.iter().cloned().chain([(Role::Heading, Pick::None)]).collect();
            Table::read(text, &Legend { columns, ..Legend::default() }).ok().map(|table| table.content)
        };
        let by_names = read(&[]).filter(|table| !table.columns.names.is_empty());
        let is_found_by_names = by_names.is_some();
        let Table { columns, rows } =
            by_names.or_else(|| read(&[(Role::X, Pick::Numbered(0)), (Role::Y, Pick::Numbered(1))]))?;
        let mut names = columns.names;
        names.resize(rows.first()?.len(), String::new());
        let named = |role| Some(candidates(role, &names, &Legend::default()).ok()?.first()?.index);
        // Three columns without names are a pose, as they are when no legend is given.
        let is_bare = names.len() <= 3 && names.iter().all(String::is_empty);
        let guess =
            |role| Some((role, named(role).or((is_bare && (role as usize) < names.len()).then_some(role as usize))?));
        Some(Self {
            guesses: Role::ALL.into_iter().filter_map(guess).collect(),
            first_rows: rows.iter().take(ROWS).map(|row| row.cells().map(String::from).collect()).collect(),
            names,
            is_found_by_names,
        })
    }

    /// How a legend names this column, so that the table is read from the same header.
    pub fn pick(&self, role: Role, column: usize) -> Pick {
        let name = &self.names[column];
        let is_unique = !name.is_empty() && self.names.iter().filter(|other| *other == name).count() == 1;
        let by_name = self.is_found_by_names && is_unique && matches!(role, Role::X | Role::Y);
        if by_name { Pick::Named(name.clone()) } else { Pick::Numbered(column) }
    }
}
