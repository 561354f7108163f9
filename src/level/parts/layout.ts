/** A level while its parts are being laid out as floors, links, walls and places. */
import { remembered } from "../../base/maps.ts";
import { subtract } from "../../base/math/clipping.ts";
import type { Point } from "../../base/math/geometry.ts";
import { contains, type Region, type Ring } from "../../base/math/region.ts";
import type { Path } from "../../base/paths.ts";
import { type Finding, under } from "../../base/problems.ts";
import type { LevelDoor } from "../objects/doors.ts";
import type { LaidFloor } from "../objects/floors.ts";
import type { LaidLink } from "../objects/links.ts";
import { groundOf, solidsOf } from "../venue/floor.ts";
import type { Bend, PartSurface } from "../venue/links.ts";
import type { SeatBlock } from "../venue/seats.ts";

export interface Enclosure {
  floor: number;
  polygon: Ring;
  thickness?: number;
  height?: number;
}

/** Something that rises from a floor, so that no other such thing can be there. `top` is its highest surface. */
export interface Bulk {
  source: Path;
  name: string;
  region: Region;
  base: number;
  top: number;
}

interface Lists {
  doors: LevelDoor[];
  links: LaidLink[];
  exits: { id: string; floor?: string; polygon: [number, number][] }[];
}

type OnFloor = Required<Pick<LaidFloor, "walkable" | "obstacles" | "walls" | "voids">>;

/** The schema's points may be changed, and ours may not. */
export function written(points: Ring): [number, number][] {
  return points.map(([x, y]) => [x, y]);
}

export class Layout {
  /** The level's own come first, in these and in the lists. */
  readonly floors: (LaidFloor & OnFloor)[];
  readonly lists: Lists;
  /** Those that come later lie on top. */
  readonly rooms: Enclosure[] = [];
  /** Where no room has a wall. */
  readonly openings: { floor: number; ring: Ring }[] = [];
  /** Where no wheelchair is meant to go, as another way is made for it. */
  readonly onFoot: { floor: number; ring: Ring }[] = [];
  readonly seating: SeatBlock[] = [];
  readonly bulks: Bulk[] = [];
  readonly findings: Finding[] = [];
  /** The path of the part that made each thing in the lists. */
  readonly sources = new Map<object, Path>();
  /** The path of the part in hand. */
  source: Path = [];
  /** The indices of the level's own floors. */
  readonly storeys: number[];
  readonly #free = new Map<number, Region>();

  constructor(floors: readonly LaidFloor[], { doors = [], links = [], exits = [] }: Partial<Lists>) {
    this.floors = floors.map((floor) => ({
      ...floor,
      walkable: [...floor.walkable],
      obstacles: [...(floor.obstacles ?? [])],
      walls: [...(floor.walls ?? [])],
      voids: [],
    }));
    this.lists = { doors: [...doors], links: [...links], exits: [...exits] };
    this.storeys = [...floors.keys()];
  }

  /** The first, if there is no id. */
  indexOf(id?: string): number {
    return this.storeys.find((floor) => this.floors[floor].id === id) ?? 0;
  }

  heightOf(floor: number): number {
    return this.floors[floor].elevation ?? 0;
  }

  readonly elevationOf = (id: string): number => this.heightOf(this.indexOf(id));

  hasGroundAt(floor: number, point: Point): boolean {
    return this.floors[floor].walkable.some((polygon) => contains([polygon], ...point));
  }

  /** A floor's ground less its walls and obstacles, as they were when this was first asked since `settle`. */
  freeOn(floor: number): Region {
    const laid = this.floors[floor];
    return remembered(this.#free, floor, () =>
      subtract(
        groundOf(laid),
        solidsOf(laid).flatMap(({ region }) => region),
      ),
    );
  }

  settle(): void {
    this.#free.clear();
  }

  /** Adds a landing or a row, and returns its index. */
  addSurface(part: PartSurface, elevation: number, polygons: readonly Ring[]): number {
    const id = `\n${part.kind} ${part.id} ${this.floors.filter((floor) => floor.part?.id === part.id).length}`;
    const { surface } = this.floors[part.storey];
    const walkable = polygons.map(written);
    return (
      this.floors.push({ id, elevation, surface, edgeHeight: 0, part, walkable, obstacles: [], walls: [], voids: [] }) -
      1
    );
  }

  addFlight(part: PartSurface, kind: LaidLink["kind"], floors: number[], edges: Ring[], bend?: Bend): void {
    const [from, to] = edges.map((edge, end) => {
      const [a, b] = written(edge);
      return { floor: this.floors[floors[end]].id, edge: [a, b] satisfies LaidLink["from"]["edge"] };
    });
    this.add("links", { id: part.id, kind, from, to, part, bend });
  }

  add<List extends keyof Lists>(list: List, spec: Lists[List][number]): void {
    (this.lists[list] as object[]).push(spec);
    this.sources.set(spec, this.source);
  }

  report(...findings: Finding[]): void {
    this.findings.push(...under(this.source, findings));
  }
}
