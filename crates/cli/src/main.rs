//! The `galilei` binary.

fn main() -> std::process::ExitCode {
    galilei::run(std::env::args_os())
}
