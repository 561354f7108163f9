/** The pieces of a report. Each takes text, and gives HTML in which it is still text. */
import { escapeMarkup } from "../../base/markup.ts";

export function element(tag: string, text: string): string {
  return `<${tag}>${escapeMarkup(text)}</${tag}>`;
}

export function list(items: readonly string[]): string {
  return `<ul>${items.map((item) => element("li", item)).join("")}</ul>`;
}

/** The first row is the headings. A table of `words` is set to the left. */
export function table(
  [headings, ...rows]: readonly (readonly string[])[],
  kind: "figures" | "words" = "figures",
): string {
  const row = (tag: string, cells: readonly string[]): string =>
    `<tr${/^(lower|higher)$/.test(cells.at(-1) ?? "") ? ' class="clear"' : ""}>${cells.map((cell) => element(tag, cell)).join("")}</tr>`;
  return `<table class="${kind}"><thead>${row("th", headings)}</thead><tbody>${rows.map((cells) => row("td", cells)).join("\n")}</tbody></table>`;
}

export function figure(svg: string, caption: string): string {
  return `<figure>${svg}${element("figcaption", caption)}</figure>`;
}

const STYLE = `
body { max-width: 820px; margin: 32px auto; padding: 0 20px; color: #1d232b; font: 13px/1.5 Inter, system-ui, sans-serif; font-variant-numeric: tabular-nums; overflow-wrap: anywhere }
h1 { margin: 0; font-size: 24px } h2 { margin-top: 28px; border-bottom: 2px solid #0e7a5a; font-size: 17px } h3 { margin-bottom: 4px; font-size: 13px }
h2, h3, .scale { break-after: avoid } tr, figure, svg, .scale { break-inside: avoid }
table { width: 100%; border-collapse: collapse } th, td { padding: 2px 0 2px 12px; border-bottom: 1px solid #e3e6ea; vertical-align: top; overflow-wrap: break-word }
.figures :is(th, td) { text-align: right } .words :is(th, td), table :is(th, td):first-child { text-align: left } :is(th, td):first-child { padding-left: 0 }
th, figcaption, ul { color: #4c5664 } .clear { font-weight: 600 } ul { padding-left: 18px }
svg { display: block; width: 100%; height: auto; max-height: 340px } .plots svg { max-height: none }
figure { margin: 8px 0 } figcaption { font-size: 11px; text-align: center }
.maps { display: grid; grid-template-columns: repeat(auto-fit, minmax(300px, 1fr)); gap: 0 16px }
.scale i { display: inline-block; width: 140px; height: 9px; margin: 0 6px; print-color-adjust: exact }
.parameters { columns: 2; font-size: 11px } .parameters p { margin: 0 0 6px; break-inside: avoid }
@page { margin: 16mm } @media print { body { margin: 0; padding: 0; font-size: 11px } }`;

/** A whole page, which can neither run a script nor fetch anything. */
export function page(title: string, body: readonly string[]): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
${element("title", title)}
<style>${STYLE}</style>
${element("h1", title)}
${body.join("\n")}
</html>
`;
}
