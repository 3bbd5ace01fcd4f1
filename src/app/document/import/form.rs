//! The form in which the user describes a table's columns and units, and the answers to it.

use std::collections::BTreeMap;

use egui::Ui;

use crate::app::widgets::{Keyboard, choice, list_row, number_row, row, text_field};
use crate::error::{About, Result, bail};
use crate::files::shortened;
use crate::files::{Limits, printable};
use crate::language::tr;
use crate::scene::pose_csv::excerpt::Excerpt;
use crate::scene::pose_csv::legend::{Angles, Legend, MOMENTS, Means, Pick, Role, SCALES};

pub fn name_of(excerpt: &Excerpt, column: usize) -> String {
    match printable(&excerpt.names[column]).replace('\n', " ") {
        name if name.is_empty() => tr!("Column {number}", number = column + 1),
        name => shortened(&name, 24),
    }
}

pub fn fields(ui: &mut Ui, answers: &mut Answers, excerpt: &Excerpt) {
    let facing = tr!("Without a heading or a velocity, all robots face along +x");
    let size = tr!("The length of one unit of the table, such as one pixel");
    let moment = tr!("The time at which to read the robots' poses. Leave it empty to use the first time in the table");
    let column = |ui: &mut Ui, answers: &mut Answers, role, label: &str| {
        let options = (0..excerpt.names.len()).map(|column| (Some(column), name_of(excerpt, column)));
        let options = Vec::from_iter([(None, tr!("No column").to_owned())].into_iter().chain(options));
        match pick(
            ui,
            label,
            tr!("Choose the column of the table that has this value"),
            answers.columns.get(&role).copied(),
            &options,
        ) {
            Some(column) => answers.columns.insert(role, column),
            None => answers.columns.remove(&role),
        };
    };
    column(ui, answers, Role::X, tr!("Position x"));
    column(ui, answers, Role::Y, tr!("Position y"));
    let lengths = [
        (None, tr!("As in the header, or metres")),
        (Some(0.01), tr!("Centimetres")),
        (Some(0.001), tr!("Millimetres")),
        (Some(1.0), tr!("Metres")),
    ];
    let other = answers.length.filter(|_| lengths.iter().all(|(length, _)| *length != answers.length)).unwrap_or(0.002);
    answers.length =
        pick(ui, tr!("Lengths"), size, answers.length, &[&lengths[..], &[(Some(other), tr!("Another unit"))]].concat());
    if answers.length == Some(other) {
        let limits = Limits { unit: "m", ..SCALES };
        answers.length = number_row(ui, tr!("One unit is"), size, other, limits, 1e-6).or(answers.length);
    }

    let chosen = row(ui, tr!("Heading from"), facing, |ui| {
        choice(ui, facing, &[tr!("Angle"), tr!("Velocity"), tr!("heading": "None")], answers.facing as usize)
    });
    answers.facing =
        chosen.map_or(answers.facing, |index| [Facing::ByAngle, Facing::ByVelocity, Facing::Unknown][index]);
    match answers.facing {
        Facing::ByAngle => {
            column(ui, answers, Role::Heading, tr!("Heading column"));
            let angles = [
                (None, tr!("As in the header, or radians")),
                (Some(Angles::Radians), tr!("Radians")),
                (Some(Angles::Degrees), tr!("Degrees")),
                (Some(Angles::Compass), tr!("Compass degrees")),
            ];
            let help = tr!(
                "Radians and degrees are measured counter-clockwise from +x. Compass degrees are measured clockwise from +y"
            );
            answers.angles = pick(ui, tr!("Angles"), help, answers.angles, &angles);
        }
        Facing::ByVelocity => {
            column(ui, answers, Role::VelocityX, tr!("Velocity x"));
            column(ui, answers, Role::VelocityY, tr!("Velocity y"));
        }
        Facing::Unknown => {}
    }

    column(ui, answers, Role::Robot, tr!("Robot"));
    column(ui, answers, Role::Time, tr!("Time"));
    if answers.columns.contains_key(&Role::Time) {
        let durations = [(None, tr!("Seconds, or frame numbers")), (Some(0.001), tr!("Milliseconds"))];
        answers.duration = pick(
            ui,
            tr!("Times"),
            tr!("The unit of the table's times. Type the moment in seconds, even if the table has milliseconds"),
            answers.duration,
            &durations,
        );
        let typed = row(ui, tr!("Moment"), moment, |ui| {
            text_field(ui, tr!("Moment"), moment, ui.available_width() - 8.0, &answers.moment, Keyboard::Digits)
        });
        answers.moment = typed.unwrap_or_else(|| answers.moment.clone());
    }
}

fn pick<T: Copy + PartialEq>(ui: &mut Ui, label: &str, help: &str, chosen: T, options: &[(T, impl AsRef<str>)]) -> T {
    let names: Vec<&str> = options.iter().map(|(_, name)| name.as_ref()).collect();
    let shown = options.iter().position(|(value, _)| *value == chosen).map_or("", |index| names[index]);
    let picked = list_row(ui, label, help, shown, &names);
    picked.map_or(chosen, |index| options[index].0)
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
enum Facing {
    ByAngle,
    ByVelocity,
    #[default]
    Unknown,
}

/// A unit that is `None` is taken from the header. The defaults are metres, radians and the table's own time.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Answers {
    columns: BTreeMap<Role, usize>,
    facing: Facing,
    length: Option<f64>,
    angles: Option<Angles>,
    duration: Option<f64>,
    /// The time to take from a trajectory, as typed. Empty means the first time.
    moment: String,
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
    fn pose(&self) -> &'static [Role] {
        match self.facing {
            Facing::ByAngle => &[Role::X, Role::Y, Role::Heading],
            Facing::ByVelocity => &[Role::X, Role::Y, Role::VelocityX, Role::VelocityY],
            Facing::Unknown => &[Role::X, Role::Y],
        }
    }

    pub fn legend(&self, excerpt: &Excerpt) -> Result<Legend> {
        let mut columns = BTreeMap::from([(Role::Heading, Pick::None)]);
        for &role in self.pose() {
            let Some(&column) = self.columns.get(&role) else {
                bail!(tr!("Choose the column for {role}.", role = role.key()))
            };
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
        let at = moment.map(|text| MOMENTS.parse(&text.replace(',', "."))).transpose().about(tr!("Moment"))?;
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
