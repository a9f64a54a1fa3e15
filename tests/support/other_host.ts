import { join } from "node:path";
import { runBash } from "./docs.ts";
import { ROOT } from "./files.ts";
import { onPath, slowTest } from "./programs.ts";

/** A test that uses `onOtherHost`. */
export const hostTest = (name, test) => slowTest({ cc: Deno.build.os === "linux" && onPath("cc") }, name, test);

/** The environment in which a process meets the host that these variables describe: see other_host.c. */
export async function onOtherHost(folder, variables) {
  await runBash(`cc -shared -fPIC -w -o host.so "${join(ROOT, "tests/support/other_host.c")}" -ldl`, folder);
  return { ...variables, LD_PRELOAD: folder.at("host.so") };
}
