//! Writes the JavaScript bindings of the browser's build, and its gzipped copy: `huddle-bindings IN.wasm FOLDER`.

mod sort_functions;

use std::fs;

use libdeflater::{CompressionLvl, Compressor};
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [_, input, folder] =
        <[String; 3]>::try_from(Vec::from_iter(std::env::args())).map_err(|_| "give IN.wasm and FOLDER")?;
    // The names of functions would nearly double the file.
    Bindgen::new()
        .input_path(input)
        .web(true)?
        .remove_name_section(true)
        .remove_producers_section(true)
        .generate(&folder)?;

    let program = format!("{folder}/huddle_bg.wasm");
    let plain = sort_functions::sort_functions(&fs::read(&program)?)?;
    fs::write(&program, &plain)?;

    // The same format as gzip's, and 4% smaller than its best.
    let mut compressor = Compressor::new(CompressionLvl::best());
    let mut packed = vec![0; compressor.gzip_compress_bound(plain.len())];
    let length = compressor.gzip_compress(&plain, &mut packed)?;
    fs::write(format!("{program}.gz"), &packed[..length])?;
    Ok(())
}
