import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { basename, extname, join, sep } from "node:path";
import { formatProblem, InputError, messageOf } from "../../base/problems.ts";
import { type PagePlugin, withPlugins } from "../../formats/page-plugins.ts";
import { readDraft } from "../../level/file/format.ts";
import { checkSource } from "../../simulation/checking/check.ts";
import { codeOf, readInput } from "../files.ts";
import { findLevel, ROOT } from "../installation.ts";
import { bundleForPage } from "../plugins/bundle.ts";
import { loadPlugins, type PluginFlags } from "../plugins/load.ts";
import { print, warn } from "../terminal.ts";

const APP = join(ROOT, "dist/app");
const LOOPBACK = "127.0.0.1";
export const USUAL_PORT = 4173;

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/** Every path that is served, with its file. A request is only ever looked up, never joined to a folder. */
function listApp(): Map<string, string> {
  if (!existsSync(join(APP, "index.html"))) throw new InputError("the app has not been built; run `npm run build`");
  const names = readdirSync(APP, { recursive: true, encoding: "utf8" }).filter((name) =>
    statSync(join(APP, name)).isFile(),
  );
  return new Map([
    ["/", join(APP, "index.html")],
    ...names.map((name) => [`/${name.replaceAll(sep, "/")}`, join(APP, name)] as const),
  ]);
}

/** They are read again for each page, so that a reload shows a change. */
function pluginsForPage(files: readonly string[]): Promise<PagePlugin[]> {
  return Promise.all(
    files.map((file) =>
      bundleForPage(file).then(
        (code) => ({ name: basename(file), code }),
        (error: unknown) => ({ name: basename(file), fault: messageOf(error) }),
      ),
    ),
  );
}

async function answer(
  files: Map<string, string>,
  plugins: readonly string[],
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const refuse = (status: number, why: string): void =>
    void response.writeHead(status, { "content-type": "text/plain" }).end(why);
  // A page elsewhere can point a name of its own at this address; the Host header gives that away.
  if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(request.headers.host ?? ""))
    return refuse(403, "Use the address that footfall printed.");
  if (request.method !== "GET" && request.method !== "HEAD") return refuse(405, "Only GET is served.");
  const file = files.get((request.url ?? "").split("?")[0]);
  if (file === undefined) return refuse(404, "Not found.");
  try {
    const isPage = plugins.length > 0 && file === files.get("/");
    const content = isPage
      ? withPlugins(readFileSync(file, "utf8"), await pluginsForPage(plugins))
      : readFileSync(file);
    const type = TYPES[extname(file)] ?? "application/octet-stream";
    return void response
      .writeHead(200, { "content-type": type, "cache-control": "no-cache", "x-content-type-options": "nosniff" })
      .end(content);
  } catch {
    return refuse(404, "The file can no longer be read.");
  }
}

async function listen(server: Server, port: number | undefined): Promise<void> {
  try {
    await once(server.listen(port ?? USUAL_PORT, LOOPBACK), "listening");
  } catch (error) {
    if (port === undefined) return listen(server, 0);
    throw new InputError(
      `port ${port} ${codeOf(error) === "EADDRINUSE" ? "is in use" : "cannot be opened"}; choose another with --port`,
    );
  }
  return undefined;
}

export async function open(name: string | undefined, flags: PluginFlags & { port?: number }): Promise<void> {
  const files = listApp();
  const { registry, files: plugins } = await loadPlugins(flags);
  // What cannot run in a page should show now.
  for (const plugin of plugins) await bundleForPage(plugin);
  let query = "";
  if (name !== undefined) {
    const file = findLevel(name);
    const bytes = readInput(file);
    // A level that cannot run yet is served all the same, to be mended in the editor.
    readDraft(bytes, file);
    for (const problem of checkSource(bytes, { file, registry }).problems) warn(formatProblem(problem));
    files.set("/opened-level", file);
    query = `?opened=${encodeURIComponent(basename(file))}`;
  }
  const server = createServer((request, response) => void answer(files, plugins, request, response));
  await listen(server, flags.port);
  const address = server.address();
  print(`Footfall is at http://${LOOPBACK}:${typeof address === "object" ? address?.port : ""}/${query}`);
  warn("Press Ctrl+C to stop.");
}
