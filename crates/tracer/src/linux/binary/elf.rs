//! The format of programs and libraries, read from a file as it is needed.

use std::fs::File;

use object::ReadCache;

pub(super) type Elf<'a> = object::read::elf::ElfFile64<'a, object::Endianness, &'a ReadCache<File>>;
