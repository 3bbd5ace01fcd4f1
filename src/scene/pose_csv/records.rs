//! From a table's text to records of cells, whatever separates them. Nothing is interpreted here.

use std::io::{Cursor, SeekFrom};

use crate::error::{Error, Result};
use crate::files::parse_number;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Separator {
    Tab,
    Semicolon,
    Bar,
    Comma,
    Spaces,
}

impl Separator {
    pub const ALL: [Self; 5] = [Self::Tab, Self::Semicolon, Self::Bar, Self::Comma, Self::Spaces];

    fn byte(self) -> u8 {
        b"\t;|, "[self as usize]
    }

    /// The cells of one line.
    pub fn split(self, line: &str) -> Vec<String> {
        let record = Records::new(line, self).at(Place::START);
        record.map(|record| record.cells().map(String::from).collect()).unwrap_or_default()
    }
}

/// The start of a line.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Place {
    byte: usize,
    pub line: usize,
}

impl Place {
    pub const START: Self = Self { byte: 0, line: 1 };

    /// The line that starts here, and the start of the next. None at the end of the text.
    pub fn read_line(self, text: &str) -> Option<(&str, Self)> {
        let line = text.get(self.byte..)?.split_inclusive('\n').next()?;
        Some((line.trim_end_matches('\n'), Self { byte: self.byte + line.len(), line: self.line + 1 }))
    }
}

/// One line of cells, or several if a cell in quotes has line breaks.
#[derive(Debug, Clone)]
pub struct Record {
    cells: csv::StringRecord,
    pub line: usize,
    pub starts_with_quote: bool,
    /// Where the next record starts.
    pub end: Place,
}

impl Record {
    pub fn len(&self) -> usize {
        self.cells.len()
    }

    /// A record of other cells, on the same line.
    pub fn with_cells<'a>(&self, cells: impl IntoIterator<Item = &'a str>) -> Self {
        Self { cells: cells.into_iter().collect(), ..*self }
    }

    /// The cell is empty if `index` is beyond the record's end.
    pub fn cell(&self, index: usize) -> &str {
        self.cells.get(index).unwrap_or_default().trim().trim_matches(['"', '\'']).trim()
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> {
        (0..self.len()).map(|index| self.cell(index))
    }

    /// The number of cells, without the empty cells at the end.
    pub fn filled_len(&self) -> usize {
        (0..self.len()).rfind(|&index| !self.cell(index).is_empty()).map_or(0, |last| last + 1)
    }

    pub fn count_numbers(&self) -> usize {
        self.cells().filter_map(any_decimal).count()
    }
}

/// Reads records starting at any line, because titles and comments between them follow no rules.
pub struct Records {
    reader: csv::Reader<Cursor<String>>,
    separator: Separator,
}

impl Records {
    pub fn new(text: &str, separator: Separator) -> Self {
        let mut plain = String::with_capacity(text.len());
        for c in text.chars() {
            match separator == Separator::Spaces && c.is_whitespace() && c != '\n' {
                // The replacement has as many bytes, so that an offset is the same for every separator.
                true => plain.extend(std::iter::repeat_n(' ', c.len_utf8())),
                false => plain.push(c),
            }
        }
        plain.extend((!text.ends_with('\n')).then_some('\n'));
        let mut builder = csv::ReaderBuilder::new();
        builder.has_headers(false).flexible(true).delimiter(separator.byte()).buffer_capacity(256);
        Self { reader: builder.from_reader(Cursor::new(plain)), separator }
    }

    pub fn at(&mut self, place: Place) -> Result<Record> {
        let (mut start, mut cells) = (csv::Position::new(), csv::StringRecord::new());
        start.set_byte(place.byte as u64);
        // Without a header set, the first seek would read one.
        self.reader.set_byte_headers(csv::ByteRecord::new());
        self.reader.seek_raw(SeekFrom::Start(place.byte as u64), start)?;
        self.reader.read_record(&mut cells)?;
        let end = self.reader.position().byte() as usize;
        let written = &self.reader.get_ref().get_ref()[place.byte..end];

        // The CSV parser accepts a quote that is never closed, and reads the rows below as part of the cell.
        let is_closed = |cell: &str| written.contains(&format!("\"{}\"", cell.replace('"', "\"\"")));
        if !cells.iter().filter(|cell| cell.contains('\n')).all(is_closed) {
            return Err(Error::new("a quote opens a cell here, and no quote ends that cell").at_line(place.line));
        }
        if self.separator == Separator::Spaces {
            cells = cells.iter().filter(|cell| !cell.is_empty()).collect();
        }
        let end = Place { byte: end, line: place.line + written.matches('\n').count() };
        Ok(Record { cells, line: place.line, starts_with_quote: written.trim_start().starts_with('"'), end })
    }
}

/// A number with a decimal point or a decimal comma.
pub fn any_decimal(cell: &str) -> Option<f64> {
    parse_number(&cell.replacen(',', ".", 1))
}

/// Whether a cell stands for a value that is not known.
pub fn is_void(cell: &str) -> bool {
    ["", "nan", "na", "inf"].iter().any(|void| cell.eq_ignore_ascii_case(void))
}
