/** Lets a plugin import "footfall" from any folder, and gives it the copy that is running. */
import type { ResolveHook } from "node:module";

export const resolve: ResolveHook = (specifier, context, next) =>
  /^footfall(\/|$)/.test(specifier)
    ? next(specifier === "footfall" ? "./api.js" : specifier, { ...context, parentURL: import.meta.url })
    : next(specifier, context);
