//! Which columns hold the pose, and in what units.

use std::f64::consts::TAU;

use crate::error::{Result, bail};

#[derive(Debug, Clone, Copy)]
pub struct Column {
    pub index: usize,
    /// To metres or radians.
    pub scale: f64,
}

#[derive(Debug, Clone, Copy)]
pub struct Columns {
    pub x: Column,
    pub y: Column,
    pub theta: Column,
    pub width: usize,
    pub named: bool,
    pub lattice: bool,
}

impl Columns {
    pub const UNNAMED: Self = Self {
        x: Column { index: 0, scale: 1.0 },
        y: Column { index: 1, scale: 1.0 },
        theta: Column { index: 2, scale: 1.0 },
        width: 3,
        named: false,
        lattice: false,
    };

    /// None if these cells are no header.
    pub fn from_header(cells: &[String]) -> Result<Option<Self>> {
        const LENGTHS: [(&str, f64); 6] =
            [("", 1.0), ("m", 1.0), ("metres", 1.0), ("meters", 1.0), ("cm", 0.01), ("mm", 0.001)];
        const DEGREE: f64 = TAU / 360.0;
        const ANGLES: [(&str, f64); 6] =
            [("", 1.0), ("rad", 1.0), ("radians", 1.0), ("deg", DEGREE), ("degrees", DEGREE), ("°", DEGREE)];
        let cells: Vec<String> = cells.iter().map(|cell| cell.to_lowercase()).collect();
        let matching = |names: &[&str], units: &[(&str, f64)]| -> Vec<Column> {
            let column = |(index, cell): (usize, &String)| {
                let unit = names
                    .iter()
                    .find_map(|name| cell.strip_prefix(name))?
                    .trim_matches([' ', '_', '-', '/', '(', ')', '[', ']']);
                units.iter().find(|known| known.0 == unit).map(|&(_, scale)| Column { index, scale })
            };
            cells.iter().enumerate().filter_map(column).collect()
        };
        let (x, y) = (matching(&["x"], &LENGTHS), matching(&["y"], &LENGTHS));
        if x.is_empty() || y.is_empty() {
            return Ok(None);
        }
        let mut theta = matching(&["theta", "θ"], &ANGLES);
        if theta.is_empty() {
            theta = matching(&["heading", "angle"], &ANGLES);
        }
        let one = |name: &str, found: &[Column]| match found {
            [column] => Ok(*column),
            [] => bail!("the header has no column `{name}` (radians) or `{name}_deg` (degrees)"),
            _ => bail!("the header has more than one column for `{name}`; keep one"),
        };
        let lattice = ["u", "v", "c"].iter().all(|name| cells.iter().any(|cell| cell == name));
        Ok(Some(Self {
            x: one("x", &x)?,
            y: one("y", &y)?,
            theta: one("theta", &theta)?,
            width: cells.len(),
            named: true,
            lattice,
        }))
    }
}
