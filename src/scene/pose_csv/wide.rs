//! Wide tables, as idTracker, AnimalTA and DeepLabCut write them: a row for each moment, and columns for each animal.

use super::columns::{Columns, candidates, is_unit};
use super::legend::{Legend, Pick, Role};
use super::moments::keep_one;
use super::preamble::{comment, is_blank};
use super::records::{Place, Record, Records, Separator};
use super::table::{Table, read_rows};
use crate::error::{Loaded, Result, Warning, error, quoted, warning};
use crate::files::Content;
use crate::language::{Noun, counted};

const MOST_LINES_ABOVE: usize = 20;

/// DeepLabCut has several rows of names, and each row begins with one of these labels. The last is the header.
const DEEPLABCUT_ROWS: [&str; 4] = ["scorer", "individuals", "bodyparts", "coords"];

/// The columns of one animal's x, y and heading, each with a name that a table of poses would use.
#[derive(Default)]
struct Animal {
    name: String,
    pose: [Option<(usize, String)>; 3],
}

pub struct WideTable {
    separator: Separator,
    header: Record,
    animals: Vec<Animal>,
    warnings: Vec<Warning>,
}

impl WideTable {
    /// `None` if the text is not a wide table, or if the legend says that its rows are robots.
    pub fn find(text: &str, legend: &Legend) -> Option<Self> {
        let start = &text[..text.match_indices('\n').nth(MOST_LINES_ABOVE).map_or(text.len(), |(at, _)| at)];
        let mut table = Separator::ALL.into_iter().find_map(|separator| Self::with_separator(start, separator))?;
        let names = table.names();
        let picked = |role| candidates(role, &names, legend).ok().map(|found| found.first().map(|column| column.index));
        if legend.columns.contains_key(&Role::X) {
            let wanted = [picked(Role::X)?, picked(Role::Y)?];
            table.animals.retain(|animal| [0, 1].map(|part| animal.column(part)) == wanted);
        }
        let is_about_rows = legend.columns.get(&Role::Time) == Some(&Pick::None)
            || picked(Role::Robot)?.is_some()
            || [Role::Heading, Role::VelocityX]
                .iter()
                .any(|role| legend.columns.get(role).is_some_and(|pick| *pick != Pick::None));
        (!is_about_rows && !table.animals.is_empty()).then_some(table)
    }

    fn with_separator(text: &str, separator: Separator) -> Option<Self> {
        let (mut records, mut place) = (Records::new(text, separator), Place::START);
        let (mut individuals, mut warnings) = (None, Vec::new());
        while let Some((line, next)) = place.read_line(text) {
            let header = records.at(place).ok()?;
            let animals = match header.cell(0) {
                "coords" => deeplabcut_animals(&header, individuals.as_ref()),
                _ => Some(numbered_animals(&header)).filter(|animals| animals.len() > 1).unwrap_or_default(),
            };
            if !animals.is_empty() {
                return Some(Self { separator, header, animals, warnings });
            }
            let is_known = is_blank(line) || comment(line).is_some() || DEEPLABCUT_ROWS.contains(&header.cell(0));
            warnings.extend(
                (!is_known)
                    .then(|| warning!("{} was taken for a title, and left out", quoted(line)).at_line(place.line)),
            );
            (individuals, place) = (individuals.or((header.cell(0) == "individuals").then_some(header)), next);
        }
        None
    }

    /// The header's names. DeepLabCut's first column has the frames.
    fn names(&self) -> Vec<String> {
        self.header.cells().map(|name| if name == "coords" { "frame" } else { name }.to_owned()).collect()
    }

