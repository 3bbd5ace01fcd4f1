fn main() -> std::process::ExitCode {
    huddle::main()
}
