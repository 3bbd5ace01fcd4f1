//! How the fields of a RON file are written, for error messages.

/// What a field's value must be, and an example with the field's name.
pub struct Form {
    pub words: String,
    pub example: String,
}

/// Looks up the last field of a `path`. Each row has a field's name, its form in words, and an example of its value.
/// A name such as `groups.robots` applies only inside that field, and must come before the plain name.
pub fn find_form(rows: &[(&str, &str, &str)], path: &[&str]) -> Option<Form> {
    let (_, words, value) = rows.iter().find(|(name, ..)| path.ends_with(&Vec::from_iter(name.split('.'))))?;
    Some(Form { words: (*words).into(), example: format!("{}: {value}", path.last()?) })
}
