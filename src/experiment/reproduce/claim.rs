//! What the paper claims, and what Huddle measured.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Agreement {
    Agrees,
    Partly,
    Disagrees,
    /// Other seeds could easily give another verdict.
    TooClose,
}

impl Agreement {
    pub fn name(self) -> &'static str {
        ["agrees", "partly", "disagrees", "too close to call"][self as usize]
    }
}

/// The test of a claim on one swarm size or one start.
pub struct Case {
    /// `None` if the confidence interval of the measurement contains the limit.
    pub passes: Option<bool>,
    pub measured: String,
}

impl Case {
    /// A case that does not depend on the seed.
    pub fn exact(passes: bool, measured: String) -> Self {
        Self { passes: Some(passes), measured }
    }
}

pub struct Claim {
    /// The paper's claim, in Huddle's words.
    pub statement: &'static str,
    /// What must be true in each case to confirm the claim.
    pub test: &'static str,
    pub measured: String,
    pub verdict: Agreement,
}

impl Claim {
    pub fn new(statement: &'static str, test: &'static str, cases: impl IntoIterator<Item = Case>) -> Self {
        let (passes, measured): (Vec<_>, Vec<String>) =
            cases.into_iter().map(|case| (case.passes, case.measured)).unzip();
        let verdict = match [Some(true), Some(false), None].map(|result| passes.contains(&result)) {
            [true, true, _] => Agreement::Partly,
            [.., true] => Agreement::TooClose,
            [true, ..] => Agreement::Agrees,
            _ => Agreement::Disagrees,
        };
        Self { statement, test, measured: measured.join("; "), verdict }
    }
}

/// A list of claims. Each is written `statement: test => cases;`.
macro_rules! claims {
    ($($statement:literal: $test:expr => $cases:expr;)*) => { vec![$(super::claim::Claim::new($statement, $test, $cases)),*] };
}
pub(super) use claims;

pub struct Finding {
    pub title: &'static str,
    pub method: String,
    pub svg: String,
    pub claims: Vec<Claim>,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_verdict_follows_its_cases() {
        let verdict = |cases: &[Option<bool>]| {
            Claim::new("", "", cases.iter().map(|&passes| Case { passes, measured: String::new() })).verdict
        };
        let (yes, no) = (Some(true), Some(false));
        assert_eq!(verdict(&[yes, yes]), Agreement::Agrees);
        assert_eq!([verdict(&[yes, no]), verdict(&[yes, no, None])], [Agreement::Partly; 2]);
        assert_eq!(verdict(&[no]), Agreement::Disagrees);
        assert_eq!([verdict(&[yes, None]), verdict(&[no, None])], [Agreement::TooClose; 2]);
    }
}
