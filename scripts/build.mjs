// Builds the library, the command line and the app into dist/.
import { rmSync } from "node:fs";
import { join } from "node:path";
import compile from "./compile.mjs";
import { ROOT, succeeds } from "./shell.mjs";

rmSync(join(ROOT, "dist"), { recursive: true, force: true });
await compile();
if (!succeeds("vite build --logLevel warn")) process.exit(1);
