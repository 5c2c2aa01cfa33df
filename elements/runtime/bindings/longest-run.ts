/** A longest run of rows that are still in their old order. Leaving those alone gives the fewest moves. */
export function longestRun<Row extends { _position: number }>(rows: (Row | undefined)[]): Row[] {
  type Link = [last: Row, rest?: Link];
  // By length, the run that ends earliest.
  const runs: Link[] = [];
  for (const row of rows) {
    if (!row) continue;
    let low = 0;
    // Most rows stay in order, so the search starts at the end.
    for (let high = runs.length, middle = high - 1; low < high; middle = (low + high) >> 1) {
      if (runs[middle][0]._position < row._position) low = middle + 1;
      else high = middle;
    }
    runs[low] = [row, runs[low - 1]];
  }
  const run = [];
  for (let link = runs.pop(); link; link = link[1]) run.push(link[0]);
  return run.reverse();
}
