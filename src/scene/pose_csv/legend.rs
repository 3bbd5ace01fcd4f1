//! What a user says about a table: which column holds what, in which units, and which moment is wanted.

use std::collections::BTreeMap;

use crate::error::{About, Error, Result, bail, ensure, error, quoted};
use crate::files::Limits;
use crate::scene::choice::choose;

/// How many metres or seconds one of a table's units may be.
pub const SCALES: Limits = Limits::real(1e-9, 1e6, "");
pub const MOMENTS: Limits = Limits::real(-1e18, 1e18, "s");

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    X,
    Y,
    Heading,
    VelocityX,
    VelocityY,
    Time,
    Robot,
    Run,
    Group,
    Pinned,
    Object,
}

impl Role {
    pub const ALL: [Self; 11] = {
        use Role::*;
        [X, Y, Heading, VelocityX, VelocityY, Time, Robot, Run, Group, Pinned, Object]
    };
    const KEYS: [&str; 11] = ["x", "y", "heading", "vx", "vy", "time", "robot", "run", "group", "pinned", "object"];

    pub fn key(self) -> &'static str {
        Self::KEYS[self as usize]
    }
}

#[derive(Debug, Clone, PartialEq)]
pub enum Pick {
    Named(String),
    /// The column with this index, counted from 0.
    Numbered(usize),
    /// No column has the role, whatever their names.
    None,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Angles {
    Radians,
    Degrees,
    /// Degrees clockwise from +y, as in NetLogo.
    Compass,
}

/// Where the user can describe a table. Messages about the table name that place.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Means {
    #[default]
    Flags,
    /// The arguments of a function, in Python or in Rust.
    Arguments,
    /// A sweep, a map or a lesson names the table, and has no field to describe it.
    Conversion,
    /// The message is shown in the import dialog itself.
    Dialog,
}

/// Whatever the legend leaves open is taken from the table's header.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Legend {
    pub columns: BTreeMap<Role, Pick>,
    /// How many metres one of the table's lengths is. The next field has the same for seconds.
    pub length: Option<f64>,
    pub duration: Option<f64>,
    pub angles: Option<Angles>,
    /// The wanted moment: in seconds if there is a `duration`, and otherwise in the table's own unit.
    pub at: Option<f64>,
    pub means: Means,
}

impl Legend {
    pub fn of_named_file() -> Self {
        Self { means: Means::Conversion, ..Self::default() }
    }

    /// Whether the legend says anything about the table's columns or units.
    pub fn describes(&self) -> bool {
        !self.columns.is_empty() || self.length.is_some() || self.angles.is_some() || self.duration.is_some()
    }

    /// Refuses a legend that was given for an input that is not a table.
    pub fn check_unused(&self) -> Result<()> {
        match self.at {
            Some(_) => Err(self.lacks_time()),
            None if self.describes() => {
                bail!(
                    "{} and {} are for a table of poses, and this is not such a table",
                    self.name("columns"),
                    self.name("units")
                )
            }
            None => Ok(()),
        }
    }

    /// The error for a moment that was asked of an input without times.
    pub(super) fn lacks_time(&self) -> Error {
        error!("{} needs a table with a column for time, frame or step", self.name("at"))
    }

    /// How the user names the option `columns`, `units` or `at`.
    pub(super) fn name(&self, option: &str) -> String {
        if self.means == Means::Arguments { format!("`{option}`") } else { format!("--{option}") }
    }

    /// How the user gives an option this value.
    fn example(&self, option: &str, value: &str) -> String {
        match (self.means, option) {
            (Means::Arguments, "at") => format!("{option}={value}"),
            (Means::Arguments, _) => format!("{option}=\"{value}\""),
            _ => format!("--{option} {value}"),
        }
    }

    pub(super) fn picked_names(&self) -> impl Iterator<Item = &str> {
        self.columns.values().filter_map(|pick| if let Pick::Named(name) = pick { Some(name.as_str()) } else { None })
    }

