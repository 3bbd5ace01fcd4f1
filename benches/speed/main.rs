//! The figures of docs/performance.md, measured on the real binary as a user waits for it, start-up included.
//!
//! `cargo bench` runs all parts; `cargo bench -- lattice` one.

mod batches;
mod peers;
mod scale;
mod timing;
mod window;

/// It is given a folder for its files.
type Part = fn(&std::path::Path);

const PARTS: [(&str, Part); 16] = [
    ("enki", peers::enki),
    ("numba", batches::numba),
    ("robots", batches::robots),
    ("swarmsim", batches::swarmsim),
    ("discover", batches::discover),
    ("python", batches::python),
    ("scale", scale::plane),
    ("crowd", scale::crowd),
    ("walls", scale::walls),
    ("lattice", scale::lattice),
    ("sweep", scale::sweep),
    ("browser", peers::browser),
    ("window", window::window),
    ("other", peers::other),
    ("studies", batches::studies),
    ("reproduce", peers::reproduce),
];

fn main() {
    let wanted: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let scratch = tempfile::tempdir().unwrap();
    for (name, part) in PARTS {
        if wanted.is_empty() || wanted.iter().any(|word| word == name) {
            println!("## {name}");
            part(scratch.path());
        }
    }
}
