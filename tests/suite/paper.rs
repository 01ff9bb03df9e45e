//! The table of statements in `docs/paper.md`: each entry shows what its row says to look for.

use uval::Session;

use crate::replies::field;

#[test]
fn each_statement_has_an_entry_that_runs() {
    let page = include_str!("../../docs/paper.md");
    let section = page.split("\n## ").find(|section| section.starts_with("Each statement")).unwrap();
    let typed = section.lines().filter_map(|line| line.strip_prefix("λτ> ").or(line.strip_prefix("..> ")));
    let mut session = Session::new();
    assert!(session.run(&typed.collect::<Vec<_>>().join("\n")).iter().all(|reply| !reply.is_error()));

    let rows: Vec<&str> = section.lines().filter(|line| line.starts_with('|')).skip(2).collect();
    assert!(rows.len() >= 30);
    for row in rows {
        let cells: Vec<&str> = row.split('|').map(|cell| cell.trim().trim_matches('`')).collect();
        let ["", statement, _, entry, expected, ""] = cells[..] else { panic!("{row}") };
        let reply = session.run(entry).remove(0);
        let shown = reply.text().split_whitespace().collect::<Vec<_>>().join(" ");
        assert!(!reply.is_error() && shown.contains(expected), "{statement}:\n{}", reply.text());
        let checks = entry.starts_with(":check").then(|| field(reply.json(), "checks").as_array().unwrap());
        for check in checks.into_iter().flatten() {
            let number = statement.rsplit(' ').next().unwrap();
            assert!(check["from"].as_str().unwrap().contains(number), "{statement}: {check}");
            assert!(
                field(check, "counterexample").is_null() && check["exercised"].as_u64().unwrap() > 0,
                "{statement}: {check}"
            );
        }
    }
}
