/** Scrambles 32 bits so that each input bit affects every output bit. */
export function scramble(word: number): number {
  let bits = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

export function hashText(text: string): number {
  let hash = text.length;
  for (let i = 0; i < text.length; i++) hash = scramble(hash + 0x9e3779b9) ^ text.charCodeAt(i);
  return scramble(hash);
}

/** Folds one word into a running 64-bit hash, held as two words. It detects change; it is no secret. */
export function absorb(state: Int32Array, word: number): void {
  const low = scramble(state[0] ^ word);
  state[0] = state[1] + low + 0x9e3779b9;
  state[1] = low;
}

export function toHex(state: Int32Array): string {
  return Array.from(state, (word) => (word >>> 0).toString(16).padStart(8, "0")).join("");
}
