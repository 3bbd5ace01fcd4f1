//! The functions that the web page provides. They are defined in `web/host.js`.

use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_namespace = huddleHost)]
extern "C" {
    pub fn address() -> String;
    /// The new address, once, after the user has gone back, forward or to another link within the page.
    #[wasm_bindgen(js_name = takeNewAddress)]
    pub fn take_new_address() -> Option<String>;
    pub fn copy(text: &str);
    /// Whether the last copy to the clipboard worked. `None` until the browser has answered.
    #[wasm_bindgen(js_name = isCopied)]
    pub fn is_copied() -> Option<bool>;
    /// Whether the page is in another page's frame.
    #[wasm_bindgen(js_name = isGuest)]
    pub fn is_guest() -> bool;
    /// The canvas's width and height, in the page's pixels.
    pub fn size() -> Vec<u32>;

    #[wasm_bindgen(js_name = pickFile)]
    pub fn pick_file();
    /// A file that the user picked or dropped.
    #[wasm_bindgen(js_name = takeFile)]
    pub fn take_file() -> Option<PickedFile>;
    pub fn download(name: &str, bytes: &[u8]);

    pub fn load(key: &str) -> Option<String>;
    /// Returns false if the browser's storage is full or switched off.
    pub fn store(key: &str, text: &str) -> bool;
    pub fn remove(key: &str);
    /// Asks the browser to keep its storage for this site. It may refuse.
    #[wasm_bindgen(js_name = keepStorage)]
    pub fn keep_storage();
    /// The storage key of this tab's unsaved work. A reload gives a new key.
    #[wasm_bindgen(js_name = ownCopy)]
    pub fn own_copy() -> String;
    /// The keys of the copies whose tabs are gone.
    #[wasm_bindgen(js_name = abandonedCopies)]
    pub fn abandoned_copies() -> Vec<String>;

    /// Updates the page. `place` has the address parameters of the lesson's step, if there is one.
    pub fn show(title: &str, place: &str, full_screen: bool);
    #[wasm_bindgen(js_name = showMirror)]
    pub fn show_mirror(json: &str);
    /// The browser's languages, with the preferred one first.
    pub fn languages() -> Vec<String>;
    #[wasm_bindgen(js_name = showLanguage)]
    pub fn show_language(tag: &str);
    #[wasm_bindgen(js_name = reducesMotion)]
    pub fn reduces_motion() -> bool;
    /// What a screen reader has done to an element of the mirror, as JSON.
    #[wasm_bindgen(js_name = takeRequest)]
    pub fn take_request() -> Option<String>;
    #[wasm_bindgen(js_name = showFields)]
    pub fn show_fields(json: &str);
    #[wasm_bindgen(js_name = showSwipeAreas)]
    pub fn show_swipe_areas(json: &str);
    pub fn fail(reason: &str);
}

#[wasm_bindgen]
extern "C" {
    pub type PickedFile;
    #[wasm_bindgen(method, getter)]
    pub fn name(file: &PickedFile) -> String;
    /// The file's content, or `None` if it could not be read.
    #[wasm_bindgen(method, getter)]
    pub fn bytes(file: &PickedFile) -> Option<Vec<u8>>;
}
