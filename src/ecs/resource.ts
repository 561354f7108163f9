import { RandomStream } from "../base/math/random.ts";
import { allocate, type Column, type Columns, copyColumns, type Layout, pasteColumns } from "./columns.ts";
import type { Resource, World } from "./world.ts";

/** Columns of a system's own, with a value for each person. Checkpoints include them. */
export function defineColumns<const L extends Layout>(id: string, layout: L): Resource<Columns<L>> {
  return {
    id,
    create: (world) => allocate(layout, world.capacity),
    save: copyColumns,
    load: (columns, saved) => pasteColumns(columns, saved as Record<string, Column>),
  };
}

/** An object of plain data. Checkpoints include it. */
export function defineState<State extends object>(id: string, create: (world: World) => State): Resource<State> {
  return {
    id,
    create,
    save: (state) => structuredClone(state),
    load: (state, saved) => void Object.assign(state, structuredClone(saved)),
  };
}

/** Random numbers keyed by the world's seed and a purpose. */
export function defineRandom(purpose: string): Resource<RandomStream> {
  return { id: `random ${purpose}`, create: (world) => new RandomStream(world.seed, purpose) };
}
