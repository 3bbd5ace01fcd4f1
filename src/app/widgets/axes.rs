//! The look that all plots share.

use egui::{Sense, Ui};
use egui_plot::{AxisHints, Plot, PlotResponse, PlotUi};

use crate::picture::Palette;

/// A plot that fits its data and cannot be dragged or zoomed.
pub fn fixed_plot<'a>(id: &str, palette: &Palette) -> Plot<'a> {
    Plot::new(id.to_owned())
        .grid_color(palette.floor.toward(palette.ink, 0.2).into())
        .allow_zoom(false)
        .allow_scroll(false)
        .allow_drag(false)
        .allow_axis_zoom_drag(false)
        .allow_boxed_zoom(false)
        .show_x(false)
        .show_y(false)
}

/// Shows a plot whose area has the given `sense`. The Tab key does not stop at its axes.
pub fn show_plot<'a>(
    ui: &mut Ui,
    plot: Plot<'a>,
    sense: Sense,
    draw: impl FnOnce(&mut PlotUi<'a>) + 'a,
) -> PlotResponse<()> {
    // egui_plot makes each axis a Tab stop, unless the whole plot is disabled.
    let disabled = ui.scope(|ui| {
        ui.visuals_mut().disabled_alpha = 1.0;
        ui.disable();
        plot.show(ui, draw)
    });
    let shown = disabled.inner;
    PlotResponse { response: ui.interact(shown.response.rect, shown.response.id.with("area"), sense), ..shown }
}

/// An axis that labels every mark, without fading.
pub fn labelled(axis: AxisHints<'_>) -> AxisHints<'_> {
    axis.label_spacing(5.0..=6.0).formatter(|mark, _| match mark.value {
        large if large >= 1e6 => format!("{}M", large / 1e6),
        large if large >= 1e4 => format!("{}k", large / 1e3),
        value => ((value * 1e6).round() / 1e6).to_string(),
    })
}

/// Grid marks at round values. There are at most about `count` of them.
pub fn even_marks(input: egui_plot::GridInput, count: f64) -> Vec<egui_plot::GridMark> {
    let (low, high) = input.bounds;
    let step_size = crate::picture::camera::round_up(((high - low) / count).max(1e-6));
    let (first, last) = ((low / step_size).ceil() as i64, (high / step_size).floor() as i64);
    (first..=last).take(50).map(|index| egui_plot::GridMark { value: index as f64 * step_size, step_size }).collect()
}
