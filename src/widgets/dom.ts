/** The page's element with an id, which must be of the given kind. */
export function byId<Kind extends Element>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (found instanceof kind) return found;
  throw new Error(`The page has no ${kind.name} with the id "${id}".`);
}

/** For text that is set in every frame, and seldom changes. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** Makes an element. Strings among the children become text, never markup. */
export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** A press that moves further than this many pixels is a drag, not a click. */
const CLICK_SLOP = 4;

export function onTap(element: HTMLElement, tap: (x: number, y: number) => void): void {
  let pressed = { x: 0, y: 0 };
  element.addEventListener("pointerdown", ({ x, y }) => (pressed = { x, y }));
  element.addEventListener("click", ({ x, y }) => {
    if (Math.hypot(x - pressed.x, y - pressed.y) <= CLICK_SLOP) tap(x, y);
  });
}

export function button(
  text: string,
  onClick: (event: MouseEvent) => void,
  properties: Partial<HTMLButtonElement> = {},
  ...children: (Node | string)[]
): HTMLButtonElement {
  const element = make("button", { type: "button", name: text, ...properties }, text, ...children);
  element.addEventListener("click", onClick);
  return element;
}

/** Calls back in a task of its own, once no panel is being pressed: to rebuild one under a press would lose the click. */
export function afterPointer(call: () => void): void {
  setTimeout(() =>
    document.querySelector("aside :is(button, summary, label, input, select):active")
      ? setTimeout(() => afterPointer(call), 30)
      : call(),
  );
}
