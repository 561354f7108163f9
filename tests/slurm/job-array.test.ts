// Starts a Slurm of one node on loopback, with its own key and state. It needs root, and Debian's slurmctld, slurmd,
// slurm-client and munge.
import { execFileSync, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { hostname, tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { footfall } from "../support/files.ts";
import { smallSweep } from "../support/sweeps.ts";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as { port: number };
  server.close();
  return port;
}

async function startSlurm() {
  const root = mkdtempSync(join(tmpdir(), "slurm-"));
  const at = (name) => join(root, name);
  const [node] = hostname().split(".");
  for (const folder of ["state", "spool", "work"]) mkdirSync(at(folder));
  writeFileSync(at("munge.key"), randomBytes(128), { mode: 0o600 });
  const settings = {
    ClusterName: "footfall",
    SlurmctldHost: `${node}(127.0.0.1)`,
    SlurmctldPort: await freePort(),
    SlurmdPort: await freePort(),
    SlurmUser: "root",
    AuthInfo: `socket=${at("munge.socket")}`,
    ProctrackType: "proctrack/linuxproc",
    TaskPlugin: "task/none",
    CommunicationParameters: "NoInAddrAny,NoCtldInAddrAny",
    SlurmdParameters: "config_overrides",
    SelectType: "select/cons_tres",
    SelectTypeParameters: "CR_CPU",
    StateSaveLocation: at("state"),
    SlurmdSpoolDir: at("spool"),
    SlurmctldPidFile: at("slurmctld.pid"),
    SlurmdPidFile: at("slurmd.pid"),
    NodeName: `${node} NodeAddr=127.0.0.1 CPUs=2`,
    PartitionName: `all Nodes=${node} Default=YES`,
  };
  writeFileSync(
    at("slurm.conf"),
    Object.entries(settings)
      .map(([key, value]) => `${key}=${value}\n`)
      .join(""),
  );
  const env = { ...process.env, SLURM_CONF: at("slurm.conf") };
  const daemons = [];
  onTestFinished(async () => {
    for (const daemon of daemons.toReversed()) if (daemon.kill()) await once(daemon, "exit");
    rmSync(root, { recursive: true });
  });
  const files = { socket: "munge.socket", "key-file": "munge.key", "pid-file": "munge.pid", "seed-file": "munge.seed" };
  daemons.push(
    spawn(
      "munged",
      ["--foreground", "--force", ...Object.entries(files).map(([flag, name]) => `--${flag}=${at(name)}`)],
      { stdio: "ignore" },
    ),
  );
  await expect.poll(() => existsSync(at("munge.socket")), { timeout: 10_000 }).toBe(true);
  for (const name of ["slurmctld", "slurmd"]) daemons.push(spawn(name, ["-D"], { env, stdio: "ignore" }));
  const call = (command, ...args) => execFileSync(command, args, { env, cwd: at("work"), encoding: "utf8" });
  await expect
    .poll(() => call("sinfo", "--noheader", "--format=%t").trim(), { timeout: 60_000, interval: 500 })
    .toBe("idle");
  return { call, work: at("work") };
}

test("the job array runs on Slurm, and merges to the results of a plain sweep", async () => {
  const { folder, file, sweep, merged } = smallSweep();
  const { call, work } = await startSlurm();
  footfall("sweep", "slurm", file, "--out", join(folder, "array"), "--tasks", 3);
  call("sbatch", "--wait", join(folder, "array", "job.sh"));
  expect(readdirSync(work).toSorted()).toEqual([1, 2, 3].map((task) => `slurm-1_${task}.out`));
  sweep("plain");
  expect(JSON.parse(merged("array")).runs).toHaveLength(16);
  expect(merged("array")).toBe(merged("plain"));
});
