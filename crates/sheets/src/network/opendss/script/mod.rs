//! OpenDSS's language. A script is read into its objects and options, and nothing in it is run.

mod arithmetic;
mod classes;
mod commands;
mod object;
mod reader;
mod tokens;

use std::collections::BTreeMap;

use tripwise_solver::phrase;

pub use object::{Object, Place, Property, Read};
pub use reader::{outline, read};
pub use tokens::items;

#[derive(Default)]
pub struct Script {
    /// The circuit's name.
    pub name: Option<String>,
    pub objects: Vec<Object>,
    /// Each object's index, by its class and its name in lower case.
    indices: BTreeMap<(&'static str, String), usize>,
    /// The last value of each option of `Set`.
    pub options: BTreeMap<&'static str, Property>,
    /// By the bus's name in lower case.
    pub coordinates: BTreeMap<String, [f64; 2]>,
}

impl Script {
    pub fn all(&self, class: &'static str) -> impl Iterator<Item = &Object> {
        self.objects.iter().filter(move |object| object.class == class)
    }

    pub fn find(&self, class: &'static str, name: &str) -> Option<&Object> {
        self.indices.get(&(class, name.to_lowercase())).map(|index| &self.objects[*index])
    }

    /// The object that a property names.
    pub fn named(&self, class: &'static str, name: &str, by: &Property) -> Read<&Object> {
        self.find(class, name).ok_or_else(|| by.error(phrase!("there is no {0} \"{1}\"", class, name)))
    }
}
