// Which panels a printed figure has, and the lines above them.

import { ParameterError } from "../../../../datasets/base/parameter_error.ts";
import { type Figure, headingsOf, letterOf, withoutLetter } from "../figure.ts";
import type { Panel } from "../panel.ts";
import type { PrintOptions } from "./print_options.ts";
import { partOr } from "./rewritten.ts";
import { titleLines, wrapped } from "./wrapped.ts";

/** The panels that these options keep, under their new titles. A specification that sets none side by side has none. */
export function chosenPanels(
  drawn: Figure,
  { panels: letters, titles = [], smallPrint = true }: PrintOptions,
): Panel[] {
  const all = "concat" in drawn ? drawn.concat : [], known = all.map((_, k) => letterOf(k));
  const views = letters?.map((letter) => {
    const view = all[known.indexOf(letter.trim().toUpperCase())];
    if (!view) {
      throw new ParameterError("panels", letter, `the figure has the panels ${known.join(", ") || "of no letters"}`);
    }
    return view;
  }) ?? all;
  if (titles.length > views.length) {
    throw new ParameterError(
      "titles",
      titles[views.length],
      `the figure has only ${views.length} of the panels that take one`,
    );
  }
  return views.map((view, k) => {
    const { text = view.title, subtitle } = partOr(view.title);
    return {
      view,
      title: titles[k] ?? withoutLetter(titleLines(text).join(" ")),
      subtitle: smallPrint ? titleLines(subtitle).join("\n") : "",
    };
  });
}

/** The shape of a page: the panels in a row, and the pixels across all of it and across one panel. */
interface Page {
  readonly columns: number;
  readonly width: number;
  readonly room: number;
}

/** A copy of a figure with these panels on a page, and every line above them broken to fit. */
export function arranged(
  drawn: Figure,
  panels: readonly Panel[],
  page: Page,
  { smallPrint = true }: PrintOptions,
): Figure {
  if (!("concat" in drawn)) return drawn;
  const { columns, width, room } = page, { fontSize, subtitleFontSize } = drawn.config?.title ?? {};
  const [large, small] = [{ fontSize: Number(fontSize ?? 13), fontWeight: "bold" }, {
    fontSize: Number(subtitleFontSize ?? 12),
  }];
  const broken = panels.map((panel) => (
    { ...panel, subtitle: panel.subtitle.split("\n").flatMap((line) => wrapped(line, room, small)).join("\n") }
  ));
  const concat = headingsOf(broken, columns).map(({ text, subtitle }, k) => (
    { ...panels[k].view, title: { text: wrapped(text, room, large), subtitle, limit: 0 } }
  ));
  // The notes of a whole figure are sentences, and so can be joined.
  const note = partOr(drawn.title),
    text = smallPrint ? wrapped(titleLines(note.text ?? drawn.title).join(" "), width, small) : [];
  return { ...drawn, columns, concat, title: text.some(Boolean) ? { ...note, text } : undefined };
}
