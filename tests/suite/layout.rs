//! The map in `docs/architecture.md` is true.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

fn source_files(path: &Path) -> Vec<PathBuf> {
    match path.read_dir() {
        Ok(entries) => entries.flat_map(|entry| source_files(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.to_owned()],
    }
}

/// The first name after each `prefix` in a file.
fn named_after(prefix: &str, file: &Path) -> BTreeSet<String> {
    let text = std::fs::read_to_string(file).unwrap();
    let name = |rest: &str| rest.chars().take_while(|c| c.is_ascii_lowercase() || *c == '_').collect();
    text.split("#[cfg(test)]\nmod tests {").next().unwrap().split(prefix).skip(1).map(name).collect()
}

fn src() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

#[test]
fn each_part_is_on_the_map_and_uses_only_those_above_it() {
    let table = include_str!("../../docs/architecture.md")
        .split("\n## ")
        .find(|it| it.starts_with("The map"))
        .unwrap();
    let parts: Vec<&str> =
        table.lines().filter_map(|row| row.strip_prefix("| `")?.split(['/', '`']).next()).collect();
    let found = src().read_dir().unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let unlisted: Vec<String> = found.filter(|name| !parts.contains(&name.as_str())).collect();
    assert_eq!(BTreeSet::from_iter(unlisted), BTreeSet::from(["lib.rs", "main.rs"].map(String::from)));
    for (position, part) in parts.iter().enumerate() {
        for file in source_files(&src().join(part)).iter().filter(|file| !file.ends_with("tests.rs")) {
            let used = named_after("crate::", file);
            let below = parts[position + 1..].iter().find(|it| used.contains(it.trim_end_matches(".rs")));
            assert_eq!(below, None, "{}", file.display());
        }
    }
}

#[test]
fn no_files_import_one_another_in_a_circle() {
    let siblings = |file: &PathBuf| -> Vec<PathBuf> {
        named_after("super::", file).iter().map(|name| file.with_file_name(format!("{name}.rs"))).collect()
    };
    let mut left: BTreeMap<PathBuf, Vec<PathBuf>> =
        source_files(&src()).iter().map(|file| (file.clone(), siblings(file))).collect();
    assert!(left.len() > 100);
    while let Some(file) =
        left.iter().find(|(_, uses)| uses.iter().all(|it| !left.contains_key(it))).map(|it| it.0.clone())
    {
        left.remove(&file);
    }
    assert_eq!(left.into_keys().collect::<Vec<_>>(), Vec::<PathBuf>::new());
}
