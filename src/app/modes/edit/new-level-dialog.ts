/** The dialog that starts a level: from a template, or from an autosaved draft. */
import { TEMPLATES } from "../../../editor/model/templates.ts";
import type { Level } from "../../../level/file/schema.ts";
import { button, byId, make } from "../../../widgets/dom.ts";
import { deleteDraft, listDrafts, openDraftIds } from "./drafts.ts";

interface Actions {
  create(level: Level): void;
  reopen(id: string): void;
}

function titleOf(level: Level): string {
  return level.name || "Untitled";
}

export function offerNewLevel(actions: Actions): void {
  const dialog = byId("library", HTMLDialogElement);
  const closing = (act: () => void) => (): void => {
    dialog.close();
    act();
  };
  byId("templates", HTMLElement).append(
    ...Object.entries(TEMPLATES).map(([name, build]) =>
      button(
        name,
        closing(() => actions.create(build())),
      ),
    ),
  );
  const fill = async (): Promise<void> => {
    const inUse = await openDraftIds();
    const rows = listDrafts().map(({ id, draft }) => {
      const name = draft ? titleOf(draft.level) : "A draft that this version cannot read";
      const when = draft
        ? new Date(draft.changedAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" })
        : "";
      const remove = (): void => {
        if (!draft?.isInFile && !confirm(`Delete "${name}"? It has changes that are in no file.`)) return;
        deleteDraft(id);
        void fill();
      };
      return make(
        "li",
        {},
        button(
          name,
          closing(() => actions.reopen(id)),
          { disabled: !draft },
        ),
        make("span", { className: "hint" }, inUse.has(id) ? `open, ${when}` : when),
        button("×", remove, { className: "icon", ariaLabel: `Delete ${name}`, disabled: inUse.has(id) }),
      );
    });
    byId("drafts", HTMLElement).replaceChildren(
      ...(rows.length > 0 ? rows : [make("li", { className: "hint" }, "None yet.")]),
    );
  };
  byId("new", HTMLButtonElement).addEventListener("click", () => {
    dialog.showModal();
    void fill();
  });
}

/** Points out the newest draft, if it has changes that are in no file and no tab has it open. */
export async function offerRecovery(reopen: (id: string) => void): Promise<void> {
  const [[newest], inUse] = [listDrafts(), await openDraftIds()];
  if (!newest?.draft || newest.draft.isInFile || inUse.has(newest.id)) return;
  const offer = byId("recover", HTMLButtonElement);
  offer.textContent = `Go on with “${titleOf(newest.draft.level)}”`;
  offer.hidden = false;
  offer.addEventListener("click", () => {
    offer.hidden = true;
    reopen(newest.id);
  });
}
