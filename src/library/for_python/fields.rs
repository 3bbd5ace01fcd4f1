//! One moment of a run as a row of numbers.

use crate::error::{error, quoted};
use crate::library::{Error, Run};
use crate::model::measures::{Metric, measures_of_motion};
use crate::model::rules::WorldKind;
use crate::model::verdicts::StuckAnalysis;

#[derive(Clone, Copy)]
enum Field {
    Time,
    Poses,
    ObjectPositions,
    Velocities,
    Readings,
    Metric(Metric),
}

/// What a row holds, with the number of places for each field.
pub struct Fields(Vec<(Field, usize)>);

impl Fields {
    /// Takes the name and the width of each field.
    pub fn named(fields: &[(String, usize)]) -> Result<Self, Error> {
        let field = |name: &str| match name {
            "time" => Some(Field::Time),
            "poses" => Some(Field::Poses),
            "object_positions" => Some(Field::ObjectPositions),
            "velocities" => Some(Field::Velocities),
            "readings" => Some(Field::Readings),
            _ => Metric::EVERY.into_iter().find(|metric| metric.key() == name).map(Field::Metric),
        };
        let sized = |(name, width): &(String, usize)| {
            field(name)
                .map(|field| (field, *width))
                .ok_or_else(|| Error(error!(UnknownName: "a history has no {}", quoted(name))))
        };
        fields.iter().map(sized).collect::<Result<_, _>>().map(Self)
    }

    /// Writes the run's present values. A place for which the run has no value stays as it is.
    pub fn write(&self, run: &Run, mut row: &mut [f64]) {
        let (state, mut motion, mut metrics) = (run.inner.state(), None, None);
        for &(field, width) in &self.0 {
            let (Some(places), robots) = (row.split_off_mut(..width), state.robots().iter()) else { return };
            match field {
                Field::Time => fill(places, [state.time()]),
                Field::Poses => {
                    fill(places, robots.flat_map(|robot| [robot.position.x, robot.position.y, robot.theta]))
                }
                Field::ObjectPositions => {
                    fill(places, state.objects().iter().flat_map(|object| object.position.to_array()))
                }
                Field::Velocities if state.world() == WorldKind::Lattice => {}
                Field::Velocities => fill(places, robots.flat_map(|robot| robot.velocity.to_array())),
                Field::Readings => {
                    let statuses = StuckAnalysis::of(&state).robots;
                    fill(places, statuses[..robots.len()].iter().map(|status| status.reading.0.into()));
                }
                // The measures of motion cost much less than the other metrics.
                Field::Metric(metric) if metric.is_of_motion() => {
                    fill(
                        places,
                        motion.get_or_insert_with(|| measures_of_motion(state.robots())).get(metric, state.world()),
                    );
                }
                Field::Metric(metric) if state.settings.task.metrics().contains(&metric) => {
                    fill(places, [metrics.get_or_insert_with(|| state.metrics())[metric]]);
                }
                Field::Metric(_) => {}
            }
        }
    }
}

fn fill(places: &mut [f64], values: impl IntoIterator<Item = f64>) {
    places.iter_mut().zip(values).for_each(|(place, value)| *place = value);
}
