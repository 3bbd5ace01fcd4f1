//! Keeps a new window, with its title bar, on its screen.

use bevy::ecs::system::NonSendMarker;
use bevy::prelude::{IVec2, MessageReader, Single, UVec2, Vec2, Window, WindowPosition, With};
use bevy::window::{PrimaryWindow, WindowCreated};
use bevy::winit::WINIT_WINDOWS;

/// The points to leave for a title bar and a task bar. winit does not report their sizes.
const TRIM: Vec2 = Vec2::new(0.0, 88.0);

/// The default size is too large for a small or scaled display. A remembered size may be from a projector.
pub fn fit_to_screen(
    mut created: MessageReader<WindowCreated>,
    mut window: Single<&mut Window, With<PrimaryWindow>>,
    _main_thread: NonSendMarker,
) {
    let Some(event) = created.read().last() else { return };
    let screen = WINIT_WINDOWS.with_borrow(|windows| {
        let window = windows.get_window(event.window)?;
        window.current_monitor().or_else(|| window.available_monitors().next())
    });
    let Some(screen) = screen else { return };
    let room = UVec2::new(screen.size().width, screen.size().height).as_vec2() / screen.scale_factor() as f32 - TRIM;
    if room.min_element() > 0.0 && window.size().cmpgt(room).any() {
        let (size, least) = (window.size().min(room), &mut window.resize_constraints);
        (least.min_width, least.min_height) = (least.min_width.min(room.x), least.min_height.min(room.y));
        window.resolution.set(size.x, size.y);
        window.position = WindowPosition::At(IVec2::new(screen.position().x, screen.position().y));
        // Maximise, because only the desktop knows exactly where its bars are.
        window.set_maximized(true);
    }
}
