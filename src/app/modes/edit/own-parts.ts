/** The selections that the user has kept, in the browser's storage. Each is the text of a level, with its version. */
import { InputError } from "../../../base/problems.ts";
import { readDraft } from "../../../level/file/format.ts";
import type { Level } from "../../../level/file/schema.ts";

const PREFIX = "footfall.part.";

/** One that cannot be read, as from a newer Footfall, is left out and left as it is. */
export function readOwnParts(): Map<string, Level> {
  const entryOf = (key: string): [string, Level][] => {
    try {
      return [[key.slice(PREFIX.length), readDraft(localStorage.getItem(key) ?? "")]];
    } catch {
      return [];
    }
  };
  try {
    return new Map(
      Object.keys(localStorage)
        .filter((key) => key.startsWith(PREFIX))
        .toSorted()
        .flatMap(entryOf),
    );
  } catch {
    return new Map();
  }
}

export function keepOwnPart(name: string, text: string): void {
  let isTaken: boolean;
  try {
    isTaken = localStorage.getItem(PREFIX + name) !== null;
    if (!isTaken) localStorage.setItem(PREFIX + name, text);
  } catch {
    throw new InputError("This browser's storage is full or blocked, so the part cannot be kept.");
  }
  if (isTaken) throw new InputError("You have a part of this name already.");
}

export function forgetOwnPart(name: string): void {
  localStorage.removeItem(PREFIX + name);
}
