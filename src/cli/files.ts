import { randomBytes } from "node:crypto";
import {
  closeSync,
  mkdirSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { refusal } from "../base/problems.ts";
import { LIMITS } from "../level/file/limits.ts";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "there is no such folder",
  EEXIST: "a file has that name",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
};

export function codeOf(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}

/** Runs a file operation, and turns its failure into a message about `file`. */
function attempt<Result>(verb: string, file: string, operation: () => Result): Result {
  try {
    return operation();
  } catch (error) {
    if (!codeOf(error)) throw error;
    throw refusal(file, `cannot be ${verb}: ${CAUSES[codeOf(error)] ?? codeOf(error)}`);
  }
}

export function readInput(file: string): Uint8Array {
  return attempt("read", file, () => {
    if (statSync(file).size <= LIMITS.fileBytes) return readFileSync(file);
    throw refusal(file, `the file is larger than the limit of ${LIMITS.fileBytes / 1e6} MB`);
  });
}

export function isSameFile(one: string, other: string): boolean {
  const [a, b] = [one, other].map((file) => attempt("read", file, () => statSync(file, { throwIfNoEntry: false })));
  return a !== undefined && a.ino === b?.ino && a.dev === b.dev;
}

export function makeFolder(folder: string): void {
  attempt("made", folder, () => mkdirSync(folder, { recursive: true }));
}

export function writeWhole(file: string, data: string | Uint8Array): void {
  const output = new OutputFile(file);
  try {
    output.write(data);
    output.commit();
  } finally {
    output.discard();
  }
}

/** A file that takes its name only once it is whole, so that a failed write leaves the old one as it was. */
export class OutputFile {
  readonly name: string;
  readonly #target: string;
  /** Where it is being written. */
  readonly draft: string;
  readonly #onExit = (): void => this.discard();
  #descriptor?: number;

  constructor(name: string) {
    const existing = attempt("written", name, () => statSync(name, { throwIfNoEntry: false }));
    // A pipe or a device cannot be replaced, so it is written directly.
    const isPlain = existing?.isFile() ?? true;
    this.name = name;
    this.#target = existing?.isFile() ? realpathSync(name) : name;
    this.draft = isPlain ? `${this.#target}.${randomBytes(4).toString("hex")}.part` : name;
    this.#descriptor = attempt("written", name, () => openSync(this.draft, "w"));
    process.setMaxListeners(0).once("exit", this.#onExit);
  }

  write(data: string | Uint8Array): void {
    if (data.length > 0) attempt("written", this.name, () => writeFileSync(this.#descriptor!, data));
  }

  commit(): void {
    attempt("written", this.name, () => {
      this.#close();
      if (this.draft !== this.#target) renameSync(this.draft, this.#target);
    });
    process.off("exit", this.#onExit);
  }

  /** Does nothing after `commit`. It is done for a file that is still open when the program ends. */
  discard(): void {
    process.off("exit", this.#onExit);
    this.#close();
    if (this.draft !== this.#target) rmSync(this.draft, { force: true });
  }

  #close(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    this.#descriptor = undefined;
  }
}
