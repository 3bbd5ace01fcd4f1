//! The form in which the user describes a table.

use egui::Ui;

use super::answers::{Answers, Facing};
use crate::app::widgets::{Keyboard, choice, list_row, number_row, row, text_field};
use crate::files::{Limits, printable};
use crate::scene::pose_csv::excerpt::Excerpt;
use crate::scene::pose_csv::legend::{Angles, Role, SCALES};

pub fn name_of(excerpt: &Excerpt, column: usize) -> String {
    match printable(&excerpt.names[column]).replace('\n', " ") {
        name if name.is_empty() => format!("Column {}", column + 1),
        name => format!("{name:.24}"),
    }
}

pub fn fields(ui: &mut Ui, answers: &mut Answers, excerpt: &Excerpt) {
    const FACING: &str = "Without a heading or a velocity, all robots face along +x";
    const SIZE: &str = "How long one of the table's units is, such as a pixel";
    const MOMENT: &str = "The time to take the robots from; empty for the first";
    let column = |ui: &mut Ui, answers: &mut Answers, role, label: &str| {
        let options = (0..excerpt.names.len()).map(|column| (Some(column), name_of(excerpt, column)));
        let options = Vec::from_iter([(None, "No column".to_owned())].into_iter().chain(options));
        match pick(ui, label, "The column that holds it", answers.columns.get(&role).copied(), &options) {
            Some(column) => answers.columns.insert(role, column),
            None => answers.columns.remove(&role),
        };
    };
    column(ui, answers, Role::X, "Place, x");
    column(ui, answers, Role::Y, "Place, y");
    let lengths = [
        (None, "Metres, or as named"),
        (Some(0.01), "Centimetres"),
        (Some(0.001), "Millimetres"),
        (Some(1.0), "Metres"),
    ];
    let other = answers.length.filter(|_| lengths.iter().all(|(length, _)| *length != answers.length)).unwrap_or(0.002);
    answers.length =
        pick(ui, "Lengths", SIZE, answers.length, &[&lengths[..], &[(Some(other), "Another unit")]].concat());
    if answers.length == Some(other) {
        let limits = Limits { unit: "m", ..SCALES };
        answers.length = number_row(ui, "One unit is", SIZE, other, limits, 1e-6).or(answers.length);
    }

    let chosen = row(ui, "Heading from", FACING, |ui| {
        choice(ui, FACING, &["Angle", "Velocity", "None"], answers.facing as usize)
    });
    answers.facing =
        chosen.map_or(answers.facing, |index| [Facing::ByAngle, Facing::ByVelocity, Facing::Unknown][index]);
    match answers.facing {
        Facing::ByAngle => {
            column(ui, answers, Role::Heading, "Heading column");
            let angles = [
                (None, "Radians, or as named"),
                (Some(Angles::Radians), "Radians"),
                (Some(Angles::Degrees), "Degrees"),
                (Some(Angles::Compass), "Compass degrees"),
            ];
            const HELP: &str =
                "Counter-clockwise from +x, and in radians unless named. A compass runs clockwise from +y";
            answers.angles = pick(ui, "Angles", HELP, answers.angles, &angles);
        }
        Facing::ByVelocity => {
            column(ui, answers, Role::VelocityX, "Velocity, x");
            column(ui, answers, Role::VelocityY, "Velocity, y");
        }
        Facing::Unknown => {}
    }

    column(ui, answers, Role::Robot, "Robot");
    column(ui, answers, Role::Time, "Time");
    if answers.columns.contains_key(&Role::Time) {
        let durations = [(None, "Seconds, or counted"), (Some(0.001), "Milliseconds")];
        answers.duration =
            pick(ui, "Times", "With milliseconds, the moment is still typed in seconds", answers.duration, &durations);
        let typed = row(ui, "Moment", MOMENT, |ui| {
            text_field(ui, "Moment", MOMENT, ui.available_width() - 8.0, &answers.moment, Keyboard::Digits)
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
