//! Which tab shows, whether it is being presented, and the help sheet over it.

use bevy::prelude::{NonSend, On, Res, ResMut, Resource};

use crate::app::commands::{Action, Command, Situation, Tab, help_sheet};
use crate::app::frame::Screen;

#[derive(Resource, Default)]
pub struct Page {
    tab: Tab,
    presenting: bool,
    help_is_open: bool,
}

impl Page {
    pub fn tab(&self) -> Tab {
        self.tab
    }

    pub fn is_presenting(&self) -> bool {
        self.presenting
    }

    pub fn shows_help(&self) -> bool {
        self.help_is_open
    }
}

pub(super) fn respond(command: On<Command>, mut page: ResMut<Page>) {
    match command.event() {
        Command::Do(Action::Present) => (page.presenting, page.tab) = (!page.presenting, Tab::Sandbox),
        Command::Do(Action::Tab(tab)) => page.tab = *tab,
        Command::Do(Action::Help) => page.help_is_open = true,
        _ => {}
    }
}

pub(super) fn show_help(screen: NonSend<Screen>, situation: Res<Situation>, mut page: ResMut<Page>) {
    if page.help_is_open && !situation.asks_user {
        page.help_is_open = help_sheet(screen.ctx());
    }
}
