//! Writes the JavaScript bindings of the browser's build, and its gzipped copy: 
//! `huddle-bindings IN.wasm FOLDER [WASM-OPT]`. WASM-OPT is the path of Binaryen's optimiser, if it is to be used.

mod sort_functions;

use std::fs;
use std::process::Command;

use libdeflater::{CompressionLvl, Compressor};
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut arguments = std::env::args().skip(1);
    let (input, folder) = arguments.next().zip(arguments.next()).ok_or("give IN.wasm and FOLDER")?;
    // The names of functions would nearly double the file.
    Bindgen::new()
        .input_path(input)
        .web(true)?
        .remove_name_section(true)
        .remove_producers_section(true)
        .generate(&folder)?;

    let program = format!("{folder}/huddle_bg.wasm");
    if let Some(optimiser) = arguments.next()
        && !Command::new(optimiser).args(["-Oz", &program, "--output", &program]).status()?.success()
    {
        return Err("wasm-opt failed".into());
    }
    let plain = sort_functions::sort_functions(&fs::read(&program)?)?;
    fs::write(&program, &plain)?;

    // The same format as gzip's, and 4% smaller than its best.
    let mut compressor = Compressor::new(CompressionLvl::best());
    let mut packed = vec![0; compressor.gzip_compress_bound(plain.len())];
    let length = compressor.gzip_compress(&plain, &mut packed)?;
    fs::write(format!("{program}.gz"), &packed[..length])?;
    Ok(())
}
