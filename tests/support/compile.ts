import { execSync } from "node:child_process";

export default function compile() {
  execSync("npx tsc -p tsconfig.build.json", { stdio: "inherit" });
}
