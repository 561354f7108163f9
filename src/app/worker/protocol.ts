/** The messages between the page and the worker that simulates. */
import type { Settings } from "../../ecs/settings.ts";
import type { SystemInfo } from "../../ecs/system.ts";
import type { Problem } from "../../level/problems.ts";
import type { Model } from "../../level/schema.ts";
import type { Fixtures, Plan, Whereabouts } from "../../simulation/frame.ts";
import type { HeatCell } from "../../simulation/heat.ts";
import type { OverlayInfo } from "../../simulation/overlays.ts";
import type { Portrait } from "../../simulation/portrait.ts";
import type { Checkpoint } from "../../simulation/simulation.ts";
import type { Drawing } from "../../simulation/sketch.ts";
import type { Summary } from "../../simulation/summary.ts";
import type { Action } from "../../simulation/timeline.ts";
import type { Recording } from "../../systems/shared/recording.ts";

export interface LevelFile {
  name: string;
  content: string;
  /** The id of the shipped level that it is, unchanged. */
  shipped?: string;
  /** The page's address already leads to it. */
  isInUrl?: boolean;
}

/** What a run starts from. */
export interface Setup {
  file: LevelFile;
  seed: number;
  model: Model;
  /** It has just been opened, so it is not on the desk yet, and the camera has not seen it. */
  isFresh?: boolean;
  /** A recording to play in the level, in place of its crowds. */
  replay?: { name: string; recording: Recording; notes: string[] };
}

/** What the page wants to be told of. */
export interface View {
  /** Empty for none. */
  overlay: string;
  /** The person who is inspected, or 0. */
  person: number;
  needsDensity: boolean;
}

export type Request =
  | { type: "start"; setup: Setup }
  /** Simulated seconds in a real one: 0 pauses, and Infinity goes as fast as it can. */
  | { type: "pace"; speed: number }
  | { type: "step" }
  | { type: "heat" }
  | { type: "checkpoint" }
  | Action
  | { type: "seek"; time: number }
  /** Goes on to the first step at or after a time, even one not seen yet. The frame that shows it is an answer. */
  | { type: "advance"; time: number }
  | { type: "view"; view: View }

  /** The page is ready for another frame, and has no more use for this buffer. */
  | { type: "shown"; spare?: ArrayBuffer };

export interface Started {
  type: "started";
  setup: Setup;
  name: string;
  description: string;
  warnings: Problem[];
  plan: Plan;
  systems: SystemInfo[];
  presets: { id: string; summary: string }[];
  preset: string;
  overlays: Record<string, OverlayInfo>;
  settings: Settings;
}

export interface Status {
  summary: Summary;
  isDone: boolean;
  /** The furthest time that can be scrubbed to. */
  end: number;
  /** Present when scrubbing or replaying has changed them. */
  settings?: Settings;
  /** Simulated seconds in a real one, lately. */
  speed: number;
  /** What a step has lately cost each system. */
  milliseconds: number[];
}

export type Reply =
  | Started
  /** The run before goes on, with these settings. */
  | { type: "refused"; message: string; settings?: Settings; setup?: Setup }
  | { type: "heat"; cells: HeatCell[] }
  | { type: "checkpoint"; checkpoint: Checkpoint }
  | {
      type: "frame";
      time: number;
      rows: Float32Array<ArrayBuffer>;
      fixtures: Fixtures;
      you?: Whereabouts;
      status?: Status;
      drawing?: Drawing;
      portrait?: Portrait;
      isAnswer: boolean;
    };
