//! What stands above a table's rows: titles, comments, and the header if there is one.

use super::columns::{Columns, is_column_name, is_other_unit, is_unit_of};
use super::legend::{Legend, Pick, Role};
use super::records::{Place, Record, Records, Separator, any_decimal, is_void};
use crate::error::{Error, Result, Warning, bail, quoted};

const MOST_LINES_ABOVE: usize = 1000;

pub struct Header {
    pub columns: Columns,
    pub line: usize,
    /// `None` if the header is a comment: numpy writes its header unchanged, whatever separates the data.
    pub separator: Option<Separator>,
}

pub struct Preamble<'a> {
    pub header: Option<Header>,
    pub separator: Separator,
    /// Where the rows begin.
    pub end: Place,
    /// The lines that are neither header nor blank.
    remarks: Vec<Remark<'a>>,
}

struct Remark<'a> {
    line: usize,
    /// The text of the line, without a comment's `#`.
    words: &'a str,
    is_comment: bool,
}

pub fn is_blank(line: &str) -> bool {
    line.chars().all(|c| c.is_whitespace() || ",;|\"".contains(c))
}

/// The text of a comment line. A row that starts with a spreadsheet's `#DIV/0!` is not a comment, and neither is a
/// header whose first column is named `#`.
pub fn comment(line: &str) -> Option<&str> {
    let words = line.trim_start().strip_prefix('#')?;
    let numbers = words.split([',', ';', '|', '\t', ' ']).filter_map(any_decimal).count();
    let is_prose =
        words.contains(' ') && !words.contains([',', ';', '|', '\t']) && words.starts_with(char::is_alphabetic);
    let is_record = words.starts_with([',', ';', '|']) || (numbers >= 2 && !words.starts_with([' ', '#']) && !is_prose);
    (!is_record).then_some(words)
}

impl<'a> Preamble<'a> {
    pub fn read(text: &'a str, legend: &Legend) -> Result<Self> {
        let mut readers = Separator::ALL.map(|separator| (separator, Records::new(text, separator)));
        let mut preamble = Self { header: None, separator: Separator::Spaces, end: Place::START, remarks: Vec::new() };
        // A sentence may mention x and y without being a header, so a flawed header counts only if no good one follows.
        let mut flawed_header = None;
        // A line with a few numbers counts as the first row only if no header follows.
        let mut first_numbers = None;
        let mut header_remark = None;
        while let Some((line, mut next)) = preamble.end.read_line(text) {
            let place = preamble.end;
            if place.line > MOST_LINES_ABOVE {
                if first_numbers.is_some() {
                    break;
                }
                bail!("found no header or row of poses in the first {MOST_LINES_ABOVE} lines");
            }
            let words = comment(line);
            let remark = Remark { line: place.line, words: words.unwrap_or(line), is_comment: words.is_some() };
            if is_blank(remark.words) || line.trim_matches('"').starts_with("sep=") {
                preamble.end = next;
                continue;
            }
            let parsed = readers.iter_mut().filter(|_| words.is_none());
            let records: Vec<_> =
                parsed.filter_map(|(separator, reader)| Some((*separator, reader.at(place).ok()?))).collect();
            let mut as_header = header_in(words, &records, place.line, legend);

            if let Some(index) = as_header.iter().position(|(header, _)| header.is_ok()) {
                let (header, end) = as_header.swap_remove(index);
                // Of several headers, the one nearest to the rows counts.
                if !remark.is_comment || header_remark.as_ref().is_none_or(|old: &Remark| old.is_comment) {
                    preamble.remarks.extend(header_remark.replace(remark));
                    (preamble.header, first_numbers, next) = (Some(header?), None, end.unwrap_or(next));
                }
            } else if let (None, Some(header)) = (words, &preamble.header) {
                let fitting = separator_under(&header.columns, &records);
                preamble.separator = fitting.or(separator_of_row(line, &records)).unwrap_or(Separator::Spaces);
                break;
            } else {
                if let Some(separator) =
                    separator_of_row(line, &records).filter(|_| has_numbered_places(legend, &records))
                {
                    first_numbers.get_or_insert((place, separator));
                    if records.iter().any(|(_, record)| record.count_numbers() == record.filled_len().max(3)) {
                        break;
                    }
                } else if legend.counts_columns() {
                    // A line of names shows that the line above it was a title, whatever numbers it has.
                    first_numbers.take_if(|(first, separator): &mut (Place, Separator)| {
                        let is_names = |(own, record): &(Separator, Record)| {
                            own == separator && record.filled_len() > 2 && record.count_numbers() == 0
                        };
                        first.line + 1 == place.line && records.iter().any(is_names)
                    });
                }
                flawed_header = as_header.pop().and_then(|(header, _)| header.err()).or(flawed_header);
                preamble.remarks.push(remark);
            }
            preamble.end = next;
        }

        match (&preamble.header, flawed_header, first_numbers) {
            (Some(header), ..) => preamble.separator = header.separator.unwrap_or(preamble.separator),
            (None, Some(error), _) => return Err(error),
            (None, None, None) => {
                bail!("found no poses: expected a scene in RON, or a table with the columns x, y and theta")
            }
            (None, None, Some((place, separator))) => (preamble.end, preamble.separator) = (place, separator),
        }
        preamble.remarks.retain(|remark| remark.line < preamble.end.line);
        preamble.remarks.sort_by_key(|remark| remark.line);
        Ok(preamble)
    }

