// A call that could never have run is refused with its cause. One that ran is warned of, and runs as it did.
import { beforeEach, expect, test, vi } from "vitest";
import {
  checkLevel,
  compare,
  createSimulation,
  defineColumns,
  defineComponent,
  defineRandom,
  InputError,
} from "../../src/index.ts";
import { doorOf, run, scene, standing, start } from "../support/scenes.ts";

const level = scene({
  duration: 2,
  walls: doorOf(1),
  doors: [{ id: "d", from: [6, 2.5], to: [6, 3.5] }],
  crowds: [standing("a", [[1, 3]])],
});
const own = (rest = {}): any => ({ id: "mine", phase: "steer", summary: "", params: {}, run() {}, ...rest });
const plainHash = async (options = {}) => (await run(level, options)).hash;

let warnings: string[];
beforeEach(() => {
  warnings = [];
  const spy = vi.spyOn(console, "warn").mockImplementation((message) => void warnings.push(message));
  return () => spy.mockRestore();
});

test.each([
  [{ add: [own({ longestStep: () => 0 })] }, /"mine": "longestStep" must give at least 0.000001 seconds, not 0/],
  [{ add: [own({ longestStep: () => 1e-12 })] }, /must give at least/],
  [{ add: [own({ longestStep: 0.01 })] }, /needs a function as its "longestStep"/],
  [{ add: [own({ run: undefined })] }, /"mine" needs a function run/],
  [{ add: [own({ phase: "stear" })] }, /no valid phase/],
  [{ add: [own({ needs: "perception" })] }, /a list of systems' ids/],
  [{ add: [own({ id: "contact" })] }, /two systems have the id "contact"/],
  [{ add: [{}] }, /neither a system.*nor a feature/],
  [{ add: [undefined] }, /undefined is neither/],
  [{ add: [{ systems: [own()], overlays: [{ id: "a" }] }] }, /an overlay needs/],
  [{ add: [{ overlays: [{ id: "sight", draw() {} }] }] }, /two overlays have the id "sight"/],
  [{ add: [{ components: [{ dose: Float64Array }] }] }, /what defineComponent returned/],
  [{ params: { heuristic: null } }, /"params.heuristic" must name its parameters/],
  [{ systems: ["contact"] }, /"systems" must be an object/],
  [null, /takes an object with "seed"/],
])("createSimulation refuses %o", async (options: any, message) => {
  const error = await createSimulation(level, options).catch((thrown) => thrown);
  expect([error instanceof InputError, error.message]).toEqual([true, expect.stringMatching(message)]);
});

test.each([
  [{ sead: 5 }, /ignores "sead"; did you mean "seed"/],
  [{ contact: false }, /ignores "contact"; a switch is set as \{ systems/],
  [{ params: { heuristic: 4 } }, /"params.heuristic" must name its parameters, as in \{ horizon/],
  [{ add: [own({ longestStep: () => NaN })] }, /"longestStep" must give .* not NaN; it is ignored/],
  [{ add: [own({ longestStep: () => -1 })] }, /not -1; it is ignored/],
  [{ add: [own({ needs: ["percepton"] })] }, /never runs: it needs "percepton".*did you mean "perception"/],
  [{ add: [own({ need: ["perception"] })] }, /ignores "need"; did you mean "needs"/],
  [{ add: [own({ overlays: [] })] }, /belongs to a feature/],
  [{ add: [own({ id: undefined })] }, /no "id", so it is called "own-1"/],
  [{ add: [own({ params: { rate: { min: 1, max: 2 } } })] }, /"rate" has no "default", so it starts at 1/],
  [{ add: [own({ params: { rate: { default: 3, min: 1, max: 2 } } })] }, /"default" that must be a number from 1 to 2/],
  [{ add: [own({ run: async () => {} })] }, /does not wait for an async "run"/],
])("createSimulation warns of %o, and runs", async (options, message) => {
  expect(await plainHash(options)).toBe(await plainHash());
  expect(warnings[0]).toMatch(message);
  expect(new Set(warnings).size).toBe(warnings.length);
});

test("a system may have no params, keep state on itself, and be given without a list", async () => {
  const counter = own({
    params: undefined,
    calls: 0,
    run() {
      this.calls++;
    },
  });
  await run(level, { add: counter });
  expect([counter.calls, warnings]).toEqual([40, []]);
});

test("a parameter that is a bare number is its default, and can be set", async () => {
  const seen = new Set();
  const simulation = await start(level, {
    add: [own({ params: { rate: 0.7 }, run: (_, { rate }) => seen.add(rate) })],
  });
  simulation.step();
  simulation.configure({ params: { mine: { rate: 9 } } });
  simulation.step();
  expect([[...seen], warnings]).toEqual([
    [0.7, 9],
    [expect.stringMatching(/"rate" is 0.7, which is taken as its default/)],
  ]);
});

test("a change that would make a step endless is refused, and alters nothing", async () => {
  const params = { limit: { default: 0.02, min: 0, max: 1, unit: "s", meaning: "" } };
  const simulation = await start(level, { add: [own({ params, longestStep: ({ limit }) => limit })] });
  expect(() => simulation.configure({ params: { mine: { limit: 0 } } })).toThrow(InputError);
  expect(simulation.run().simulatedSeconds).toBe(2);
});

test("a simulation's methods say what is wrong with their arguments", async () => {
  const simulation = await start(level);
  simulation.configure({ contact: false });
  simulation.setOpen("d");
  simulation.step(NaN);
  expect(warnings).toEqual([
    expect.stringContaining('configure ignores "contact"; a switch is set as { systems: { "contact": … } }'),
    expect.stringContaining('setOpen("d", …) needs true or false, not undefined; it is taken as false'),
    expect.stringContaining("step takes a number of steps, not NaN"),
  ]);
  expect([simulation.settings.systems.contact, simulation.run().stuck[0].reason]).toEqual([
    true,
    expect.stringContaining("door is shut"),
  ]);
  for (const call of ["configure", "restore", "setOpen"]) expect(() => simulation[call]()).toThrow(InputError);
});

test.each(["steering", "Position", "Leader"])("columns named %s are kept apart from the built-in ones", async (id) => {
  const columns = defineColumns(id, { x: Float64Array });
  const dice = defineRandom("dice");
  const add = [own({ run: (world) => (world.use(columns).x[1] += Math.ceil(world.use(dice).uniform(1))) })];
  const simulation = await start(level, { add });
  simulation.step(10);
  simulation.restore(simulation.checkpoint());
  expect([simulation.run().hash, simulation.world.use(columns).x[1]]).toEqual([await plainHash(), 40]);
  expect(warnings).toEqual([expect.stringContaining(`"${id}" is also the name of something built in`)]);
});

test.each([
  [(world) => world.use(defineColumns("dose", { sum: Float64Array })), /"dose" is defined twice/],
  [(world) => world.use("Position"), /takes what defineComponent, defineColumns or defineRandom returned/],
  [(world) => world.having("Leader"), /takes what defineComponent returned, not "Leader"/],
  [(world) => world.add(defineComponent("Wet"), 1), /a person's id, which comes first/],
  [() => defineColumns("dose", { sum: 0 as any }), /column "sum" of "dose" needs a type/],
])("a system that misuses the world is told how (%#)", async (misuse, message) => {
  await expect(run(level, { add: [own({ run: misuse })] })).rejects.toThrow(message);
});

test("a system that leaves someone without a speed is named", async () => {
  await run(level, { add: [own({ run: (world, { typo }) => (world.components.Intent.speed[1] = typo) })] });
  expect(warnings).toEqual([
    expect.stringContaining(`after system "mine", someone's Intent.speed is not a finite number`),
  ]);
});

test("steering of one's own under mandar is said to have no effect, and still runs", async () => {
  const halt = vi.fn<(world) => void>((world) => world.components.Intent.speed.fill(0));
  expect(await plainHash({ preset: "mandar", add: [own({ run: halt })] })).toBe(await plainHash({ preset: "mandar" }));
  expect([halt.mock.calls.length, warnings]).toEqual([40, ['Footfall: "mine" has no effect while "lattice" is on']]);
  await run(level, { preset: "mandar", add: [own({ moves: "either way" }), own({ id: "watcher", phase: "observe" })] });
  expect(warnings.length).toBe(1);
});

test("a checkpoint from another preset brings its preset along", async () => {
  const [helbing, usual] = [await start(level, { preset: "helbing" }), await start(level)];
  helbing.step(10);
  usual.restore(helbing.checkpoint());
  expect(usual.run()).toEqual({ ...helbing.run(), preset: "helbing" });
});

test("checkLevel and compare warn of a mistyped option, and compare refuses what it cannot compare", async () => {
  checkLevel(level, { flie: "a" } as any);
  await compare([{ level }, { level, prest: "guo" } as any], { seeds: 2 });
  expect(warnings).toEqual([
    expect.stringContaining('did you mean "file"'),
    expect.stringContaining('variant 2 ignores "prest"'),
  ]);
  await expect(compare([{ level }])).rejects.toThrow(/two or more variants/);
  await expect(compare([{ level }, {} as any])).rejects.toThrow(/variant 2 has no "level"/);
  await expect(compare([{ level }, { level }], { seeds: 1 })).rejects.toThrow(/"seeds" must be/);
});
