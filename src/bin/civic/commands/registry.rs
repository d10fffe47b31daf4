use anyhow::Result;
use clap::ValueEnum;
use dhcp_civic::registry::{Collision, Definition, Layer, ProfileBuilder, ProfileError};
use serde::Serialize;

use crate::console::{self, Outcome, Usage};
use crate::profile::ProfileArg;
use crate::show;
use crate::table::{self, cell};

/// List what each number means under a profile, or which claims collide
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  civic registry --profile relative\n  civic registry --collisions\n  \
    civic registry --to wireshark > civic.lua")]
pub struct Args {
    /// List the profile's collisions, or with no profile those among all built-in layers
    #[arg(long)]
    collisions: bool,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    to: Target,
    #[command(flatten)]
    profile: ProfileArg,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum Target {
    /// For people
    #[default]
    Table,
    /// One JSON object a line
    Json,
    /// A Lua plugin for Wireshark and tshark
    Wireshark,
    /// An XML schema for civicAddress
    Xsd,
}

pub fn run(args: &Args) -> Outcome {
    if args.collisions { list_collisions(args) } else { list_definitions(args) }
}

fn list_definitions(args: &Args) -> Outcome {
    let profile = args.profile.get()?;
    let mut definitions: Vec<&Definition> = profile.definitions().iter().collect();
    // Those with no number come last.
    definitions.sort_by_key(|definition| (definition.code().is_none(), definition.code()));
    let mut definitions = definitions.into_iter();
    console::print(|out| match args.to {
        Target::Wireshark => write!(out, "{}", dhcp_civic::wireshark::plugin(&profile)),
        Target::Xsd => write!(out, "{}", dhcp_civic::xml::schema(&profile)),
        Target::Json => definitions.try_for_each(|definition| show::json(out, &Line::of(definition))),
        Target::Table => table::write(out, "", ["TYPE", "NAME", "LAYER", "MEANING"], definitions.map(row)),
    })
}

fn row(definition: &Definition) -> [String; 4] {
    let code = match definition.code() {
        Some(code) => cell(code),
        None => "in EXT".into(),
    };
    [code, cell(definition.name()), cell(definition.origin()), cell(definition.description())]
}

fn list_collisions(args: &Args) -> Outcome {
    if matches!(args.to, Target::Wireshark | Target::Xsd) {
        return Err(Usage("--collisions goes with --to table or json".into()).into());
    }
    let collisions = collisions(&args.profile)?;
    if collisions.is_empty() {
        console::note("there are no collisions");
    }
    console::print(|out| {
        for collision in &collisions {
            match args.to {
                Target::Json => show::json(out, &CollisionLine::of(collision))?,
                _ => writeln!(out, "{collision}")?,
            }
        }
        Ok(())
    })
}

fn collisions(profile: &ProfileArg) -> Result<Vec<Collision>> {
    if !profile.is_given() {
        return Ok(ProfileBuilder::new().layers(Layer::ALL.iter().copied()).collisions()?);
    }
    let Err(error) = profile.get() else { return Ok(Vec::new()) };
    match error.downcast_ref() {
        Some(ProfileError::Collisions { collisions, .. }) => Ok(collisions.clone()),
        _ => Err(error),
    }
}

#[derive(Serialize)]
struct Line<'a> {
    code: Option<u8>,
    name: &'a str,
    layer: String,
    namespace: &'a str,
    description: &'a str,
}

impl<'a> Line<'a> {
    fn of(definition: &'a Definition) -> Self {
        Self {
            code: definition.code().map(u8::from),
            name: definition.name(),
            layer: definition.origin().to_string(),
            namespace: definition.namespace(),
            description: definition.description(),
        }
    }
}

#[derive(Serialize)]
struct CollisionLine<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    code: Option<u8>,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<&'a str>,
    claims: Vec<Claim<'a>>,
}

#[derive(Serialize)]
struct Claim<'a> {
    layer: String,
    name: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    code: Option<u8>,
}

impl<'a> CollisionLine<'a> {
    fn of(collision: &'a Collision) -> Self {
        let (code, name) = match collision {
            Collision::Code { code, .. } => (Some(code.0), None),
            Collision::Name { name, .. } => (None, Some(name.as_str())),
            _ => (None, None),
        };
        let claims = collision.claims().iter().map(|claim| Claim {
            layer: claim.origin().to_string(),
            name: claim.name(),
            // A number that they share is given only once.
            code: if code.is_some() { None } else { claim.code().map(u8::from) },
        });
        Self { code, name, claims: claims.collect() }
    }
}
