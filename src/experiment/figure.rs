//! Figures as SVG.

use plotters::coord::Shift;
use plotters::prelude::*;

use super::time_to_goal::End;
use crate::error::{Result, error};
use crate::files::printable;
use crate::files::shortened;
use crate::language::tr;
use crate::maths;
use crate::model::measures::{Metric, Metrics};
use crate::model::rules::WorldKind;
use crate::picture::{Colour, LIGHT};
use crate::sim::{Sample, curve};

const FONT: &str = "sans-serif";

#[derive(Debug, Clone, Default)]
pub struct Series {
    pub name: String,
    pub line: Vec<[f64; 2]>,
    pub dashed: bool,
    /// The index of the series' colour in the palette. The default is its index in the figure.
    pub colour: Option<usize>,
    /// The confidence intervals, each as x, lower end and upper end.
    pub intervals: Vec<[f64; 3]>,
    pub dots: Vec<Dot>,
}

/// A dot that stands for a single run.
#[derive(Debug, Clone, Copy)]
pub struct Dot {
    pub at: [f64; 2],
    pub run: usize,
    /// A run that did not reach its goal gets another mark.
    pub end: End,
}

impl Series {
    pub fn new(name: impl Into<String>, line: Vec<[f64; 2]>) -> Self {
        Self { name: name.into(), line, ..Self::default() }
    }

    /// A dashed line in the colour of the series with the index `colour`.
    pub fn dashed(name: impl Into<String>, line: Vec<[f64; 2]>, colour: usize) -> Self {
        Self { dashed: true, colour: Some(colour), ..Self::new(name, line) }
    }
}

#[derive(Debug, Clone, Default)]
pub struct Figure {
    pub title: String,
    pub x_label: String,
    pub y_label: String,
    /// Names for x = 0, 1, 2 and so on, if x is not a number.
    pub categories: Vec<String>,
    pub series: Vec<Series>,
    /// Horizontal lines, each with its name in the legend.
    pub guides: Vec<(String, f64)>,
    /// The times at which the user changed something.
    pub marks: Vec<f64>,
    /// Whether both axes hold the base-10 logarithms of their values.
    pub logarithmic: bool,
    /// The highest labelled value of y. Dots above it are not drawn to scale.
    pub last_y_tick: Option<f64>,
}

impl Figure {
    /// One metric over time, for one run or several.
    pub fn of_metric(metric: Metric, runs: &[(&str, &[Sample])], optimum: Metrics, world: WorldKind) -> Self {
        let threshold = metric.goal(optimum).map(|(value, done)| (done.into(), value));
        Self {
            x_label: tr!("Time ({unit})", unit = world.time_unit()),
            y_label: metric.axis_label(world),
            series: runs.iter().map(|(name, samples)| Series::new(*name, curve(samples, metric))).collect(),
            guides: threshold
                .into_iter()
                .chain((!metric.is_of_motion()).then(|| (tr!("optimum").into(), optimum[metric])))
                .collect(),
            ..Self::default()
        }
    }

    pub fn to_svg(&self) -> Result<String> {
        panels_svg(&self.title, std::slice::from_ref(self))
    }

    /// The ranges of x and y that contain all the data.
    fn ranges(&self) -> [std::ops::Range<f64>; 2] {
        let dots = self.series.iter().flat_map(|series| &series.dots).map(|dot| dot.at);
        let points = self.series.iter().flat_map(|series| series.line.iter().copied()).chain(dots);
        let (low, high) = crate::model::geometry::bounds(points.map(Into::into)).unwrap_or_default();
        let top = self.guides.iter().fold(high.y, |top, guide| top.max(guide.1));
        let bottom = if self.logarithmic { low.y - 0.1 } else { 1.04 * low.y.min(0.0) };
        let has_dots = self.series.iter().any(|series| !series.dots.is_empty());
        let pad = match high.x - low.x {
            width if width == 0.0 || !self.categories.is_empty() => 0.5,
            width if has_dots => 0.02 * width,
            _ => 0.0,
        };
        [low.x - pad..high.x + pad, bottom..(top + 0.08 * (top - bottom)).max(bottom + 1e-3)]
    }

    pub fn x_tick(&self, x: f64) -> String {
        match self.categories.get(x.round() as usize) {
            _ if self.categories.is_empty() => self.tick_label(x),
            Some(name) if (x - x.round()).abs() < 1e-6 => printable(name),
            _ => String::new(),
        }
    }

    pub fn y_tick(&self, y: f64) -> String {
        if self.last_y_tick.is_some_and(|last| y > last) { String::new() } else { self.tick_label(y) }
    }

    fn tick_label(&self, value: f64) -> String {
        let value = if self.logarithmic { maths::pow(10.0, value) } else { value };
        let digits = if self.logarithmic { (1.0 - maths::log10(value).floor()).max(0.0) } else { 10.0 };
        let scale = maths::pow(10.0, digits);
        ((value * scale).round() / scale + 0.0).to_string()
    }

