mod editing;
mod stored;
mod support;
