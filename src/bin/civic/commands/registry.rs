use std::io::{self, Write};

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
}

pub fn run(args: &Args) -> Outcome {
    if args.collisions {
        if args.to == Target::Wireshark {
            return Err(Usage("--collisions goes with --to table or json".into()).into());
        }
        let collisions = args.collisions()?;
        if collisions.is_empty() {
            console::note("there are no collisions");
        }
        return console::print(|out| collisions.iter().try_for_each(|it| write_collision(out, it, args.to)));
    }
    let profile = args.profile.get()?;
    let mut definitions: Vec<&Definition> = profile.definitions().iter().collect();
    definitions.sort_by_key(|definition| (definition.code().is_none(), definition.code()));
    console::print(|out| match args.to {
        Target::Wireshark => write!(out, "{}", dhcp_civic::wireshark::plugin(&profile)),
        Target::Json => definitions.iter().try_for_each(|it| show::json(out, &Line::of(it))),
        Target::Table => {
            let row = |it: &&Definition| {
                [
                    it.code().map_or_else(|| "in EXT".into(), cell),
                    cell(it.name()),
                    cell(it.origin()),
                    cell(it.description()),
                ]
            };
            table::write(out, "", ["TYPE", "NAME", "LAYER", "MEANING"], definitions.iter().map(row))
        }
    })
}

impl Args {
    fn collisions(&self) -> Result<Vec<Collision>> {
        if !self.profile.is_given() {
            return Ok(ProfileBuilder::new().layers(Layer::ALL.iter().copied()).collisions()?);
        }
        self.profile.get().map(|_| Vec::new()).or_else(|error| match error.downcast_ref() {
            Some(ProfileError::Collisions { collisions, .. }) => Ok(collisions.clone()),
            _ => Err(error),
        })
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
    fn of(it: &'a Definition) -> Self {
        let (code, layer) = (it.code().map(u8::from), it.origin().to_string());
        Self { code, name: it.name(), layer, namespace: it.namespace(), description: it.description() }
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

fn write_collision(out: &mut dyn Write, collision: &Collision, to: Target) -> io::Result<()> {
    let (code, name) = match collision {
        _ if to == Target::Table => return writeln!(out, "{collision}"),
        Collision::Code { code, .. } => (Some(code.0), None),
        Collision::Name { name, .. } => (None, Some(name.as_str())),
        _ => (None, None),
    };
    let claims = collision.claims().iter().map(Line::of);
    let claims =
        claims.map(|it| Claim { layer: it.layer, name: it.name, code: it.code.filter(|_| code.is_none()) });
    show::json(out, &CollisionLine { code, name, claims: claims.collect() })
}
