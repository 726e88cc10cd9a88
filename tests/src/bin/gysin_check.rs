fn main() -> std::process::ExitCode {
    gysin_check::cli::run(std::env::args_os().skip(1))
}
