// Figures as Markdown.

/** The value that this share of the values do not exceed. */
export function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
}

export const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);

export const rounded = (value: number) => (value >= 100 ? value.toFixed(0) : value.toPrecision(3));

export function printTable(title: string, header: string[], rows: string[][]): void {
  const line = (cells: string[]) => `| ${cells.join(" | ")} |\n`;
  console.log(`### ${title}\n\n${line(header)}|${"---|".repeat(header.length)}\n${rows.map(line).join("")}`);
}
