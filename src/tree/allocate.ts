// The columns of small trees share slabs, as Node's small buffers do. A buffer of its own takes longer to get than a
// gene tree's column takes to fill. No part of a slab is handed out twice, so each column starts as zeros.

const SLAB_BYTES = 32 * 1024;
const LARGEST_SHARED = SLAB_BYTES / 8;

let slab = new ArrayBuffer(0);
let used = 0;

/** Where in the slab there is room for so many bytes. */
function reserve(bytes: number): number {
  if (used + bytes > slab.byteLength) [slab, used] = [new ArrayBuffer(SLAB_BYTES), 0];
  const start = used;
  used += Math.ceil(bytes / 8) * 8;
  return start;
}

export function integerColumn(size: number): Int32Array {
  if (size * 4 > LARGEST_SHARED) return new Int32Array(size);
  const start = reserve(size * 4);
  return new Int32Array(slab, start, size);
}

export function floatColumn(size: number): Float64Array {
  if (size * 8 > LARGEST_SHARED) return new Float64Array(size);
  const start = reserve(size * 8);
  return new Float64Array(slab, start, size);
}
