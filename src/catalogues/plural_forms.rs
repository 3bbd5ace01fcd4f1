//! Reads the header `Plural-Forms` of a catalogue, as in `nplurals=2; plural=(n != 1);`.

use crate::language::{Operator, PluralRule};

/// Real formulas have under 300 characters. The limit also bounds the depth of the recursion.
const LONGEST: usize = 500;

/// From the weakest binding to the strongest. A sign comes before any shorter sign that it begins with.
const OPERATORS: [&[(&str, Operator)]; 6] = [
    &[("||", |a, b| (a != 0 || b != 0).into())],
    &[("&&", |a, b| (a != 0 && b != 0).into())],
    &[("==", |a, b| (a == b).into()), ("!=", |a, b| (a != b).into())],
    &[
        ("<=", |a, b| (a <= b).into()),
        (">=", |a, b| (a >= b).into()),
        ("<", |a, b| (a < b).into()),
        (">", |a, b| (a > b).into()),
    ],
    &[("+", u64::wrapping_add), ("-", u64::wrapping_sub)],
    &[
        ("*", u64::wrapping_mul),
        ("/", |a, b| a.checked_div(b).unwrap_or(0)),
        ("%", |a, b| a.checked_rem(b).unwrap_or(0)),
    ],
];

/// The number of plural forms, and the rule that chooses among them.
pub fn parse(header: &str) -> Option<(usize, PluralRule)> {
    let header = Some(header.replace(char::is_whitespace, "")).filter(|header| header.len() <= LONGEST)?;
    let field = |name: &str| header.split(';').find_map(|field| field.strip_prefix(name));
    let (forms, mut formula) = (field("nplurals=")?.parse().ok()?, Formula(field("plural=")?));
    let rule = formula.choice().filter(|_| formula.0.is_empty())?;
    (0..1000).all(|count| rule.value(count) < forms as u64).then_some((forms, rule))
}

/// The part of a formula that has not been read yet.
struct Formula<'a>(&'a str);

impl Formula<'_> {
    fn take(&mut self, sign: &str) -> bool {
        self.0.strip_prefix(sign).map(|rest| self.0 = rest).is_some()
    }

    fn choice(&mut self) -> Option<PluralRule> {
        let condition = self.binary(0)?;
        if !self.take("?") {
            return Some(condition);
        }
        let if_true = self.choice().filter(|_| self.take(":"))?;
        Some(PluralRule::Choice(Box::new([condition, if_true, self.choice()?])))
    }

    fn binary(&mut self, level: usize) -> Option<PluralRule> {
        let Some(operators) = OPERATORS.get(level) else { return self.operand() };
        let mut left = self.binary(level + 1)?;
        while let Some(&(_, operator)) = operators.iter().find(|(sign, _)| self.take(sign)) {
            left = PluralRule::Binary(operator, Box::new([left, self.binary(level + 1)?]));
        }
        Some(left)
    }

    fn operand(&mut self) -> Option<PluralRule> {
        if self.take("n") {
            Some(PluralRule::Count)
        } else if self.take("(") {
            self.choice().filter(|_| self.take(")"))
        } else if self.take("!") {
            Some(PluralRule::Choice(Box::new([self.operand()?, PluralRule::Number(0), PluralRule::Number(1)])))
        } else {
            let digits;
            (digits, self.0) = self.0.split_at(self.0.bytes().take_while(u8::is_ascii_digit).count());
            digits.parse().ok().map(PluralRule::Number)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_language_gets_its_plural_forms() {
        let forms = |header: &str| parse(header).map(|(_, rule)| [0, 1, 2, 5, 11, 22, 101].map(|n| rule.value(n)));
        let polish = "nplurals=3; plural=(n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2);";
        let arabic =
            "nplurals=6; plural=n==0 ? 0 : n==1 ? 1 : n==2 ? 2 : n%100>=3 && n%100<=10 ? 3 : n%100>=11 ? 4 : 5";
        assert_eq!(forms(polish), Some([2, 0, 1, 2, 2, 1, 2]));
        assert_eq!(forms(arabic), Some([0, 1, 2, 3, 4, 4, 5]));
        assert_eq!(forms("nplurals=2; plural=!(n <= 1);"), Some([0, 0, 1, 1, 1, 1, 1]));
        assert_eq!(forms("nplurals=1; plural=n/0;"), Some([0; 7]));

        let deep = format!("nplurals=2; plural={}", "(".repeat(100_000));
        for wrong in ["nplurals=INTEGER; plural=EXPRESSION;", "nplurals=2; plural=n", "nplurals=2; plural=(n>1", &deep]
        {
            assert_eq!(forms(wrong), None);
        }
    }
}
