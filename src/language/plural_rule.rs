//! The formula that chooses a language's plural form for a count. gettext writes it in the syntax of C.

#[derive(Debug)]
pub enum PluralRule {
    Count,
    Number(u64),
    Binary(Operator, Box<[PluralRule; 2]>),
    /// The condition, the value if it holds, and the value otherwise.
    Choice(Box<[PluralRule; 3]>),
}

pub type Operator = fn(u64, u64) -> u64;

impl PluralRule {
    pub fn value(&self, count: u64) -> u64 {
        match self {
            Self::Count => count,
            Self::Number(number) => *number,
            Self::Binary(operator, sides) => operator(sides[0].value(count), sides[1].value(count)),
            Self::Choice(parts) => parts[if parts[0].value(count) != 0 { 1 } else { 2 }].value(count),
        }
    }
}
