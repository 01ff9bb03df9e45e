//! The lessons that are built in.

pub struct BuiltIn {
    /// Its path under `transcripts/`, without the ending.
    pub name: &'static str,
    pub text: &'static str,
}

macro_rules! lessons {
    ($($name:literal),* $(,)?) => {
        &[$(BuiltIn { name: $name, text: include_str!(concat!("../../../transcripts/", $name, ".md")) }),*]
    };
}

/// The tour is first.
pub static LESSONS: &[BuiltIn] = lessons![
    "tour",
    "course/1-two-languages",
    "course/2-attacking-erasure",
    "course/3-wrappers",
    "course/4-levels",
    "course/5-by-hand",
    "course/6-the-theorem",
    "course/7-breaking-the-proof",
    "course/8-stronger-attackers",
    "paper/1-introduction",
    "paper/2-languages",
    "paper/3-relations",
    "paper/4-compiler",
    "paper/5-back-translation",
    "paper/6-full-abstraction",
    "paper/7-modules",
    "lost-value",
    "levels",
    "blame",
    "replay",
    "equivalence",
    "changing-the-compiler",
    "checks",
    "inspecting",
    "traces",
    "stepping",
    "matching",
    "errors",
];

impl BuiltIn {
    pub fn folder(&self) -> Option<&'static str> {
        self.name.split_once('/').map(|it| it.0)
    }

    /// The lesson that follows this one in its folder.
    pub fn next(&self) -> Option<&'static BuiltIn> {
        let later = LESSONS.iter().skip_while(|it| it.name != self.name).nth(1);
        later.filter(|it| it.folder().is_some() && it.folder() == self.folder())
    }
}

/// The lesson with this name or path, or all those of a folder. A name may leave out its folder and its number.
pub fn find(wanted: &str) -> Vec<&'static BuiltIn> {
    let wanted = wanted.trim_start_matches("transcripts/").trim_end_matches(".md").trim_end_matches('/');
    let matching =
        |fits: &dyn Fn(&str) -> bool| LESSONS.iter().filter(|it| fits(it.name)).collect::<Vec<_>>();
    let exact = matching(&|name| name == wanted || name.split_once('/').is_some_and(|it| it.0 == wanted));
    let short = matching(&|name| {
        let (_, stem) = name.split_once('/').unwrap_or_default();
        stem == wanted || stem.get(2..) == Some(wanted) || name.split('-').next() == Some(wanted)
    });
    if exact.is_empty() { short.into_iter().take(1).collect() } else { exact }
}