    /// For a table whose header has no known names: takes the line that has a name for each of so many columns.
    /// Of several, it is the first that has the names in the legend. Of comments, it is the last.
    pub fn take_names(&mut self, width: usize, legend: &Legend) -> Vec<String> {
        let fitting = |remark: &Remark| {
            let separators = if remark.is_comment { &Separator::ALL[..] } else { &[self.separator] };
            let mut cells = separators.iter().map(|&separator| names(separator.split(remark.words), separator));
            // R writes no name for the column of row names.
            let fits = |cells: &Vec<String>| cells.len() > 1 && (width - 1..=width + 1).contains(&cells.len());
            let cells = cells.find(fits).filter(|cells| cells.len() == width || !remark.is_comment)?;
            Some([vec![String::new(); width.saturating_sub(cells.len())], cells].concat())
        };
        let found = || self.remarks.iter().enumerate().filter_map(|(index, remark)| Some((index, fitting(remark)?)));
        let has_picks = |names: &Vec<String>| legend.picked_names().all(|name| names.iter().any(|own| own == name));
        let first = || found().filter(|(index, _)| !self.remarks[*index].is_comment);
        let header =
            first().find(|(_, names)| has_picks(names)).or_else(|| first().next()).or_else(|| found().next_back());
        header.map_or(Vec::new(), |(index, names)| {
            self.remarks.remove(index);
            names
        })
    }

    /// Warns of each line that was skipped, and refuses a line that looks like a header which was not understood.
    /// `width` is the number of cells in a row.
    pub fn account_for_remarks(&self, width: usize, legend: &Legend) -> Result<Vec<Warning>> {
        let mut warnings = Vec::new();
        let in_si_units = legend.length.is_none()
            && legend.angles.is_none()
            && self.header.as_ref().is_none_or(|header| header.columns.pose().iter().all(|column| column.scale == 1.0));
        for remark in &self.remarks {
            let shown = quoted(remark.words.trim());
            let mut warn = |cause: String| warnings.push(Warning::new(cause).at_line(remark.line));
            let is_understood = self.header.is_some() || !legend.columns.is_empty();
            let likeness = if is_understood { Likeness::None } else { remark.likeness(self.separator, width) };
            match likeness {
                Likeness::Plain => {
                    let cause =
                        format!("{shown} is neither three numbers nor a header with the columns x, y and theta");
                    return Err(Error::new(cause).at_line(remark.line));
                }
                Likeness::Possible => {
                    warn(format!("{shown} names no known columns, so they were read as x, y and theta"))
                }
                Likeness::None if !remark.is_comment => warn(format!("{shown} was taken for a title, and left out")),
                Likeness::None => {}
            }
            if let Some(unit) =
                remark.words.split([' ', ',', ';', ':', '=']).find(|word| in_si_units && is_other_unit(word))
            {
                warn(format!(
                    "this line says {}, but poses were read as metres and radians; name the columns as in x_cm or theta_deg",
                    quoted(unit)
                ));
            }
        }
        Ok(warnings)
    }
}

/// How much a line looks like the header, or a damaged first row, of a table without a known header.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Likeness {
    None,
    Possible,
    Plain,
}

impl Remark<'_> {
    fn likeness(&self, of_rows: Separator, width: usize) -> Likeness {
        let under = |separator: Separator| {
            let mut cells = names(separator.split(self.words), separator);
            cells.retain(|cell| !cell.is_empty());
            let is_delimited = !self.is_comment && separator == of_rows;
            let is_lower_case = |cell: &String| cell.chars().all(|c| c.is_lowercase() || c.is_numeric());
            let is_sentence = self.words.starts_with(char::is_uppercase) && cells.iter().any(is_lower_case);
            let starts_with_number = cells.first().is_some_and(|cell| any_decimal(cell).is_some());
            match () {
                () if is_delimited && (starts_with_number || (separator != Separator::Spaces && cells.len() >= 3)) => {
                    Likeness::Plain
                }
                () if cells.len() != width || starts_with_number => Likeness::None,
                () if cells.iter().any(|cell| is_column_name(cell)) || (is_delimited && !is_sentence) => {
                    Likeness::Plain
                }
                () => Likeness::Possible,
            }
        };
        Separator::ALL.map(under).into_iter().max().unwrap_or(Likeness::None)
    }
}

