//! How to read a table of poses that a command is given.

use super::flags::number;
use crate::error::{About, Result};
use crate::scene::Legend;
use crate::scene::pose_csv::legend::MOMENTS;

const HEADING: &str = "Table of poses";

#[derive(clap::Args)]
pub struct TableFlags {
    /// Which columns hold x, y, heading (or vx and vy), time, robot, run, group, pinned and object: each by its name,
    /// by its number from 1, or `none`
    #[arg(long, value_name = "x=NAME,y=NAME,…", requires = "source", help_heading = HEADING)]
    columns: Option<String>,
    /// Their units: m, cm or mm; rad, deg or compass; s or ms. For pixels or frames, give their size, as in 0.4mm
    #[arg(long, value_name = "cm,deg,…", requires = "source", help_heading = HEADING)]
    units: Option<String>,
    /// The moment to take from a trajectory [default: its first]
    #[arg(long, value_name = "T", requires = "source", allow_hyphen_values = true, help_heading = HEADING)]
    at: Option<String>,
}

impl TableFlags {
    pub fn legend(&self) -> Result<Legend> {
        let mut legend = Legend { at: number("--at", self.at.as_deref(), MOMENTS)?, ..Legend::default() };
        self.columns.iter().try_for_each(|text| legend.set_columns(text)).about("--columns")?;
        self.units.iter().try_for_each(|text| legend.set_units(text)).about("--units")?;
        Ok(legend)
    }
}
