//! What the paper claims, and what was found.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Agrees,
    Partly,
    Disagrees,
    /// Other seeds could well give another verdict.
    TooClose,
}

impl Verdict {
    pub fn name(self) -> &'static str {
        ["agrees", "partly", "disagrees", "too close to call"][self as usize]
    }
}

/// A claim's test on one swarm, or one start.
pub struct Case {
    /// None where the measurement's interval spans the limit.
    pub passes: Option<bool>,
    pub measured: String,
}

impl Case {
    /// For a run that no seed can change.
    pub fn exact(passes: bool, measured: String) -> Self {
        Self { passes: Some(passes), measured }
    }
}

pub struct Claim {
    /// What the paper says, in other words.
    pub statement: &'static str,
    /// What must hold in each case for it to count as borne out.
    pub test: &'static str,
    pub measured: String,
    pub verdict: Verdict,
}

impl Claim {
    pub fn new(statement: &'static str, test: &'static str, cases: impl IntoIterator<Item = Case>) -> Self {
        let (passes, measured): (Vec<_>, Vec<String>) =
            cases.into_iter().map(|case| (case.passes, case.measured)).unzip();
        let verdict = match [Some(true), Some(false), None].map(|outcome| passes.contains(&outcome)) {
            [true, true, _] => Verdict::Partly,
            [.., true] => Verdict::TooClose,
            [true, ..] => Verdict::Agrees,
            _ => Verdict::Disagrees,
        };
        Self { statement, test, measured: measured.join("; "), verdict }
    }
}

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
        assert_eq!(verdict(&[yes, yes]), Verdict::Agrees);
        assert_eq!([verdict(&[yes, no]), verdict(&[yes, no, None])], [Verdict::Partly; 2]);
        assert_eq!(verdict(&[no]), Verdict::Disagrees);
        assert_eq!([verdict(&[yes, None]), verdict(&[no, None])], [Verdict::TooClose; 2]);
    }
}
