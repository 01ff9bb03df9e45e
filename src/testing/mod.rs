//! Tests that need core terms, and so are inside the crate.

#[cfg(fuzzing)]
pub mod fuzzing;
pub mod judging;
#[cfg(test)]
pub mod properties;

/// What `:clauses paper` prints, with each entry on one line.
#[cfg(test)]
pub fn papers_entries() -> Vec<String> {
    let replies = crate::Session::new().run(":clauses paper");
    let one_line =
        |entry: &serde_json::Value| Vec::from_iter(entry.as_str().unwrap().split_whitespace()).join(" ");
    replies[0].json()["entries"].as_array().unwrap().iter().map(one_line).collect()
}
