//! Packing object files into a static library, with no dates or owners that would vary.

const MAGIC: &[u8] = b"!<arch>\n";
const HEADER_SIZE: usize = 60;

/// The System V `ar` format. A linker takes from it only the members that define what it lacks, so
/// the library modules that several programs share are linked once.
pub fn archive(objects: &[&[u8]]) -> Vec<u8> {
    let symbols: Vec<Vec<&[u8]>> = objects.iter().map(|object| global_symbols(object)).collect();
    let names: Vec<u8> =
        symbols.iter().flatten().flat_map(|name| [*name, b"\0"].concat()).collect();
    let count: usize = symbols.iter().map(Vec::len).sum();

    let mut index = (count as u32).to_be_bytes().to_vec();
    let mut position = MAGIC.len() + stored_size(4 + 4 * count + names.len());
    for (object, own) in objects.iter().zip(&symbols) {
        index.extend((position as u32).to_be_bytes().repeat(own.len()));
        position += stored_size(object.len());
    }
    index.extend(names);

    let mut archive = MAGIC.to_vec();
    append(&mut archive, "/", &index);
    for (number, object) in objects.iter().enumerate() {
        append(&mut archive, &format!("plc{number}.o/"), object);
    }
    archive
}

fn stored_size(content: usize) -> usize {
    HEADER_SIZE + content.next_multiple_of(2)
}

fn append(archive: &mut Vec<u8>, name: &str, content: &[u8]) {
    let size = content.len();
    archive.extend(format!("{name:<16}{0:<12}{0:<6}{0:<6}{1:<8}{size:<10}`\n", 0, 644).bytes());
    archive.extend(content);
    archive.resize(archive.len().next_multiple_of(2), b'\n');
}

/// The symbols that one of our own 64-bit ELF objects defines for others.
fn global_symbols(object: &[u8]) -> Vec<&[u8]> {
    const SYMBOL_TABLE: usize = 2;
    let number =
        |bytes: &[u8]| bytes.iter().rfold(0, |value, &byte| value << 8 | usize::from(byte));
    let headers = object[number(&object[40..48])..].as_chunks::<64>().0;
    let headers = &headers[..number(&object[60..62])];
    let content = |header: &[u8; 64]| &object[number(&header[24..32])..][..number(&header[32..40])];

    let table = headers.iter().find(|header| number(&header[4..8]) == SYMBOL_TABLE);
    let table = table.expect("every object has symbols");
    let (names, first_global) = (content(&headers[number(&table[40..44])]), number(&table[44..48]));
    content(table).as_chunks::<24>().0[first_global..]
        .iter()
        .filter(|symbol| number(&symbol[6..8]) != 0)
        .filter_map(|symbol| names[number(&symbol[..4])..].split(|&byte| byte == 0).next())
        .collect()
}
