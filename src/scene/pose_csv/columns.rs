//! Which columns hold the pose, and in what units.

use std::f64::consts::TAU;

use super::legend::{Angles, Legend, Pick, Role};
use crate::error::{Result, bail, quoted};

type Units = &'static [(&'static str, f64)];
/// Sets of names in order of preference. A later set counts only if no column has a name from an earlier set.
type Names = &'static [&'static [&'static str]];

const DEGREE: f64 = TAU / 360.0;
const LENGTHS: Units = &[("", 1.0), ("m", 1.0), ("metres", 1.0), ("meters", 1.0), ("cm", 0.01), ("mm", 0.001)];
const ANGLES: Units = &[("", 1.0), ("rad", 1.0), ("radians", 1.0), ("deg", DEGREE), ("degrees", DEGREE), ("°", DEGREE)];
const DURATIONS: Units = &[("", 1.0), ("s", 1.0), ("sec", 1.0), ("seconds", 1.0), ("ms", 1.0)];

const X: Names = &[&["x"], &["xcor", "posx", "xpos", "positionx", "xposition"]];
const Y: Names = &[&["y"], &["ycor", "posy", "ypos", "positiony", "yposition"]];
const THETA: Names = &[&["theta", "θ"], &["heading", "angle"], &["yaw", "orientation"]];
const VELOCITY_X: Names = &[&["vx", "velx", "xvel", "velocityx", "xvelocity", "dx"]];
const VELOCITY_Y: Names = &[&["vy", "vely", "yvel", "velocityy", "yvelocity", "dy"]];
/// First the names of clocks, then those of counters, and last a name that could also count runs.
const TIME: Names = &[
    &["time", "t", "seconds", "timestamp", "simtime", "simulationtime", "elapsed", "elapsedtime"],
    &["timestep", "frame", "step", "tick", "ticks", "round", "simstep"],
    &["iteration", "iter"],
];
const ROBOT: Names = &[&["robot", "agent", "who", "particle", "track"], &["id"], &["name"]];
const RUN: Names = &[&["run", "trial", "replicate", "repetition"]];
/// What may follow the name of something that is counted, as in `frame_id`.
const COUNTS: Units =
    &[("", 1.0), ("id", 1.0), ("number", 1.0), ("num", 1.0), ("no", 1.0), ("nr", 1.0), ("index", 1.0), ("idx", 1.0)];
const PLAIN: Units = &[("", 1.0)];

#[derive(Debug, Clone, Copy)]
pub struct Column {
    pub index: usize,
    /// The factor that converts the column to metres or radians.
    pub scale: f64,
}

#[derive(Debug, Clone, Copy)]
pub enum Heading {
    Angle(Column),
    /// A heading in degrees, clockwise from +y.
    Compass(Column),
    Velocity([Column; 2]),
    None,
}

#[derive(Debug, Clone)]
pub struct Columns {
    pub x: Column,
    pub y: Column,
    pub heading: Heading,
    pub lattice: Option<[usize; 3]>,
    /// The columns that may hold the time, each with its position in the order of preference.
    pub times: Vec<(usize, usize)>,
    /// The column that tells robots apart. The next field has the one that tells runs apart.
    pub robot: Option<usize>,
    pub run: Option<usize>,
    pub group: Option<usize>,
    pub pinned: Option<usize>,
    pub object: Option<usize>,
    /// The names of the columns; empty without a header.
    pub names: Vec<String>,
}

impl Columns {
    /// Takes x, y and theta from the column `first` on, unless the legend says otherwise.
    pub fn in_order(first: usize, legend: &Legend) -> Result<Self> {
        let mut legend = legend.clone();
        let count = if legend.columns.contains_key(&Role::VelocityX) { 2 } else { 3 };
        for (role, index) in Role::ALL.into_iter().take(count).zip(first..) {
            legend.columns.entry(role).or_insert(Pick::Numbered(index));
        }
        Self::named(&[], &legend)
    }

    /// None if these cells do not name both x and y, and so are no header.
    pub fn from_header(names: &[String], legend: &Legend) -> Option<Result<Self>> {
        let is_there = |role| candidates(role, names, legend).is_ok_and(|found| !found.is_empty());
        (!legend.counts_columns() && is_there(Role::X) && is_there(Role::Y)).then(|| Self::named(names, legend))
    }

    pub fn named(names: &[String], legend: &Legend) -> Result<Self> {
        let find = |role| match (candidates(role, names, legend)?, legend.columns.get(&role)) {
            (found, Some(Pick::Named(name))) if found.len() > 1 => {
                let numbers = Vec::from_iter(found.iter().map(|column| (column.index + 1).to_string()));
                bail!("{} names columns {}; give the number of one", quoted(name), numbers.join(" and "))
            }
            (found, _) => Ok(found),
        };
        let first = |role| find(role).map(|found| found.first().map(|column| column.index));
        let one = |role: Role, wanted: &str| match find(role)?[..] {
            [column] => Ok(column),
            [] => bail!("the header has no column {wanted}, only {}", listed(names)),
            _ => bail!("the header has more than one column for {wanted}; keep one"),
        };
        let length =
            |role, wanted| one(role, wanted).map(|at| Column { scale: legend.length.unwrap_or(at.scale), ..at });
        let (x, y, keys) =
            (length(Role::X, "`x`")?, length(Role::Y, "`y`")?, Vec::from_iter(names.iter().map(|name| key(name))));
        let is_picked = |role| legend.columns.get(&role).is_some_and(|pick| *pick != Pick::None);
        let heading = match legend.columns.get(&Role::Heading) {
            _ if is_picked(Role::VelocityX) || is_picked(Role::VelocityY) => match is_picked(Role::Heading) {
                true => bail!("give either a heading or the two columns of a velocity, not both"),
                false => Heading::Velocity([one(Role::VelocityX, "`vx`")?, one(Role::VelocityY, "`vy`")?]),
            },
            Some(Pick::None) => Heading::None,
            _ => {
                let theta = one(Role::Heading, "`theta` (radians) or `theta_deg` (degrees)")?;
                let starts = |column: Column, start| keys.get(column.index).is_some_and(|key| key.starts_with(start));
                let scaled = |scale| Column { scale, ..theta };
                match legend.angles {
                    Some(Angles::Radians) => Heading::Angle(scaled(1.0)),
                    Some(Angles::Degrees) => Heading::Angle(scaled(DEGREE)),
                    Some(Angles::Compass) => Heading::Compass(scaled(DEGREE)),
                    None if starts(x, "xcor") && starts(theta, "heading") => {
                        Heading::Compass(if keys[theta.index] == "heading" { scaled(DEGREE) } else { theta })
                    }
                    None => Heading::Angle(theta),
                }
            }
        };
        let times = match legend.columns.contains_key(&Role::Time) {
            true => Vec::from_iter(first(Role::Time)?.map(|index| (index, 0))),
            false => known_times(&keys),
        };
        let [u, v, c] = ["u", "v", "c"].map(|name| keys.iter().position(|key| key == name));
        let mut columns = Self {
            x,
            y,
            heading,
            lattice: u.zip(v).zip(c).map(|((u, v), c)| [u, v, c]).filter(|_| !is_picked(Role::VelocityX)),
            times,
            robot: first(Role::Robot)?,
            run: first(Role::Run)?,
            group: first(Role::Group)?,
            pinned: first(Role::Pinned)?,
            object: first(Role::Object)?,
            names: names.to_vec(),
        };
        // If the user has given a column one role, no other role is guessed for it.
        let picked = |role: Role| is_picked(role).then(|| first(role).ok().flatten()).flatten();
        let is_free =
            |own: Role, index: usize| is_picked(own) || Role::ALL.iter().all(|&role| picked(role) != Some(index));
        columns.times.retain(|&(index, _)| is_free(Role::Time, index));
        let Self { robot, run, group, pinned, object, .. } = &mut columns;
        for (column, role) in [robot, run, group, pinned, object].into_iter().zip(&Role::ALL[Role::Robot as usize..]) {
            *column = column.filter(|&index| is_free(*role, index));
        }
        let mut pose = Vec::from_iter(columns.pose().iter().map(|column| column.index));
        pose.sort_unstable();
        if let Some(twice) = pose.windows(2).find(|pair| pair[0] == pair[1]) {
            bail!("{} is given for two parts of the pose", columns.name(twice[0]));
        }
        Ok(columns)
    }

    pub fn pose(&self) -> Vec<Column> {
        match self.heading {
            Heading::Angle(theta) | Heading::Compass(theta) => vec![self.x, self.y, theta],
            Heading::Velocity([vx, vy]) => vec![self.x, self.y, vx, vy],
            Heading::None => vec![self.x, self.y],
        }
    }

    /// Whether the pose is in the first three columns, so that no other can shift it.
    pub fn pose_leads(&self) -> bool {
        self.pose().iter().all(|column| column.index < 3)
    }

    /// Whether a column says something about each robot.
    pub fn describes_robots(&self, index: usize) -> bool {
        let others =
            [self.group, self.pinned, self.object].into_iter().flatten().chain(self.lattice.into_iter().flatten());
        self.pose().iter().map(|column| column.index).chain(others).any(|used| used == index)
    }

    /// The column's name for a message.
    pub fn name(&self, index: usize) -> String {
        let name = self.names.get(index).filter(|name| !name.is_empty());
        name.map_or(format!("column {}", index + 1), |name| quoted(name))
    }
}

fn listed(names: &[String]) -> String {
    const MOST: usize = 16;
    let shown: Vec<String> = names.iter().take(MOST).map(|name| quoted(name)).collect();
    shown.join(", ") + if names.len() > MOST { " and more" } else { "" }
}

/// The columns that have a role: by the legend, or else by their names.
pub fn candidates(role: Role, names: &[String], legend: &Legend) -> Result<Vec<Column>> {
    let keys: Vec<String> = names.iter().map(|name| key(name)).collect();
    let (known, units): (Names, Units) = match role {
        Role::X => (X, LENGTHS),
        Role::Y => (Y, LENGTHS),
        Role::Heading => (THETA, ANGLES),
        Role::VelocityX => (VELOCITY_X, PLAIN),
        Role::VelocityY => (VELOCITY_Y, PLAIN),
        Role::Time => (TIME, PLAIN),
        Role::Robot => (ROBOT, COUNTS),
        Role::Run => (RUN, COUNTS),
        Role::Group => (&[&["group", "kind"]], PLAIN),
        Role::Pinned => (&[&["pinned"]], PLAIN),
        Role::Object => (&[&["object", "isobject"]], PLAIN),
    };
    // A column name that the user has chosen may still end in a unit.
    let column = |index: usize| {
        let ending = names.get(index).and_then(|name| name.rsplit(|c: char| "_ /([".contains(c)).next()).map(key);
        Column { index, scale: units.iter().find(|unit| Some(unit.0) == ending.as_deref()).map_or(1.0, |unit| unit.1) }
    };
    Ok(match legend.columns.get(&role) {
        None if role == Role::Time => known_times(&keys).into_iter().map(|(index, _)| column(index)).collect(),
        None => matching(&keys, known, units),
        Some(Pick::None) => Vec::new(),
        Some(&Pick::Numbered(index)) => vec![column(index)],
        Some(Pick::Named(name)) => {
            let with_unit = |key: &String| {
                key.strip_prefix(&self::key(name)).is_some_and(|rest| units.iter().any(|unit| unit.0 == rest))
            };
            let is_exact = names.contains(name);
            let is_meant = |&index: &usize| if is_exact { names[index] == *name } else { with_unit(&keys[index]) };
            match Vec::from_iter((0..names.len()).filter(is_meant).map(column)) {
                found if !found.is_empty() => found,
                _ if names.is_empty() => {
                    bail!("found no header with {}; without one, give a column's number", quoted(name))
                }
                _ => bail!("the header has no column {}, only {}", quoted(name), listed(names)),
            }
        }
    })
}

fn known_times(keys: &[String]) -> Vec<(usize, usize)> {
    let of_rank = |rank: usize| [DURATIONS, COUNTS].map(|units| matching(keys, &TIME[rank..=rank], units)).concat();
    let mut times: Vec<_> =
        (0..TIME.len()).flat_map(|rank| of_rank(rank).into_iter().map(move |column| (column.index, rank))).collect();
    times.sort_unstable();
    times.dedup();
    times
}

/// A name without its case and punctuation: `Pos_X (cm)` is `posxcm`.
fn key(name: &str) -> String {
    name.to_lowercase().replace(|c: char| c.is_whitespace() || "_-./()[]".contains(c), "")
}

fn matching(keys: &[String], names: Names, units: Units) -> Vec<Column> {
    let columns = names.iter().map(|names| {
        let column = |(index, key): (usize, &String)| {
            let unit_after = |name| units.iter().find(|unit| key.strip_prefix(name) == Some(unit.0));
            names.iter().find_map(unit_after).map(|&(_, scale)| Column { index, scale })
        };
        keys.iter().enumerate().filter_map(column).collect::<Vec<_>>()
    });
    columns.into_iter().find(|columns| !columns.is_empty()).unwrap_or_default()
}

fn is_any_of(word: &str, kinds: &[(Names, Units)]) -> bool {
    kinds.iter().any(|&(names, units)| !matching(&[key(word)], names, units).is_empty())
}

/// Whether a word is a name that columns are known to have.
pub fn is_column_name(word: &str) -> bool {
    is_any_of(word, &[(X, LENGTHS), (Y, LENGTHS), (THETA, ANGLES), (TIME, DURATIONS), (&ROBOT[1..], PLAIN)])
}

/// Whether `word` is a unit of the pose column `name`.
pub fn is_unit_of(name: &str, word: &str) -> bool {
    !key(word).is_empty() && is_any_of(&format!("{name}{word}"), &[(X, LENGTHS), (Y, LENGTHS), (THETA, ANGLES)])
}

/// Whether a word is the name of a length or of an angle.
pub fn is_unit(word: &str) -> bool {
    LENGTHS.iter().chain(ANGLES).any(|&(unit, _)| unit == word)
}

/// Whether a word is a unit other than metres and radians.
pub fn is_other_unit(word: &str) -> bool {
    LENGTHS.iter().chain(ANGLES).any(|&(unit, scale)| scale != 1.0 && unit == key(word))
}
