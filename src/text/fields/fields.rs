//! The fields that have been given so far, each in its language and script.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt::Display;
use std::mem;

use crate::quote::Quoted;
use crate::registry::compose::{Group, Item, capitalize, note_underscore};
use crate::registry::interior::{Level, Placement};
use crate::registry::{Definition, Doubt, Extension, Form, NoteKind, Profile, Remarks, Sign};
use crate::text::field_error::FieldError;
use crate::text::key::Key;
use crate::wire::{CaType, Country, MAX_VALUE_LEN, What, language};

/// The group of the fields that no `language=` or `script=` precedes.
pub(super) const UNLABELLED: usize = 0;

/// Fields that have been read and can be applied.
#[derive(Debug, Clone)]
pub struct Fields<'a> {
    pub(super) profile: &'a Profile,
    pub(super) what: Option<What>,
    pub(super) country: Option<Country>,
    pub(super) groups: Vec<Group<'a>>,
    /// Each has the index of its field as its source. One with an empty value only removes.
    pub(super) items: Vec<Item<'a>>,
    /// The fields that name one level, by their sources. Any other INT is part of a whole new list.
    pub(super) named_levels: BTreeMap<usize, LevelField>,
    /// Whether a script, and not a language, opened the last group.
    script_came_first: bool,
    pub(super) remarks: Remarks,
}

/// What a field does with the level that it names.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum LevelField {
    Set,
    Remove,
}

impl<'a> Fields<'a> {
    pub(crate) fn new(profile: &'a Profile) -> Self {
        Self {
            profile,
            what: None,
            country: None,
            groups: vec![Group::default()],
            items: Vec::new(),
            named_levels: BTreeMap::new(),
            script_came_first: false,
            remarks: Remarks::default(),
        }
    }

    /// The country that the fields give, if any.
    pub const fn country(&self) -> Option<Country> {
        self.country
    }

    /// Adds one field. `source` says where it came from, in the caller's terms.
    pub(crate) fn push(&mut self, key: &Key<'_>, value: &'a str, source: usize) -> Result<(), FieldError> {
        match key {
            Key::Country => self.set_country(value),
            Key::What => self.set_what(value),
            Key::Language => self.start_language(value),
            Key::Script => self.start_script(value),
            Key::Sign(catype) => self.add_sign(*catype, value, source),
            Key::Level { catype, name, may_be_empty } => {
                let field =
                    if value.is_empty() && !may_be_empty { LevelField::Remove } else { LevelField::Set };
                self.named_levels.insert(source, field);
                self.add_level(*catype, name, value, source)
            }
            Key::Known(definition) => self.add_known(definition, value, source),
            Key::Number(catype) => self.add(*catype, value.as_bytes().into(), source),
            Key::Extension { namespace, name } => {
                let carried = self.profile.carry_extension(namespace, name, value.as_bytes());
                let (catype, octets) = carried.ok_or_else(|| no_extension(value))?;
                self.add(catype, octets, source)
            }
        }
    }

    /// Whether a language or a script has been named, and no value has followed it yet.
    pub(super) fn has_unused_scope(&self) -> bool {
        let has_value = self.items.last().is_some_and(|item| item.group == self.current_group());
        self.current_group() != UNLABELLED && !has_value
    }

    const fn current_group(&self) -> usize {
        self.groups.len() - 1
    }

    fn set_country(&mut self, text: &str) -> Result<(), FieldError> {
        let country = text.parse().map_err(|error| FieldError::invalid(text, error))?;
        set_once(&mut self.country, capitalize(country, &mut self.remarks), text)
    }

    fn set_what(&mut self, text: &str) -> Result<(), FieldError> {
        let what = text.parse().map_err(|error| FieldError::invalid(text, error))?;
        set_once(&mut self.what, what, text)
    }

