//! Puts similar functions of a WebAssembly module next to each other, without changing what any function does.
//!
//! Rust makes many similar copies of each generic function, and gzip finds a repeat only within 32 kB.

use std::convert::Infallible;
use std::error::Error;

use wasm_encoder::reencode::{self, Reencode};
use wasm_encoder::{CodeSection, FunctionSection, Module};
use wasmparser::{CodeSectionReader, FunctionBody, FunctionSectionReader, Parser, Payload, TypeRef, Validator};

type Reencoded<T> = Result<T, reencode::Error<Infallible>>;

pub fn sort_functions(wasm: &[u8]) -> Result<Vec<u8>, Box<dyn Error>> {
    let mut module = Module::new();
    Order::of(wasm)?.parse_core_module(&mut module, Parser::new(0), wasm)?;
    let sorted = module.finish();
    Validator::new().validate_all(&sorted)?;
    Ok(sorted)
}

struct Order {
    /// The old positions of the module's own functions, in their new order.
    old_positions: Vec<usize>,
    /// The new index of each function. Imported functions come first, and keep their indices.
    new_indices: Vec<u32>,
}

impl Order {
    fn of(wasm: &[u8]) -> wasmparser::Result<Self> {
        let (mut imported, mut keys) = (0, Vec::new());
        for payload in Parser::new(0).parse_all(wasm) {
            match payload? {
                Payload::ImportSection(imports) => {
                    for import in imports.into_imports() {
                        imported += usize::from(matches!(import?.ty, TypeRef::Func(_)));
                    }
                }
                Payload::CodeSectionEntry(body) => keys.push((opcodes(wasm, &body)?, body.as_bytes())),
                _ => {}
            }
        }
        let mut old_positions = Vec::from_iter(0..keys.len());
        old_positions.sort_by_key(|&position| &keys[position]);
        let mut new_indices = Vec::from_iter(0..(imported + keys.len()) as u32);
        for (new, old) in old_positions.iter().enumerate() {
            new_indices[imported + old] = (imported + new) as u32;
        }
        Ok(Self { old_positions, new_indices })
    }
}

/// A function's instructions without their operands, in which the copies of a generic function differ.
fn opcodes(wasm: &[u8], body: &FunctionBody) -> wasmparser::Result<Vec<u8>> {
    let instructions = body.get_operators_reader()?.into_iter_with_offsets();
    instructions.map(|instruction| instruction.map(|(_, offset)| wasm[offset])).collect()
}

impl Reencode for Order {
    type Error = Infallible;

    fn function_index(&mut self, old: u32) -> Reencoded<u32> {
        Ok(self.new_indices[old as usize])
    }

    fn parse_function_section(&mut self, new: &mut FunctionSection, old: FunctionSectionReader) -> Reencoded<()> {
        let types = old.into_iter().collect::<Result<Vec<_>, _>>()?;
        for &position in &self.old_positions {
            new.function(types[position]);
        }
        Ok(())
    }

    fn parse_code_section(&mut self, new: &mut CodeSection, old: CodeSectionReader) -> Reencoded<()> {
        let bodies = old.into_iter().collect::<Result<Vec<_>, _>>()?;
        for position in self.old_positions.clone() {
            self.parse_function_body(new, bodies[position].clone())?;
        }
        Ok(())
    }
}
