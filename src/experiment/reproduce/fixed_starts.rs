//! The experiments without a random start and without noise. One run of each is enough.

use super::bench::{Bench, paper_scene};
use super::claim::{Case, Finding, claims};
use super::trace::{Trace, spread_figure};
use crate::error::Result;
use crate::model::geometry::centroid;
use crate::model::rules::{Body, Moment, WorldKind, positions};
use crate::model::verdicts::StuckAnalysis;
use crate::scene::Setting;
use crate::sim::Run;

fn aggregates(trace: &Trace) -> Case {
    let when = trace.aggregated_at.map_or("never aggregated".into(), |time| format!("aggregated after {time} s"));
    let end = if StuckAnalysis::of(&trace.end).livelocked() { ", and ends livelocked" } else { "" };
    Case::exact(trace.aggregated_at.is_some(), format!("{}: {when}{end}", trace.name))
}

fn cycle(robots: &str) -> [(Setting, &str); 2] {
    [(Setting::Layout, "symmetric-cycle"), (Setting::Robots, robots)]
}

/// Checks at every tick, because two robots can touch for much less than a second.
fn keeps_touching(robots: &str) -> Result<Case> {
    let mut run = Run::of(&paper_scene(WorldKind::Plane, &cycle(robots))?)?;
    run.run_to(Moment::whole(200));
    let (mut touches, mut is_apart, mut least) = (0, false, f64::INFINITY);
    while run.now().whole < 300 {
        run.step();
        let places = positions(&run.robots());
        let distances = places.iter().enumerate().flat_map(|(index, a)| places[..index].iter().map(|b| a.distance(*b)));
        let gap = distances.fold(f64::INFINITY, f64::min) - Body::E_PUCK.diameter();
        touches += u32::from(is_apart && gap <= Body::E_PUCK.touch_gap());
        (is_apart, least) = (gap > Body::E_PUCK.radius || (is_apart && gap > Body::E_PUCK.touch_gap()), least.min(gap));
    }
    let measured = match touches {
        0 => format!("{robots} robots: at least {:.0} mm apart", 1000.0 * least),
        _ => format!("{robots} robots: {touches} times"),
    };
    Ok(Case::exact(touches >= 2, measured))
}

pub fn symmetric_cycle(bench: &Bench) -> Result<Finding> {
    const TITLE: &str = "Symmetric cycles";
    let record = |robots| Trace::record(bench, &format!("{robots} robots"), WorldKind::Plane, &cycle(robots));
    let traces = [record("3")?, record("5")?, record("10")?];
    let stays_near = |trace: &Trace| {
        Case::exact(trace.late_spread() <= 1.5, format!("{}: at most {:.2}×", trace.name, trace.late_spread()))
    };
    let points = positions(traces[2].end.robots());
    let (middle, distances) = (centroid(&points), points.iter());
    let (nearest, farthest) =
        distances.map(|point| point.distance(middle)).fold((f64::INFINITY, 0.0_f64), |(a, b), d| (a.min(d), b.max(d)));
    let claims = claims! {
        "Symmetric cycles do not dance for ever apart: they aggregate.":
            "Each run aggregates within 300 s. A livelock after that is noted, and does not count against it." =>
            traces.iter().map(aggregates);
        "They stay near the least dispersion.":
            "In the last 100 s, dispersion is at most 1.5 times the optimum." =>
            traces.iter().map(stays_near);
        "Small swarms keep touching and moving apart.":
            "In the last 100 s, the nearest two robots come from over a radius apart to a touch at least twice." =>
            [keeps_touching("3")?, keeps_touching("5")?];
        "Larger swarms lose their symmetry.":
            "In the end, the distances of 10 robots from their centroid differ by over 1 cm." =>
            [Case::exact(farthest - nearest > 0.01, format!("by {:.1} cm", 100.0 * (farthest - nearest)))];
    };
    Ok(Finding {
        title: TITLE,
        method: "One run each for 300 s, without noise.".into(),
        svg: spread_figure(TITLE, &traces)?,
        claims,
    })
}

pub fn deadlock(bench: &Bench) -> Result<Finding> {
    const TITLE: &str = "Deadlock";
    let record = |wheels: &str| {
        let layouts = [("pairs", "12"), ("pairs-and-triple", "13"), ("ring", "12")].into_iter();
        let trace = |(layout, robots)| {
            let settings = [(Setting::Layout, layout), (Setting::Robots, robots), (Setting::Wheels, wheels)];
            Trace::record(bench, &format!("{layout} {wheels}"), WorldKind::Plane, &settings)
        };
        layouts.map(trace).collect::<Result<Vec<_>>>()
    };
    let (ideal, slipping) = (record("ideal")?, record("slip")?);
    let orbit = Trace::record(bench, "shared orbit", WorldKind::Plane, &[(Setting::Layout, "shared-orbit")])?;
    let holds = |trace: &Trace| {
        let holds = StuckAnalysis::of(&trace.end).deadlocked() && trace.aggregated_at.is_none();
        Case::exact(holds, format!("{}: {}", trace.name, if holds { "deadlocked" } else { "not deadlocked" }))
    };
    let claims = claims! {
        "Theorem 5: from four robots up there are starts that never aggregate.":
            "With ideal wheels each is still deadlocked after 300 s." =>
            ideal.iter().map(holds);
        "Slipping frees a deadlock.":
            "With slipping wheels each aggregates within 300 s." =>
            slipping.iter().map(aggregates);
        "Theorem 3, quoted from Gauci et al.: two robots always aggregate.":
            "Two robots on one orbit aggregate within 300 s." =>
            [aggregates(&orbit)];
    };
    let svg = spread_figure(TITLE, ideal.iter().chain(&slipping))?;
    Ok(Finding {
        title: TITLE,
        method: "One run each of 12 or 13 robots for 300 s, without noise.".into(),
        svg,
        claims,
    })
}
