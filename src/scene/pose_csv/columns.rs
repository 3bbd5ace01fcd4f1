//! Which columns hold the pose, and in what units.

use std::f64::consts::TAU;

use crate::error::{Result, bail, quoted};

type Units = &'static [(&'static str, f64)];
/// In order of preference: a later set counts only if no column has a name of an earlier one.
type Names = &'static [&'static [&'static str]];

const DEGREE: f64 = TAU / 360.0;
const LENGTHS: Units = &[("", 1.0), ("m", 1.0), ("metres", 1.0), ("meters", 1.0), ("cm", 0.01), ("mm", 0.001)];
const ANGLES: Units = &[("", 1.0), ("rad", 1.0), ("radians", 1.0), ("deg", DEGREE), ("degrees", DEGREE), ("°", DEGREE)];
const DURATIONS: Units = &[("", 1.0), ("s", 1.0), ("sec", 1.0), ("seconds", 1.0), ("ms", 1.0)];

const X: Names = &[&["x"], &["xcor", "posx", "xpos", "positionx", "xposition"]];
const Y: Names = &[&["y"], &["ycor", "posy", "ypos", "positiony", "yposition"]];
const THETA: Names = &[&["theta", "θ"], &["heading", "angle"], &["yaw", "orientation"]];
const TIME: Names =
    &[&["time", "t", "timestamp", "timestep", "frame", "step", "tick", "ticks", "round", "iteration", "iter"]];
const ROBOT: Names = &[&["robot", "robotid", "agent", "agentid", "who", "particle", "trackid"], &["id"], &["name"]];

#[derive(Debug, Clone, Copy)]
pub struct Column {
    pub index: usize,
    /// To metres or radians.
    pub scale: f64,
}

#[derive(Debug, Clone)]
pub struct Columns {
    pub x: Column,
    pub y: Column,
    pub theta: Column,
    /// As in NetLogo: headings are degrees, clockwise from +y.
    pub compass: bool,
    pub lattice: bool,
    /// Those that may tell one moment from another.
    pub times: Vec<usize>,
    /// The one that tells robots apart.
    pub robot: Option<usize>,
    /// Empty without a header.
    pub names: Vec<String>,
}

impl Columns {
    /// x, y and theta, from the column `first` on.
    pub fn in_order(first: usize) -> Self {
        let [x, y, theta] = [0, 1, 2].map(|offset| Column { index: first + offset, scale: 1.0 });
        Self { x, y, theta, compass: false, lattice: false, times: Vec::new(), robot: None, names: Vec::new() }
    }

    /// None if these cells do not name both x and y, and so are no header.
    pub fn from_header(names: &[String]) -> Option<Result<Self>> {
        let keys: Vec<String> = names.iter().map(|name| key(name)).collect();
        let (x, y) = (matching(&keys, X, LENGTHS), matching(&keys, Y, LENGTHS));
        let one = |name: &str, found: &[Column]| match found {
            [column] => Ok(*column),
            [] => {
                let others: Vec<String> = names.iter().take(8).map(|name| quoted(name)).collect();
                bail!(
                    "the header has no column `{name}` (radians) or `{name}_deg` (degrees), only {}",
                    others.join(", ")
                )
            }
            _ => bail!("the header has more than one column for `{name}`; keep one"),
        };
        let columns = || {
            let (x, y, theta) = (one("x", &x)?, one("y", &y)?, one("theta", &matching(&keys, THETA, ANGLES))?);
            let heading = &keys[theta.index];
            let compass = keys[x.index].starts_with("xcor") && heading.starts_with("heading");
            Ok(Self {
                x,
                y,
                theta: if compass && heading == "heading" { Column { scale: DEGREE, ..theta } } else { theta },
                compass,
                lattice: ["u", "v", "c"].iter().all(|name| keys.iter().any(|key| key == name)),
                times: matching(&keys, TIME, DURATIONS).iter().map(|column| column.index).collect(),
                robot: matching(&keys, ROBOT, &LENGTHS[..1]).first().map(|column| column.index),
                names: names.to_vec(),
            })
        };
        (!x.is_empty() && !y.is_empty()).then(columns)
    }

    pub fn pose(&self) -> [Column; 3] {
        [self.x, self.y, self.theta]
    }

    /// Whether the pose is in the first three columns, so that no other can shift it.
    pub fn pose_leads(&self) -> bool {
        self.pose().iter().all(|column| column.index < 3)
    }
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
    is_any_of(word, &[(X, LENGTHS), (Y, LENGTHS), (THETA, ANGLES), (TIME, DURATIONS), (&ROBOT[1..], &LENGTHS[..1])])
}

/// Whether `word` is a unit of the pose column `name`.
pub fn is_unit_of(name: &str, word: &str) -> bool {
    !key(word).is_empty() && is_any_of(&format!("{name}{word}"), &[(X, LENGTHS), (Y, LENGTHS), (THETA, ANGLES)])
}

/// Whether a word is a unit other than metres and radians.
pub fn is_other_unit(word: &str) -> bool {
    LENGTHS.iter().chain(ANGLES).any(|&(unit, scale)| scale != 1.0 && unit == key(word))
}
