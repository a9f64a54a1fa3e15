import assert from "node:assert/strict";
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { checkRoomOnGpu, openGpu } from "../../../../stages/kernel/webgpu/gpu.ts";
import { NEEDS_GPU } from "../../../support/kernels.ts";
import { slowTest } from "../../../support/programs.ts";

/** The request that `ask` sends to the GPU's thread. */
function requestOf(ask) {
  const { postMessage } = Worker.prototype;
  let sent;
  Worker.prototype.postMessage = function (request) {
    postMessage.call(this, sent = request);
  };
  try {
    ask();
    return sent;
  } finally {
    Worker.prototype.postMessage = postMessage;
  }
}

// On a busy machine the GPU's thread can be held up between writing an answer and waking the one who asked.
slowTest(NEEDS_GPU, "a late wake-up for one request is not taken for the answer to the next", async () => {
  const { connection } = openGpu(), ask = () => checkRoomOnGpu({ neurons: 8, inputs: 8, count: 4, bins: 4 });
  const { length } = requestOf(ask), goesOn = new Int32Array(new SharedArrayBuffer(4)).fill(1);
  const waker = new Worker(
    `const { parentPort, workerData: { length, goesOn } } = require("node:worker_threads");
    parentPort.postMessage("waking");
    while (Atomics.load(goesOn, 0)) Atomics.notify(length, 0);`,
    { eval: true, workerData: { length, goesOn } },
  );
  try {
    await once(waker, "message");
    for (let k = 0; k < 20; k++) ask();
    assert.equal(connection.hasFailed, false);
  } finally {
    Atomics.store(goesOn, 0, 0);
    await waker.terminate();
  }
});
