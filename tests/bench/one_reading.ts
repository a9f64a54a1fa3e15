// Does a job on one file, and prints the time and memory that it took: `one_reading.ts JOB FILE`.

import process from "node:process";
import { lastValueFrom } from "rxjs";
import { readJointTable } from "../../datasets/pid_table/joint_table.ts";
import { readDataset } from "../../datasets/read/read_dataset.ts";
import { pid } from "../../pipeline/studies/pid/pid.ts";

const [job, path] = Deno.args, sources = ["a", "b", "c"];
const JOBS: Record<string, () => Promise<unknown>> = {
  patterns: () => readDataset(path),
  table: () => readJointTable(path, { sources }),
  pid: () => lastValueFrom(pid(path, { sources, onNote() {} })),
};

const before = 1024 * process.resourceUsage().maxRSS, start = performance.now();
const isRead = await JOBS[job]().then(() => true, (error) => {
  if (!/the limit/.test(error.message)) throw error;
  return false;
});
const seconds = (performance.now() - start) / 1000;
console.log(JSON.stringify({ isRead, seconds, bytes: 1024 * process.resourceUsage().maxRSS - before }));
