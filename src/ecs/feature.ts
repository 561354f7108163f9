import type { Component } from "./columns.ts";
import type { Sketch } from "./sketch.ts";
import type { System } from "./system.ts";
import type { World } from "./world.ts";

export interface OverlayInfo {
  id: string;
  label: string;
  /** What its marks mean. */
  key: string;
  /** It shows nothing unless one of these systems is on, if there are any. */
  needs?: readonly string[];
  /** It shows one person's view. */
  isPersonal?: boolean;
}

/** A drawing of what a system sees or decides. It must change nothing that a step reads. */
export interface Overlay extends OverlayInfo {
  draw(world: World, sketch: Sketch, person: number): void;
}

/** Systems and all that belongs to them. Built-in features and users' plugins are the same kind of thing. */
export interface Feature {
  systems?: readonly System[];
  components?: readonly Component[];
  overlays?: readonly Overlay[];
  /** Gives a new person what the feature needs. It is called for everyone before the first step, whatever is on. */
  spawn?(world: World, person: number): void;
  /** Called after someone has entered the venue, and after someone has left it. */
  enter?(world: World, person: number): void;
  leave?(world: World, person: number): void;
}

export function defineFeature(feature: Feature): Feature {
  return feature;
}
