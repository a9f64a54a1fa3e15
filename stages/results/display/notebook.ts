/** The method by which Deno's Jupyter kernel asks a value how to show it. */
export const DISPLAY: unique symbol = Symbol.for("Jupyter.display");

/** What a value gives a notebook to show: the same content in one or more media types. */
export type Display = Readonly<Record<string, string>>;
