//! Fonts, colours and spacing.

use std::sync::Arc;

use egui::{Color32, FontData, FontDefinitions, FontFamily, FontId, Stroke, TextStyle, vec2};

use crate::picture::Theme;
use crate::picture::fonts::REGULAR_FONT;

const BOLD_FONT: &[u8] = include_bytes!("../../../assets/fonts/Inter-SemiBold.otf");

pub fn bold(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name("bold".into()))
}

/// Whether the theme is installed. If not, installs it for the next frame.
pub fn is_installed(context: &egui::Context) -> bool {
    let is_installed = context.fonts(|fonts| fonts.definitions().families.contains_key(&bold(0.0).family));
    if !is_installed {
        install(context);
        context.request_repaint();
    }
    is_installed
}

/// Adds a font for the letters that all others lack.
pub fn add_fallback(context: &egui::Context, name: &str, file: Vec<u8>, index: u32) {
    use egui::epaint::text::{FontInsert, FontPriority, InsertFontFamily};
    let families = [FontFamily::Proportional, bold(0.0).family]
        .map(|family| InsertFontFamily { family, priority: FontPriority::Lowest });
    context.add_font(FontInsert::new(name, FontData { index, ..FontData::from_owned(file) }, families.into()));
    context.request_repaint();
}

fn install(context: &egui::Context) {
    use epaint_default_fonts::{EMOJI_ICON, NOTO_EMOJI_REGULAR, UBUNTU_LIGHT};
    let (mut fonts, mut fallbacks) = (FontDefinitions::empty(), Vec::new());
    for (name, bytes, scale) in
        [("ubuntu", UBUNTU_LIGHT, 1.0), ("emoji", NOTO_EMOJI_REGULAR, 0.81), ("icons", EMOJI_ICON, 0.9)]
    {
        let font = FontData::from_static(bytes).tweak(egui::FontTweak { scale, ..Default::default() });
        fonts.font_data.insert(name.into(), Arc::new(font));
        fallbacks.push(name.to_owned());
    }
    for (name, bytes, family) in
        [("regular", REGULAR_FONT, FontFamily::Proportional), ("bold", BOLD_FONT, bold(0.0).family)]
    {
        fonts.font_data.insert(name.into(), Arc::new(FontData::from_static(bytes)));
        fonts.families.insert(family, [vec![name.to_owned()], fallbacks.clone()].concat());
    }
    fonts.families.insert(FontFamily::Monospace, fonts.families[&FontFamily::Proportional].clone());
    context.set_fonts(fonts);
    context.options_mut(|options| options.zoom_with_keyboard = false);
    for theme in [Theme::Dark, Theme::Light] {
        context.style_mut_of(in_egui(theme), |style| restyle(style, theme));
    }
}

pub fn in_egui(theme: Theme) -> egui::Theme {
    egui::Theme::from_dark_mode(theme == Theme::Dark)
}

fn restyle(style: &mut egui::Style, theme: Theme) {
    for (text_style, size) in
        [(TextStyle::Small, 11.0), (TextStyle::Body, 13.0), (TextStyle::Button, 13.0), (TextStyle::Heading, 17.0)]
    {
        style.text_styles.insert(text_style, FontId::proportional(size));
    }
    style.spacing.item_spacing = vec2(6.0, 5.0);
    style.spacing.button_padding = vec2(8.0, 3.0);
    style.spacing.interact_size = vec2(36.0, 22.0);
    style.spacing.slider_rail_height = 4.0;
    style.spacing.tooltip_width = 300.0;
    style.spacing.scroll = egui::style::ScrollStyle::thin();
    style.interaction.selectable_labels = false;
    style.interaction.tooltip_delay = 0.35;

    let palette = theme.palette();
    let base = if theme == Theme::Dark { palette.floor.toward(palette.blind, 0.035) } else { palette.floor };
    let shade = |share: f32| Color32::from(base.toward(palette.ink, share));
    let visuals = &mut style.visuals;
    visuals.panel_fill = shade(0.04);
    visuals.window_fill = shade(if theme == Theme::Dark { 0.065 } else { 0.0 });
    visuals.window_stroke = Stroke::new(1.0, shade(0.17));
    visuals.window_corner_radius = 10.into();
    visuals.extreme_bg_color = palette.floor.into();
    visuals.faint_bg_color = shade(0.075);
    visuals.weak_text_color = Some(palette.muted().into());
    visuals.hyperlink_color = palette.blind.into();
    visuals.error_fg_color =
        if theme == Theme::Dark { Color32::from_rgb(255, 140, 110) } else { Color32::from_rgb(184, 58, 10) };
    visuals.selection.bg_fill = base.toward(palette.blind, 0.36).into();
    visuals.selection.stroke = Stroke::new(1.0, palette.ink);
    visuals.slider_trailing_fill = true;
    visuals.handle_shape = egui::style::HandleShape::Circle;
    visuals.text_cursor.blink = false;
    let widgets = &mut visuals.widgets;
    for (widget, fill, ink) in [
        (&mut widgets.noninteractive, 0.04, 0.92),
        (&mut widgets.inactive, 0.12, 0.92),
        (&mut widgets.hovered, 0.19, 1.0),
        (&mut widgets.active, 0.26, 1.0),
        (&mut widgets.open, 0.19, 1.0),
    ] {
        (widget.weak_bg_fill, widget.bg_fill, widget.fg_stroke.color) = (shade(fill), shade(fill + 0.06), shade(ink));
        (widget.corner_radius, widget.expansion) = (5.into(), 0.0);
    }
    widgets.noninteractive.bg_stroke = Stroke::new(1.0, shade(0.13));
}

/// Switches the fading of menus, the sliding of sections and smooth scrolling on or off.
pub fn set_animation(context: &egui::Context, is_on: bool) {
    if (context.global_style().animation_time > 0.0) != is_on {
        let usual = egui::Style::default();
        context.all_styles_mut(|style| {
            style.animation_time = if is_on { usual.animation_time } else { 0.0 };
            style.scroll_animation = if is_on { usual.scroll_animation } else { egui::style::ScrollAnimation::none() };
        });
    }
}
