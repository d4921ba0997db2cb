fn main() -> std::io::Result<()> {
    plc_atoms::number_atoms(None)
}
