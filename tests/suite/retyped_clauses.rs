//! A clause that is written as the paper has it is no change, and any other is one.

use uval::Session;

use crate::folder::Folder;
use crate::replies::{assert_refused, last};

/// Figures 10 and 16, under other names.
fn papers_clauses() -> Vec<String> {
    let mut clauses: Vec<String> = [
        r"protect[Unit] = \v. v",
        r"protect[Bool] = \v. v",
        r"confine[Unit] = \v. v; unit",
        r"confine[Bool] = \v. if v then true else false",
        r"inject[Unit, k+1] = \v: Unit. in_Unit[k] v",
        r"inject[Bool, k+1] = \v: Bool. in_Bool[k] v",
        r"inject[B * A, k+1] = \v: B * A. in_prod[k] <inject[B,k] v.1, inject[A,k] v.2>",
        r"inject[B + A, k+1] = \v: B + A. in_sum[k] (case v of inl l => inl (inject[B,k] l) | inr r => inr (inject[A,k] r))",
        r"inject[B -> A, k+1] = \f: B -> A. in_fun[k] \v: UVal[k]. inject[A,k] (f (extract[B,k] v))",
        r"extract[Unit, k+1] = \v: UVal[k+1]. case_Unit[k] v",
        r"extract[Bool, k+1] = \v: UVal[k+1]. case_Bool[k] v",
        r"extract[B * A, k+1] = \v: UVal[k+1]. <extract[B,k] (case_prod[k] v).1, extract[A,k] (case_prod[k] v).2>",
        r"extract[B + A, k+1] = \v: UVal[k+1]. case case_sum[k] v of inl l => inl (extract[B,k] l) | inr r => inr (extract[A,k] r)",
        r"extract[B -> A, k+1] = \f: UVal[k+1], v: B. extract[A,k] (case_fun[k] f (inject[B,k] v))",
    ]
    .map(String::from)
    .into();
    for (own, other) in [("protect", "confine"), ("confine", "protect")] {
        clauses.extend([
            format!(r"{own}[B * A] = \v. <{own}[B] v.1, {own}[A] v.2>"),
            format!(r"{own}[B + A] = \v. case v of inr r => inr ({own}[A] r) | inl l => inl ({own}[B] l)"),
            format!(r"{own}[B -> A] = \f v. {own}[A] (f ({other}[B] v))"),
        ]);
    }
    for ty in ["Unit", "Bool", "B * A", "B + A", "B -> A"] {
        clauses.push(format!(r"inject[{ty}, 0] = \v: {ty}. omega[UVal[0]]"));
        clauses.push(format!(r"extract[{ty}, 0] = \v: UVal[0]. omega[{ty}]"));
    }
    clauses
}

fn changes(session: &mut Session) -> usize {
    last(session, ":clauses")["clauses"].as_array().unwrap().len()
}

fn cites_the_theorem(session: &mut Session) -> bool {
    session.run(":equiv id, const_unit")[0].text().contains("theorem 6.2")
}

const PAPERS: &str = r"def confine[Bool] = \b. if b then true else false";

#[test]
fn no_clause_of_the_paper_is_a_change() {
    let mut session = Session::new();
    for clause in papers_clauses() {
        let reply = session.run(&format!("def {clause}")).remove(0);
        assert!(reply.text().contains("no change") && !reply.text().contains("undoes"), "{}", reply.text());
        assert_eq!(reply.json()["clauses"][0]["same_as_paper"], true);
    }
    assert!(changes(&mut session) == 0 && cites_the_theorem(&mut session));
}

#[test]
fn a_clause_that_differs_in_one_place_is_a_change() {
    let slips = [
        ("true", "false"),
        ("; unit", "; v"),
        (".1", ".2"),
        ("[A] ", "[B] "),
        ("[B] ", "[Bool] "),
        ("=> inl", "=> inr"),
        ("(f ", "(v "),
        ("(protect", "(confine"),
        ("<confine", "<protect"),
        ("in_Bool[k] v", "in_Unit[k] unit"),
        ("omega[UVal[0]]", "unk[0]"),
        ("inject[A,k] v.2", "unk[k]"),
    ];
    let (mut session, mut tried) = (Session::new(), 0);
    for (clause, (from, to)) in papers_clauses().iter().flat_map(|it| slips.map(|slip| (it, slip))) {
        let (head, body) = clause.split_once(" = ").unwrap();
        let entry = format!("def {head} = {}", body.replacen(from, to, 1));
        if body.contains(from) && !session.run(&entry)[0].is_error() {
            assert_eq!(changes(&mut session), 1, "{entry}");
            let undone = session.run(&format!("def {clause}")).remove(0);
            assert!(undone.text().contains("undoes your change") && changes(&mut session) == 0, "{entry}");
            tried += 1;
        }
    }
    assert!(tried >= 30, "{tried}");
}

#[test]
fn a_helper_that_a_definition_kept_from_another_compiler_is_a_change() {
    let mut session = Session::new();
    last(&mut session, ":target\ndef confine[Unit] = \\y. y\ndef lax = confine[Unit]\n:restore");
    last(&mut session, "def confine[Unit] = lax\n:source");
    assert!(changes(&mut session) == 1 && !cites_the_theorem(&mut session));
}

#[test]
fn under_a_flaw_the_papers_clause_is_a_change_from_the_flaws() {
    let mut session = Session::new();
    let outcome =
        |session: &mut Session| last(session, ":target confine[Bool] unit")["target"]["outcome"].clone();
    last(&mut session, &format!("{PAPERS}\n:set broken unchecked-bool"));
    assert_eq!(outcome(&mut session), "value");
    assert!(session.run(PAPERS)[0].text().contains("`:set broken unchecked-bool`"));
    assert_eq!(outcome(&mut session), "wrong");
    last(&mut session, ":set broken none");
    assert!(changes(&mut session) == 0 && cites_the_theorem(&mut session));
    last(&mut session, &format!(":set broken unconfined-argument\n{PAPERS}"));
    assert!(changes(&mut session) == 1 && !cites_the_theorem(&mut session));
}

#[test]
fn going_back_to_the_papers_clause_must_not_start_an_endless_unfolding() {
    let mut session = Session::new();
    last(&mut session, "def confine[A * B] = \\y. y\ndef confine[Bool] = \\y. confine[Bool * Unit] y");
    let papers = r"def confine[A * B] = \y. <confine[A] y.1, confine[B] y.2>";
    assert_refused(&session.run(papers)[0], "could unfold for ever");
    assert_eq!(changes(&mut session), 2);
}

#[test]
fn a_saved_session_keeps_the_change_and_its_undoing() {
    let folder = Folder::with(&[]);
    folder.uval(
        &[],
        &format!("def confine[Bool] = \\y. y\n:target def lax = confine[Bool]\n{PAPERS}\n:save s.uval"),
    );
    let rebuilt = folder.uval(&["s.uval", "-"], ":target lax unit\n:clauses").out;
    assert!(rebuilt.contains("λu    unit") && rebuilt.contains("every clause is the paper's"), "{rebuilt}");
}
