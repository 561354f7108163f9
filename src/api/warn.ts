/** Tells a program of something that is likely a mistake, but keeps nothing from running. */
export function warnOnConsole(message: string): void {
  console.warn(`Footfall: ${message}`);
}
