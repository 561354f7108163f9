import { formatCount } from "../../base/problems.ts";
import { type Unit, UNITS } from "../../base/units.ts";
import type { Choices } from "../../formats/plans/imported.ts";
import { type Role, ROLES } from "../../formats/plans/roles.ts";
import { type Level, peopleIn } from "../../level/file/schema.ts";
import { byId, make } from "../../widgets/dom.ts";
import { choiceField, refill } from "../../widgets/fields.ts";
import type { ImporterCalls } from "./import.worker.ts";

/** The preview of an import, with the choices of unit and of each layer's role. */

type Preview = Awaited<ReturnType<ImporterCalls["plan"]>>;

function showResult({ level, preview, area, notes }: Preview): void {
  const people = peopleIn(level);
  // The plan's text is escaped where the SVG is made.
  byId("import-preview", HTMLElement).innerHTML = preview;
  byId("import-state", HTMLElement).textContent =
    level.floors[0].walkable.length > 0
      ? `${formatCount(area)} m² walkable, ${formatCount(people)} people, ${level.exits?.length ?? 0} exits`
      : "No walkable space was found.";
  byId("import-notes", HTMLElement).replaceChildren(...notes.map((note) => make("li", {}, note)));
}

/** Gives the level if the user accepts it. A file that cannot be read at all is thrown. */
export async function askImport(
  name: string,
  read: (choices: Choices) => Promise<Preview>,
): Promise<Level | undefined> {
  const [dialog, accept] = [byId("import", HTMLDialogElement), byId("import-accept", HTMLButtonElement)];
  let latest = await read({});
  const roles = new Map<string, Role>();
  let [unit, requests]: [Unit | undefined, number] = [undefined, 0];
  const again = (change: () => unknown): void => {
    change();
    const request = ++requests;
    accept.disabled = true;
    byId("import-state", HTMLElement).textContent = "Reading…";
    read({ unit, roles: [...roles] }).then(
      (result) => request === requests && show((latest = result)),
      (error: Error) => request === requests && (byId("import-state", HTMLElement).textContent = error.message),
    );
  };
  const show = (result: Preview): void => {
    showResult(result);
    accept.disabled = result.level.floors[0].walkable.length === 0;
    const units = result.unit
      ? [choiceField("Unit", result.unit, Object.keys(UNITS), (value) => again(() => (unit = value as Unit)))]
      : [];
    const layers = (result.layers ?? []).map((layer) =>
      choiceField(`${layer.name} (${layer.shapes})`, layer.role, ROLES, (role) =>
        again(() => roles.set(layer.name, role as Role)),
      ),
    );
    refill(byId("import-choices", HTMLElement), [
      ...units,
      ...(layers.length > 0 ? [make("h3", {}, "Layers"), ...layers] : []),
    ]);
  };
  byId("import-title", HTMLElement).textContent = `Import ${name}`;
  show(latest);
  dialog.returnValue = "";
  dialog.showModal();
  await new Promise((resolve) => dialog.addEventListener("close", resolve, { once: true }));
  requests++;
  return dialog.returnValue === "accept" ? latest.level : undefined;
}
