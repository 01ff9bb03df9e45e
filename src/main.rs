// Named here, it is called directly, and not through the standard library's default.
#[global_allocator]
static ALLOCATOR: std::alloc::System = std::alloc::System;

fn main() -> std::process::ExitCode {
    uval::run_command_line()
}
