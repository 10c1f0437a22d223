type Cell = string | number | undefined

/** Rows in aligned columns. */
export function columns(rows: readonly (readonly Cell[])[]): string {
  const texts = rows.map((row) => row.map((cell) => String(cell ?? '-')))
  const widths: number[] = []
  for (const row of texts)
    for (const [index, cell] of row.entries()) widths[index] = Math.max(widths[index] ?? 0, cell.length)
  return texts
    .map((row) =>
      row
        .map((cell, index) => cell.padEnd(widths[index] ?? 0))
        .join('  ')
        .trimEnd(),
    )
    .join('\n')
}

/** Rows under headings, or a sentence if there are none. */
export function table(
  plural: string,
  headings: readonly string[],
  rows: readonly (readonly Cell[])[],
): string {
  return rows.length === 0 ? `There are no ${plural}.` : columns([headings, ...rows])
}

/** One labelled line for each fact that has a value. */
export function facts(values: Readonly<Record<string, Cell>>): string {
  return columns(
    Object.entries(values).flatMap(([label, value]) => (value === undefined ? [] : [[`${label}:`, value]])),
  )
}
