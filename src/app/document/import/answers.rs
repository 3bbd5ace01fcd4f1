//! The user's answers about a table's columns and units.

use std::collections::BTreeMap;

use crate::error::{About, Result, bail};
use crate::scene::pose_csv::excerpt::Excerpt;
use crate::scene::pose_csv::legend::{Angles, Legend, MOMENTS, Means, Pick, Role};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Facing {
    ByAngle,
    ByVelocity,
    #[default]
    Unknown,
}

/// A unit that is `None` is taken from the header. The defaults are metres, radians and the table's own time.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Answers {
    pub columns: BTreeMap<Role, usize>,
    pub facing: Facing,
    pub length: Option<f64>,
    pub angles: Option<Angles>,
    pub duration: Option<f64>,
    /// The time to take from a trajectory, as typed. Empty means the first time.
    pub moment: String,
}

impl Answers {
    pub fn guessed(excerpt: &Excerpt) -> Self {
        let has = |role| excerpt.guesses.contains_key(&role);
        let facing = match () {
            () if has(Role::Heading) => Facing::ByAngle,
            () if has(Role::VelocityX) && has(Role::VelocityY) => Facing::ByVelocity,
            () => Facing::Unknown,
        };
        Self { columns: excerpt.guesses.clone(), facing, ..Self::default() }
    }

    /// The roles that must have a column.
    pub fn pose(&self) -> &'static [Role] {
        match self.facing {
            Facing::ByAngle => &[Role::X, Role::Y, Role::Heading],
            Facing::ByVelocity => &[Role::X, Role::Y, Role::VelocityX, Role::VelocityY],
            Facing::Unknown => &[Role::X, Role::Y],
        }
    }

    pub fn legend(&self, excerpt: &Excerpt) -> Result<Legend> {
        let mut columns = BTreeMap::from([(Role::Heading, Pick::None)]);
        for &role in self.pose() {
            let Some(&column) = self.columns.get(&role) else { bail!("Choose the column for {}.", role.key()) };
            columns.insert(role, excerpt.pick(role, column));
        }
        for role in [Role::Time, Role::Robot] {
            // A role that the user left open does not mean that the table has no such column.
            let denied = excerpt.guesses.get(&role).map(|_| Pick::None);
            columns.extend(
                self.columns.get(&role).map(|&column| excerpt.pick(role, column)).or(denied).map(|pick| (role, pick)),
            );
        }
        let moment = Some(self.moment.trim()).filter(|text| !text.is_empty() && self.columns.contains_key(&Role::Time));
        let at = moment.map(|text| MOMENTS.parse(&text.replace(',', "."))).transpose().about("Moment")?;
        Ok(Legend {
            columns,
            length: self.length,
            duration: self.duration,
            angles: self.angles,
            at,
            means: Means::Dialog,
        })
    }
}
