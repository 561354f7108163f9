/** Small plans in other tools' formats, written for these tests. */
import { strToU8, zipSync } from "fflate";
import { box } from "./scenes.ts";

const pairs = (...values) => values.join("\n");
export const entity = (type, layer, ...rest) => pairs(0, type, 8, layer, ...rest);
export const line = (layer, [ax, ay], [bx, by]) => entity("LINE", layer, 10, ax, 20, ay, 11, bx, 21, by);
export const lines = (layer, ...points) =>
  points
    .slice(1)
    .map((to, i) => line(layer, points[i], to))
    .join("\n");
/** A point's third number is its bulge. */
export const ring = (layer, points) =>
  entity("LWPOLYLINE", layer, 70, 1, ...points.flatMap(([x, y, bulge = 0]) => [10, x, 20, y, 42, bulge]));
export const block = (name, ...members) => pairs(0, "BLOCK", 2, name, 10, 0, 20, 0, ...members, 0, "ENDBLK");
export const insert = (layer, name, [x, y], ...rest) => entity("INSERT", layer, 2, name, 10, x, 20, y, ...rest);

export function dxf(entities, { blocks = [], unit = 6, header = [] }: any = {}) {
  const section = (name, ...content) => pairs(0, "SECTION", 2, name, ...content, 0, "ENDSEC");
  return `${pairs(section("HEADER", ...header, 9, "$INSUNITS", 70, unit), section("BLOCKS", ...blocks), section("ENTITIES", ...entities), 0, "EOF")}\n`;
}

/** Two rooms of 5 × 6 m inside double lines, with a door between them and one to the outside, a column, and a desk. */
export const OFFICE = dxf(
  [
    lines(
      "0",
      [10.2, 2],
      [10.2, 0],
      [5.2, 0],
      [5.2, 4],
      [5, 4],
      [5, 0],
      [0, 0],
      [0, 6],
      [5, 6],
      [5, 5],
      [5.2, 5],
      [5.2, 6],
      [10.2, 6],
      [10.2, 3],
    ),
    lines("0", [10.2, 3], [10.4, 3], [10.4, 6.2], [-0.2, 6.2], [-0.2, -0.2], [10.4, -0.2], [10.4, 2], [10.2, 2]),
    entity("ARC", "0", 10, 5.2, 20, 4, 40, 1, 50, 0, 51, 90),
    line("0", [5.2, 4], [6.2, 4]),
    entity("CIRCLE", "0", 10, 2, 20, 2, 40, 0.5),
    insert("Büro", "desk", [7, 0.5]),
    entity("MTEXT", "0", 10, 1, 20, 1, 1, "Hall"),
  ],
  { blocks: [block("desk", lines("0", [0, 0], [2, 0], [2, 1], [0, 1], [0, 0]))], unit: 4 },
);

export const WKT =
  "GEOMETRYCOLLECTION (POLYGON ((0 0, 10 0, 10 6, 0 6, 0 0), (2 2, 4 2, 4 4, 2 4, 2 2)),\nGEOMETRYCOLLECTION (POLYGON ((8 0, 12 0, 12 2, 8 2, 8 0)), POINT (1 1)))\n";

const rectangle = (x, y, width, height) => ({ type: "RECTANGLE", x, y, width, height });
export const SCENARIO = {
  name: "Hall",
  scenario: {
    attributesSimulation: { finishTime: 120 },
    topography: {
      attributes: { bounds: { x: 0, y: 0, width: 13, height: 7 }, boundingBoxWidth: 0.5 },
      obstacles: [{ shape: rectangle(6, 0, 1, 3) }],
      stairs: [{ shape: rectangle(8, 1, 1, 1) }],
      targets: [
        {
          id: 1,
          shape: rectangle(8, 5, 1, 1),
          absorber: { enabled: false },
          waiter: { enabled: true, distribution: { updateFrequency: 2 } },
        },
        { id: 2, shape: rectangle(12, 1, 1, 2), absorber: { enabled: true } },
      ],
      sources: [
        {
          id: 3,
          shape: rectangle(1, 1, 3, 4),
          targetIds: [1, 2],
          spawner: { eventElementCount: 2, constraintsTimeEnd: 10, distribution: { updateFrequency: 2.5 } },
        },
      ],
    },
  },
};

export const CONFIG = {
  exits: { out: { coordinates: box(11.5, 0, 12, 2), enable_throughput_throttling: true } },
  checkpoints: { bar: { coordinates: box(6, 4, 7, 5), waiting_time: 3 } },
  zones: { slow: { speed_factor: 0.5 } },
  distributions: {
    start: {
      coordinates: box(0, 0, 2, 6),
      parameters: { number: 10, v0: 1.2 },
      journey_weights: [
        { journey_id: "a", weight: 67 },
        { journey_id: "b", weight: 33 },
      ],
    },
  },
  journeys_v2: [
    { id: "a", sequence: ["bar", "out"] },
    { id: "b", sequence: ["out"] },
  ],
};

export const zipOf = (config, wkt = WKT) =>
  zipSync(
    { "plan/Config.JSON": strToU8(JSON.stringify(config)), "plan/geometry.wkt": strToU8(wkt) },
    { mtime: "2020-06-01" },
  );
