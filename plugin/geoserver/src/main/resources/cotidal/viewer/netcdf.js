// Reads the grid that the Grid process returns: netCDF in the 64-bit offset format, with bands of floats.

/** The bytes of a value, by the number of its type. */
const SIZES = [0, 1, 1, 2, 4, 4, 8];

/**
 * @param {ArrayBuffer} bytes
 * @param {string} band
 * @returns {Grid}
 */
export function readGrid(bytes, band) {
  const file = new DataView(bytes);
  let at = 0;
  const integer = () => file.getInt32((at += 4) - 4);
  /** @param {number} length */
  const padded = (length) => {
    const part = new Uint8Array(bytes, at, length);
    at += 4 * Math.ceil(length / 4);
    return part;
  };
  const name = () => new TextDecoder().decode(padded(integer()));
  /** @type {<T>(item: () => T) => T[]} */
  const counted = (item) => Array.from({ length: integer() }, item);
  /** @type {<T>(item: () => T) => T[]} */
  const tagged = (item) => {
    integer();
    return counted(item);
  };
  const skipAttributes = () => tagged(() => [name(), padded(SIZES[integer()] * integer())]);

  if (new TextDecoder().decode(padded(4)) !== "CDF\x02") {
    throw new Error("GeoServer did not send a grid.");
  }
  integer();
  const [rows, columns] = tagged(() => ({ name: name(), length: integer() })).map(({ length }) => length);
  skipAttributes();
  const variables = tagged(() => {
    const variable = name();
    counted(integer);
    skipAttributes();
    // Its type and size come before its place, of which the upper half is zero.
    at += 12;
    return [variable, integer()];
  });
  const starts = Object.fromEntries(variables);
  const values = new Float32Array(rows * columns);
  for (let index = 0; index < values.length; index++) {
    values[index] = file.getFloat32(starts[band] + 4 * index);
  }
  return { west: file.getFloat64(starts.longitude), south: file.getFloat64(starts.latitude), columns, rows, values };
}
