//! The value of a setting as text, with one rule for each type that a field of `Settings` can have.

use super::choice::choose;
use super::limits::ARENA_SIZES;
use super::table_text::{parse_controller, parse_sees, sees_text};
use super::task_text::{parse_task, task_text};
use crate::error::{About, Result};
use crate::files::Limits;
use crate::language::tr;
use crate::model::measures::Task;
use crate::model::rules::settings::Choice;
use crate::model::rules::{Arena, Controller, Micros, Sees};

pub trait FieldText {
    /// Text that `set` reads back exactly. `names` are the words that the setting accepts.
    fn text(&self, names: &[&str]) -> String;

    fn set(&mut self, typed: Typed) -> Result<()>;
}

/// What a user has typed, with what the setting's row allows.
pub struct Typed<'a> {
    pub text: &'a str,
    pub limits: Option<Limits>,
    pub names: &'a [&'a str],
}

impl Typed<'_> {
    pub fn number(&self) -> Result<f64> {
        self.limits.expect("a setting that holds a number has limits in its row").parse(self.text)
    }

    pub fn choice(&self) -> Result<usize> {
        choose(self.text, self.names)
    }
}

/// Implements `FieldText` for each type, from one expression that writes a value and one that reads it.
macro_rules! field_texts {
    ($($type:ty: |$value:ident| $write:expr, |$typed:ident, $old:pat_param| $read:expr;)*) => {$(
        impl FieldText for $type {
            fn text(&self, _names: &[&str]) -> String {
                let $value = self;
                $write
            }

            fn set(&mut self, $typed: Typed) -> Result<()> {
                let $old = &*self;
                *self = $read;
                Ok(())
            }
        }
    )*};
}

field_texts! {
    f64: |number| number.to_string(), |typed, _| typed.number()?;
    u16: |count| count.to_string(), |typed, _| typed.number()? as u16;
    Micros: |time| time.seconds().to_string(), |typed, _| Micros::from_seconds(typed.number()?);
    Arena: |arena| arena_text(*arena), |typed, _| parse_arena(typed.text)?;
    Sees: |sees| sees_text(*sees), |typed, _| parse_sees(typed.text)?;
    Controller: |table| table.to_string(), |typed, old| parse_controller(typed.text, old)?;
    Task: |task| task_text(*task), |typed, _| parse_task(typed.text)?;
}

impl<T: Choice> FieldText for T {
    fn text(&self, names: &[&str]) -> String {
        T::ALL.iter().zip(names).filter(|(value, _)| *value == self).map(|(_, name)| *name).collect()
    }

    fn set(&mut self, typed: Typed) -> Result<()> {
        typed.choice().map(|index| *self = T::ALL[index])
    }
}

/// The only name of an optional number is the word for none.
impl FieldText for Option<f64> {
    fn text(&self, names: &[&str]) -> String {
        self.map_or(names.concat(), |number| number.to_string())
    }

    fn set(&mut self, typed: Typed) -> Result<()> {
        let is_none = typed.names.iter().any(|word| typed.text.trim().eq_ignore_ascii_case(word));
        *self = (!is_none).then(|| typed.number()).transpose()?;
        Ok(())
    }
}

fn arena_text(arena: Arena) -> String {
    match arena {
        Arena::Open => "open".into(),
        Arena::Round(diameter) => diameter.to_string(),
        Arena::Rectangle(width, height) => format!("{width}x{height}"),
    }
}

fn parse_arena(text: &str) -> Result<Arena> {
    let size = |text| ARENA_SIZES.parse(text).about(tr!("give `open`, a diameter or WIDTHxHEIGHT; a size"));
    // As a scene file has it.
    let inside = |name: &str| text.trim().strip_prefix(name)?.strip_prefix('(')?.strip_suffix(')');
    let text = inside("round").unwrap_or(text);
    Ok(match inside("rectangle").map_or(text.split_once(['x', '×']), |sides| sides.split_once(',')) {
        _ if text.trim().eq_ignore_ascii_case("open") => Arena::Open,
        Some((width, height)) => Arena::Rectangle(size(width)?, size(height)?),
        None => Arena::Round(size(text)?),
    })
}
