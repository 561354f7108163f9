/** The part of a report that says what was simulated: people, switches, parameters, and the access audit. */
import { settingsOf, type Variant } from "../../analysis/compare/variants.ts";
import { escapeMarkup } from "../../base/markup.ts";
import { formatPoint } from "../../base/problems.ts";
import type { Level } from "../../level/file/schema.ts";
import { layOut } from "../../level/lay-out.ts";
import { headCount, type LevelCrowd } from "../../level/objects/crowds.ts";
import { labelOf, type PersonType } from "../../level/person-types.ts";
import { checkSource } from "../../simulation/checking/check.ts";
import { Registry } from "../../simulation/registry.ts";
import { USUAL_SPEED } from "../../systems/population/people.ts";
import { element, list, table } from "./markup.ts";

export const LIMITS_OF_THE_MODEL = [
  "People know the whole venue and every queue in it. Nobody gets lost or panics, and there is no smoke.",
  "The default model is fitted to laboratory crowds and to one drill on an office stair. It has met no real emergency.",
  "The intervals cover chance from seed to seed. They do not cover errors in the model or in the level.",
];

function percent(share: number): string {
  return `${Number((100 * share).toPrecision(3))} %`;
}

function speedText(speed: NonNullable<LevelCrowd["speed"]>): string {
  return typeof speed === "number" ? String(speed) : `${speed.mean} ± ${speed.sd ?? 0}`;
}

function crowdRow(crowd: LevelCrowd): string[] {
  const {
    id,
    speed = USUAL_SPEED,
    aidSpeed,
    arrive,
    reaction,
    mix = {},
    groups,
    party,
    route = [],
    exits = [],
  } = crowd;
  const make = [
    ...Object.entries(mix).map(([type, share = 0]) => `${percent(share)} ${labelOf(type as PersonType).toLowerCase()}`),
    ...(aidSpeed ? [`at ${speedText(aidSpeed)} m/s with an aid`] : []),
    ...(groups ? [`${percent(groups.share)} in groups`] : []),
    ...(party === undefined ? [] : [`in the party ${party}`]),
  ];
  const timing = [
    arrive
      ? `arrive from ${arrive.from} to ${arrive.to} s`
      : crowd.seating === undefined
        ? "there at the start"
        : `seated in ${crowd.seating}`,
    ...(reaction
      ? [`react after ${typeof reaction === "number" ? reaction : `${reaction.min} to ${reaction.max}`} s`]
      : []),
  ];
  return [
    id,
    String(headCount(crowd)),
    speedText(speed),
    make.join(", ") || "–",
    timing.join(", "),
    [...route, exits.join(" or ") || "any exit"].join(", then "),
  ];
}

export function crowdTable(level: Level): string {
  const { crowds = [] } = layOut(level).level;
  return table(
    [["Crowd", "People", "Speed without an aid, m/s", "Mix", "Timing", "Way"], ...crowds.map(crowdRow)],
    "words",
  );
}

export function auditList(level: Level, registry: Registry): string {
  const { access, problems } = checkSource(level, { registry });
  return list([
    ...(access.length === 0 ? ["The audit found nothing that fails a wheelchair user."] : []),
    ...access.map(({ floor, x, y, message }) => `${floor} ${formatPoint(x, y)}: ${message}`),
    ...problems.map(({ severity, message }) => `${severity}: ${message}`),
  ]);
}

/** Every value of the first variant, and for each other one those that differ. */
export function settingsText(variants: readonly Variant[], registry: Registry): string[] {
  const { systems } = registry;
  const [first, ...others] = variants.map((variant) => settingsOf(variant, registry).settings);
  const valueOf = (settings: typeof first, id: string, name: string): string => {
    const parameter = systems.find((system) => system.id === id)!.params[name];
    return `${name} ${settings.params[id][name]}${"unit" in parameter && parameter.unit ? ` ${parameter.unit}` : ""}`;
  };
  const differences = others.map((settings, i) => {
    const changes = systems.flatMap(({ id, params }) => [
      ...(settings.systems[id] === first.systems[id] ? [] : [`${id} ${settings.systems[id] ? "on" : "off"}`]),
      ...Object.keys(params).flatMap((name) =>
        settings.params[id][name] === first.params[id][name] ? [] : `${id}.${valueOf(settings, id, name)}`,
      ),
    ]);
    return [variants[i + 1].name, changes.join(", ") || "none"];
  });
  const paragraphs = systems
    .filter(({ always, params, isOwn }) => !always || isOwn || Object.keys(params).length > 0)
    .map(({ id, always, params, isOwn }) => {
      const facts = [...(isOwn ? ["a plugin's"] : []), ...(always ? [] : [first.systems[id] ? "on" : "off"])];
      const values = Object.keys(params).map((name) => valueOf(first, id, name));
      return `<p>${element("b", facts.length > 0 ? `${id} (${facts.join(", ")})` : id)} ${escapeMarkup(values.join(", "))}</p>`;
    });
  return [
    table([["Variant", "Settings that differ from the first"], ...differences], "words"),
    element("h3", variants[0].name),
    `<div class="parameters">${paragraphs.join("\n")}</div>`,
  ];
}
