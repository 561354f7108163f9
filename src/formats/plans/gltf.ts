/** A venue as binary glTF: plain solids in metres, a node for each floor and link, relative to the venue's origin. */
import earcut from "earcut";
import { unite } from "../../base/math/clipping.ts";
import { edgesOf, piecesOf, type Region } from "../../base/math/region.ts";
import { heightOf } from "../../level/objects/obstacles.ts";
import { type Floor, heightAt } from "../../level/venue/floor.ts";
import { shellOf } from "../../level/venue/shell.ts";
import { SLAB, WALL_HEIGHT } from "../../level/venue/sizes.ts";
import type { Venue } from "../../level/venue/venue.ts";

const MATERIALS = {
  floor: [0.8, 0.76, 0.68],
  walls: [0.9, 0.9, 0.87],
  obstacles: [0.45, 0.48, 0.52],
  exits: [0.02, 0.34, 0.15],
};
const FLOAT = 5126;
const VERTICES = 34_962;

/** Triangles between two heights above a floor. glTF has y up and z south. */
function prism(region: Region, floor: Floor, from: number, to: number): number[] {
  const corners: number[] = [];
  const put = ([x, y]: readonly number[], height: number): number =>
    corners.push(x, heightAt(floor, x, y) + height, -y);
  for (const rings of piecesOf(region)) {
    const points = rings.flat();
    let passed = 0;
    const triangles = earcut(
      points.flat(),
      rings.slice(0, -1).map((ring) => (passed += ring.length)),
    );
    for (const index of triangles) put(points[index], to);
    for (const index of triangles.toReversed()) put(points[index], from);
  }
  for (const [a, b] of edgesOf(region))
    for (const [point, height] of [
      [a, from],
      [b, from],
      [b, to],
      [a, from],
      [b, to],
      [a, to],
    ] as const)
      put(point, height);
  return corners;
}

function solidsOn(venue: Venue, index: number): Record<keyof typeof MATERIALS, number[]> {
  const floor = venue.floors[index];
  const exits = unite(venue.exits.flatMap((exit) => (exit.floor === index ? [exit.region] : [])));
  const shell = floor.link ? [] : shellOf(venue, index).wall;
  const solids = (isWall: boolean): number[] =>
    floor.solids.flatMap((solid) =>
      /^(wall|pillar)$/.test(solid.kind) === isWall
        ? prism(solid.region, floor, 0, heightOf(solid) ?? WALL_HEIGHT)
        : [],
    );
  return {
    floor: prism(floor.outline, floor, -SLAB, 0),
    walls: [...prism(shell, floor, -SLAB, floor.edgeHeight ?? WALL_HEIGHT), ...solids(true)],
    obstacles: solids(false),
    exits: prism(exits, floor, 0, 0.01),
  };
}

function chunk(type: string, content: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(8 + 4 * Math.ceil(content.length / 4));
  new DataView(bytes.buffer).setUint32(0, bytes.length - 8, true);
  bytes.fill(type === "JSON" ? 32 : 0, 8).set(new TextEncoder().encode(type), 4);
  bytes.set(content, 8);
  return bytes;
}

export function venueGlb(venue: Venue): Uint8Array<ArrayBuffer> {
  const lists: number[][] = [];
  const meshes = venue.floors.flatMap(({ id }, index) => {
    const primitives = Object.values(solidsOn(venue, index)).flatMap((corners, material) =>
      corners.length > 0 ? { attributes: { POSITION: lists.push(corners) - 1 }, material } : [],
    );
    return primitives.length > 0 ? { name: id, primitives } : [];
  });
  const data = Float32Array.from(lists.flat());
  let start = 0;
  const accessors = lists.map(({ length }) => {
    const own = data.subarray(start, (start += length));
    const extreme = (pick: (a: number, b: number) => number): number[] =>
      [0, 1, 2].map((axis) => own.filter((_, i) => i % 3 === axis).reduce((a, b) => pick(a, b)));
    return {
      bufferView: 0,
      byteOffset: own.byteOffset,
      componentType: FLOAT,
      count: length / 3,
      type: "VEC3",
      min: extreme(Math.min),
      max: extreme(Math.max),
    };
  });
  const description = {
    asset: { version: "2.0", generator: "Footfall", extras: { origin: venue.origin } },
    scene: 0,
    scenes: [{ name: venue.level.name, nodes: [...meshes.keys()] }],
    nodes: meshes.map(({ name }, mesh) => ({ name, mesh })),
    meshes,
    materials: Object.entries(MATERIALS).map(([name, colour]) => ({
      name,
      pbrMetallicRoughness: { baseColorFactor: [...colour, 1], metallicFactor: 0 },
    })),
    accessors,
    bufferViews: [{ buffer: 0, byteLength: data.byteLength, byteStride: 12, target: VERTICES }],
    buffers: [{ byteLength: data.byteLength }],
  };
  const [json, binary] = [
    chunk("JSON", new TextEncoder().encode(JSON.stringify(description))),
    chunk("BIN", new Uint8Array(data.buffer)),
  ];
  const file = new Uint8Array(12 + json.length + binary.length);
  file.set(new Uint8Array(Uint32Array.of(0x4654_6c67, 2, file.length).buffer));
  file.set(json, 12);
  file.set(binary, 12 + json.length);
  return file;
}
