//! Makes Quit on a Mac ask about unsaved work, as the window's close button does.
//!
//! Cmd+Q, the menu and the Dock all ask the application's delegate whether it may end. The delegate of winit 0.30 has no
//! answer, so the program ends at once. This module gives it the answer "no", and then asks the window to close.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

use bevy::prelude::{App, Entity, First, MessageWriter, Single, Window};
use bevy::window::WindowCloseRequested;
use bevy::winit::{EventLoopProxy, EventLoopProxyWrapper, WinitUserEvent};
use objc2::runtime::{AnyClass, AnyObject, Sel};

static EVENT_LOOP: OnceLock<EventLoopProxy<WinitUserEvent>> = OnceLock::new();
static WANTS_TO_QUIT: AtomicBool = AtomicBool::new(false);

type Method = extern "C" fn(*mut AnyObject, Sel, *mut AnyObject) -> usize;

pub fn plugin(app: &mut App) {
    let Some(delegate) = AnyClass::get("WinitApplicationDelegate") else { return };
    EVENT_LOOP.get_or_init(|| (**app.world().resource::<EventLoopProxyWrapper>()).clone());
    // SAFETY: the class is registered, and the text "Q@:@" describes the signature of `Method`.
    unsafe {
        objc2::ffi::class_addMethod(
            std::ptr::from_ref(delegate).cast_mut().cast(),
            objc2::sel!(applicationShouldTerminate:).as_ptr(),
            Some(std::mem::transmute::<Method, unsafe extern "C" fn()>(should_terminate)),
            c"Q@:@".as_ptr(),
        );
    }
    app.add_systems(First, request_close);
}

extern "C" fn should_terminate(_delegate: *mut AnyObject, _selector: Sel, _application: *mut AnyObject) -> usize {
    const TERMINATE_CANCEL: usize = 0;
    WANTS_TO_QUIT.store(true, Ordering::Relaxed);
    if let Some(event_loop) = EVENT_LOOP.get() {
        _ = event_loop.send_event(WinitUserEvent::WakeUp);
    }
    TERMINATE_CANCEL
}

fn request_close(window: Single<(Entity, &mut Window)>, mut requests: MessageWriter<WindowCloseRequested>) {
    if WANTS_TO_QUIT.swap(false, Ordering::Relaxed) {
        let (entity, mut window) = window.into_inner();
        // The user must be able to see the question.
        window.set_minimized(false);
        requests.write(WindowCloseRequested { window: entity });
    }
}
