/** The part of a URL that holds a level, a seed and switches: "version.checksum.data", deflated and in base64url. */
import { deflateSync, Inflate, strFromU8, strToU8 } from "fflate";
import { z } from "zod";
import { hashText } from "../base/math/hash.ts";
import { InputError } from "../base/problems.ts";
import { levelSchema, type Model } from "../level/file/schema.ts";
import { pushInPieces, Unpacked } from "./inflating.ts";

const VERSION = 1;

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
  const content = new Unpacked("the link");
  pushInPieces(new Inflate((piece) => content.add(piece)), bytes);
  return strFromU8(content.bytes);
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
