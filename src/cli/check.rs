//! `cutseq check`.

use anyhow::{Result, bail};
use serde::Serialize;

use super::hex::PlaceJson;
use super::message::{ERROR_STYLE, WARNING_STYLE, count, escape};
use super::output;
use super::source::{FileArg, open_despite_damage};
use super::staging::LevelArgs;
use crate::archive::{ArchiveError, Finding, Scene, Severity, check};
use crate::exchange::json::VERSION;
use crate::game::{Install, InstallError, LevelChoice};
use crate::level::Level;
use crate::source::SourceError;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    file: FileArg,
    #[command(flatten)]
    level: LevelArgs,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Report<'a> {
    version: u32,
    errors: Vec<FindingJson<'a>>,
    warnings: Vec<FindingJson<'a>>,
}

#[derive(Serialize)]
struct FindingJson<'a> {
    offset: usize,
    #[serde(flatten)]
    place: PlaceJson,
    field: &'static str,
    message: &'a str,
}

pub fn run(args: Args) -> Result<()> {
    let (path, scene_count, findings) = match open_despite_damage(args.file.request()) {
        Ok(install) => {
            let level = args.level.choice();
            let archive = install.archive();
            (archive.path().into(), archive.scene_numbers().len(), examine(&install, &level)?)
        }
        Err(SourceError::Install(InstallError::Archive(ArchiveError::Damaged {
            path,
            place,
            error,
        }))) => (path, 0, vec![Finding::error(place, *error)]),
        Err(other) => return Err(other.into()),
    };
    let (errors, warnings): (Vec<_>, Vec<_>) =
        findings.iter().partition(|finding| finding.severity == Severity::Error);
    let counts = [(scene_count, "scene"), (errors.len(), "error"), (warnings.len(), "warning")];
    let summary =
        format!("{}: {}", path.display(), counts.map(|(n, noun)| count(n, noun)).join(", "));
    if args.json {
        output::print_json(&Report {
            version: VERSION,
            errors: to_json(&errors),
            warnings: to_json(&warnings),
        })?;
    } else {
        print(&findings, errors.is_empty().then_some(&summary))?;
    }
    if !errors.is_empty() {
        bail!(summary);
    }
    Ok(())
}

fn examine(install: &Install, level: &LevelChoice) -> Result<Vec<Finding>> {
    let archive = install.archive();
    let mut findings: Vec<_> = check(archive).collect();
    for scene in install.scenes().iter().filter_map(|&number| archive.scene(number).ok()) {
        findings.extend(missing_actors(install, &scene, level)?);
    }
    findings.sort_by_key(|finding| finding.place.scene);
    Ok(findings)
}

fn missing_actors(
    install: &Install,
    scene: &Scene<'_>,
    choice: &LevelChoice,
) -> Result<Vec<Finding>> {
    let mut found = install.find_level(scene, choice);
    // A level that lacks an actor does not fit, and so is never the one that is found.
    if let (None, LevelChoice::Find) = (&found.level, choice)
        && let Some(file) = install.level_around(scene)
    {
        found = install.find_level(scene, &LevelChoice::Path(file.path().into()));
    }
    let Some(file) = &found.file else {
        if let LevelChoice::Path(path) = choice
            && !path.is_dir()
        {
            Level::open(path)?;
        }
        return Ok(Vec::new());
    };
    let findings = found.mismatches.iter().map(|mismatch| {
        Finding::about_slot(scene, mismatch.actor.index, format!("{}: {mismatch}", file.name()))
    });
    Ok(findings.collect())
}

fn to_json<'a>(findings: &[&'a Finding]) -> Vec<FindingJson<'a>> {
    let entries = findings.iter().map(|&&Finding { offset, place, field, ref message, .. }| {
        FindingJson { offset, place: place.into(), field, message }
    });
    entries.collect()
}

fn print(findings: &[Finding], summary: Option<&String>) -> Result<()> {
    output::to_terminal(|out| {
        for finding in findings {
            let (style, label) = match finding.severity {
                Severity::Error => (ERROR_STYLE, "error"),
                Severity::Warning => (WARNING_STYLE, "warning"),
            };
            writeln!(out, "{style}{label}:{style:#} {}", escape(finding))?;
        }
        Ok(summary.map_or(Ok(()), |summary| writeln!(out, "{}", escape(summary)))?)
    })
}
