/** The part of a URL that holds a level, a seed and switches: "version.checksum.data", deflated and in base64url. */
import { deflateSync, Inflate, strFromU8, strToU8 } from "fflate";
import { z } from "zod";
import { LIMITS } from "../level/limits.ts";
import { InputError } from "../level/problems.ts";
import { levelSchema, type Model } from "../level/schema.ts";
import { hashText } from "../math/hash.ts";

const VERSION = 1;

/** Deflate expands a thousandfold at most, so a piece this long never gives much at once. */
const PIECE = 4096;

export interface Shared {
  /** The level's text. */
  level: string;
  seed: number;
  model: Model;
}

const sharedSchema = z.object({ level: z.string(), seed: z.number(), model: levelSchema.shape.model.unwrap() });

function checksumOf(data: string): string {
  return (hashText(data) >>> 0).toString(36);
}

export function encodeLink(shared: Shared): string {
  const bytes = deflateSync(strToU8(JSON.stringify(shared)), { level: 9 });
  const data = btoa(strFromU8(bytes, true)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return `${VERSION}.${checksumOf(data)}.${data}`;
}

function inflate(bytes: Uint8Array): string {
  const pieces: Uint8Array[] = [];
  let size = 0;
  const stream = new Inflate((piece) => {
    if ((size += piece.length) > LIMITS.fileBytes)
      throw new InputError(`the link unpacks to more than the limit of ${LIMITS.fileBytes / 1e6} MB`);
    pieces.push(piece);
  });
  for (let at = 0; at < bytes.length; at += PIECE)
    stream.push(bytes.subarray(at, at + PIECE), at + PIECE >= bytes.length);
  const decoder = new TextDecoder();
  return pieces.map((piece) => decoder.decode(piece, { stream: true })).join("");
}

export function decodeLink(text: string): Shared {
  const [version, checksum, data = ""] = text.split(".");
  if (Number(version) > VERSION) throw new InputError("the link is from a newer Footfall; update this one");
  const damaged = new InputError("the link is cut off or damaged. Ask for it again, or for the level as a file");
  if (Number(version) !== VERSION || checksum !== checksumOf(data)) throw damaged;
  try {
    const bytes = strToU8(atob(data.replaceAll("-", "+").replaceAll("_", "/")), true);
    return sharedSchema.parse(JSON.parse(inflate(bytes)));
  } catch (error) {
    throw error instanceof InputError ? error : damaged;
  }
}