    fn draw(&self, area: &DrawingArea<SVGBackend, Shift>) -> Result<(), Box<dyn std::error::Error>> {
        let (ink, muted) = (rgb(LIGHT.ink), rgb(LIGHT.muted()));
        let [xs, ys] = self.ranges();
        let legend_height = self.draw_legend(area)?;
        let mut chart = ChartBuilder::on(area)
            .margin(12)
            .margin_top(legend_height + 6)
            .margin_right(20)
            .x_label_area_size(42)
            .y_label_area_size(62)
            .build_cartesian_2d(xs.clone(), ys.clone())?;
        chart
            .configure_mesh()
            .max_light_lines(0)
            .x_labels(self.categories.len().max(4) * 2)
            .y_labels(7)
            .bold_line_style(ink.mix(0.08))
            .axis_style(muted)
            .label_style((FONT, 15).into_font().color(&muted))
            .axis_desc_style((FONT, 16).into_font().color(&ink))
            .x_desc(&self.x_label)
            .y_desc(&self.y_label)
            .x_label_formatter(&|x| self.x_tick(*x))
            .y_label_formatter(&|y| self.y_tick(*y))
            .draw()?;

        for &x in &self.marks {
            chart.draw_series(LineSeries::new([(x, ys.start), (x, ys.end)], ink.mix(0.3)))?;
        }
        for (index, (_, y)) in self.guides.iter().enumerate() {
            let (level, dash) = ([(xs.start, *y), (xs.end, *y)], guide_dash(index));
            chart.draw_series(DashedLineSeries::new(level, dash, 4, muted.stroke_width(1)))?;
        }
        for (index, series) in self.series.iter().enumerate() {
            let colour = series_colour(index, series);
            let (reached, cut_off): (Vec<&Dot>, Vec<_>) = series.dots.iter().partition(|dot| dot.end == End::Reached);
            chart.draw_series(reached.iter().map(|dot| Circle::new(dot.at.into(), 2, colour.mix(0.22).filled())))?;
            chart.draw_series(cut_off.iter().map(|dot| Cross::new(dot.at.into(), 3, colour.mix(0.6))))?;
            let intervals = series.intervals.iter().filter(|[_, low, _]| low.is_finite());
            chart
                .draw_series(intervals.map(|&[x, low, high]| {
                    PathElement::new([(x, low.max(ys.start)), (x, high.min(ys.end))], colour)
                }))?;
            let line = series.line.iter().map(|&[x, y]| (x, y));
            if series.dashed {
                chart.draw_series(DashedLineSeries::new(line, 6, 4, colour.stroke_width(1)))?;
            } else {
                chart.draw_series(LineSeries::new(line, colour.stroke_width(2)))?;
            }
        }
        Ok(())
    }

    /// Draws the legend in rows above the plot, where it hides no data. Returns the legend's height.
    fn draw_legend(&self, area: &DrawingArea<SVGBackend, Shift>) -> Result<i32, Box<dyn std::error::Error>> {
        const LEFT: i32 = 74;
        const MOST_SERIES: usize = 18;
        const SAMPLE: i32 = 22;
        let named = self.series.iter().enumerate().filter(|(_, series)| !series.name.is_empty()).take(MOST_SERIES);
        let series = named.map(|(index, series)| {
            (&series.name, series_colour(index, series).stroke_width(if series.dashed { 1 } else { 3 }), SAMPLE)
        });
        let guides = self.guides.iter().enumerate();
        let guides = guides.map(|(index, (name, _))| (name, rgb(LIGHT.muted()).stroke_width(1), guide_dash(index)));
        let (mut x, mut y) = (LEFT, 14);
        for (name, style, dash) in series.chain(guides) {
            let width = SAMPLE + 18 + 7 * name.chars().count() as i32;
            if x > LEFT && x + width > area.dim_in_pixel().0 as i32 {
                (x, y) = (LEFT, y + 18);
            }
            for from in (x..x + SAMPLE).step_by(dash as usize + 4) {
                area.draw(&PathElement::new([(from, y), (from + dash, y)], style))?;
            }
            let font = (FONT, 15).into_font().color(&rgb(LIGHT.ink));
            area.draw(&Text::new(printable(name), (x + SAMPLE + 5, y - 5), font))?;
            x += width;
        }
        Ok(if x == LEFT { 4 } else { y + 8 })
    }
}

/// Each guide has its own length of dashes, so that the guides differ in more than colour.
fn guide_dash(index: usize) -> i32 {
    if index.is_multiple_of(2) { 2 } else { 9 }
}

fn series_colour(index: usize, series: &Series) -> RGBColor {
    rgb(LIGHT.nth(series.colour.unwrap_or(index)))
}

fn rgb(Colour([red, green, blue, _]): Colour) -> RGBColor {
    RGBColor(red, green, blue)
}

/// One figure, or several in two columns.
pub fn panels_svg(title: &str, panels: &[Figure]) -> Result<String> {
    let mut svg = String::new();
    let (rows, columns) = (panels.len().div_ceil(2), panels.len().min(2));
    let size = if columns == 1 { (720, 460) } else { (920, 40 + 300 * rows as u32) };
    let mut draw = || -> Result<(), Box<dyn std::error::Error>> {
        let mut page = SVGBackend::with_string(&mut svg, size).into_drawing_area();
        page.fill(&WHITE)?;
        if !title.is_empty() {
            let title = shortened(&printable(title), 80);
            page = page.margin(8, 0, 0, 0).titled(&title, (FONT, 20).into_font().color(&rgb(LIGHT.ink)))?;
        }
        panels.iter().zip(page.split_evenly((rows, columns))).try_for_each(|(panel, area)| panel.draw(&area))?;
        Ok(page.present()?)
    };
    draw().map_err(|error| error!(tr!("could not draw the figure: {error}", error)))?;
    Ok(svg)
}
