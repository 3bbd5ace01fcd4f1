//! A discovery's gallery, which fills while the discovery runs.

use std::collections::HashMap;

use bevy::prelude::{Local, NonSendMut, Res};
use egui::Ui;

use super::batch::{Batch, LabResults, LabStudy};
use super::fields::results_title;
use super::run_picture::RunPicture;
use crate::app::commands::{Controls, LabCommand, LabMode};
use crate::app::frame::Screen;
use crate::app::gallery::tiles;
use crate::app::platform::Jobs;
use crate::app::widgets::{from_egui, page, paint, scrolling};
use crate::error::Result;
use crate::experiment::discovery::selection::{most_different, scene_of, speeds_in_words, title};
use crate::experiment::discovery::{Behaviour, Discovery, file};
use crate::experiment::{RunResults, Study};
use crate::files::Input;
use crate::language::tr;

impl LabStudy for Discovery {
    type Summary = Vec<Behaviour>;
    const MODE: LabMode = LabMode::Discovery;

    fn of_definition(text: &str) -> Result<Self> {
        Ok(file::read(&Input::of_bytes("discovery.ron".as_ref(), text.as_bytes())?)?.content)
    }

    fn summarise(&self, results: &RunResults<Self>) -> Self::Summary {
        most_different(self, results)
    }
}

/// The picture of each behaviour that is shown, by the number of its run.
type Pictures = HashMap<usize, RunPicture>;

pub fn show(
    mut screen: NonSendMut<Screen>,
    (batch, jobs): (Res<Batch<Discovery>>, Res<Jobs>),
    mut pictures: Local<Pictures>,
    mut controls: Controls,
) {
    page(&mut screen, controls.palette(), |ui| match batch.lab_results() {
        Some(found) => gallery(ui, found, &mut pictures, &jobs, &mut controls),
        None => {
            let advice =
                tr!("Press Run discovery.\nEach new kind of behaviour becomes a picture here. Click one to watch it.");
            ui.centered_and_justified(|ui| ui.weak(advice));
        }
    });
}

fn gallery(ui: &mut Ui, found: &LabResults<Discovery>, pictures: &mut Pictures, jobs: &Jobs, controls: &mut Controls) {
    let (discovery, behaviours, palette) = (&found.study, &found.summary, controls.palette());
    pictures.retain(|run, _| behaviours.iter().any(|behaviour| behaviour.run == *run));
    results_title(ui, &discovery.scene, &discovery.varied());
    ui.weak(match behaviours.is_empty() {
        true => tr!("The first pictures come when 100 controllers have been tried.").into(),
        false => tr!(
            "The most different behaviours after {cutoff} s, each with its wheel speeds. Click one to watch it.",
            cutoff = discovery.cutoff
        ),
    });
    let speeds = Vec::from_iter(behaviours.iter().map(speeds_in_words));
    let titles = behaviours.iter().map(|behaviour| title(discovery, behaviour).to_owned());
    let words = Vec::from_iter(titles.zip(speeds.iter().map(String::as_str)));
    let picture = |ui: &Ui, index: usize, rect: egui::Rect| {
        let Behaviour { run, controller, .. } = behaviours[index];
        if let Some(thumbnail) =
            pictures.entry(run).or_default().of(discovery.scene_with(controller), discovery.cutoff, jobs)
        {
            paint(
                ui,
                ui.id().with(("behaviour", run)),
                rect,
                &thumbnail.picture_of_trails(from_egui(rect.size()), palette),
            );
        }
    };
    scrolling(ui, "behaviours", |ui| {
        let clicked = tiles(ui, &words, picture);
        controls.send_all(clicked.map(|index| LabCommand::WatchRun(Box::new(scene_of(discovery, &behaviours[index])))));
    });
}
