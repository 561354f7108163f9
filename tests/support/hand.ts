import { contains } from "../../src/base/math/region.ts";
import { Document } from "../../src/editor/model/document.ts";
import { TEMPLATES } from "../../src/editor/model/templates.ts";
import { defaultOptions } from "../../src/editor/tools/tool.ts";
import { TOOLS } from "../../src/editor/tools/tools.ts";
import { compileVenue } from "../../src/level/venue/venue.ts";

/** A document with a hand that works it, at 2 cm a pixel. */
export function handOn(level = TEMPLATES.Empty()) {
  const editing = { document: new Document(level), options: defaultOptions() };
  let tool = TOOLS.select.create(editing);
  const pointer = (at, rest = {}) => ({ at, pixel: 0.02, ...rest });
  const hand: any = {
    ...editing,
    get tool() {
      return tool;
    },
    take(id) {
      tool = TOOLS[id].create(editing);
      return hand;
    },
    set(label, value) {
      const option = Object.values(TOOLS)
        .flatMap(({ options = [] }) => options)
        .find((each) => each.label === label);
      editing.options.chosen.set(option, value);
      return hand;
    },
    drag(from, to, rest = {}) {
      tool.press(pointer(from, rest));
      tool.move(pointer(to, rest));
      tool.release(pointer(to, rest));
      return hand;
    },
    click: (...points) => points.reduce((_, at) => hand.drag(at, at), hand),
    move(at) {
      tool.move(pointer(at));
      return hand;
    },
    type(...keys) {
      for (const key of keys) tool.key(key);
      return hand;
    },
  };
  return hand;
}

/** Whether anyone could stand at a point of a level's first floor. */
export function isFloorAt(level, [x, y]) {
  const { floors, origin } = compileVenue(level);
  return contains(floors[0].walkable, x - origin[0], y - origin[1]);
}
