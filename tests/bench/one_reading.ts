// Reads one file of patterns, and prints the time and memory that it took: `one_reading.ts FILE`.

import process from "node:process";
import { readDataset } from "../../datasets/read/read_dataset.ts";

const before = 1024 * process.resourceUsage().maxRSS, start = performance.now();
const isRead = await readDataset(Deno.args[0]).then(() => true, (error) => {
  if (!/the limit/.test(error.message)) throw error;
  return false;
});
const seconds = (performance.now() - start) / 1000;
console.log(JSON.stringify({ isRead, seconds, bytes: 1024 * process.resourceUsage().maxRSS - before }));
