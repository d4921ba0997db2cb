//! Packing object files into a static library, with no dates or owners that would vary.

use std::io::Cursor;

use ar_archive_writer::{
    ArchiveKind, DEFAULT_OBJECT_READER, NewArchiveMember, write_archive_to_stream,
};

/// A linker takes from an archive only the members that define what it lacks, so the library modules
/// that several programs share are linked once.
pub fn archive(objects: &[&[u8]]) -> Vec<u8> {
    let member = |(number, object)| {
        NewArchiveMember::new(object, &DEFAULT_OBJECT_READER, format!("plc{number}.o"))
    };
    let members: Vec<NewArchiveMember> = objects.iter().enumerate().map(member).collect();
    let mut archive = Cursor::new(Vec::new());
    write_archive_to_stream(&mut archive, &members, ArchiveKind::Gnu, false, None)
        .expect("the objects are the compiler's own");
    archive.into_inner()
}
