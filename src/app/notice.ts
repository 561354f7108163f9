/** The message over the view, and the sign that something is loading. */
import { byId } from "./dom.ts";

const notice = byId("notice", HTMLElement);
byId("dismiss", HTMLButtonElement).addEventListener("click", hideNotice);

export function setLoading(isLoading: boolean): void {
  byId("loading", HTMLElement).hidden = !isLoading;
}

export function showNotice(severity: "error" | "warning", title: string, details: string): void {
  setLoading(false);
  notice.className = `card ${severity}`;
  byId("notice-title", HTMLElement).textContent = title;
  byId("notice-details", HTMLElement).textContent = details;
  notice.hidden = false;
}

export function showFault(title: string, error: unknown): void {
  showNotice("error", title, error instanceof Error ? error.message : String(error));
}

export function hideNotice(): void {
  notice.hidden = true;
}
