import { z } from "zod";
import { intersect } from "../../base/math/clipping.ts";
import { areaOf } from "../../base/math/region.ts";
import { error, type Finding, quote, warning } from "../../base/problems.ts";
import {
  type Bend,
  compileLink,
  heightOn,
  lengthOf,
  type Link,
  LINK_KINDS,
  overlapOf,
  type PartSurface,
  stripBetween,
} from "../venue/links.ts";
import { LEAST_OPENING, type Portal } from "../venue/outline.ts";
import { HEADROOM } from "../venue/sizes.ts";
import { defineKind, type Ground } from "./kind.ts";
import { edge, id, seconds } from "./values.ts";

/** 45°. */
const STEEPEST = 1;
export const ESCALATOR_KEYS = ["speed", "open", "reversed", "schedule"] as const;
const ENDS = ["from", "to"] as const;

const linkEnd = z.strictObject({ floor: id.optional(), edge });
const schema = z.strictObject({
  id,
  kind: z.enum(LINK_KINDS),
  from: linkEnd,
  to: linkEnd,
  speed: z.number().min(0.1).max(1.5).optional(),
  open: z.boolean().optional(),
  reversed: z.boolean().optional(),
  schedule: z
    .array(z.strictObject({ at: seconds, open: z.boolean().optional(), reversed: z.boolean().optional() }))
    .optional(),
});

export type LevelLink = z.infer<typeof schema>;

/** What only a part can say of a link. */
export type LaidLink = LevelLink & { part?: PartSurface; bend?: Bend };

function* fit(link: Link, { floors, portals }: Ground, all: readonly Link[]): Generator<Finding> {
  if (Math.abs(link.grade) > STEEPEST && !link.part)
    yield error(
      [],
      `rises ${Math.abs(link.to.z - link.from.z).toFixed(2)} m in ${link.run.toFixed(2)} m, which is steeper than 45°; make it longer`,
    );
  for (const end of ENDS) {
    const { floor } = link[end];
    const isJoin = (portal: Portal): boolean =>
      floors[portal.link].link === link &&
      portal.floor === floor &&
      overlapOf(link[end].edge, portal.edge) !== undefined &&
      lengthOf(portal.edge) >= LEAST_OPENING;
    if (portals.some(isJoin)) continue;
    yield error(
      [end, "edge"],
      `does not meet the walkable space of floor ${quote(floors[floor].id)} along at least ${LEAST_OPENING} m; put it on that floor, or on its outline`,
    );
  }
  for (const other of link.part ? [] : all.slice(0, all.indexOf(link))) {
    const shared = intersect([link.corners], [other.corners]);
    const headroom = Math.min(...shared.flat().map(([x, y]) => Math.abs(heightOn(link, x, y) - heightOn(other, x, y))));
    if (areaOf(shared) > 0.01 && headroom < HEADROOM) yield error([], `runs into link ${quote(other.id)}`);
  }
}

export const linkKind = defineKind({
  schema,
  slots: () => ENDS.map((end) => ({ path: [end, "edge"], form: "line" })),
  strip: ({ from, to }) => stripBetween(from.edge, to.edge),
  floorPaths: () => ENDS.map((end) => [end, "floor"]),
  *check(spec, idsOf) {
    if (idsOf("floors").includes(spec.id)) yield error(["id"], "is also a floor's, and both name where people are");
    if (spec.kind === "escalator" && [...idsOf("doors"), ...idsOf("lifts")].includes(spec.id))
      yield warning(["id"], "is also a door's or a lift's, so the escalator cannot be stopped by its id");
    for (const key of ESCALATOR_KEYS)
      if (spec[key] !== undefined && spec.kind !== "escalator")
        yield warning([key], "has no effect, except on an escalator");
    for (const [i, { open, reversed }] of (spec.schedule ?? []).entries())
      if ((open ?? reversed) === undefined) yield error(["schedule", i], 'needs "open" or "reversed"');
  },
  build(spec: LaidLink, site): Link {
    const [from, to] = ENDS.map((end) => ({ ...site.storey(spec[end].floor), edge: site.localEdge(spec[end].edge) }));
    return compileLink(spec, from, to, spec.bend && { ...spec.bend, centre: site.local([spec.bend.centre])[0] });
  },
  // A part makes room for its own.
  well: ({ corners, from, to, part }) => ({ region: part ? [] : [corners], heights: [from.z, to.z] }),
  fit,
});
