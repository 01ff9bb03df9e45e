//! Runs the script on standard input, and prints its λu name `main` as a Scheme program. `speed.rs` runs it.

fn main() {
    let mut session = uval::Session::new();
    session.run(&std::io::read_to_string(std::io::stdin()).expect("a script"));
    print!("{}", session.scheme("main").expect("the script defines `main`"));
}
