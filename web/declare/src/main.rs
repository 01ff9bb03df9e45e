//! Prints `web/src/protocol.ts`.

#[expect(dead_code, reason = "the types are only described")]
#[path = "../../../src/front/web/protocol.rs"]
mod protocol;

use std::collections::BTreeMap;

use ts_rs::{Config, TS, TypeVisitor};

/// Each type that has been reached, by its name.
struct Declarations(BTreeMap<String, String>);

impl TypeVisitor for Declarations {
    fn visit<T: TS + ?Sized + 'static>(&mut self) {
        let config = Config::new().with_large_int("number");
        if T::output_path().is_some() && !self.0.contains_key(&T::ident(&config)) {
            let declaration = T::decl(&config).replace(" | { \"kind\"", "\n  | { \"kind\"");
            self.0.insert(T::ident(&config), T::docs().unwrap_or_default() + "export " + &declaration);
            T::visit_dependencies(self);
        }
    }
}

fn main() {
    let mut declarations = Declarations(BTreeMap::new());
    declarations.visit::<protocol::PageRequest>();
    declarations.visit::<protocol::PageEvent>();
    println!("// Generated from src/front/web/protocol.rs by `npm run declare`. Do not edit.");
    declarations.0.values().for_each(|declaration| println!("\n{declaration}"));
}
