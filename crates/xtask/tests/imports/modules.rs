//! A crate's modules, and the items of other modules that each one names. Method calls are not followed, as that
//! would take their types.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use proc_macro2::{Spacing, TokenStream, TokenTree};
use syn::visit::{self, Visit};
use syn::{Attribute, Item, ItemUse, UseTree, Visibility};

/// A path's segments. A module's starts with `crate`.
pub type Segments = Vec<String>;

/// Globs may import each other, so a name is followed only this far.
const MOST_HOPS: usize = 8;

#[derive(Default)]
struct Module {
    items: BTreeSet<String>,
    /// By the name that each has here.
    imports: BTreeMap<String, Segments>,
    globs: Vec<Segments>,
    /// The paths in its own items and its private imports.
    named: BTreeSet<Segments>,
    re_exported: BTreeSet<Segments>,
}

#[derive(Default)]
pub struct Crate(BTreeMap<Segments, Module>);

/// The module that defines what a path names, and the item's name unless it is that module itself.
type Found = (Segments, Option<String>);

impl Crate {
    /// `folder` has the files of the root's modules.
    pub fn read(root: &str, folder: &Path) -> Self {
        let mut read = Self::default();
        read.add(vec!["crate".to_owned()], &syn::parse_file(root).unwrap().items, folder);
        read
    }

    fn add(&mut self, path: Segments, items: &[Item], folder: &Path) {
        let mut module = Module::default();
        for item in items {
            let Item::Mod(child) = item else {
                module.items.extend(name_of(item).map(ToString::to_string));
                module.visit_item(item);
                continue;
            };
            if child.attrs.iter().any(is_for_tests) {
                continue;
            }
            let folder = folder.join(child.ident.to_string());
            let from_file = || {
                let text = fs::read_to_string(folder.with_extension("rs"))
                    .or_else(|_| fs::read_to_string(folder.join("mod.rs")));
                syn::parse_file(&text.unwrap_or_else(|error| panic!("{}: {error}", folder.display())))
                    .unwrap()
                    .items
            };
            let items = child.content.as_ref().map_or_else(from_file, |(_, items)| items.clone());
            self.add([&path[..], &[child.ident.to_string()]].concat(), &items, &folder);
        }
        self.0.insert(path, module);
    }

    /// Each module with a module that it depends on, and the path that it writes.
    pub fn dependencies(&self) -> Vec<(&Segments, Segments, &Segments)> {
        let mut all = Vec::new();
        for (from, module) in &self.0 {
            let re_exported = module.re_exported.iter().map(|path| (path, true));
            for (path, is_re_export) in module.named.iter().map(|path| (path, false)).chain(re_exported) {
                let Some((to, item)) = self.find(from, path, 0) else { continue };
                // A lone word that is also a module's name is a variable.
                let is_variable = path.len() == 1 && item.is_none();
                let is_passed_on = is_re_export && to.starts_with(from);
                // What is then taken from a parent or a child is found where it is used.
                let is_only_a_way = item.is_none() && (from.starts_with(&to) || to.starts_with(from));
                if !(is_variable || is_passed_on || is_only_a_way) {
                    all.push((from, to, path));
                }
            }
        }
        all
    }

    /// `None` for what is outside the crate.
    fn find(&self, from: &Segments, path: &[String], hops: usize) -> Option<Found> {
        let mut at = from.clone();
        for (index, name) in path.iter().enumerate() {
            match name.as_str() {
                "crate" => at.truncate(1),
                "super" => at.truncate(at.len().saturating_sub(1).max(1)),
                "self" => {}
                _ => match self.look_up(&at, name, index + 1 == path.len(), hops) {
                    Some((module, None)) => at = module,
                    Some(item) => return Some(item),
                    // A macro may have made it.
                    None => {
                        return (index > 0 && !self.0[&at].imports.contains_key(name))
                            .then(|| (at, Some(name.clone())));
                    }
                },
            }
        }
        Some((at, None))
    }

