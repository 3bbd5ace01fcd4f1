//! What the page does for Huddle. The other half is `web/host.js`.

use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_namespace = huddleHost)]
extern "C" {
    pub fn address() -> String;
    /// Set once when the user has gone to another link within the page.
    #[wasm_bindgen(js_name = takeNewAddress)]
    pub fn take_new_address() -> Option<String>;
    pub fn copy(text: &str);

    #[wasm_bindgen(js_name = pickFile)]
    pub fn pick_file();
    /// One that was picked or dropped.
    #[wasm_bindgen(js_name = takeFile)]
    pub fn take_file() -> Option<PickedFile>;
    pub fn download(name: &str, bytes: &[u8]);

    pub fn load(key: &str) -> Option<String>;
    /// False if the browser has no room, or keeps nothing.
    pub fn store(key: &str, text: &str) -> bool;
    pub fn remove(key: &str);
    /// The key of this tab's unsaved work, which is new after a reload.
    #[wasm_bindgen(js_name = ownCopy)]
    pub fn own_copy() -> String;
    /// The keys of the copies whose tabs are gone.
    #[wasm_bindgen(js_name = abandonedCopies)]
    pub fn abandoned_copies() -> Vec<String>;

    /// `status` is read out by screen readers.
    pub fn show(title: &str, status: &str, full_screen: bool);
    pub fn fail(reason: &str);
}

#[wasm_bindgen]
extern "C" {
    pub type PickedFile;
    #[wasm_bindgen(method, getter)]
    pub fn name(file: &PickedFile) -> String;
    /// None if it could not be read.
    #[wasm_bindgen(method, getter)]
    pub fn bytes(file: &PickedFile) -> Option<Vec<u8>>;
}
