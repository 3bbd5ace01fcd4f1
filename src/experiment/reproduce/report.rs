//! The findings as one self-contained page, and as a table.

use super::claim::{Agreement, Claim, Finding};
use crate::error::Result;
use crate::experiment::run_table::csv_line;
use crate::files::markup;

const PAGE: &str = include_str!("../../../assets/report.html");

pub fn claims_csv(findings: &[Finding]) -> Result<Vec<u8>> {
    let mut table = b"experiment,claim,test,measured,verdict\n".to_vec();
    for finding in findings {
        for claim in &finding.claims {
            table.extend(csv_line(
                &[finding.title, claim.statement, claim.test, &claim.measured, claim.verdict.name()].map(String::from),
            )?);
        }
    }
    Ok(table)
}

/// The report's page. Its summary counts only the claims `of_paper`.
pub fn html(of_paper: &[&Finding], own: &[&Finding], quick: bool, first_seed: u64) -> String {
    let count =
        |verdict| of_paper.iter().flat_map(|finding| &finding.claims).filter(|claim| claim.verdict == verdict).count();
    let caution = if quick {
        " <strong>This was a quick run, with few values and seeds, so its intervals are wide.</strong>"
    } else {
        ""
    };
    let summary = format!(
        "<p>The paper's claims that agree with the measurements: {}. That agree in part: {}. That disagree: {}. \
         That are too close to call: {}. The seeds count up from {first_seed}.{caution}</p>\n",
        count(Agreement::Agrees),
        count(Agreement::Partly),
        count(Agreement::Disagrees),
        count(Agreement::TooClose),
    );
    PAGE.replace("{version}", env!("CARGO_PKG_VERSION"))
        .replace("{findings}", &(summary + &of_paper.iter().chain(own).copied().map(section).collect::<String>()))
}

fn section(finding: &Finding) -> String {
    let claims: String = finding.claims.iter().map(item).collect();
    format!(
        "<h2>{}</h2>\n<section><figure>{}<figcaption>{}</figcaption></figure>\n<ul>{claims}</ul></section>\n",
        markup(finding.title),
        finding.svg,
        markup(&finding.method),
    )
}

fn item(claim: &Claim) -> String {
    let (verdict, [statement, test, measured]) =
        (claim.verdict.name(), [claim.statement, claim.test, &claim.measured].map(markup));
    format!(
        "<li><span class=\"{verdict}\">{verdict}</span> <b>{statement}</b><br><small>Test: {test}</small><br>{measured}</li>\n"
    )
}
