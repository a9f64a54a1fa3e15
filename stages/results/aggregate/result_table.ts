import { ColumnTable } from "arquero";
import { type Cell, isCell } from "../../trial/cell.ts";
import { type Declared, declaredOf, rowMark } from "../../trial/declared.ts";
import type { Row } from "../../trial/row.ts";
import { html } from "../display/html.ts";
import { DISPLAY, type Display } from "../display/notebook.ts";
import { readableTexts, tellingColumns, textsHtml } from "../display/table_html.ts";

/** The most rows and columns of a table that a notebook shows. */
const SHOWN = { rows: 30, columns: 16 };

/** A row of an object's numbers, texts, booleans and nulls. */
function cellsOf(object: object): Row {
  return {
    ...Object.fromEntries(Object.entries(object).filter(([, value]) => isCell(value))),
    ...rowMark(declaredOf(object)),
  };
}

/** A table's rows. What no table of hopflow's could hold becomes null. */
export function rowsIn(table: ColumnTable): Row[] {
  const marks = rowMark(declaredOf(table));
  return table.objects().map((row) => ({
    ...Object.fromEntries(Object.entries(row).map(([column, value]) => [column, isCell(value) ? value : null])),
    ...marks,
  }));
}

/**
 * An arquero table that knows which parameters were declared, and that a notebook can show. The tables that arquero's
 * verbs derive from it keep both abilities.
 */
class ResultTable extends ColumnTable {
  override create(options?: Parameters<ColumnTable["create"]>[0]): this {
    return Object.assign(super.create(options), rowMark(declaredOf(this)));
  }

  override *[Symbol.iterator](): Generator<object> {
    for (const row of this.ungroup().objects()) yield Object.assign(row, rowMark(declaredOf(this)));
  }

  [DISPLAY](): Display {
    const rows = rowsIn(this.ungroup()), all = this.columnNames();
    const columns = all.length > SHOWN.columns ? tellingColumns(rows, all) : all;
    const size = [
      `Rows: ${rows.length}${rows.length > SHOWN.rows ? `, of which these are the first ${SHOWN.rows}` : ""}.`,
      `Columns: ${all.length}${columns.length < all.length ? ", shown without the parameters that do not vary" : ""}.`,
    ].join(" ");
    const shown = textsHtml(columns, readableTexts(rows.slice(0, SHOWN.rows), columns));
    return { "text/html": html`${shown}<p>${size}</p>`.markup, "text/plain": size };
  }
}

/** A table with the named columns, whose cells `cellsIn` gives. */
export function tableOf(
  columns: readonly string[],
  cellsIn: (column: string) => Cell[],
  declared?: Declared,
): ColumnTable {
  const data = Object.fromEntries(columns.map((column) => [column, cellsIn(column)]));
  return Object.assign(new ResultTable(data, [...columns]), rowMark(declared));
}

/** Whether a value is an arquero table. It avoids `instanceof`, since a project may have its own copy of arquero. */
export function isTable(value: object): value is ColumnTable {
  return typeof Reflect.get(Object(value), "columnNames") === "function";
}

/** The rows of a table, or the one row of anything else. */
export function asRows(item: object): Row[] {
  return isTable(item) ? rowsIn(item.ungroup()) : [cellsOf(item)];
}
