//! The shape of the source: imports point one way, and a type's methods stand in one file.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// A file's place among the modules, such as `["model", "lattice"]`.
type Module = Vec<String>;

/// Every file's tokens, without its tests.
fn sources() -> BTreeMap<Module, Vec<TokenTree>> {
    fn walk(folder: &Path, module: &Module, found: &mut BTreeMap<Module, Vec<TokenTree>>) {
        for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            let name = path.file_stem().unwrap().to_str().unwrap();
            let inner = [module.clone(), vec![name.to_owned()]].concat();
            match name {
                "tests" | "testing" | "main" => {}
                _ if path.is_dir() => walk(&path, &inner, found),
                _ => {
                    let text = fs::read_to_string(&path).unwrap();
                    let code: TokenStream = text.split("#[cfg(test)]\nmod tests {").next().unwrap().parse().unwrap();
                    found.insert(
                        if matches!(name, "mod" | "lib") { module.clone() } else { inner },
                        code.into_iter().collect(),
                    );
                }
            }
        }
    }
    let mut found = BTreeMap::new();
    walk(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &Vec::new(), &mut found);
    found
}

/// Every path of two words or more, with `a::{b, c}` spelled out.
fn paths(tokens: &[TokenTree], prefix: &[String], found: &mut Vec<Module>) {
    let (mut path, mut is_joined) = (prefix.to_vec(), true);
    let finish = |path: &mut Module, found: &mut Vec<Module>| {
        found.extend(Some(std::mem::replace(path, prefix.to_vec())).filter(|path| path.len() > prefix.len().max(1)));
    };
    for (index, token) in tokens.iter().enumerate() {
        let is_colon =
            |index: usize| matches!(tokens.get(index), Some(TokenTree::Punct(sign)) if sign.as_char() == ':');
        match token {
            TokenTree::Ident(word) => {
                if !std::mem::take(&mut is_joined) {
                    finish(&mut path, found);
                }
                path.push(word.to_string());
            }
            TokenTree::Group(group) => {
                let is_list = std::mem::take(&mut is_joined) && group.delimiter() == Delimiter::Brace;
                paths(&Vec::from_iter(group.stream()), if is_list { &path } else { &[] }, found);
                if is_list {
                    path.clear();
                }
            }
            _ => is_joined = is_colon(index) && is_colon(index.wrapping_sub(1)),
        }
    }
    finish(&mut path, found);
}

/// For each file, the files that it names.
fn imports() -> BTreeMap<Module, BTreeSet<Module>> {
    let sources = sources();
    let imports_of = |(module, tokens): (&Module, &Vec<TokenTree>)| {
        let mut found = Vec::new();
        paths(tokens, &[], &mut found);
        let resolve = |path: Module| {
            let mut whole = module.clone();
            for word in path {
                match word.as_str() {
                    "crate" => whole.clear(),
                    "super" => _ = whole.pop(),
                    "self" => {}
                    _ => whole.push(word),
                }
            }
            (1..=whole.len()).rev().map(|length| whole[..length].to_vec()).find(|file| sources.contains_key(file))
        };
        (module.clone(), found.into_iter().filter_map(resolve).filter(|other| other != module).collect())
    };
    sources.iter().map(imports_of).collect()
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let mut imports = imports();
    let rule = |name: &str| ["model", "rules", name].map(String::from).to_vec();
    assert!(imports[&rule("state")].contains(&rule("settings")));
    // Files that import nothing, or that nothing imports, are on no circle.
    loop {
        let before = imports.clone();
        let is_imported = |module: &Module| before.values().any(|others| others.contains(module));
        imports.retain(|module, others| is_imported(module) && others.iter().any(|other| before.contains_key(other)));
        if imports.len() == before.len() {
            break;
        }
    }
    assert_eq!(imports.keys().map(|module| module.join("::")).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn a_module_imports_only_from_those_declared_above_it() {
    let (sources, mut upward) = (sources(), Vec::new());
    for parent in [Vec::new(), vec!["app".to_owned()]] {
        let declared = sources[&parent].windows(2).filter(|pair| pair[0].to_string() == "mod");
        let order: Vec<String> = declared.map(|pair| pair[1].to_string()).collect();
        let rank = |module: &Module| {
            order.iter().position(|name| Some(name) == module.strip_prefix(&parent[..]).and_then(<[_]>::first))
        };
        assert!(order.len() > 5);
        for (module, others) in imports().iter().filter(|(module, _)| rank(module).is_some()) {
            let below = others.iter().filter(|other| rank(other) > rank(module));
            upward.extend(below.map(|other| format!("{} imports {}", module.join("::"), other.join("::"))));
        }
    }
    assert_eq!(upward, [""; 0]);
}

#[test]
fn the_rules_of_the_model_can_be_read_without_its_shortcuts() {
    let is_in = |module: &Module, room: &str| module.starts_with(&["model".to_owned(), room.to_owned()]);
    let rules = Vec::from_iter(imports().into_iter().filter(|(module, _)| is_in(module, "rules")));
    assert!(rules.len() > 10);
    for (module, others) in rules {
        assert!(!others.iter().any(|other| is_in(other, "fast") || is_in(other, "verdicts")), "{module:?}");
    }
}

#[test]
fn a_types_methods_stand_in_the_file_that_declares_it() {
    let (mut blocks, mut strays) = (0, Vec::new());
    for (module, tokens) in sources() {
        let words: Vec<String> = tokens.iter().map(ToString::to_string).collect();
        let declares = |name: &String| {
            words.windows(2).any(|pair| ["struct", "enum"].contains(&pair[0].as_str()) && pair[1] == *name)
        };
        // After `->` or `:`, `impl` begins a type and not a block.
        let starts = (1..words.len()).filter(|&at| words[at] == "impl" && words[at - 1].ends_with(['}', ';', ']']));
        for head in starts.map(|at| Vec::from_iter(words[at..].iter().take_while(|word| !word.starts_with('{')))) {
            let is_inherent = !head.iter().any(|word| *word == "for");
            blocks += usize::from(is_inherent);
            // A macro in the same file may declare the type, in its call or in its definition.
            let is_in_macro = |name: &&String| {
                let heads = ["{ ", "{", "(", "struct ", "enum "].map(|before| format!("{before}{name} {{"));
                let (in_call, in_definition) = heads.split_at(3);
                words.iter().filter(|group| group.starts_with(['{', '('])).any(|group| {
                    in_call.iter().any(|head| group.starts_with(head))
                        || in_definition.iter().any(|head| group.contains(head))
                })
            };
            if is_inherent && !head.iter().any(|name| declares(name) || is_in_macro(name)) {
                strays.push(format!("{}: {head:?}", module.join("::")));
            }
        }
    }
    assert!(blocks > 50);
    assert_eq!(strays, [""; 0]);
}

#[test]
fn the_model_and_the_engines_know_no_spelling_of_the_scene_file() {
    let spellings = ["scene", "spellings"].map(String::from).to_vec();
    let users = Vec::from_iter(imports().into_iter().filter(|(_, others)| others.contains(&spellings)));
    assert!(users.len() > 3);
    assert!(users.iter().all(|(module, _)| !["model", "sim"].contains(&module[0].as_str())), "{users:?}");
}

#[test]
fn huddle_run_reaches_a_run_only_through_the_public_library() {
    let others = &imports()[&["cli", "run"].map(String::from)[..]];
    assert!(others.iter().any(|other| other == &["library"] || other.is_empty()));
    assert!(others.iter().all(|other| other.first().is_none_or(|top| top != "sim") || other == &["sim", "samples"]));
}
