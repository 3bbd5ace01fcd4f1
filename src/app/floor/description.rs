//! The floor and the selection in words, for screen readers.

use crate::app::widgets::sentence_case;
use crate::files::readable;
use crate::language::{tr, tr_n};
use crate::model::geometry::bounds;
use crate::model::rules::{Fixture, WorldKind, name_among};
use crate::scene::count_in_words;
use crate::scene::label::fixtures_in_words;
use crate::session::{SideView, Snapshot};

use super::inspector::obstacle_of;

pub fn floor_in_words(side: &SideView) -> String {
    let (state, geometry) = (side.present(), &side.measurements.geometry);
    let views = side.measurements.analysis.robots.iter().take(state.robots().len());
    let seeing = views.clone().filter(|view| view.reading.is_sighting()).count();
    let blocked = views.filter(|view| view.blocked).count();
    let mut sentences = vec![contents(side)];
    if state.robots().len() > 1 {
        let clusters = geometry.cluster_sizes.iter().filter(|&&size| size > 0).count();
        let between_centres =
            bounds(geometry.hull.iter().copied()).map_or(0.0, |(low, high)| (high - low).max_element());
        let width = between_centres + state.world().pick(2.0 * state.settings.body().radius, 0.0);
        sentences.push(tr_n!(clusters, "The robots form {count} cluster.", "The robots form {count} clusters."));
        sentences.push(tr!(
            "The swarm is {width} {unit} wide.",
            width = format!("{width:.2}"),
            unit = state.world().length_unit()
        ));
    }
    sentences
        .extend((seeing > 0).then(|| tr_n!(seeing, "{count} robot sees something.", "{count} robots see something.")));
    sentences.extend((blocked > 0).then(|| tr_n!(blocked, "{count} robot is blocked.", "{count} robots are blocked.")));
    sentences.join(" ")
}

fn contents(side: &SideView) -> String {
    let state = side.present();
    let discs = count_in_words(state.robots().len(), state.objects().len());
    match &state.settings.fixtures[..] {
        [] => tr!("The floor has {discs}.", discs),
        fixtures => tr!(
            "The floor has {discs}, and {walls_and_beacons}.",
            discs,
            walls_and_beacons = fixtures_in_words(fixtures)
        ),
    }
}

/// The result of adding, selecting, moving, turning or deleting.
///
/// While the run plays, the text has no position, or a screen reader would never stop speaking.
pub fn selection_in_words(snapshot: &Snapshot, is_playing: bool) -> String {
    let (state, measurements) = (snapshot.present(), &snapshot.side().measurements);
    let number = |value: f64| readable((value * 1000.0).round() / 1000.0);
    let place = |at: glam::DVec2| match state.world() {
        WorldKind::Plane => format!("x {} m, y {} m", number(at.x), number(at.y)),
        WorldKind::Lattice => {
            let node = crate::model::rules::lattice::Node::nearest(at);
            format!("u {}, v {}", node.u, node.v)
        }
    };
    let selected = |name: String| tr!("Selected: {name}.", name);
    let mut sentences = Vec::new();
    if let Some((index, fixture)) = snapshot.fixture.zip(snapshot.selected_fixture()) {
        sentences.push(selected(name_among(&state.settings.fixtures, index)));
        sentences.push(match fixture {
            Fixture::Beacon { centre, .. } => tr!("Position: {place}.", place = place(centre)),
            Fixture::Wall([from, to]) => tr!("The wall goes from {from} to {to}.", from = place(from), to = place(to)),
        });
    } else if let Some(selection) = &snapshot.selection {
        let robots = selection.indices.partition_point(|&index| index < state.robots().len());
        sentences.push(selected(match selection.indices[..] {
            [index] => sentence_case(&state.name_of(index)),
            _ => count_in_words(robots, selection.indices.len() - robots),
        }));
        if !is_playing {
            sentences.push(tr!("Position: {place}.", place = place(selection.pivot)));
            let degrees = selection.first.theta.to_degrees().round().rem_euclid(360.0) + 0.0;
            sentences.extend(selection.can_turn().then(|| tr!("Heading: {degrees}°.", degrees)));
            let view = measurements.analysis.robots.get(selection.indices[0]).filter(|_| selection.indices.len() == 1);
            let obstacle = view.filter(|view| view.blocked).and_then(|view| obstacle_of(view.next_move, state));
            sentences.extend(obstacle.map(|obstacle| tr!("Blocked by: {obstacle}.", obstacle)));
        }
    }
    sentences.push(contents(snapshot.side()));
    sentences.join(" ")
}
