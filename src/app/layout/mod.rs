//! Where each panel goes, and the bars that belong to no single plugin.

mod bars;
mod compact;
mod language_menu;
mod sandbox;
mod tour_offer;

use bevy::prelude::{App, IntoScheduleConfigs, Res, not};

use crate::app::commands::{ScreenLayout, Tab, UiState, on_tab};
use crate::app::frame::{EachFrame, Phase};

pub fn plugin(app: &mut App) {
    app.add_systems(
        EachFrame,
        (
            (bars::menu_bar, bars::transport_bar.run_if(on_tab(Tab::Sandbox))).chain().in_set(Phase::Menus),
            (sandbox::show.run_if(is_full), compact::show.run_if(not(is_full)))
                .in_set(Phase::Panels)
                .run_if(on_tab(Tab::Sandbox)),
            tour_offer::show.run_if(is_full).in_set(Phase::Dialogs).run_if(on_tab(Tab::Sandbox)),
        ),
    );
}

fn is_full(ui_state: Res<UiState>) -> bool {
    ui_state.screen_layout == ScreenLayout::Full
}
