/** The routes of an empty venue. They never change, so every simulation of a venue shares them. */
import { lengthOf } from "../level/venue/links.ts";
import type { Venue } from "../level/venue/venue.ts";
import { CellGrid } from "./cells.ts";
import { RouteGrid, UNLIMITED, WIDTH_UNIT } from "./grid.ts";
import { Layout } from "./layout.ts";
import { Marcher } from "./march.ts";
import { NARROWEST_ROUTE, STEP_FREE, WIDE } from "./profile.ts";

/** Bodies from this width on keep further from walls. */
const WIDE_BODY = 0.65;

const MOST_LAYOUTS = 4;

export class Atlas {
  readonly grid: RouteGrid;
  readonly marcher: Marcher;
  readonly #venue: Venue;
  #cells?: CellGrid;
  readonly #layouts = new Map<string, Layout>();
  /** For each body width, the narrowest gap in the venue that it fits through. */
  readonly #snugGap = new Uint8Array(UNLIMITED + 1).fill(UNLIMITED);
  readonly #hasSteps: boolean;

  constructor(venue: Venue) {
    this.#venue = venue;
    this.grid = new RouteGrid(venue);
    this.marcher = new Marcher(this.grid);
    this.#hasSteps = venue.portals.length + venue.lifts.length > 0;
    const liftDoors = venue.lifts.map(({ door }) => Math.min(UNLIMITED, Math.round(lengthOf(door) / WIDTH_UNIT)));
    for (const width of new Set([...this.grid.barrierWidths, ...liftDoors])) {
      for (let body = 0; body <= width; body++) this.#snugGap[body] = Math.min(this.#snugGap[body], width);
    }
  }

  /** The profile of someone who needs gaps of a width in metres. */
  profileOf(bodyWidth: number, isStepFree = false): number {
    const units = Math.ceil(Math.max(bodyWidth, NARROWEST_ROUTE) / WIDTH_UNIT - 1e-6);
    return (
      this.#snugGap[Math.min(units, UNLIMITED)] |
      (bodyWidth >= WIDE_BODY ? WIDE : 0) |
      (isStepFree && this.#hasSteps ? STEP_FREE : 0)
    );
  }

  get cells(): CellGrid {
    return (this.#cells ??= new CellGrid(this.#venue, this.grid));
  }

  /** `isOpen` has an entry for each door, then for each lift. Without it, each is open if it ever is. */
  layout(
    isOpen: Uint8Array = Uint8Array.from(this.#venue.passages, ({ open, schedule }) =>
      Number(open || schedule.some((event) => event.open)),
    ),
  ): Layout {
    const key = isOpen.join("");
    const layout = this.#layouts.get(key) ?? new Layout(this.#venue, this.grid, this.marcher, isOpen);
    this.#layouts.delete(key);
    this.#layouts.set(key, layout);
    if (this.#layouts.size > MOST_LAYOUTS) this.#layouts.delete([...this.#layouts.keys()][0]);
    return layout;
  }
}

const atlases = new WeakMap<Venue, Atlas>();

export function atlasOf(venue: Venue): Atlas {
  let atlas = atlases.get(venue);
  if (!atlas) atlases.set(venue, (atlas = new Atlas(venue)));
  return atlas;
}
