// Rows of text in columns. The first row is the header, and each cell has to be printable already.

/** Pads each cell to the width of its column, and rules a line under the header. */
export function align(grid: readonly string[][]): string[][] {
  const widths = grid[0].map((_, column) => grid.reduce((width, cells) => Math.max(width, cells[column].length), 3));
  const [header, ...body] = grid.map(cells => cells.map((cell, column) => cell.padEnd(widths[column])));
  return [header, widths.map(width => '-'.repeat(width)), ...body];
}

export function textTable(grid: readonly string[][]): string {
  return align(grid)
    .map(cells => cells.join('  ').trimEnd())
    .join('\n');
}
