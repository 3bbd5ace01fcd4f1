//! From a line of a table to its cells, whatever separates them.

use crate::files::parse_number;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Separator {
    Byte(u8),
    Spaces,
}

impl Separator {
    pub const ALL: [Self; 5] = [Self::Byte(b'\t'), Self::Byte(b';'), Self::Byte(b'|'), Self::Byte(b','), Self::Spaces];

    pub fn split(self, line: &str) -> Vec<String> {
        let tidy = |cell: &str| cell.trim().trim_matches(['"', '\'']).trim().to_owned();
        match self {
            Self::Spaces => line.split_whitespace().map(tidy).collect(),
            Self::Byte(byte) if !line.contains('"') => line.split(char::from(byte)).map(tidy).collect(),
            Self::Byte(byte) => {
                let mut reader =
                    csv::ReaderBuilder::new().has_headers(false).delimiter(byte).from_reader(line.as_bytes());
                reader.records().flatten().flat_map(|record| record.iter().map(tidy).collect::<Vec<_>>()).collect()
            }
        }
    }

    /// The separator that makes a row of data of this line: the one that yields the most numbers.
    pub fn of_data(line: &str) -> Option<Self> {
        let numbers = |separator: Self| separator.split(line).iter().filter(|cell| any_decimal(cell).is_some()).count();
        let is_data = |separator: Self| match separator {
            Self::Spaces => numbers(separator) == line.split_whitespace().count() && numbers(separator) >= 2,
            Self::Byte(_) => numbers(separator) >= 2,
        };
        // Spaces go before commas, which may be decimal commas.
        let [tab, semicolon, bar, comma, spaces] = Self::ALL;
        let spaces_first = !line.contains(", ");
        [tab, semicolon, bar]
            .into_iter()
            .chain(spaces_first.then_some(spaces))
            .chain([comma])
            .find(|&separator| is_data(separator))
    }
}

pub fn any_decimal(cell: &str) -> Option<f64> {
    parse_number(&cell.replacen(',', ".", 1))
}