    /// The legend's moment, or else the first, with one row for each animal.
    pub fn read(self, text: &str, legend: &Legend) -> Result<Loaded<(Table, Content)>> {
        let (mut names, width) = (self.names(), self.header.filled_len());
        let Self { separator, header, animals, mut warnings } = self;
        let mut rows = read_rows(text, separator, header.end)?.unload(&mut warnings);
        if let Some(row) = rows.iter().find(|row| row.len() < width || row.filled_len() > header.len()) {
            return Err(error!("a row has {} under {width} column names", counted(row.filled_len(), Noun::Value))
                .at_line(row.line));
        }
        names.truncate(width);
        if candidates(Role::Time, &names, legend)?.is_empty() {
            names.push("frame".into());
            let numbered =
                |(frame, row): (usize, &Record)| row.with_cells(row.cells().take(width).chain([&*frame.to_string()]));
            rows = rows.iter().enumerate().map(numbered).collect();
        }
        let (mut first, mut each) = (legend.clone(), legend.clone());
        let places = [Role::X, Role::Y]
            .into_iter()
            .zip(0..)
            .filter_map(|(role, part)| Some((role, Pick::Numbered(animals[0].column(part)?))));
        first.columns.extend(places.chain([(Role::Heading, Pick::None)]));
        let mut moments = Table { columns: Columns::named(&names, &first)?, rows };
        keep_one(&mut moments, &first)?.unload(&mut warnings);

        let has_heading =
            animals.iter().all(|animal| animal.pose[2].is_some()) && !legend.columns.contains_key(&Role::Heading);
        let parts = if has_heading { 3 } else { 2 };
        each.columns = (!has_heading).then_some((Role::Heading, Pick::None)).into_iter().collect();
        let names = Vec::from_iter(animals[0].pose.iter().flatten().take(parts).map(|(_, name)| name.clone()));
        let row_of = |animal: &Animal| {
            let moment = moments.rows.first()?;
            Some(moment.with_cells(animal.pose.iter().flatten().take(parts).map(|(column, _)| moment.cell(*column))))
        };
        let table =
            Table { columns: Columns::named(&names, &each)?, rows: animals.iter().filter_map(row_of).collect() };
        let (count, facing) = (counted(animals.len(), Noun::Robot), if has_heading { "" } else { ", facing along +x" });
        let hint = legend.hint("columns", "x=NAME,y=NAME,time=none", "makes each row a robot");
        warnings.push(warning!("each row was read as one moment of {count}{facing}{hint}").at_line(header.line));
        Ok(Loaded { content: (table, Content::Trajectory), warnings })
    }
}

impl Animal {
    fn column(&self, part: usize) -> Option<usize> {
        self.pose[part].as_ref().map(|(column, _)| *column)
    }
}

/// Which part of a pose a word names.
fn part_of_pose(word: &str) -> Option<usize> {
    [&["x"][..], &["y"], &["theta", "heading", "angle", "yaw", "orientation"]]
        .iter()
        .position(|names| names.contains(&word))
}

/// Gives each animal its first column for each part of a pose. `columns` has an animal's name, a part, and its column.
fn animals_of(columns: impl Iterator<Item = (String, usize, (usize, String))>) -> Vec<Animal> {
    let mut animals = Vec::<Animal>::new();
    for (name, part, column) in columns {
        let index = animals.iter().rposition(|animal| animal.name == name).unwrap_or(animals.len());
        animals.extend((index == animals.len()).then(|| Animal { name, ..Animal::default() }));
        animals[index].pose[part].get_or_insert(column);
    }
    animals.retain(|animal| animal.pose[..2].iter().all(Option::is_some));
    animals
}

/// An animal is at its first body part. Without a row of `individuals`, the table has one animal.
fn deeplabcut_animals(header: &Record, individuals: Option<&Record>) -> Vec<Animal> {
    let columns = header.cells().enumerate().filter_map(|(column, name)| {
        // `single` is DeepLabCut's name for the points that belong to no animal.
        let animal = Some(individuals.map_or("", |names| names.cell(column))).filter(|&animal| animal != "single")?;
        Some((animal.to_owned(), part_of_pose(name)?, (column, name.to_owned())))
    });
    animals_of(columns)
}

/// The animals of a header such as `x1,y1,x2,y2` or `X_Arena0_Ind0`. Their names may differ only in numbers.
fn numbered_animals(header: &Record) -> Vec<Animal> {
    let named = Vec::from_iter(header.cells().enumerate().filter_map(|(column, name)| {
        let (units, mut words): (Vec<_>, Vec<_>) = words_of(name).into_iter().partition(|word| is_unit(word));
        let (at, part) = words.iter().enumerate().find_map(|(at, word)| Some((at, part_of_pose(word)?)))?;
        let name = format!("{} {}", words.remove(at), units.concat());
        Some((words.join(" "), part, (column, name)))
    }));
    let without_numbers = |name: &str| name.replace(char::is_numeric, "");
    let Some((first, ..)) = named.first().cloned() else { return Vec::new() };
    // A table with a plain `x` is a table of poses, whatever other columns it has.
    let has_plain_x =
        Columns::from_header(&Vec::from_iter(header.cells().map(String::from)), &Legend::default()).is_some();
    let is_alike = |name: &str| name.contains(char::is_numeric) && without_numbers(name) == without_numbers(&first);
    let mut animals = animals_of(named.into_iter().filter(|(name, ..)| !has_plain_x && is_alike(name)));
    animals.sort_by_cached_key(|animal| {
        Vec::from_iter(animal.name.split(' ').filter_map(|word| word.parse::<u64>().ok()))
    });
    animals
}

/// The runs of letters and of digits in a name, in lower case.
fn words_of(name: &str) -> Vec<String> {
    let signs = Vec::from_iter(name.to_lowercase().chars());
    let runs = signs.chunk_by(|a, b| (a.is_alphabetic(), a.is_numeric()) == (b.is_alphabetic(), b.is_numeric()));
    runs.filter(|run| run[0].is_alphanumeric()).map(String::from_iter).collect()
}
