/** Plots as SVG text, with no need of a DOM. */
import { escapeMarkup } from "../base/markup.ts";

/** Okabe and Ito 2008. */
export const SERIES_COLOURS = [
  "#0072b2",
  "#d55e00",
  "#009e73",
  "#cc79a7",
  "#e69f00",
  "#56b4e9",
  "#555555",
  "#882255",
  "#999933",
  "#332288",
];
const USUAL_LAYOUT = { columns: 2, width: 400, height: 280, left: 56, right: 14, top: 34, bottom: 46 };
type Layout = typeof USUAL_LAYOUT;
const LEGEND_ROW = 20;

export interface Series {
  label: string;
  /** x, y, and half the height of an error bar. */
  points: readonly (readonly [x: number, y: number, margin?: number])[];
  style?: "line" | "curve" | "guide" | "dots" | "small dots" | "squares";
}

export interface Axis {
  label: string;
  /** Values that the axis must reach, beside the data's. */
  include?: number[];
  /** Names for the values 0, 1, 2, … */
  names?: string[];
}

export interface Panel {
  title: string;
  x: Axis;
  y: Axis;
  series: Series[];
}

function text(x: number, y: number, content: string, attributes = ""): string {
  return `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" ${attributes}>${escapeMarkup(content)}</text>`;
}

function stroke(points: readonly (readonly number[])[], colour: string, width = 1): string {
  return `<polyline points="${points.map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`).join(" ")}" fill="none" stroke="${colour}" stroke-width="${width}"/>`;
}

function marker(x: number, y: number, colour: string, style: Series["style"]): string {
  if (style === "squares")
    return `<rect x="${(x - 9).toFixed(1)}" y="${(y - 9).toFixed(1)}" width="18" height="18" rx="2" fill="${colour}"/>`;
  return `<circle cx="${x.toFixed(1)}" cy="${y.toFixed(1)}" ${style === "small dots" ? 'r="1.8" opacity="0.5"' : 'r="3.5"'} fill="${colour}"/>`;
}

interface Scale {
  at(value: number): number;
  ticks: [value: number, label: string][];
}

function scaleOf({ include = [], names }: Axis, data: number[], from: number, to: number): Scale {
  const values = [...data, ...include].filter(Number.isFinite).toSorted((a, b) => a - b);
  const [least, most] = names ? [0, names.length - 1] : [values[0], values[values.length - 1]];
  const padding = names ? 0.5 : 0.06 * (most - least) || 1;
  const at = (value: number): number => from + ((to - from) * (value - least + padding)) / (most - least + 2 * padding);
  if (names) return { at, ticks: names.map((name, i) => [i, name]) };
  const span = most - least + 2 * padding;
  const decade = Number(`1e${(span / 7).toExponential().split("e")[1]}`);
  const step = decade * ([1, 2, 5].find((factor) => span / (factor * decade) <= 7) ?? 10);
  const ticks: Scale["ticks"] = [];
  for (let k = Math.ceil((least - padding) / step); k * step <= most + padding; k++)
    ticks.push([k * step, String(Number((k * step).toPrecision(6)))]);
  return { at, ticks };
}

function drawPanel({ title, x, y, series }: Panel, colourOf: (label: string) => string, layout: Layout): string[] {
  const { width, height, left, right, top, bottom } = layout;
  const all = series.flatMap(({ points }) => points);
  const across = scaleOf(
    x,
    all.map((point) => point[0]),
    left,
    width - right,
  );
  const up = scaleOf(
    y,
    all.flatMap(([, value, margin = 0]) => [value, value - margin, value + margin]),
    height - bottom,
    top,
  );
  const middle = 'text-anchor="middle"';
  return [
    text(left, 20, title, 'font-weight="600" font-size="13"'),
    ...up.ticks.flatMap(([value, label]) => [
      stroke(
        [
          [left, up.at(value)],
          [width - right, up.at(value)],
        ],
        "#e3e6ea",
      ),
      text(left - 6, up.at(value) + 4, label, 'text-anchor="end"'),
    ]),
    ...across.ticks.map(([value, label]) => text(across.at(value), height - bottom + 16, label, middle)),
    stroke(
      [
        [left, top],
        [left, height - bottom],
        [width - right, height - bottom],
      ],
      "#8a93a0",
    ),
    text((left + width - right) / 2, height - 10, x.label, middle),
    text(-(top + height - bottom) / 2, 14, y.label, `${middle} transform="rotate(-90)"`),
    ...series.flatMap(({ label, points, style = "line" }, index) => {
      // Series over named values stand side by side.
      const shift = x.names && style === "dots" ? 9 * (index - (series.length - 1) / 2) : 0;
      const placed = points
        .filter(([, value]) => Number.isFinite(value))
        .map(([at, value, margin = 0]) => [across.at(at) + shift, up.at(value), up.at(value) - up.at(value + margin)]);
      const colour = colourOf(label);
      return [
        style === "line" || style === "curve" || style === "guide"
          ? stroke(placed, colour, style === "guide" ? 0.8 : 1.6)
          : "",
        ...placed.map(([px, py, bar]) =>
          bar > 0 && bar < Infinity
            ? stroke(
                [
                  [px, py - bar],
                  [px, py + bar],
                ],
                colour,
                1.4,
              )
            : "",
        ),
        ...(style === "guide" || style === "curve" || (style === "line" && placed.length > 20)
          ? []
          : placed.map(([px, py]) => marker(px, py, colour, style))),
      ];
    }),
  ];
}

/** Panels in columns, with one legend under them. */
export function plot(panels: readonly Panel[], layout = USUAL_LAYOUT): string {
  const columns = Math.min(layout.columns, panels.length);
  const labels = [...new Set(panels.flatMap(({ series }) => series.map(({ label }) => label)))];
  const colourOf = (label: string): string => SERIES_COLOURS[labels.indexOf(label) % SERIES_COLOURS.length];
  const width = columns * layout.width;
  let [x, y] = [layout.left, Math.ceil(panels.length / columns) * layout.height + 12];
  const legend = labels.filter(Boolean).flatMap((label) => {
    const length = 30 + 6.4 * label.length;
    if (x + length > width) [x, y] = [layout.left, y + LEGEND_ROW];
    x += length;
    return [marker(x - length + 4, y - 4, colourOf(label), "dots"), text(x - length + 13, y, label)];
  });
  const body = panels.map(
    (panel, i) =>
      `<g transform="translate(${(i % columns) * layout.width} ${Math.floor(i / columns) * layout.height})">${drawPanel(panel, colourOf, layout).join("")}</g>`,
  );
  const size = `width="${width}" height="${y + 12}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${width} ${y + 12}" font-family="system-ui, sans-serif" font-size="11" fill="#1d232b">\n<rect ${size} fill="#fff"/>\n${[...body, legend.join("")].join("\n")}\n</svg>\n`;
}
