//! Writes the JavaScript bindings of the browser's build, and the program's xz file:
//! `huddle-bindings BUILD_FOLDER SITE_FOLDER`.

mod sort_functions;

use std::fs;
use std::io::Write;

use lzma_rust2::{XzOptions, XzWriter};
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut arguments = std::env::args().skip(1);
    let (build, site) = arguments.next().zip(arguments.next()).ok_or("give BUILD_FOLDER and SITE_FOLDER")?;
    for name in ["huddle", "unpacker"] {
        // The names of functions would nearly double the file.
        Bindgen::new()
            .input_path(format!("{build}/{name}.wasm"))
            .web(true)?
            .remove_name_section(true)
            .remove_producers_section(true)
            .generate(&site)?;
    }

    let program = format!("{site}/huddle_bg.wasm");
    let plain = sort_functions::sort_functions(&fs::read(&program)?)?;
    fs::write(&program, &plain)?;
    fs::write(format!("{program}.xz"), pack(&plain)?)?;
    Ok(())
}

fn pack(plain: &[u8]) -> std::io::Result<Vec<u8>> {
    let mut options = XzOptions::with_preset(8);
    // WebAssembly's instructions are not aligned, so a byte's position says nothing, and the byte before it says more.
    (options.lzma_options.pb, options.lzma_options.lc) = (0, 4);
    let mut writer = XzWriter::new(Vec::new(), options)?;
    writer.write_all(plain)?;
    writer.finish()
}
