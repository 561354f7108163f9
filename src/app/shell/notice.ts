/** The message over the view, and the sign that something is loading. */
import { InputError, messageOf } from "../../base/problems.ts";
import { button, byId } from "../../widgets/dom.ts";

const notice = byId("notice", HTMLElement);
byId("dismiss", HTMLButtonElement).addEventListener("click", hideNotice);

export function setLoading(isLoading: boolean): void {
  byId("loading", HTMLElement).hidden = !isLoading;
}

export function showNotice(
  severity: "error" | "warning",
  title: string,
  details: string,
  remedy?: { label: string; run: () => void },
): void {
  byId("remedy", HTMLElement).replaceChildren(
    ...(remedy ? [button(remedy.label, remedy.run, { className: "primary" })] : []),
  );
  setLoading(false);
  notice.className = `card ${severity}`;
  byId("notice-title", HTMLElement).textContent = title;
  byId("notice-details", HTMLElement).textContent = details;
  notice.hidden = false;
}

export function showFault(title: string, error: unknown): void {
  showNotice("error", title, messageOf(error));
}

/** Does something, and says why not if the user's input is at fault. */
export function guarded(act: () => unknown, title = "That cannot be done"): void {
  try {
    act();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    showFault(title, error);
  }
}

export function hideNotice(): void {
  notice.hidden = true;
}
