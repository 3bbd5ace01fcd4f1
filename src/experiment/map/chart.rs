//! A map's cells as colours, with its axes and legend.

use glam::{DVec2, Vec2};

use super::axis::{MapAxis, PosePart, Quantity};
use super::cells::Cell;
use super::definition::{Map, Measure};
use crate::experiment::study::Study;
use crate::experiment::time_to_goal::over;
use crate::language::tr;
use crate::maths;
use crate::model::rules::Controller;
use crate::model::verdicts::Outcome;
use crate::picture::camera::round_up;
use crate::picture::heat::{HeatMap, Landmark, Scale, ramp};
use crate::picture::{Colour, Projection};
use crate::scene::{Setting, Start, study_label};

const NEUTRAL: Colour = Colour::hex(0xb8bcc2);
const NEVER: Colour = Colour::hex(0x6d7178);

/// Mostly colours from Okabe and Ito's set. Outcomes that are often neighbours also differ in lightness.
fn colour_of_outcome(outcome: Outcome) -> Colour {
    Colour::hex(match outcome {
        Outcome::Done => 0x009e73,
        Outcome::Deadlocked => 0xd55e00,
        Outcome::Jammed => 0x7a3500,
        Outcome::Livelocked => 0xcc79a7,
        Outcome::Ring => 0xf0e442,
        Outcome::Milling => 0xe69f00,
        Outcome::FollowingWall => 0x56b4e9,
        Outcome::Dispersed => 0x0072b2,
        Outcome::Gathering => 0x9fe0c8,
        Outcome::Other => return NEUTRAL,
    })
}

pub fn chart(map: &Map, cells: &[Option<Cell>]) -> HeatMap {
    let (known, unit) = (|| cells.iter().flatten(), map.scene.world().time_unit());
    let (mut swatches, mut ramp_ticks) = (Vec::new(), Vec::new());
    let percents = (0..=4_u8).map(|quarter| (f32::from(quarter) / 4.0, format!("{}%", 25 * quarter)));
    let colour_of: Box<dyn Fn(&Cell) -> Colour> = match map.measure {
        Measure::Outcome => {
            let possible = Outcome::ALL.into_iter().filter(|outcome| outcome.exists_in(map.scene.world()));
            swatches.extend(possible.map(|outcome| (colour_of_outcome(outcome), outcome.words(map.task()).into())));
            Box::new(|cell| colour_of_outcome(cell.typical.outcome))
        }
        Measure::Share => {
            ramp_ticks.extend(percents);
            Box::new(|cell| ramp(cell.waits.share_reached() as f32))
        }
        Measure::Time => {
            let times = known().filter(|cell| cell.waits.reached > 0).map(|cell| cell.waits.time.mean);
            let longest = times.fold(1.0, f64::max);
            let step = round_up(longest / 5.0);
            let top = (longest / step).ceil() * step;
            ramp_ticks.extend(multiples(0.0, top, step).map(|time| ((time / top) as f32, format!("{time} {unit}"))));
            swatches.extend([(NEUTRAL, over(map.cutoff, unit)), (NEVER, tr!("never").into())]);
            Box::new(move |Cell { waits, .. }| match waits.reached {
                0 if waits.is_never() => NEVER,
                0 => NEUTRAL,
                _ => ramp((waits.time.mean / top) as f32),
            })
        }
        Measure::Dispersion if map.task().is_some_and(|task| task.metric().is_share()) => {
            ramp_ticks.extend(percents);
            Box::new(|cell| cell.score.map_or(NEUTRAL, |score| ramp(score as f32)))
        }
        Measure::Dispersion => {
            let top = round_up(known().filter_map(|cell| cell.shortfall).fold(2.0, f64::max));
            let share = move |spread: f64| (maths::ln(spread.max(1.0)) / maths::ln(top)) as f32;
            let rounds = std::iter::successors(Some(1.0), |&last| Some(round_up(last * 1.5)));
            let shown = rounds.take_while(|&round| round <= top).step_by(if top > 1000.0 { 3 } else { 1 });
            ramp_ticks.extend(shown.map(|round| (share(round), tr!("{factor}× optimum", factor = round))));
            Box::new(move |cell| cell.shortfall.map_or(NEUTRAL, |shortfall| ramp(share(shortfall))))
        }
        _ => {
            let value = move |cell: &Cell| cell.motion.get(map.measure.of_motion()?);
            let (least, most) =
                known().filter_map(value).fold((0.0, 0.0), |(least, most), value| (value.min(least), value.max(most)));
            let step = round_up(if most > least { most - least } else { 1.0 } / 5.0);
            let low = (least / step).floor() * step;
            let high = ((most / step - 1e-9).ceil() * step).max(low + step);
            let share = move |value: f64| ((value - low) / (high - low)) as f32;
            let unit = map.measure.of_motion().map_or("", |metric| metric.unit(map.scene.world()));
            ramp_ticks.extend(multiples(low, high, step).map(|round| (share(round), format!("{round} {unit}"))));
            swatches.extend(known().any(|cell| value(cell).is_none()).then(|| (NEUTRAL, tr!("not measured").into())));
            Box::new(move |cell| value(cell).map_or(NEUTRAL, |value| ramp(share(value))))
        }
    };
    if map.measure == Measure::Dispersion && known().any(|cell| cell.score.is_none()) {
        swatches.push((NEUTRAL, tr!("nothing to measure").into()));
    }
    // A run that was cut off counts as the cutoff, so the mean is only a lower bound.
    let is_bound = |cell: &Cell| map.measure == Measure::Time && (1..cell.waits.runs).contains(&cell.waits.reached);
    HeatMap {
        title: study_label(&map.scene, &map.varied()),
        struck: (0..cells.len()).filter(|&cell| cells[cell].as_ref().is_some_and(is_bound)).collect(),
        struck_label: tr!("some runs reached the cutoff").into(),
        scales: map.axes.each_ref().map(scale),
        columns: map.columns(),
        colours: cells.iter().map(|cell| cell.as_ref().map(&colour_of)).collect(),
        legend_title: map.measure.label(map.task()),
        ramp_ticks,
        swatches,
        landmarks: landmarks(map),
    }
}

