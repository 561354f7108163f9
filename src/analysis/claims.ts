/** What a study found. */

/** Something that ought to hold, beside what came out. */
export interface Claim {
  claim: string;
  expected: string;
  simulated: string;
  holds: boolean;
  /** The figure, table or sentence of a paper that it tests. */
  source?: string;
  /** It is listed with a paper's claims, but is not the paper's. */
  isOurs?: boolean;
  /** What it rests on. */
  mechanism?: string;
  /** What came out with that switched off, where that was asked for. */
  control?: { simulated: string; holds: boolean };
  /** What another model gave, where one was asked for. */
  beside?: { model: string; simulated: string; holds: boolean };
}

export interface Findings {
  title: string;
  method: string;
  claims: Claim[];
  /** SVG text by file name. */
  plots: Record<string, string>;
}

/** A claim that also holds with its mechanism off shows nothing about that mechanism. */
export function isShown({ holds, control }: Claim): boolean {
  return holds && !control?.holds;
}
