/** Autosaves in the browser's storage. Each tab writes only to a draft whose lock it holds. */
import { z } from "zod";
import { InputError } from "../../../base/problems.ts";
import type { Picture } from "../../../editor/model/document.ts";
import { type Level, levelSchema } from "../../../level/file/schema.ts";

const PREFIX = "footfall.draft.";
const VERSION = 1;

const draftSchema = z.object({
  version: z.literal(VERSION),
  /** Milliseconds since 1970. */
  changedAt: z.number(),
  /** It has not changed since it was saved to a file. */
  isInFile: z.boolean(),
  fileName: z.string().optional(),
  level: levelSchema,
  pictures: z.array(
    z.object({
      floor: z.string(),
      image: z.string().startsWith("data:image/"),
      at: z.tuple([z.number(), z.number()]),
      width: z.number(),
      height: z.number(),
    }),
  ),
});

export interface Draft {
  isInFile: boolean;
  fileName?: string;
  level: Level;
  pictures: readonly Picture[];
}

export function readStoredDraft(id: string): Draft & { changedAt: number } {
  let text: string | null;
  try {
    text = localStorage.getItem(PREFIX + id);
  } catch {
    throw new InputError("This browser's storage is blocked.");
  }
  if (text === null)
    throw new InputError("It is not in this browser. To send a level to someone, share it as a link or a file.");
  try {
    return draftSchema.parse(JSON.parse(text));
  } catch {
    throw new InputError("It is damaged, or from a newer Footfall. It has been left as it is.");
  }
}

/** The newest first. One that cannot be read has no `draft`. */
export function listDrafts(): { id: string; draft?: Draft & { changedAt: number } }[] {
  const entryOf = (id: string): ReturnType<typeof listDrafts>[number] => {
    try {
      return { id, draft: readStoredDraft(id) };
    } catch {
      return { id };
    }
  };
  try {
    return Object.keys(localStorage)
      .flatMap((key) => (key.startsWith(PREFIX) ? entryOf(key.slice(PREFIX.length)) : []))
      .toSorted((a, b) => (b.draft?.changedAt ?? 0) - (a.draft?.changedAt ?? 0));
  } catch {
    return [];
  }
}

export function deleteDraft(id: string): void {
  localStorage.removeItem(PREFIX + id);
}

/** The ids of the drafts that some tab has open. */
export async function openDraftIds(): Promise<Set<string>> {
  const { held = [] } = (await navigator.locks?.query().catch(() => undefined)) ?? {};
  return new Set(held.map(({ name = "" }) => name.slice(PREFIX.length)));
}

/** Gives the way to release a draft's lock, or nothing if it cannot be had. */
function lock(id: string): Promise<(() => void) | undefined> {
  return new Promise((resolve) => {
    if (!navigator.locks) return resolve(undefined);
    return void navigator.locks
      .request(PREFIX + id, { ifAvailable: true }, (held) =>
        held ? new Promise<void>((release) => resolve(release)) : resolve(undefined),
      )
      .catch(() => resolve(undefined));
  });
}

/** The place where one document is autosaved. */
export class Slot {
  readonly id: string;
  readonly #release: Promise<(() => void) | undefined>;

  /** Without arguments, a new slot. */
  constructor(id = crypto.getRandomValues(new BigUint64Array(1))[0].toString(36), release = lock(id)) {
    this.id = id;
    this.#release = release;
  }

  /** A stored draft's own slot, or a new one if another tab has that open. */
  static async claim(id: string): Promise<Slot> {
    const release = await lock(id);
    return release ? new Slot(id, Promise.resolve(release)) : new Slot();
  }

  /** Returns what the user has to be warned of, if anything. A failed write leaves the draft before it whole. */
  write(draft: Draft): string | undefined {
    try {
      localStorage.setItem(PREFIX + this.id, JSON.stringify({ version: VERSION, changedAt: Date.now(), ...draft }));
      return undefined;
    } catch (error) {
      if (!(error instanceof DOMException && error.name === "QuotaExceededError"))
        return "This browser's storage is blocked, so your changes are not autosaved. Save the level to a file.";
      if (draft.pictures.length > 0 && !this.write({ ...draft, pictures: [] }))
        return "This browser's storage is full. The level is autosaved, but its picture is not. Delete old drafts to make room.";
      return "This browser's storage is full, so your changes are not autosaved. Save the level to a file, or delete old drafts.";
    }
  }

  close(): void {
    void this.#release.then((release) => release?.());
  }
}