    fn start_language(&mut self, tag: &'a str) -> Result<(), FieldError> {
        let Some(mut group) = Group::from_tag(tag) else {
            return Err(FieldError::invalid(tag, "a language is a tag such as de or en-US"));
        };
        note_underscore(tag, &mut self.remarks);
        // `script=Cyrl language=sr` means what the other order does.
        if mem::take(&mut self.script_came_first) && self.has_unused_scope() {
            let script_before = self.groups.pop().and_then(|unused| unused.script);
            group.script = group.script.or(script_before);
        }
        self.groups.push(group);
        Ok(())
    }

    fn start_script(&mut self, name: &str) -> Result<(), FieldError> {
        let Some(script) = language::canonical_script(name.as_bytes()) else {
            return Err(FieldError::invalid(name, "a script is four letters, such as Latn"));
        };
        if script != name.as_bytes() {
            let message = format!("the script {} is written as {}", Quoted(name), Quoted(script));
            self.remarks.note(NoteKind::Respelled, message);
        }
        let language = self.groups.last().and_then(|group| group.language.clone());
        self.script_came_first = !self.has_unused_scope();
        if self.has_unused_scope() {
            self.groups.pop();
        }
        self.groups.push(Group { language, script: Some(script.to_vec().into()) });
        Ok(())
    }

    fn add_sign(&mut self, catype: CaType, text: &str, source: usize) -> Result<(), FieldError> {
        let Sign { interior, is_in_doubt } =
            Sign::read(text, &self.profile.level_names()).map_err(|error| {
                let remedy =
                    "give other levels as int:Name=value, or name them under `levels` in a profile file";
                FieldError::invalid(text, format_args!("{error}; {remedy}"))
            })?;
        if is_in_doubt {
            let message = format!(
                "{} has the name of a level with no comma before it, and is read as {}; put commas between levels, or give each as int:Name=value",
                Quoted(text),
                Quoted(interior.to_string())
            );
            self.remarks.doubt(Doubt::MissingComma, message);
        }
        for level in interior.levels() {
            self.add(catype, level.to_wire().into_bytes().into(), source)?;
        }
        Ok(())
    }

    fn add_level(&mut self, catype: CaType, name: &str, text: &str, source: usize) -> Result<(), FieldError> {
        let level =
            Level::new(name, Placement::Before, text).map_err(|error| FieldError::invalid(name, error))?;
        self.add(catype, level.to_wire().into_bytes().into(), source)
    }

    fn add_known(&mut self, definition: &Definition, text: &'a str, source: usize) -> Result<(), FieldError> {
        if definition.form == Form::Extension && Extension::parse(text).is_none() {
            let reason = "an extension is an absolute URI, a space, an XML name, a space and the text";
            return Err(FieldError::invalid(text, reason));
        }
        let carried = self.profile.carry(definition, text.as_bytes().into());
        let (catype, octets) = carried.ok_or_else(|| no_extension(text))?;
        self.add(catype, octets, source)
    }

    fn add(&mut self, catype: CaType, value: Cow<'a, [u8]>, source: usize) -> Result<(), FieldError> {
        let item = Item { group: self.current_group(), catype, value, source };
        if item.value.len() > MAX_VALUE_LEN {
            let name = match self.profile.entry_of(item.element()).name() {
                Some(name) => name.into(),
                None => format!("CAtype {catype}"),
            };
            return Err(FieldError::ValueTooLong { name, len: item.value.len() });
        }
        self.items.push(item);
        Ok(())
    }
}

fn no_extension(text: &str) -> FieldError {
    FieldError::invalid(text, "the profile has no EXT to carry this")
}

fn set_once<T: Copy + PartialEq + Display>(
    slot: &mut Option<T>,
    value: T,
    text: &str,
) -> Result<(), FieldError> {
    match slot.replace(value) {
        Some(earlier) if earlier != value => {
            Err(FieldError::invalid(text, format_args!("an earlier field says {earlier}")))
        }
        _ => Ok(()),
    }
}
