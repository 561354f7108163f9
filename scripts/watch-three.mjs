/** Run in a page before its scripts, this lists three.js's renderers and scenes in `window.three`, through its devtools hook. */
export function watchThree() {
  const three = (globalThis.three = { renderers: [], scenes: [] });
  const hook = new EventTarget();
  hook.addEventListener("observe", ({ detail }) => {
    if (detail.isWebGLRenderer) three.renderers.push(detail);
    if (detail.isScene) three.scenes.push(detail);
  });
  Reflect.set(globalThis, "__THREE_DEVTOOLS__", hook);
}
