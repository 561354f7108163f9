/** How `footfall open` hands plugins to the page. They are in the page that it serves, and never in an address. */

/** A plugin's name, and its code as one module or else why there is none. */
export interface PagePlugin {
  name: string;
  code?: string;
  fault?: string;
}

/** The global under which a plugin's code finds the API, since a worker has no import map. */
export const API_GLOBAL = "footfallApi";

/** The id of the page's script element that lists them as JSON. */
export const PLUGINS_ID = "plugins";

export function withPlugins(html: string, plugins: readonly PagePlugin[]): string {
  const json = JSON.stringify(plugins).replaceAll("<", "\\u003c");
  return html.replace("</head>", () => `<script type="application/json" id="${PLUGINS_ID}">${json}</script></head>`);
}
