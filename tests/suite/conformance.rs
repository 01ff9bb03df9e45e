//! Results that were worked out independently of uval.

use serde_json::Value;

fn assert_matches(expected: &Value, found: &Value, field: &str, entry: &str) {
    let plain = |value: &Value| match value.as_str() {
        Some(shape) if field == "shape" || field == "decoded" => shape.replace([' ', '(', ')'], "").into(),
        _ => value.clone(),
    };
    match expected {
        Value::Object(fields) => {
            assert!(found.is_object(), "{entry}\n{field} is {found}");
            for (field, value) in fields {
                let found = found.get(field).unwrap_or_else(|| panic!("{entry}\n{field} is missing"));
                assert_matches(value, found, field, entry);
            }
        }
        Value::Array(allowed) => {
            assert!(allowed.iter().any(|it| plain(it) == plain(found)), "{entry}\n{field} is {found}")
        }
        _ => assert_eq!(plain(found), plain(expected), "{entry}\n{field}"),
    }
}

fn check(cases: &str) {
    let mut session = uval::Session::new();
    for case in cases.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()) {
        let entry = case["entry"].as_str().unwrap();
        let [reply] = &session.run(entry)[..] else { panic!("{entry}\nis not one entry") };
        assert_eq!(reply.is_error(), case["expect"].get("error").is_some(), "{entry}\n{}", reply.text());
        assert_matches(&case["expect"], reply.json(), "", entry);
    }
}

macro_rules! files {
    ($($name:ident)*) => {$(
        #[test]
        fn $name() {
            check(include_str!(concat!("../conformance/", stringify!($name), ".jsonl")));
        }
    )*};
}

files!(source target emulate back rules scale link relate equiv laws loss recursive audit induction proofs expectations counting figures attackers);
