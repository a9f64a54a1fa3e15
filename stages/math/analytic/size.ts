import { checked } from "../../../datasets/base/checked.ts";
import { whole } from "../../../datasets/base/schemas.ts";

/** Refuses an N or m that is no whole number, such as a load in the place of m, and a product N·m above `most`. */
export function checkSize(neurons: number, patterns = 1, most = 1e13): void {
  checked("neurons", whole(2, 1_000_000), neurons);
  checked("patterns", whole(1, Math.min(1e9, Math.floor(most / neurons))), patterns);
}
