fn main() -> std::io::Result<()> {
    plc_atoms::number_atoms(Some("plc_term"))
}
