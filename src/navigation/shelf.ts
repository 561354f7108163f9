/** A cache for the large arrays of a venue's routes. What it drops is made again, the same, when next needed. */

/** Nothing is dropped while the shelf holds fewer bytes than this. */
const LEAST_BYTES = 24e6;

/** Something stays in use for this many look-ups for each person, which is some seconds of a run. */
const LOOK_UPS = 60;

export class Shelved<Value> {
  value?: Value;
  bytes = 0;
  usedAt = 0;
  readonly make: () => Value;
  readonly weigh: (value: Value) => number;

  constructor(make: () => Value, weigh: (value: Value) => number) {
    this.make = make;
    this.weigh = weigh;
  }
}

export class Shelf {
  readonly #memory: number;
  #items: Pick<Shelved<unknown>, "value" | "bytes" | "usedAt">[] = [];
  #clock = 0;
  #bytes = 0;
  #limit = LEAST_BYTES;

  constructor(headCount: number) {
    this.#memory = LOOK_UPS * (headCount + 50);
  }

  take<Value>(item: Shelved<Value>): Value {
    item.usedAt = ++this.#clock;
    return item.value ?? this.#add(item);
  }

  /** Counts something as in use, without making it. */
  keep<Value>(item: Shelved<Value>): void {
    item.usedAt = this.#clock;
  }

  #add<Value>(item: Shelved<Value>): Value {
    const value = (item.value = item.make());
    this.#items.push(item);
    this.#bytes += item.bytes = item.weigh(value);
    if (this.#bytes > this.#limit) this.#sweep();
    return value;
  }

  #sweep(): void {
    for (const item of this.#items) if (this.#clock - item.usedAt > this.#memory) item.value = undefined;
    this.#items = this.#items.filter(({ value }) => value !== undefined);
    this.#bytes = this.#items.reduce((sum, { bytes }) => sum + bytes, 0);
    this.#limit = Math.max(LEAST_BYTES, 1.25 * this.#bytes);
  }
}
