// Workers with a core each, all in one process: `some_workers.ts URL COUNT`. It prints a line once they all listen.

import { STANDARD_PIPELINE } from "hopflow";
import { serve } from "../../pipeline/executors/queue/worker/serve.ts";

const [url, count] = [Deno.args[0], Number(Deno.args[1])];

let listening = 0;
function onNotice(message: string): void {
  if (message.includes("waits for runs") && ++listening === count) console.log("ready");
}

for (let k = 0; k < count; k++) {
  serve(url, {
    pipelines: [STANDARD_PIPELINE],
    datasets: [],
    cores: 1,
    signal: new AbortController().signal,
    onNotice,
  });
}
