//! Which of some files is the master.

use std::collections::{BTreeMap, BTreeSet};

use tripwise_solver::{InputError, phrase};

use super::folder::{Folder, MOST_BYTES, is_script, parent, resolve, text, too_large};
use super::script::outline;

/// Those of some files that lead to a circuit and are no part of another, the likeliest first.
pub fn masters(folder: &dyn Folder, paths: &[String]) -> Result<Vec<String>, InputError> {
    let mut pending = Vec::from_iter(paths.iter().filter(|path| is_script(path)).cloned());
    let offered = BTreeSet::from_iter(pending.clone());
    let (mut seen, mut bytes_left) = (offered.clone(), MOST_BYTES);
    let (mut with_circuit, mut parts) = (Vec::new(), BTreeSet::new());
    let mut users = BTreeMap::<String, Vec<String>>::new();
    while let Some(path) = pending.pop() {
        let bytes = folder.read(&path, bytes_left).map_err(|cause| InputError::at("", cause))?;
        bytes_left = bytes_left.checked_sub(bytes.len()).ok_or_else(|| InputError::at("", too_large()))?;
        let outline = outline(&text(&bytes));
        for (written, is_part) in outline.files {
            let Some((other, _)) = resolve(folder, parent(&path), &written, std::slice::from_ref(&path))
            else {
                continue;
            };
            parts.extend(is_part.then(|| other.clone()));
            pending.extend(seen.insert(other.clone()).then(|| other.clone()));
            users.entry(other).or_default().push(path.clone());
        }
        with_circuit.extend(outline.has_circuit.then_some(path));
    }
    let mut leading = BTreeSet::new();
    while let Some(path) = with_circuit.pop() {
        with_circuit.extend(users.remove(&path).into_iter().flatten());
        leading.insert(path);
    }
    let is_named_so = |path: &str| path[parent(path).len()..].to_lowercase().contains("master");
    let mut masters = Vec::from_iter(leading.intersection(&offered).cloned());
    // In a loop of redirects every file is a part, and reading any of them shows the loop.
    if masters.iter().any(|path| !parts.contains(path)) {
        masters.retain(|path| !parts.contains(path) || is_named_so(path));
    }
    masters.sort_by_key(|path| (!is_named_so(path), path.matches('/').count(), path.len()));
    if masters.is_empty() {
        return Err(InputError::at("", phrase!("No .dss file here has a circuit: none says New Circuit.")));
    }
    Ok(masters)
}
