//! A crate's files as syntax trees, and which file each of them takes a name from.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use syn::punctuated::Punctuated;
use syn::visit::{self, Visit};
use syn::{ItemUse, UseTree, Visibility};

/// A path such as `["wire", "parser"]`. The crate's root has none.
pub type Name = Vec<String>;

/// The text of each module that has a file.
pub fn read(directory: &Path) -> BTreeMap<Name, String> {
    let mut files = BTreeMap::new();
    for entry in fs::read_dir(directory).unwrap() {
        let path = entry.unwrap().path();
        let stem = path.file_stem().unwrap().to_str().unwrap().to_string();
        if path.is_dir() && stem != "bin" {
            for (name, text) in read(&path) {
                files.insert([vec![stem.clone()], name].concat(), text);
            }
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let name = if ["lib", "main", "mod"].contains(&stem.as_str()) { vec![] } else { vec![stem] };
            files.insert(name, fs::read_to_string(path).unwrap());
        }
    }
    files
}

/// For each file, the others that define what it uses. A re-export is followed, and is not itself a use.
pub fn imports(files: &BTreeMap<Name, String>) -> BTreeMap<Name, BTreeSet<Name>> {
    let modules: BTreeMap<Name, Module> =
        files.iter().map(|(name, text)| (name.clone(), Module::parse(text))).collect();
    let mut imports = BTreeMap::new();
    for (name, module) in &modules {
        let sources = module.paths.iter().map(|path| resolve(&modules, name, path));
        imports.insert(name.clone(), sources.filter(|source| source != name).collect());
    }
    imports
}

/// Each string literal outside attributes, those in macros and in `#[error]` among them.
pub fn strings(text: &str) -> Vec<String> {
    Module::parse(text).strings
}

/// The file that defines what a path names. Anything from another crate is left with the file that asked.
fn resolve(modules: &BTreeMap<Name, Module>, from: &[String], path: &[String]) -> Name {
    let Some((first, rest)) = path.split_first() else { return from.to_vec() };
    let child = [from, std::slice::from_ref(first)].concat();
    match first.as_str() {
        "crate" => resolve(modules, &[], rest),
        "self" => resolve(modules, from, rest),
        "super" => resolve(modules, &from[..from.len() - 1], rest),
        _ if modules.contains_key(&child) => resolve(modules, &child, rest),
        _ => match modules[from].bindings.get(first) {
            Some(bound) if bound[0] != *first => resolve(modules, from, &[bound, rest].concat()),
            _ => from.to_vec(),
        },
    }
}

#[derive(Default)]
struct Module {
    /// What each name that `use` brings in stands for.
    bindings: BTreeMap<String, Name>,
    paths: Vec<Name>,
    strings: Vec<String>,
}

impl Module {
    fn parse(text: &str) -> Self {
        let mut module = Self::default();
        module.visit_file(&syn::parse_file(text).unwrap());
        module
    }

    fn bind(&mut self, prefix: &[String], tree: &UseTree, is_reexport: bool) {
        let with = |ident: &syn::Ident| [prefix, &[ident.to_string()]].concat();
        let (name, path) = match tree {
            UseTree::Path(step) => return self.bind(&with(&step.ident), &step.tree, is_reexport),
            UseTree::Group(group) => {
                return group.items.iter().for_each(|tree| self.bind(prefix, tree, is_reexport));
            }
            UseTree::Name(leaf) if leaf.ident == "self" => (prefix.last().unwrap().clone(), prefix.to_vec()),
            UseTree::Name(leaf) => (leaf.ident.to_string(), with(&leaf.ident)),
            UseTree::Rename(leaf) => (leaf.rename.to_string(), with(&leaf.ident)),
            UseTree::Glob(_) => ("*".into(), prefix.to_vec()),
        };
        if !is_reexport {
            self.paths.push(path.clone());
        }
        self.bindings.insert(name, path);
    }

    fn collect_strings(&mut self, tokens: proc_macro2::TokenStream) {
        for token in tokens {
            match token {
                proc_macro2::TokenTree::Group(group) => self.collect_strings(group.stream()),
                proc_macro2::TokenTree::Literal(literal) => self.visit_lit(&syn::Lit::new(literal)),
                _ => {}
            }
        }
    }
}

impl Visit<'_> for Module {
    fn visit_item_use(&mut self, item: &ItemUse) {
        self.bind(&[], &item.tree, !matches!(item.vis, Visibility::Inherited));
    }

    fn visit_path(&mut self, path: &syn::Path) {
        // A single name has come by a `use`, or is a variable.
        if path.segments.len() > 1 {
            self.paths.push(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        }
        visit::visit_path(self, path);
    }

    fn visit_visibility(&mut self, _: &Visibility) {}

    fn visit_attribute(&mut self, attribute: &syn::Attribute) {
        if let Ok(list) = attribute.meta.require_list()
            && list.path.is_ident("error")
        {
            self.collect_strings(list.tokens.clone());
        }
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        match call.parse_body_with(Punctuated::<syn::Expr, syn::Token![,]>::parse_terminated) {
            Ok(arguments) => arguments.iter().for_each(|argument| self.visit_expr(argument)),
            Err(_) => self.collect_strings(call.tokens.clone()),
        }
    }

    fn visit_lit_str(&mut self, literal: &syn::LitStr) {
        self.strings.push(literal.value());
    }
}
