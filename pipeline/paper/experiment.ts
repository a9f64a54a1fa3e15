import type { ColumnTable } from "arquero";
import type { Observable } from "rxjs";
import type { Figure } from "../../stages/results/plot/figure.ts";
import type { Lab } from "./lab.ts";
import type { ScaleName } from "./scale.ts";
import type { Score } from "./score.ts";

/** A figure with its caption. */
export interface Captioned {
  /** The name of the figure's files. */
  readonly name: string;
  readonly caption: string;
  readonly figure: Figure;
}

/** One of the paper's experiments. Its figures and scores come from its tables alone, so a report needs no run. */
export interface Experiment<Table extends string = string> {
  readonly name: string;
  readonly shows: string;
  /** The minutes that the experiment takes on two cores at each scale, if none of its runs is done yet. */
  readonly minutes: Readonly<Record<Exclude<ScaleName, "tiny">, number>>;
  /** A stream for each table, which starts no work until it is subscribed to. */
  tables(lab: Lab): Record<Table, Observable<ColumnTable>>;
  /** The tables that a folder of format 1 lacks. They are then given without any column. */
  readonly laterTables?: readonly Table[];
  figures(tables: Record<Table, ColumnTable>): Captioned[];
  scores?(tables: Record<Table, ColumnTable>): Score[];
}
