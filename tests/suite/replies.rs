//! Ways to read a reply that fail on a missing field or on the wrong error. Indexing alone gives null.

use serde_json::Value;
use uval::{Reply, Session};

/// The last reply to a script, all of whose entries must be accepted.
#[track_caller]
pub fn last(session: &mut Session, script: &str) -> Value {
    let replies = session.run(script);
    replies.iter().for_each(|reply| assert!(!reply.is_error(), "{script}\n{}", reply.text()));
    replies.last().unwrap().json().clone()
}

#[track_caller]
pub fn field<'a>(object: &'a Value, name: &str) -> &'a Value {
    object.get(name).unwrap_or_else(|| panic!("there is no `{name}` in {object}"))
}

/// A term's run in its own language.
#[track_caller]
pub fn own_run(reply: &Value) -> &Value {
    reply.get("source").unwrap_or_else(|| field(reply, "target"))
}

/// The shape of a run's value, or `None` if it is known to give none.
#[track_caller]
pub fn observed(run: &Value) -> Option<&Value> {
    match run["outcome"].as_str() {
        Some("value") => Some(field(run, "shape")),
        Some("wrong" | "diverges") => None,
        _ => panic!("nothing is known of {run}"),
    }
}

#[track_caller]
pub fn assert_refused(reply: &Reply, reason: &str) {
    assert!(reply.is_error() && reply.text().contains(reason), "expected {reason}:\n{}", reply.text());
}
