// The playground's worker. Each call of the page is answered by the same stages and kernel that the commands use.

import { expose } from "comlink";
import { z } from "zod";
import { Trainer } from "./trainer.ts";

// Zod would otherwise try to compile its checks, which the page forbids.
z.config({ jitless: true });
expose(Trainer);
