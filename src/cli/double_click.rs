//! A start by double-click on Windows, where no terminal shows the messages.
//!
//! Huddle stays a console program. Otherwise a terminal would not show a command's output, or wait for its end.

use std::io::IsTerminal;
use std::os::windows::io::AsRawHandle;

use windows_sys::Win32::System::Console::{FreeConsole, GetConsoleProcessList};
use windows_sys::Win32::UI::WindowsAndMessaging::{MB_ICONERROR, MessageBoxW};

/// The function that reports a failure when there is no terminal. Panics are then reported by it too.
pub fn reporter() -> Option<fn(&str)> {
    leave_own_console().then(|| {
        std::panic::set_hook(Box::new(|panic| show_failure(&panic.to_string())));
        show_failure as fn(&str)
    })
}

/// Closes a console that was opened only for Huddle. Returns whether messages now have nowhere to go.
fn leave_own_console() -> bool {
    let (messages, mut processes) = (std::io::stderr(), [0; 2]);
    // SAFETY: The list has room for the number of process ids that the call asks for.
    let is_own = messages.is_terminal() && unsafe { GetConsoleProcessList(processes.as_mut_ptr(), 2) } == 1;
    // SAFETY: Only the standard streams use the console, and their errors are ignored.
    (is_own && unsafe { FreeConsole() } != 0) || messages.as_raw_handle().is_null()
}

fn show_failure(message: &str) {
    let [text, title] = [message, "Huddle"].map(|text| Vec::from_iter(text.encode_utf16().chain([0])));
    // SAFETY: Both texts end in a zero, and outlive the call.
    unsafe { MessageBoxW(std::ptr::null_mut(), text.as_ptr(), title.as_ptr(), MB_ICONERROR) };
}
