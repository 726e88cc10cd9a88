fn main() -> std::process::ExitCode {
    gysin::cli::main()
}
