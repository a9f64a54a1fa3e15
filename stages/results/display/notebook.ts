/** The method by which Deno's Jupyter kernel asks a value how to show it. */
export const DISPLAY: unique symbol = Symbol.for("Jupyter.display");

/** Its answer: the same content under each of some media types. */
export type Display = Readonly<Record<string, string>>;
