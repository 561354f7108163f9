import { InputError, quote } from "../base/problems.ts";
import type { Component } from "../ecs/columns.ts";
import type { Feature, Overlay } from "../ecs/feature.ts";
import type { System } from "../ecs/system.ts";
import * as FEATURES from "../systems/features.ts";
import { inOrder } from "./schedule.ts";

/** The built-in features and any of a user's, put together. */
export class Registry {
  readonly features: readonly Feature[];
  /** In the order in which they run. */
  readonly systems: readonly System[];
  /** Maps of the whole run first, then in the order of the systems that they show. */
  readonly overlays: readonly Overlay[];
  readonly components: readonly Component[];

  /** Throws an `InputError` if two systems or two overlays share an id. */
  constructor(added: readonly Feature[] = []) {
    const builtIn = Object.entries(FEATURES).toSorted(([a], [b]) => (a < b ? -1 : 1));
    this.features = [...builtIn.map(([, feature]) => feature), ...added];
    this.systems = inOrder(this.features.flatMap(({ systems = [] }) => systems));
    const rank = ({ needs = [] }: Overlay): number => this.systems.findIndex(({ id }) => id === needs[0]);
    this.overlays = this.features.flatMap(({ overlays = [] }) => overlays).toSorted((a, b) => rank(a) - rank(b));
    this.components = [...new Set(this.features.flatMap(({ components = [] }) => components))];
    for (const list of ["systems", "overlays"] as const) {
      const twice = this[list].map(({ id }) => id).find((id, i, ids) => ids.indexOf(id) < i);
      if (twice !== undefined) throw new InputError(`two ${list} have the id ${quote(twice)}`);
    }
  }

  get ownSystems(): System[] {
    return this.systems.filter(({ isOwn }) => isOwn);
  }
}

export const BUILT_IN = new Registry();
