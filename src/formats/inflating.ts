import { InputError } from "../base/problems.ts";
import { LIMITS } from "../level/file/limits.ts";

/** Deflate expands a thousandfold at most, so a piece this long never gives much at once. */
const PIECE = 4096;

export function pushInPieces(stream: { push(piece: Uint8Array, isLast: boolean): void }, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length; at += PIECE)
    stream.push(bytes.subarray(at, at + PIECE), at + PIECE >= bytes.length);
}

/** Gathers what is unpacked, and stops at the limit of a file's size, whatever the archive says of itself. */
export class Unpacked {
  readonly #what: string;
  readonly #pieces: Uint8Array[] = [];
  #size = 0;

  constructor(what: string, statedSize = 0) {
    this.#what = what;
    this.#refuseIfLarge(statedSize);
  }

  #refuseIfLarge(size: number): void {
    if (size > LIMITS.fileBytes)
      throw new InputError(`${this.#what} unpacks to more than the limit of ${LIMITS.fileBytes / 1e6} MB`);
  }

  add(piece: Uint8Array): void {
    this.#refuseIfLarge((this.#size += piece.length));
    this.#pieces.push(piece);
  }

  get bytes(): Uint8Array {
    const bytes = new Uint8Array(this.#size);
    let at = 0;
    for (const piece of this.#pieces) bytes.set(piece, (at += piece.length) - piece.length);
    return bytes;
  }
}
