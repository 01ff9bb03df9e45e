//! The two languages, as types, so that a λu term cannot stand where a λτ term belongs.

use std::cell::RefCell;
use std::convert::Infallible;
use std::thread::LocalKey;

use super::lang::Lang;
use super::name::NameTable;

/// What tells the languages apart. A form that a language lacks holds an uninhabited witness.
pub trait Language: Copy + 'static {
    type Typed: Copy;
    type Untyped: Copy;
    const LANG: Lang;
    const TYPED: Option<Self::Typed>;
    const UNTYPED: Option<Self::Untyped>;

    /// The folded names of this language that are shared at present.
    fn table() -> &'static LocalKey<RefCell<NameTable<Self>>>;
}

#[derive(Clone, Copy)]
pub enum Source {}

#[derive(Clone, Copy)]
pub enum Target {}

thread_local! {
    static SOURCE_NAMES: RefCell<NameTable<Source>> = RefCell::default();
    static TARGET_NAMES: RefCell<NameTable<Target>> = RefCell::default();
}

impl Language for Source {
    type Typed = ();
    type Untyped = Infallible;
    const LANG: Lang = Lang::Source;
    const TYPED: Option<()> = Some(());
    const UNTYPED: Option<Infallible> = None;

    fn table() -> &'static LocalKey<RefCell<NameTable<Self>>> {
        &SOURCE_NAMES
    }
}

impl Language for Target {
    type Typed = Infallible;
    type Untyped = ();
    const LANG: Lang = Lang::Target;
    const TYPED: Option<Infallible> = None;
    const UNTYPED: Option<()> = Some(());

    fn table() -> &'static LocalKey<RefCell<NameTable<Self>>> {
        &TARGET_NAMES
    }
}
