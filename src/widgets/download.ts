import { make } from "./dom.ts";

/** A name that any file system takes, from a user's title. */
export function fileNameOf(title: string, extension: string): string {
  const words = title
    .replace(/(\.level)?\.jsonc?$/i, "")
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu) ?? ["footfall"];
  return words.join("-").slice(0, 80) + extension;
}

export function download(name: string, content: Blob | string): void {
  const href = URL.createObjectURL(typeof content === "string" ? new Blob([content]) : content);
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
