fn main() -> std::process::ExitCode {
    uval::run_command_line()
}