    fn look_up(&self, at: &Segments, name: &str, is_last: bool, hops: usize) -> Option<Found> {
        let module = self.0.get(at).filter(|_| hops < MOST_HOPS)?;
        let child = Some([&at[..], &[name.to_owned()]].concat()).filter(|child| self.0.contains_key(child));
        let own = || module.items.contains(name).then(|| (at.clone(), Some(name.to_owned())));
        let imported = || self.find(at, module.imports.get(name)?, hops + 1);
        let in_glob = |glob: &Segments| match self.find(at, glob, hops + 2)? {
            (source, None) => self.look_up(&source, name, is_last, hops + 2),
            _ => None,
        };
        match child {
            // A function may have the name of the module that it is in.
            Some(child) if !is_last => Some((child, None)),
            child => own()
                .or_else(imported)
                .or(child.map(|child| (child, None)))
                .or_else(|| module.globs.iter().find_map(in_glob)),
        }
    }
}

fn is_for_tests(attribute: &Attribute) -> bool {
    attribute.path().is_ident("cfg") && attribute.parse_args::<syn::Ident>().is_ok_and(|name| name == "test")
}

fn name_of(item: &Item) -> Option<&syn::Ident> {
    Some(match item {
        Item::Const(item) => &item.ident,
        Item::Enum(item) => &item.ident,
        Item::Fn(item) => &item.sig.ident,
        Item::Macro(item) => item.ident.as_ref()?,
        Item::Static(item) => &item.ident,
        Item::Struct(item) => &item.ident,
        Item::Trait(item) => &item.ident,
        Item::Type(item) => &item.ident,
        _ => return None,
    })
}

impl Module {
    fn import(&mut self, mut path: Segments, tree: &UseTree, is_private: bool) {
        let (last, name) = match tree {
            UseTree::Path(step) => {
                path.push(step.ident.to_string());
                return self.import(path, &step.tree, is_private);
            }
            UseTree::Group(group) => {
                return group.items.iter().for_each(|tree| self.import(path.clone(), tree, is_private));
            }
            UseTree::Glob(_) => (None, None),
            UseTree::Name(leaf) => (Some(&leaf.ident), None),
            UseTree::Rename(leaf) => (Some(&leaf.ident), Some(leaf.rename.to_string())),
        };
        path.extend(last.filter(|last| *last != "self").map(ToString::to_string));
        match last {
            Some(_) => drop(self.imports.insert(name.or(path.last().cloned()).unwrap(), path.clone())),
            None => self.globs.push(path.clone()),
        }
        if is_private { &mut self.named } else { &mut self.re_exported }.insert(path);
    }

    /// Takes words joined by `::` for paths, unless they are fields or methods.
    fn scan(&mut self, tokens: TokenStream) {
        let (mut path, mut marks) = (Segments::new(), String::new());
        for token in tokens {
            match token {
                TokenTree::Ident(word) => {
                    if marks != "::" {
                        self.note(std::mem::take(&mut path));
                    }
                    if !marks.ends_with('.') || marks.ends_with("..") {
                        path.push(word.to_string());
                    }
                    marks.clear();
                }
                // An attribute of a view, or a field of a struct.
                TokenTree::Punct(mark)
                    if marks.is_empty()
                        && path.len() == 1
                        && mark.spacing() == Spacing::Alone
                        && "=:".contains(mark.as_char()) =>
                {
                    path.clear()
                }
                TokenTree::Punct(mark) => marks.push(mark.as_char()),
                TokenTree::Group(group) => {
                    marks.push(' ');
                    self.scan(group.stream());
                }
                TokenTree::Literal(_) => marks.push(' '),
            }
        }
        self.note(path);
    }

    fn note(&mut self, path: Segments) {
        self.named.extend((!path.is_empty()).then_some(path));
    }
}

impl Visit<'_> for Module {
    fn visit_item_use(&mut self, item: &ItemUse) {
        if !item.attrs.iter().any(is_for_tests) {
            self.import(Segments::new(), &item.tree, matches!(item.vis, Visibility::Inherited));
        }
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.note(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        visit::visit_path(self, path);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        self.visit_path(&call.path);
        self.scan(call.tokens.clone());
    }

    fn visit_visibility(&mut self, _: &Visibility) {}

    fn visit_attribute(&mut self, _: &Attribute) {}
}
