// Builds the library, the command line and the app into dist/.
import { chmodSync, rmSync } from "node:fs";
import { join } from "node:path";
import { ROOT, succeeds } from "./shell.mjs";

rmSync(join(ROOT, "dist"), { recursive: true, force: true });
if (!["tsc -p tsconfig.build.json", "vite build --logLevel warn"].every(succeeds)) process.exit(1);
chmodSync(join(ROOT, "dist/cli/main.js"), 0o755);
