// The program. Users' install commands name this path.

import { returnToCaller } from "./invocation.ts";
import { runCommand } from "./run_command.ts";

returnToCaller();
Deno.exit(await runCommand(Deno.args));
