mod backtranslation;
mod calculus;
mod compiler;
mod eval;
mod syntax;
mod theory;
