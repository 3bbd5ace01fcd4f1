//! What the page does for Huddle. The other half is `web/host.js`.

use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_namespace = huddleHost)]
extern "C" {
    pub fn address() -> String;
    /// Set once when the user has gone back, forward or to another link within the page.
    #[wasm_bindgen(js_name = takeNewAddress)]
    pub fn take_new_address() -> Option<String>;
    pub fn copy(text: &str);
    /// Whether the last copy worked. None until the browser has answered.
    #[wasm_bindgen(js_name = isCopied)]
    pub fn is_copied() -> Option<bool>;
    /// Whether the page is in another page's frame.
    #[wasm_bindgen(js_name = isGuest)]
    pub fn is_guest() -> bool;
    /// The canvas's width and height, in the page's pixels.
    pub fn size() -> Vec<u32>;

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

    /// `place` has the parameters of an address that leads to the lesson's step, if there is one.
    pub fn show(title: &str, place: &str, full_screen: bool);
    #[wasm_bindgen(js_name = showOutline)]
    pub fn show_outline(json: &str);
    /// What one of the outline's buttons has asked for.
    #[wasm_bindgen(js_name = takeRequest)]
    pub fn take_request() -> Option<String>;
    #[wasm_bindgen(js_name = showFields)]
    pub fn show_fields(json: &str);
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
