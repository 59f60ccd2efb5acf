// Builds a 64-bit Windows library with no code, whose one export stands for a function of another
// library. The offsets are those of Microsoft's PE format.
const PAGE = 0x1000;
const SIGNATURE = 0x40;
const COFF = SIGNATURE + 4;
const OPTIONAL = COFF + 20;
const SECTION = OPTIONAL + 240;

/** The headers fill the first page and the exports the second, so an address is also a file offset. */
export function forwardingDll(library, name, target) {
  const image = Buffer.alloc(2 * PAGE);
  const short = (at, value) => image.writeUInt16LE(value, at);
  const long = (at, value) => image.writeUInt32LE(value, at);

  image.write('MZ');
  long(0x3c, SIGNATURE);
  image.write('PE', SIGNATURE);

  short(COFF, 0x8664); // The machine is x64.
  short(COFF + 2, 1); // There is one section.
  short(COFF + 16, SECTION - OPTIONAL);
  short(COFF + 18, 0x2022); // It is a library that can be loaded at any address.

  short(OPTIONAL, 0x20b); // The format is PE32+.
  long(OPTIONAL + 24, 0x10000000); // This is its preferred address.
  long(OPTIONAL + 32, PAGE); // Sections are aligned to pages, in memory and in the file.
  long(OPTIONAL + 36, PAGE);
  short(OPTIONAL + 48, 6); // It needs Windows Vista.
  long(OPTIONAL + 56, image.length);
  long(OPTIONAL + 60, PAGE); // This is the size of the headers.
  short(OPTIONAL + 68, 3); // It is for the console.
  short(OPTIONAL + 70, 0x140); // It may be moved, and runs no data as code.
  long(OPTIONAL + 108, 16); // Of the 16 directories, the first holds the exports.
  long(OPTIONAL + 112, PAGE);
  long(OPTIONAL + 116, PAGE);

  image.write('.rdata', SECTION);
  for (const sizeOrPlace of [8, 12, 16, 20]) long(SECTION + sizeOrPlace, PAGE);
  long(SECTION + 36, 0x40000040); // It holds data that can be read.

  const [functions, names, ordinals] = [PAGE + 40, PAGE + 48, PAGE + 56];
  let free = PAGE + 64;
  const text = (value) => {
    const at = free;
    free += image.write(value, at) + 1;
    return at;
  };
  long(PAGE + 12, text(library));
  for (const firstOrdinalOrCount of [16, 20, 24]) long(PAGE + firstOrdinalOrCount, 1);
  long(PAGE + 28, functions);
  long(PAGE + 32, names);
  long(PAGE + 36, ordinals);
  long(names, text(name));
  // An address inside the directory of exports is read as the name of the function to forward to.
  long(functions, text(target));
  return image;
}
