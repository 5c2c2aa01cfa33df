/** The table's size comes from the page, so that one build serves both sizes. */
export const size = Number(document.body.dataset.size);

let nextId = 1;

export function makeRows(toRow = (id, label) => ({ id, label })) {
  return Array.from({ length: size }, () => toRow(nextId, `Row ${nextId++}`));
}

export const exclaimed = (rows) =>
  rows.map((row, index) => (index % 10 ? row : { id: row.id, label: `${row.label} !` }));

export const swapped = (rows) => rows.with(1, rows[size - 2]).with(size - 2, rows[1]);
