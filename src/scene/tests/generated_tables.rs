//! The pose reader's rule: every line of a table is used as its author meant it, or named in a message.

use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::model::rules::Robot;
use crate::scene::pose_csv::{Legend, read};
use crate::testing::seeded;

#[derive(Debug, Clone, Copy, PartialEq)]
enum Header {
    None,
    Plain,
    Comment,
    LabelledComment,
    /// Each unit on a second line, inside the name's quotes.
    TwoLines,
    /// As R writes it: in quotes, and none for the rows' names.
    RowNames,
}

/// What is wrong with a table, or in it without being a pose.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Intruder {
    Title(&'static str),
    UnknownHeader(&'static str),
    Total,
    Prose,
    ShortRow,
    LongRow,
    OpenQuote,
}

#[derive(Debug, Clone)]
struct Plan {
    /// In hundredths of the table's units.
    poses: Vec<[i32; 3]>,
    separator: &'static str,
    decimal_comma: bool,
    header: Header,
    /// 0 to 2 are the pose, 3 is an id, and 4 a note.
    columns: Vec<usize>,
    other_units: bool,
    note: &'static str,
    filler: Vec<(Index, &'static str)>,
    intruder: Option<(Index, Intruder)>,
}

fn plans() -> impl Strategy<Value = Plan> {
    use Intruder::*;
    let headers =
        [Header::None, Header::Plain, Header::Comment, Header::LabelledComment, Header::TwoLines, Header::RowNames];
    let intruders = [
        Title("My robots"),
        Title("Run 3, x and y of each robot"),
        Title("Measured on day 2 of 5"),
        UnknownHeader("east north turn"),
        UnknownHeader("id pos_x pos_y"),
        Total,
        Prose,
        ShortRow,
        LongRow,
        OpenQuote,
    ];
    let columns = (3..=5_usize).prop_flat_map(|count| Just((0..count).collect::<Vec<_>>()).prop_shuffle());
    let notes = vec!["fine", "a, b; c", "was at\n0.5, 0.2, 1", "1 2 3\n\n# 4", "a 5\" wheel"];
    let filler =
        prop::collection::vec((any::<Index>(), select(vec!["", "  ", "# checked by hand today", "# 1, 2"])), 0..3);
    let style = (
        select(vec![",", ";", "\t", "|", " ", "   "]),
        any::<bool>(),
        select(headers.to_vec()),
        columns,
        any::<bool>(),
    );
    let poses = prop::collection::vec([-999..999, -999..999, -600..600], 1..6);
    (poses, style, select(notes), filler, prop::option::of((any::<Index>(), select(intruders.to_vec())))).prop_map(
        |(poses, (separator, decimal_comma, header, columns, other_units), note, filler, intruder)| {
            let named = header != Header::None;
            let columns = if named { columns } else { vec![0, 1, 2] };
            Plan {
                poses,
                separator,
                decimal_comma,
                header,
                columns,
                other_units: other_units && named,
                note,
                filler,
                intruder,
            }
        },
    )
}

impl Plan {
    fn joined(&self, cells: impl IntoIterator<Item = String>) -> String {
        let needs_quotes = |cell: &str| cell.contains(['\n', '"']) || cell.contains(&self.separator[..1]);
        let cells = cells
            .into_iter()
            .map(|cell| if needs_quotes(&cell) { format!("\"{}\"", cell.replace('"', "\"\"")) } else { cell });
        cells.collect::<Vec<_>>().join(self.separator)
    }

    fn header_line(&self) -> Option<String> {
        let name = |&column: &usize| {
            let (name, unit) = [("x", "cm"), ("y", "cm"), ("theta", "deg"), ("id", ""), ("note", "")][column];
            match self.header {
                _ if !self.other_units || unit.is_empty() => name.to_owned(),
                Header::TwoLines => format!("{name}\n({unit})"),
                _ => format!("{name} ({unit})"),
            }
        };
        let names: Vec<String> = self.columns.iter().map(name).collect();
        match self.header {
            Header::None => None,
            Header::Plain => Some(names.join(self.separator)),
            Header::Comment => Some(format!("# {}", names.join(self.separator))),
            Header::LabelledComment => Some(format!("# columns: {}", names.join(" "))),
            Header::TwoLines => Some(self.joined(names)),
            Header::RowNames => Some(format!("\"{}\"", names.join(&format!("\"{}\"", self.separator)))),
        }
    }

    fn row(&self, number: usize, pose: [i32; 3]) -> String {
        let cell = |&column: &usize| match column {
            3 => number.to_string(),
            4 => self.note.to_owned(),
            _ => format!("{:.2}", f64::from(pose[column]) / 100.0)
                .replace('.', if self.decimal_comma { "," } else { "." }),
        };
        let name =
            if self.header == Header::RowNames { format!("\"{number}\"{}", self.separator) } else { String::new() };
        name + &self.joined(self.columns.iter().map(cell))
    }

    /// The text, and the intruder's line.
    fn write(&self) -> (String, Option<usize>) {
        let rows = self.poses.iter().zip(1..).map(|(&pose, number)| self.row(number, pose));
        let mut records: Vec<(String, bool)> =
            self.header_line().into_iter().chain(rows).map(|text| (text, false)).collect();
        if let Some((place, intruder)) = self.intruder {
            let (among_rows, row) = (records.len() - place.index(self.poses.len()), self.row(99, [111, 222, 333]));
            let cells = |words: &str| words.replace(' ', self.separator);
            let (at, text) = match intruder {
                Intruder::Title(words) => (0, words.to_owned()),
                Intruder::UnknownHeader(words) => (0, cells(words)),
                Intruder::Total => (among_rows, cells("Total 1.5 2.5 3.5")),
                Intruder::Prose => (among_rows, "see the lab book".into()),
                Intruder::ShortRow => (among_rows, cells("7 8")),
                Intruder::LongRow => (among_rows, row + &cells(" 8 9")),
                Intruder::OpenQuote => (among_rows, cells("7 8 \"9")),
            };
            records.insert(at, (text, true));
        }
        for (place, text) in &self.filler {
            records.insert(place.index(records.len() + 1), ((*text).into(), false));
        }
        let line_of =
            |index: usize| 1 + records[..index].iter().map(|(text, _)| text.split('\n').count()).sum::<usize>();
        let line = records.iter().position(|(_, intrudes)| *intrudes).map(line_of);
        (records.iter().map(|(text, _)| format!("{text}\n")).collect(), line)
    }

    fn meant(&self) -> Vec<Robot> {
        let (length, angle) = if self.other_units { (0.01, 1_f64.to_radians()) } else { (1.0, 1.0) };
        let robot = |pose: &[i32; 3]| {
            let [x, y, theta] = pose.map(|hundredths| f64::from(hundredths) / 100.0);
            Robot::new(x * length, y * length, theta * angle)
        };
        self.poses.iter().map(robot).collect()
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn every_line_is_used_as_meant_or_named(plan in plans()) {
        let (text, intruder) = plan.write();
        match read(&text, &Default::default()) {
            Ok(loaded) => {
                let (found, meant) = (loaded.content.0.start_state().unwrap().discs, plan.meant());
                let alike = |(a, b): (&Robot, &Robot)| a.position.distance(b.position) + (a.theta - b.theta).abs() < 1e-12;
                prop_assert!(found.len() == meant.len() && found.iter().zip(&meant).all(alike), "{text}\n{found:?}");
                let is_named = |line| loaded.warnings.iter().any(|warning| warning.to_string().starts_with(&format!("line {line}:")));
                prop_assert!(intruder.is_none_or(is_named), "{text}\n{:?}", loaded.warnings);
            }
            Err(error) => prop_assert!(intruder.is_some() && error.to_string().starts_with("line "), "{text}\n{error}"),
        }
    }

    #[test]
    fn no_text_makes_the_reader_panic(text in "([xy0-9#\",;. \t\n(é\u{a0}-]|theta|time|id){0,60}", at in prop::option::of(0.0..3.0)) {
        if let Ok(loaded) = read(&text, &Legend { at, ..Legend::default() }) {
            prop_assert!(loaded.content.0.start.count() < text.lines().count() + 1);
        }
    }
}
