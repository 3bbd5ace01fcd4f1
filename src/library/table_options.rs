use crate::error::{About, Result};
use crate::scene::Legend;
use crate::scene::pose_csv::legend::{MOMENTS, Means};

/// What a table of poses holds, where its header does not say. The values are those of the flags with these names.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct TableOptions {
    /// Which column holds what, as in `x=px,y=py,heading=none`.
    pub columns: Option<String>,
    /// The units, as in `cm,deg`.
    pub units: Option<String>,
    /// The moment to take from a trajectory. The default is its first.
    pub at: Option<f64>,
}

impl TableOptions {
    pub(super) fn legend(&self) -> Result<Legend> {
        let at = self.at.map(|at| MOMENTS.check(at)).transpose().about("at")?;
        let mut legend = Legend { at, means: Means::Arguments, ..Legend::default() };
        self.columns.iter().try_for_each(|text| legend.set_columns(text)).about("columns")?;
        self.units.iter().try_for_each(|text| legend.set_units(text)).about("units")?;
        Ok(legend)
    }
}
