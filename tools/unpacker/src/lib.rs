//! Unpacks the site's program while it downloads. An xz file is a quarter smaller than a gzip file, but browsers have
//! no decoder for it.

use lzma_rust2::{Action, Status, XzStream};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct Unpacker {
    stream: XzStream,
    has_ended: bool,
}

#[wasm_bindgen]
impl Unpacker {
    pub fn start() -> Self {
        Self { stream: XzStream::new(false), has_ended: false }
    }

    /// Takes the next part of the xz file, and returns all that can be unpacked so far.
    pub fn push(&mut self, mut part: &[u8]) -> Result<Vec<u8>, JsError> {
        let (mut unpacked, mut buffer) = (Vec::new(), vec![0; 1 << 16]);
        while !self.has_ended {
            let step = self.stream.process(part, &mut buffer, Action::Run)?;
            part = &part[step.bytes_consumed..];
            unpacked.extend_from_slice(&buffer[..step.bytes_produced]);
            self.has_ended = step.status == Status::StreamEnd;
            if step.bytes_consumed == 0 && step.bytes_produced == 0 {
                break;
            }
        }
        Ok(unpacked)
    }

    /// Whether the whole file has come, and its checksum was right.
    #[wasm_bindgen(js_name = hasEnded)]
    pub fn has_ended(&self) -> bool {
        self.has_ended
    }
}