fn multiples(from: f64, to: f64, step: f64) -> impl Iterator<Item = f64> {
    let (first, last) = ((from / step - 1e-9).ceil() as i64, (to / step + 1e-9).floor() as i64);
    (first..=last).map(move |index| (index as f64 * step * 1e12).round() / 1e12 + 0.0)
}

fn scale(axis: &MapAxis) -> Scale {
    const MOST_TICKS: usize = 8;
    let count = axis.values.len();
    let ticks = match axis.numbers().filter(|_| count > MOST_TICKS && !axis.is_listed()) {
        Some(numbers) => {
            let (from, to) = (numbers[0], numbers[count - 1]);
            let rounds = multiples(from, to, round_up((to - from) / (MOST_TICKS - 1) as f64));
            rounds.filter_map(|round| Some((place_on(axis, round)?, round.to_string()))).collect()
        }
        None => (0..count).map(|index| (index as f32, axis.shown(index))).collect(),
    };
    Scale { label: axis.label(), ticks }
}

/// The position of `value` on an axis, in cells from the middle of the first cell.
fn place_on(axis: &MapAxis, value: f64) -> Option<f32> {
    let numbers = axis.numbers()?;
    // Degrees are converted from radians, so they can miss the ends by a rounding error.
    let (index, pair) =
        numbers.windows(2).enumerate().find(|(_, pair)| (pair[0] - 1e-9..=pair[1] + 1e-9).contains(&value))?;
    Some(index as f32 + ((value - pair[0]) / (pair[1] - pair[0])) as f32)
}

/// The marks on a map: the other robots on a map of places, or the scene's own values on a map of settings.
fn landmarks(map: &Map) -> Vec<Landmark> {
    const MOST_ROBOTS: usize = 12;
    let at = |values: DVec2| Some(Vec2::new(place_on(&map.axes[0], values.x)?, place_on(&map.axes[1], values.y)?));
    match (map.axes.each_ref().map(|axis| axis.quantity), &map.scene.start) {
        ([Quantity::Pose(moved, PosePart::X), Quantity::Pose(_, PosePart::Y)], Start::Robots(robots))
            if robots.len() <= MOST_ROBOTS =>
        {
            let others = robots.iter().zip(1..).filter(|&(_, number)| number != moved);
            let mark = |(robot, number): (&crate::model::rules::robot::Robot, usize)| {
                let facing = Some(Projection::direction(robot.facing()));
                Some(Landmark { at: at(robot.position)?, facing, label: tr!("robot {number}", number) })
            };
            others.filter_map(mark).collect()
        }
        ([Quantity::Setting(across), Quantity::Setting(upward)], _) => {
            let value = |axis: usize, setting: Setting| map.axes[axis].number(&setting.value(&map.scene));
            let are_wheels = [across, upward].iter().all(|setting| matches!(setting, Setting::Speed(_)));
            let is_x_star = are_wheels && map.scene.settings.controller == Controller::X_STAR;
            let place = value(0, across).zip(value(1, upward)).and_then(|values| at(values.into()));
            let label = if is_x_star { "x*" } else { tr!("the scene") };
            Vec::from_iter(place.map(|at| Landmark { at, facing: None, label: label.into() }))
        }
        _ => Vec::new(),
    }
}