/// Each way to read a comment's words, or else a record, as a header, and where that header ends.
fn header_in(
    words: Option<&str>,
    records: &[(Separator, Record)],
    line: usize,
    legend: &Legend,
) -> Vec<(Result<Header>, Option<Place>)> {
    let in_comment =
        words.into_iter().flat_map(|words| Separator::ALL.map(|separator| (separator, separator.split(words), None)));
    let in_record = records
        .iter()
        .map(|(separator, record)| (*separator, record.cells().map(String::from).collect(), Some(record.end)));
    let header = |(separator, cells, end): (Separator, Vec<String>, Option<Place>)| {
        let names = names(cells, separator);
        let header = match Columns::from_header(&names, legend)? {
            Ok(columns) => Ok(Header { columns, line, separator: end.map(|_| separator) }),
            // The line is too long for a header of three columns, so it is a sentence.
            Err(_) if separator == Separator::Spaces && names.len() > 3 => return None,
            Err(error) => Err(error.at_line(line)),
        };
        Some((header, end))
    };
    in_comment.chain(in_record).filter_map(header).collect()
}

/// The names in a header's cells: without a label such as `columns:`, and each with its unit.
fn names(mut cells: Vec<String>, separator: Separator) -> Vec<String> {
    if separator != Separator::Spaces {
        if let Some(first) = cells.first_mut()
            && let Some((_, name)) = first.rsplit_once(": ")
        {
            *first = name.to_owned();
        }
        return cells;
    }
    let label = cells.iter().take_while(|cell| !is_column_name(cell)).position(|cell| cell.ends_with(':'));
    let mut names: Vec<String> = Vec::new();
    for word in cells.drain(label.map_or(0, |last| last + 1)..) {
        let is_open =
            |name: &str| name.matches(['(', '[']).count() > name.matches([')', ']']).count() || name.ends_with('/');
        match names.last_mut() {
            Some(name) if is_open(name) || word.starts_with(['(', '[', '/']) || is_unit_of(name, &word) => {
                *name = format!("{name} {word}")
            }
            _ => names.push(word),
        }
    }
    names
}

/// The separator under which a first row has numbers where the header has the pose.
fn separator_under(columns: &Columns, records: &[(Separator, Record)]) -> Option<Separator> {
    let has_pose =
        |record: &Record| columns.pose().iter().all(|column| any_decimal(record.cell(column.index)).is_some());
    let fitting = records.iter().filter(|(_, record)| has_pose(record));
    fitting.min_by_key(|(_, record)| record.len().abs_diff(columns.names.len())).map(|(separator, _)| *separator)
}

/// Whether a line has no words in the columns that the legend gives by number for x and y. A title has.
fn has_numbered_places(legend: &Legend, records: &[(Separator, Record)]) -> bool {
    let fits = |record: &Record, role: &Role| match legend.columns.get(role) {
        Some(&Pick::Numbered(index)) => {
            index < record.len() && (is_void(record.cell(index)) || any_decimal(record.cell(index)).is_some())
        }
        _ => true,
    };
    let is_wide_enough = |record: &Record| {
        legend.columns.values().all(|pick| !matches!(*pick, Pick::Numbered(index) if index >= record.len()))
    };
    // If the numbers are beyond every line, the rows are still found, and the error is about them.
    records.iter().any(|(_, record)| [Role::X, Role::Y].iter().all(|role| fits(record, role)))
        || !records.iter().any(|(_, record)| is_wide_enough(record))
            && records.iter().any(|(_, record)| record.count_numbers() == record.len())
}

/// The separator under which a line is a row of data: one that yields two numbers or more.
fn separator_of_row(line: &str, records: &[(Separator, Record)]) -> Option<Separator> {
    use Separator::{Bar, Comma, Semicolon, Spaces, Tab};
    let is_row = |wanted: &Separator| {
        records.iter().filter(|(separator, _)| separator == wanted).any(|(_, record)| match wanted {
            // Spaces are tried before commas, because commas may be decimal commas.
            Spaces => record.count_numbers() == record.len().max(2) && !line.contains(", "),
            _ => record.count_numbers() >= 2,
        })
    };
    [Tab, Semicolon, Bar, Spaces, Comma].into_iter().find(is_row)
}
