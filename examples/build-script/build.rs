fn main() -> Result<(), esoforge::Error> {
    esoforge::Build::new().dir("programs").compile()
}
