import { checked } from "../../../datasets/base/checked.ts";
import { oneOf } from "../../../datasets/base/schemas.ts";
import { SEARCH_NAMES } from "../../studies/scan/load_searches.ts";
import { SCAN_DEFAULTS, type ScanOptions } from "../../studies/scan/scan.ts";
import type { CommandLine } from "./command_line.ts";
import { axisFlagsBut, type Flag } from "./flags.ts";
import { under } from "./headings.ts";

/** The axes and loads of the commands that scan for a capacity. */
export const SCAN_FLAGS: readonly Flag[] = [
  ...axisFlagsBut("load", "stop_when_stored"),
  ...under("The scan", [
    {
      name: "from",
      value: "LOAD",
      help: `the first load; 0.2 for infomorphic rules and ${SCAN_DEFAULTS.from} for others if not given`,
    },
    { name: "step", value: "LOAD", help: "the step from load to load", default: `${SCAN_DEFAULTS.step}` },
    { name: "to", value: "LOAD", help: "the last load", default: `${SCAN_DEFAULTS.to}` },
    { name: "search", value: SEARCH_NAMES.join("|"), help: "try every load in turn, or about ten", default: "linear" },
    {
      name: "stop-when-stored",
      help: "end a training once it stores; a load that fails has all epochs",
      default: "true",
    },
  ]),
];

/** The options of a scan that `SCAN_FLAGS` give. */
export function readScanOptions(line: CommandLine): ScanOptions {
  const search = checked("search", oneOf(SEARCH_NAMES), line.text("search"));
  const loads = { from: line.number("from"), step: line.number("step"), to: line.number("to") };
  return { ...loads, search, stopWhenStored: line.isOn("stop-when-stored") };
}
