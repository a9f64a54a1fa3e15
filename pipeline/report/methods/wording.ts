// The small parts that the sentences of the methods are made of. All of them are LaTeX.

import { texText } from "../../../stages/results/display/tex_text.ts";
import type { Cell } from "../../../stages/trial/cell.ts";
import type { RunRecord } from "../../folder/run_record.ts";
import { recordedParameters, valuesText } from "../recorded_parameters.ts";

/** What the sentences on one run are written with. */
export interface Wording {
  readonly record: RunRecord;
  /** The values of one of hopflow's parameters. A further one that the run was not given has only its `usual` one, if any. */
  valuesOf(name: string, usual?: Cell): readonly Cell[];
  /** A parameter's values in words. */
  text(name: string): string;
  /** Whether a parameter has any value but this one. */
  differs(name: string, value: Cell): boolean;
  /** The command that cites these BibTeX entries, if there are any. They are then among the `references`. */
  cite(bibtex?: string): string;
  /** The BibTeX that has been cited, each once. */
  readonly references: ReadonlySet<string>;
}

/** A value as LaTeX. */
export const texValue = (value: Cell): string =>
  typeof value === "number" && value < 0 ? `$${value}$` : texText(`${value}`);

/** A name of a rule or a parameter, in the type of a typewriter. */
export const texName = (name: string): string => `\\texttt{${texText(name)}}`;

/** The sentences or phrases that apply. */
export const present = (parts: readonly (string | false | undefined)[]): string[] =>
  parts.filter((part) => !!part).map(String);

/** The wording of a run, in which nothing is cited yet. */
export function wordingOf(record: RunRecord): Wording {
  const parameters = recordedParameters(record), references = new Set<string>();
  const valuesOf = (name: string, usual?: Cell): readonly Cell[] =>
    parameters.find((one) => one.name === name && one.meaning)?.values ?? (usual === undefined ? [] : [usual]);
  return {
    record,
    references,
    valuesOf,
    text: (name) => valuesText(valuesOf(name), texValue),
    differs: (name, usual) => valuesOf(name).some((value) => value !== usual),
    cite(bibtex = "") {
      const keys = Array.from(bibtex.matchAll(/@\w+\s*\{\s*([^\s,{}%#\\~]+)\s*,/g), ([, key]) => key);
      if (keys.length > 0) references.add(bibtex.trim());
      return keys.length > 0 ? `~\\cite{${keys.join()}}` : "";
    },
  };
}
