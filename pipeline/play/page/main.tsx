/// <reference lib="dom" />
// The script of the playground's page. It computes nothing of a network: all of that is asked of the worker.

import { wrap } from "comlink";
import { render } from "preact";
import type { Catalogue } from "../catalogue.ts";
import type { Trainer } from "../worker/trainer.ts";
import { App } from "./app.tsx";

const builtIn: { worker: string; catalogue: Catalogue } = JSON.parse(
  document.getElementById("built-in")?.textContent ?? "",
);
const root = document.getElementById("playground") ?? document.body;

const worker = new Worker(URL.createObjectURL(new Blob([builtIn.worker], { type: "text/javascript" })));
worker.onerror = ({ message }) =>
  render(<p role="alert">This browser cannot train the networks, which needs one of 2025 or later. {message}</p>, root);

new (wrap<typeof Trainer>(worker))(builtIn.catalogue)
  .then((trainer) => render(<App trainer={trainer} catalogue={builtIn.catalogue} />, root));
