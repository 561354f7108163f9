/** What a study found. */

/** Something that ought to hold, beside what came out. */
export interface Claim {
  claim: string;
  expected: string;
  simulated: string;
  holds: boolean;
  /** What another model gave, where one was asked for. */
  beside?: { model: string; simulated: string; holds: boolean };
  /** Why it may not. */
  note?: string;
}

export interface Findings {
  title: string;
  method: string;
  claims: Claim[];
  /** SVG text by file name. */
  plots: Record<string, string>;
}