    /// Whether the legend gives columns by number, so that the header cannot be found by the names x and y.
    pub(super) fn counts_columns(&self) -> bool {
        [Role::X, Role::Y].iter().any(|role| matches!(self.columns.get(role), Some(Pick::Numbered(_))))
    }

    /// Reads `x=px,y=py,heading=none`, where a column is its name or its number from 1.
    pub fn set_columns(&mut self, text: &str) -> Result<()> {
        for item in text.split(',') {
            let Some((role, column)) = item.split_once('=').map(|(role, column)| (role, column.trim())) else {
                bail!("must be ROLE=COLUMN with commas between, as in x=px,y=py,heading=none; not {}", quoted(item));
            };
            let role = if role.trim().eq_ignore_ascii_case("theta") { "heading" } else { role };
            let role = Role::ALL[choose(role, &Role::KEYS).about("a role")?];
            let pick = match column.parse::<usize>() {
                _ if column.is_empty() => bail!("`{}=` names no column", role.key()),
                Ok(0) => bail!("columns are counted from 1"),
                Ok(number) => Pick::Numbered(number - 1),
                _ if column.eq_ignore_ascii_case("none") => Pick::None,
                _ => Pick::Named(column.into()),
            };
            ensure!(self.columns.insert(role, pick).is_none(), "`{}` is given twice", role.key());
        }
        Ok(())
    }

    /// Reads `cm,deg,ms`. A length or a time may have a factor, as in `0.4mm` for a pixel.
    pub fn set_units(&mut self, text: &str) -> Result<()> {
        for item in text.split(',').map(|item| item.trim().to_lowercase()) {
            let factor = item.trim_end_matches(|c: char| c.is_alphabetic() || c == '°');
            let times = |scale: f64| match factor {
                "" => Ok(scale),
                _ => SCALES.parse(factor).map(|factor| factor * scale).about("a factor"),
            };
            let is_repeated = match (&item[factor.len()..], factor) {
                ("m", _) => self.length.replace(times(1.0)?).is_some(),
                ("cm", _) => self.length.replace(times(0.01)?).is_some(),
                ("mm", _) => self.length.replace(times(0.001)?).is_some(),
                ("s", _) => self.duration.replace(times(1.0)?).is_some(),
                ("ms", _) => self.duration.replace(times(0.001)?).is_some(),
                ("rad", "") => self.angles.replace(Angles::Radians).is_some(),
                ("deg" | "°", "") => self.angles.replace(Angles::Degrees).is_some(),
                ("compass", "") => self.angles.replace(Angles::Compass).is_some(),
                _ => bail!(
                    "must be of m, cm, mm, rad, deg, compass, s and ms, not {}; for pixels or frames, give their size, as in 0.4mm or 0.04s",
                    quoted(&item)
                ),
            };
            ensure!(!is_repeated, "{} is a second unit for the same thing", quoted(&item));
        }
        Ok(())
    }

    /// Adds advice to an error: how the user can describe the table.
    pub(super) fn with_way_on(&self, error: Error) -> Error {
        let (columns, units) = (self.example("columns", "x=NAME,y=NAME,heading=NAME"), self.example("units", "cm,deg"));
        let how = format!(
            "say what it holds with {} and {}, as in {columns} {units}. In place of a heading, give vx=NAME,vy=NAME or \
             heading=none. A column's number works as its name does",
            self.name("columns"),
            self.name("units")
        );
        match self.means {
            Means::Flags | Means::Arguments => error.followed_by(&format!(".\nIf the table is right, {how}")),
            Means::Conversion => error.followed_by(&format!(
                ".\nIf the table is right, make a scene of it with `huddle run TABLE --seconds 0 --save SCENE.ron`, and there {how}"
            )),
            Means::Dialog => error,
        }
    }

    /// Advice for the end of a warning: what this value of an option `does`. It is empty if the user has no options.
    pub(super) fn hint(&self, option: &str, value: &str, does: &str) -> String {
        let has_options = matches!(self.means, Means::Flags | Means::Arguments);
        if has_options { format!("; {} {does}", self.example(option, value)) } else { String::new() }
    }
}
