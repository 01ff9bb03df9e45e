//! The map in `docs/architecture.md` is true.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// A module, as its path from the crate's root.
type Module = Vec<String>;

/// The code of each module, without its comments and its own tests.
fn modules(folder: &Path, module: &Module, found: &mut BTreeMap<Module, String>) {
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let stem = path.file_stem().unwrap().to_str().unwrap().to_owned();
        let inner = [&module[..], std::slice::from_ref(&stem)].concat();
        if path.is_dir() {
            modules(&path, &inner, found);
        } else if path.extension().is_some_and(|it| it == "rs") && !["tests", "main"].contains(&&*stem) {
            let text = std::fs::read_to_string(&path).unwrap();
            let lines = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
            let code =
                lines.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n");
            found.insert(if ["mod", "lib"].contains(&&*stem) { module.clone() } else { inner }, code);
        }
    }
}

/// The paths that `text` starts with: `a::{b, c::d}` is two. It is left just after them.
fn paths(text: &mut &str) -> Vec<Module> {
    *text = text.trim_start();
    if let Some(rest) = text.strip_prefix('{') {
        let mut all = Vec::new();
        *text = rest;
        while !text.trim_start().starts_with('}') {
            all.extend(paths(text));
            *text = text[text.find([',', '}']).unwrap()..].trim_start_matches(',');
        }
        *text = &text.trim_start()[1..];
        return all;
    }
    let (word, rest) =
        text.split_at(text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len()));
    *text = rest.strip_prefix("::").unwrap_or(rest);
    let tails = if rest.starts_with("::") { paths(text) } else { vec![Vec::new()] };
    tails.into_iter().map(|tail| [vec![word.to_owned()], tail].concat()).collect()
}

struct Crate(BTreeMap<Module, String>);

impl Crate {
    fn read() -> Crate {
        let mut found = BTreeMap::new();
        modules(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &Vec::new(), &mut found);
        Crate(found)
    }

    fn re_exports(&self, module: &Module) -> Vec<Module> {
        self.0[module].split("pub use ").skip(1).flat_map(|mut rest| paths(&mut rest)).collect()
    }

    /// The module that defines what `path` names in `from`, through any re-exports.
    fn definer(&self, from: &Module, path: &[String]) -> Module {
        let Some((first, rest)) = path.split_first() else { return from.clone() };
        let child = [&from[..], std::slice::from_ref(first)].concat();
        match first.as_str() {
            "crate" => self.definer(&Vec::new(), rest),
            "super" => self.definer(&from[..from.len() - 1].to_vec(), rest),
            "self" => self.definer(from, rest),
            _ if self.0.contains_key(&child) => self.definer(&child, rest),
            _ => match self.re_exports(from).iter().find(|it| it.last() == Some(first)) {
                Some(path) => self.definer(from, path),
                None => from.clone(),
            },
        }
    }

    /// Each module, with those whose items it uses.
    fn imports(&self) -> BTreeMap<Module, BTreeSet<Module>> {
        let used = |(module, code): (&Module, &String)| {
            let statements = code.split(';').filter(|it| !it.contains("pub use "));
            let starts = statements.flat_map(|text| {
                let marks =
                    ["crate::", "super::", "self::"].into_iter().flat_map(|mark| text.match_indices(mark));
                marks.filter(|(at, _)| !text[..*at].ends_with("::")).map(|(at, _)| &text[at..])
            });
            let paths =
                starts.flat_map(|mut text| paths(&mut text)).filter(|path| !path.contains(&"tests".into()));
            (
                module.clone(),
                paths.map(|path| self.definer(module, &path)).filter(|it| it != module).collect(),
            )
        };
        self.0.iter().map(used).collect()
    }
}

#[test]
fn each_part_is_on_the_map_and_uses_only_those_above_it() {
    let map = include_str!("../../docs/architecture.md")
        .split("\n## ")
        .find(|it| it.starts_with("The map"))
        .unwrap();
    let rows = map.lines().filter_map(|row| row.strip_prefix("| `")?.split('`').next());
    let parts: Vec<Module> = rows
        .map(|path| path.trim_end_matches(".rs").split_terminator('/').map(String::from).collect())
        .collect();
    let row = |module: &Module| parts.iter().position(|part| module.starts_with(part));
    let imports = Crate::read().imports();
    assert!(parts.iter().all(|part| imports.contains_key(part)), "{parts:?}");
    for (module, used) in
        imports.iter().filter(|(module, used)| !used.is_empty() && !module.contains(&"tests".into()))
    {
        assert!(row(module).is_some(), "{module:?} is not on the map");
        assert_eq!(used.iter().find(|it| row(it) > row(module)), None, "{module:?}");
    }
}

#[test]
fn no_files_import_one_another_in_a_circle() {
    let imports = Crate::read().imports();
    assert!(imports.values().map(BTreeSet::len).sum::<usize>() > 1000);
    let is_on_a_circle = |module: &&Module| {
        let (mut reached, mut pending) = (BTreeSet::new(), Vec::from_iter(&imports[*module]));
        while let Some(next) = pending.pop() {
            pending.extend(reached.insert(next).then(|| &imports[next]).into_iter().flatten());
        }
        reached.contains(*module)
    };
    let circular: Vec<String> =
        imports.keys().filter(is_on_a_circle).map(|module| module.join("/")).collect();
    // A name holds a term, a term holds names, and each language has its own table of them.
    assert_eq!(circular, ["language", "name", "term"].map(|file| format!("paper/calculus/{file}")));
}

#[test]
fn each_file_that_the_docs_name_is_there() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    for page in [include_str!("../../docs/architecture.md"), include_str!("../../docs/paper.md")] {
        let named = page.split('`').skip(1).step_by(2).filter(|it| it.contains('/') && it.ends_with(".rs"));
        named.for_each(|file| {
            assert!(root.join(file).exists() || root.join("src").join(file).exists(), "{file}")
        });
    }
}

/// The judge of `:equiv` shares no code with the rest, so it has words of its own. The public `Session` wraps the inner one.
#[test]
fn no_two_types_have_one_name() {
    let (mut found, mut homes) = (BTreeMap::new(), BTreeMap::<&str, Vec<String>>::new());
    modules(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &Vec::new(), &mut found);
    for (module, code) in found.iter().filter(|(module, _)| module.first().is_none_or(|it| it != "testing")) {
        for line in code.lines().filter(|line| !line.starts_with(' ')) {
            let mut words = line.split([' ', '<', '(', ':', ';']);
            if words.any(|word| ["struct", "enum", "trait", "type"].contains(&word)) {
                homes.entry(words.next().unwrap()).or_default().push(module.join("::"));
            }
        }
    }
    homes.retain(|_, homes| homes.len() > 1);
    assert_eq!(
        Vec::from_iter(homes),
        [("Session", vec!["front::embedding".into(), "session::state".into()])]
    );
}
