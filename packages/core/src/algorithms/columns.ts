/** Storage with one row for each tenant slot. Dense rows cost a fraction of an object for each tenant. */
export interface Column {
  resize(capacity: number): void;
  /** Overwrites row `to` with row `from`, and leaves `from` blank. They may be the same row. */
  move(from: number, to: number): void;
}

/** This row stays blank. It stands in for every unknown tenant. */
export const BLANK_SLOT = 0;

type Cells = Float64Array | Uint32Array | Uint8Array;

export function resized<Kind extends Cells>(cells: Kind, length: number): Kind {
  const copy = new (cells.constructor as new (length: number) => Kind)(length);
  copy.set(cells.subarray(0, length));
  return copy;
}

export function moveRow(cells: Cells, width: number, from: number, to: number): void {
  for (let cell = 0; cell < width; cell++) {
    cells[to * width + cell] = cells[from * width + cell];
    cells[from * width + cell] = 0;
  }
}
