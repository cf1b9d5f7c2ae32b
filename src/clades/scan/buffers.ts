type Numbers = Int32Array | Float64Array | Uint8Array;

/** The same array if it is long enough, or else a longer copy. Scans reuse their arrays from tree to tree. */
export function withRoom<Buffer extends Numbers>(buffer: Buffer, length: number): Buffer {
  if (length <= buffer.length) return buffer;
  const longer = new (buffer.constructor as new (length: number) => Buffer)(
    Math.max(length, buffer.length * 2),
  );
  longer.set(buffer);
  return longer;
}
