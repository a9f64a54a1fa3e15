// The playground's worker. Each call of the page is answered by the same stages and kernel that the commands use.

import { expose } from "comlink";
import { Trainer } from "./trainer.ts";

expose(Trainer);
