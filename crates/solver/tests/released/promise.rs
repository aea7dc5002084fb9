//! Ways to state what a release promises. Each allows what may be added, and nothing else.

use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

use serde::Serialize;
use serde::de::DeserializeOwned;

/// What every type has.
pub trait Plain: Debug + Clone + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {}
impl<T: Debug + Clone + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static> Plain for T {}

/// What studies, options and results have.
pub trait Data: Plain + PartialEq + Serialize + DeserializeOwned {}
impl<T: Plain + PartialEq + Serialize + DeserializeOwned> Data for T {}

/// The struct has these fields, and may have more. A raw pointer, unlike a reference, is not coerced to another type.
macro_rules! fields {
    ($owner:ty: $($field:ident: $kind:ty),+ $(,)?) => {
        const _: fn(&$owner) = |value| { $(let _: *const $kind = &raw const value.$field;)+ };
    };
}

/// The struct or variant has these fields and no more, so that it can be written as a literal.
macro_rules! literal {
    ($($owner:ident)::+: $($field:ident: $kind:ty),+ $(,)?) => {
        const _: fn($($kind),+) = |$($field),+| { let _ = $($owner)::+ { $($field),+ }; };
    };
}

/// Each type has these traits.
macro_rules! traits {
    ([$($bounds:tt)+]: $($owner:ty),+ $(,)?) => {
        const _: () = {
            const fn has<T: $($bounds)+>() {}
            $(has::<$owner>();)+
        };
    };
}

/// The enum starts with these variants, under these names in JSON. The order is promised because `as` shows it.
macro_rules! variants {
    ($owner:ident: $($variant:ident = $name:literal),+ $(,)?) => {
        for (place, (variant, name)) in [$(($owner::$variant, $name)),+].into_iter().enumerate() {
            assert_eq!(serde_json::to_value(variant).unwrap(), name);
            assert_eq!(serde_json::from_value::<$owner>(name.into()).unwrap(), variant);
            assert_eq!(variant as usize, place, "{variant:?} has moved: new variants go last");
        }
    };
}

pub(crate) use {fields, literal, traits, variants};
