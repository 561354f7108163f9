/** The plugins that `footfall open` put into the page. A worker is sent them with each request that needs them. */
import { type PagePlugin, PLUGINS_ID } from "../../formats/page-plugins.ts";

let listed: PagePlugin[] | undefined;

/** For the page's own thread. */
export function pagePlugins(): PagePlugin[] {
  return (listed ??= JSON.parse(document.getElementById(PLUGINS_ID)?.textContent ?? "[]") as PagePlugin[]);
}
