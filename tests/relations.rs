//! `:relate` on terms, open terms and contexts.

use serde_json::Value;
use uval::Session;

fn last(session: &mut Session, script: &str) -> Value {
    let replies = session.run(script);
    replies.iter().for_each(|reply| assert!(!reply.is_error(), "{script}\n{}", reply.text()));
    replies.last().unwrap().json().clone()
}

#[test]
fn a_relation_fails_where_one_call_shows_it() {
    let entries = [
        ":relate not true, \\x. x.1 : Bool at 100",
        ":relate not true, compile(not) : Bool at 100",
        ":relate \\f: Bool -> Unit. f true, \\f. f false : (Bool -> Unit) -> Unit at 20",
        ":relate \\f: Unit * Bool -> Unit. f <unit, true>, \\f. f <unit, false> : (Unit * Bool -> Unit) -> Unit at 20",
        ":relate \\f: (Unit -> Bool) -> Unit. f \\u: Unit. true, \\f. f \\u. false : ((Unit -> Bool) -> Unit) -> Unit at 20",
    ];
    for entry in entries {
        let result = last(&mut Session::new(), entry);
        assert!(result["below"]["verdict"] == "fails" && result["above"]["verdict"] == "fails", "{entry}");
    }
}
