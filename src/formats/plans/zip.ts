import { Unzip, UnzipInflate } from "fflate";
import { InputError, refusal } from "../../base/problems.ts";
import { pushInPieces, Unpacked } from "../inflating.ts";

const MOST_ENTRIES = 1000;

/** Unpacks the files with some names, in any folder and any letter case. The other files are only listed. */
export function unzip(
  bytes: Uint8Array,
  file: string,
  wanted: readonly string[],
): { found: Uint8Array[]; others: string[] } {
  const [found, others, whole] = [new Map<string, Unpacked>(), [] as string[], new Set<string>()];
  let entries = 0;
  const archive = new Unzip((entry) => {
    if (++entries > MOST_ENTRIES) throw refusal(file, `the zip has more than ${MOST_ENTRIES} files`);
    const name = entry.name.split(/[/\\]/).at(-1)!.toLowerCase();
    if (!wanted.includes(name)) {
      if (name && !name.startsWith(".")) others.push(entry.name);
      return;
    }
    if (found.has(name)) throw refusal(file, `the zip has ${name} twice; zip one scenario at a time`);
    const content = new Unpacked(`${file}: ${name}`, entry.originalSize);
    found.set(name, content);
    entry.ondata = (error, piece, isLast): void => {
      if (error) throw error;
      content.add(piece);
      if (isLast) whole.add(name);
    };
    entry.start();
  });
  archive.register(UnzipInflate);
  try {
    pushInPieces(archive, bytes);
  } catch (error) {
    throw error instanceof InputError ? error : refusal(file, "the zip is cut off, damaged or encrypted");
  }
  const missing = wanted.find((name) => !whole.has(name));
  if (missing)
    throw refusal(
      file,
      entries === 0
        ? "this is not a zip"
        : `the zip has no whole ${missing}; one from JuPedSim has ${wanted.join(" and ")}`,
    );
  return { found: wanted.map((name) => found.get(name)!.bytes), others };
}
