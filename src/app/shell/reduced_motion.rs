//! Asks a desktop whether its user has switched animations off. If the desktop does not answer, animations stay on.

#[cfg(windows)]
pub fn is_wished() -> bool {
    use windows_sys::Win32::UI::WindowsAndMessaging::{SPI_GETCLIENTAREAANIMATION, SystemParametersInfoW};
    let mut animates = 1_i32;
    // SAFETY: for this action, Windows writes one 32-bit boolean to the pointer.
    unsafe { SystemParametersInfoW(SPI_GETCLIENTAREAANIMATION, 0, (&raw mut animates).cast(), 0) };
    animates == 0
}

#[cfg(not(windows))]
pub fn is_wished() -> bool {
    let (program, arguments, answer) = match cfg!(target_os = "macos") {
        true => ("defaults", ["read", "com.apple.universalaccess", "reduceMotion"], "1"),
        false => ("gsettings", ["get", "org.gnome.desktop.interface", "enable-animations"], "false"),
    };
    let output = std::process::Command::new(program).args(arguments).output();
    output.is_ok_and(|output| output.stdout.trim_ascii() == answer.as_bytes())
}
