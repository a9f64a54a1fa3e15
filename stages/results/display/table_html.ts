import type { Cell } from "../../trial/cell.ts";
import { parametersOf, type Row, varyingColumns } from "../../trial/row.ts";
import { type Html, html } from "./html.ts";

/** A result below this is shown as 0, since an atom of 0 comes out as 6.661e-17 or so. */
const NEGLIGIBLE = 1e-12;

/** A cell as text, with a fraction to four digits. */
export function shortText(cell: Cell): string {
  return `${typeof cell === "number" && !Number.isInteger(cell) ? Number(cell.toPrecision(4)) : cell}`;
}

/** A result as text, with a fraction to four digits and without a rounding error in the place of 0. */
export const resultText = (cell: Cell): string =>
  shortText(typeof cell === "number" && Math.abs(cell) < NEGLIGIBLE ? 0 : cell ?? "");

/** A text that may be broken after each `_` and `,`, so that its column can be narrow. */
const breakable = (text: string): Html[] =>
  text.split(/(?<=[_,])/).map((part, k) => k > 0 ? html`<wbr>${part}` : html`${part}`);

function cellHtml(text: string): Html {
  const [first, ...more] = text.split("\n");
  return html`<td>${breakable(first)}${more.map((line) => html`<br><small>${breakable(line)}</small>`)}</td>`;
}

/** An HTML table with this header and these rows of text. The lines of a cell after its first are in small print. */
export function textsHtml(header: readonly string[], rows: readonly (readonly string[])[]): Html {
  return html`
    <table>
      <thead>
        <tr>${header.map((name) => html`<th>${breakable(name)}</th>`)}</tr>
      </thead>
      <tbody>${rows.map((cells) => html`<tr>${cells.map(cellHtml)}</tr>\n`)}</tbody>
    </table>
  `;
}

/** The columns that are worth a reader's time: all but the parameters that do not vary. */
export function tellingColumns(rows: readonly Row[], columns: readonly string[]): string[] {
  const all = parametersOf(rows), parameters = varyingColumns(rows, all, ["rule", "neurons", "load"]);
  return columns.filter((column) => parameters.includes(column) || !all.includes(column));
}

/** These cells of each row as text: parameters as they are, and results to four digits. */
export function readableTexts(rows: readonly Row[], columns: readonly string[]): string[][] {
  const parameters = parametersOf(rows);
  return rows.map((row) =>
    columns.map((name) => parameters.includes(name) ? `${row[name] ?? ""}` : resultText(row[name]))
  );
}
