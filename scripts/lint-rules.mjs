// The project's own lint rules.
import { dirname, relative, resolve, sep } from "node:path";

const SOURCE = resolve(import.meta.dirname, "../src");
const LAYERS = [
  "math",
  "level",
  "navigation",
  "ecs",
  "systems",
  "simulation",
  "analysis",
  "formats",
  "view",
  "editor",
  "app",
  "cli",
  "index.ts",
];

function importFault(from, to) {
  const [own, other] = [from, to].map((file) => relative(SOURCE, file).split(sep));
  if (other[0] === "..") return undefined;
  if (LAYERS.indexOf(other[0]) > LAYERS.indexOf(own[0]))
    return `${own[0]} cannot import from ${other[0]}, a later layer.`;
  if (own[0] === "systems" && other[0] === "systems" && other.length === 2)
    return "Systems meet in components and resources, never by import.";
  return undefined;
}

const layers = {
  create(context) {
    const check = ({ source }) => {
      if (!source?.value?.startsWith(".")) return;
      const message = importFault(context.filename, resolve(dirname(context.filename), source.value));
      if (message) context.report({ node: source, message });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};

const noExponentOperator = {
  create(context) {
    const check = (node) => {
      if (node.operator.startsWith("**"))
        context.report({ node, message: "Its result differs between engines; use src/math." });
    };
    return { BinaryExpression: check, AssignmentExpression: check };
  },
};

export default { meta: { name: "footfall" }, rules: { layers, "no-exponent-operator": noExponentOperator } };
