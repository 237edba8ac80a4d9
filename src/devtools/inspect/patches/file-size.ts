// A trace has a file's size but not its bytes, and making that many bytes would let a small trace exhaust the memory.

/** A file with no content that tells a size of its own, so that rules about the size judge it as they did. */
export const emptyFileLike = ({ name, type, size, lastModified }: File): File =>
  Object.defineProperty(new File([], name, { type, lastModified }), 'size', { value: size });
