//! What the paper claims, and what was found.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Agrees,
    Partly,
    Disagrees,
}

impl Verdict {
    pub fn name(self) -> &'static str {
        ["agrees", "partly", "disagrees"][self as usize]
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
    /// Each case is whether it passes the test, and what was measured.
    pub fn new(statement: &'static str, test: &'static str, cases: impl IntoIterator<Item = (bool, String)>) -> Self {
        let (passes, measured): (Vec<bool>, Vec<String>) = cases.into_iter().unzip();
        let verdict = match (passes.contains(&true), passes.contains(&false)) {
            (true, false) => Verdict::Agrees,
            (true, true) => Verdict::Partly,
            (false, _) => Verdict::Disagrees,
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
        let verdict = |cases: &[bool]| Claim::new("", "", cases.iter().map(|&passes| (passes, String::new()))).verdict;
        assert_eq!(verdict(&[true, true]), Verdict::Agrees);
        assert_eq!(verdict(&[true, false]), Verdict::Partly);
        assert_eq!(verdict(&[false]), Verdict::Disagrees);
    }
}
