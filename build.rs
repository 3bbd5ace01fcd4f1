//! Gives the Windows program its icon and its manifest.

fn main() -> std::io::Result<()> {
    const ICON: &str = "assets/windows/huddle.ico";
    const MANIFEST: &str = "assets/windows/huddle.manifest";
    println!("cargo::rerun-if-changed=assets/windows");
    if std::env::var_os("CARGO_CFG_WINDOWS").is_some() {
        winresource::WindowsResource::new().set_icon(ICON).set_manifest_file(MANIFEST).compile()?;
    }
    Ok(())
}
