//! Writes the JavaScript bindings of the browser's build: `huddle-bindings IN.wasm FOLDER`.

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
        .generate(folder)?;
    Ok(())
}
