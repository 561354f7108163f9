import { describe, expect, test } from "vitest";
import { checkLevel, createSimulation, loadLevel } from "../../src/index.ts";
import { PRESETS } from "../../src/simulation/presets.ts";
import { rampShare } from "../../src/systems/locomotion/slopes.ts";
import { apart, box, doorOf, record, run, scene, shipped, standing, start } from "../support/scenes.ts";

const link = (id, kind, [x0, x1], [low, high], rest = {}) => ({
  id,
  kind,
  from: {
    floor: "ground",
    edge: [
      [x0, low],
      [x1, low],
    ],
  },
  to: {
    floor: "upper",
    edge: [
      [x0, high],
      [x1, high],
    ],
  },
  ...rest,
});
const wheelchair = (position, rest = {}) => ({
  id: "wheelchair",
  floor: "upper",
  positions: [position],
  mix: { "manual-wheelchair": 1 },
  ...rest,
});
const lift = (rest = {}) => ({
  id: "lift",
  polygon: box(16, 18, 18, 20),
  door: [
    [16.5, 18],
    [17.5, 18],
  ],
  floors: ["ground", "upper"],
  ...rest,
});

/** An upper floor over the north half of the ground, with stairs at its west end and an exit in the south-west. */
function building({ rise = 3, ...rest }: any = {}): any {
  return {
    version: 1,
    duration: 600,
    floors: [
      { id: "ground", walkable: [box(0, 0, 20, rise < 2 ? 6 : 20)] },
      { id: "upper", elevation: rise, walkable: [box(0, 12, 20, 20)] },
    ],
    links: [link("stairs", "stairs", [1, 3], [6, 12])],
    exits: [{ id: "out", polygon: box(0, 0, 4, 0.5) }],
    crowds: [standing("a", [[2, 14]], { floor: "upper" })],
    ...rest,
  };
}

const floorsOf = (track) => [...new Set(track.map(({ floor }) => floor))];

describe("links", () => {
  test("people walk down stairs without a jump, and their height follows the slope", async () => {
    const { points, summary } = await record(building());
    expect([floorsOf(points), summary.people.exited]).toEqual([["upper", "stairs", "ground"], 1]);
    expect(
      Math.max(...points.slice(1).map((point, i) => apart(point, points[i]) + Math.abs(point.z - points[i].z))),
    ).toBeLessThan(0.12);
    for (const { y, z } of points) expect(z).toBeCloseTo(Math.min(3, Math.max(0, (y - 6) / 2)), 6);
  });

  test("stairs at any angle to the axes are joined to their floors", async () => {
    const turned = JSON.parse(JSON.stringify(building()), (_key, value) =>
      typeof value?.[0] === "number"
        ? [0.8 * value[0] - 0.6 * value[1] + 0.0004, 0.6 * value[0] + 0.8 * value[1]]
        : value,
    );
    expect((await run(turned)).evacuationSeconds).toBeCloseTo((await run(building())).evacuationSeconds, 0);
  });

  test("people see and touch each other across a join", async () => {
    const level = building({
      links: [link("stairs", "stairs", [1, 1.5], [6, 12])],
      crowds: [
        standing("slow", [[1.25, 13]], { floor: "upper", speed: 0.3 }),
        standing("quick", [[1.25, 14]], { floor: "upper" }),
      ],
    });
    for (const heuristic of [true, false]) {
      const { tracks } = await record(level, { duration: 30, systems: { heuristic } });
      expect(
        Math.min(
          ...tracks
            .get(1)
            .flatMap((slow, i) =>
              tracks.get(2)[i] ? apart(slow, tracks.get(2)[i]) - slow.radius - tracks.get(2)[i].radius : [],
            ),
        ),
      ).toBeGreaterThan(-0.05);
      expect(tracks.get(2).find(({ floor }) => floor === "stairs").time).toBeGreaterThan(2);
    }
  });

  test("someone walks under a crowded floor as if it were empty", async () => {
    const below = standing("below", [[15, 19]]);
    const above = {
      id: "above",
      floor: "upper",
      area: box(8, 13, 18, 20),
      count: 120,
      reaction: 60,
      mix: { cane: 0.2 },
    };
    const pathOf = async (crowds) => (await record(building({ crowds }), { duration: 10 })).tracks.get(1);
    expect(await pathOf([below, above])).toEqual(await pathOf([below]));
  });

  test("a wheelchair user takes a far ramp past near stairs, and their group comes too", async () => {
    const links = [link("stairs", "stairs", [1, 3], [6, 12]), link("ramp", "ramp", [17, 18.5], [6, 12])];
    const crowds = [
      wheelchair([2, 14], { party: "pair" }),
      standing("friend", [[3, 14]], { floor: "upper", party: "pair" }),
      standing("alone", [[4, 14]], { floor: "upper" }),
    ];
    const { tracks, summary } = await record(building({ rise: 0.5, links, crowds }));
    expect([1, 2, 3].map((id) => floorsOf(tracks.get(id))[1])).toEqual(["ramp", "ramp", "stairs"]);
    const [walkers, wheeled] = summary.types;
    // 15.5 m to the ramp, 6.5 m down it, and 14.3 m to the exit.
    expect(wheeled.meanDistance).toBeCloseTo(36.3, -0.5);
    expect(wheeled.meanSeconds).toBeGreaterThan(walkers.meanSeconds);
  });

  test("a manual wheelchair goes at half speed up 1:12, after NIST 2.10", () => {
    expect(rampShare(1 / 12, 6)).toBeCloseTo(0.5);
  });

  test("an escalator carries at its own speed, and only its own way", async () => {
    const down = {
      id: "down",
      kind: "escalator",
      from: {
        floor: "upper",
        edge: [
          [10, 12],
          [11, 12],
        ],
      },
      to: {
        floor: "ground",
        edge: [
          [10, 6],
          [11, 6],
        ],
      },
      speed: 0.6,
    };
    const { points } = await record(building({ links: [link("up", "escalator", [1, 2], [6, 12]), down] }));
    expect(floorsOf(points)).toEqual(["upper", "down", "ground"]);
    expect(points.filter(({ floor }) => floor === "down").length * 0.05).toBeCloseTo(Math.hypot(6, 3) / 0.6, 0);
  });

  test.each([
    [
      "an edge off its floor",
      { links: [link("s", "stairs", [1, 3], [6, 11])] },
      /link "s": to.edge does not meet the walkable space of floor "upper"/,
    ],
    ["a ladder", { links: [link("s", "stairs", [1, 3], [11, 12])] }, /steeper than 45°/],
    [
      "two flights in one place",
      { links: [link("s", "stairs", [1, 3], [6, 12]), link("t", "ramp", [2, 4], [6, 12])] },
      /link "t" runs into link "s"/,
    ],
    ["edges on one line", { links: [link("s", "stairs", [1, 3], [12, 12])] }, /two edges that face each other/],
    ["an unknown kind", { links: [link("s", "stair", [1, 3], [6, 12])] }, /did you mean "stairs"/],
    [
      "a lift door off its shaft",
      {
        lifts: [
          lift({
            door: [
              [10, 18],
              [11, 18],
            ],
          }),
        ],
      },
      /lift "lift": door does not lie on an edge/,
    ],
    [
      "a lift that opens into the void",
      {
        lifts: [
          lift({
            door: [
              [16.5, 20],
              [17.5, 20],
            ],
          }),
        ],
      },
      /no walkable space in front of it on floor "ground"/,
    ],
  ])("%s is refused with its cause", (_name, parts, cause) => {
    expect(() => loadLevel(building(parts))).toThrow(cause);
  });
});

describe("lifts", () => {
  const refuges = [{ id: "safe", floor: "upper", polygon: box(8, 17, 11, 20) }];

  test("a ride takes its door and travel times, and walkers keep to the stairs", async () => {
    const { tracks, summary } = await record(
      building({
        lifts: [lift({ speed: 0.5 })],
        crowds: [wheelchair([15, 15]), standing("a", [[17, 16]], { floor: "upper" })],
      }),
    );
    expect(tracks.get(1).filter(({ z }) => z > 0 && z < 3).length * 0.05).toBeCloseTo(6, 0);
    expect([floorsOf(tracks.get(1)), floorsOf(tracks.get(2))]).toEqual([
      ["upper", "ground"],
      ["upper", "stairs", "ground"],
    ]);
    expect(summary.types[1].meanDelaySeconds).toBeGreaterThan(6 + 6 + 3 * 2.5);
  });

  test("with the lift off, a wheelchair user waits at the refuge and is reported; with it on again, they leave", async () => {
    const simulation = await start(
      building({ lifts: [lift({ open: false })], refuges, crowds: [wheelchair([3, 14])] }),
    );
    const [person] = simulation.run().stuck;
    expect(person).toMatchObject({
      id: 1,
      floor: "upper",
      refuge: "safe",
      reason: 'no step-free way out while a door is shut or a lift is stopped; waiting in refuge "safe"',
    });
    expect([person.x > 8, person.x < 11, person.y > 17]).toEqual([true, true, true]);
    simulation.setOpen("lift", true);
    expect(simulation.run().people.exited).toBe(1);
  });

  test("without a lift or a refuge, a wheelchair user is still reported", async () => {
    expect((await run(building({ crowds: [wheelchair([3, 14])] }))).stuck).toMatchObject([
      { reason: "no step-free way out that is 0.76 m wide" },
    ]);
  });

  test("a lift never exceeds its capacity, in which a wheelchair counts for three", async () => {
    const crowds = [
      { id: "a", floor: "upper", area: box(8, 13, 20, 17), count: 30, mix: { "manual-wheelchair": 0.2 } },
    ];
    const simulation = await start(building({ links: [], lifts: [lift({ capacity: 7 })], crowds }));
    const loads = new Set<number>();
    for (; !simulation.done; simulation.step()) {
      const riders = simulation.people().filter(({ x, y }) => x > 16 && x < 18 && y > 18);
      loads.add(riders.reduce((sum, { type }) => sum + (type === "none" ? 1 : 3), 0));
    }
    expect([Math.max(...loads), simulation.summary().people.exited]).toEqual([7, 30]);
  });
});

describe("doors", () => {
  const twoDoors = (doors, rest = {}) =>
    scene({
      walls: [
        [0, 0.5],
        [1.5, 4.5],
        [5.5, 6],
      ].map(([from, to]) => ({
        points: [
          [6, from],
          [6, to],
        ],
      })),
      doors: doors.map((more, i) => ({
        id: ["south", "north"][i],
        from: [6, 0.5 + 4 * i],
        to: [6, 1.5 + 4 * i],
        ...more,
      })),
      lines: [0, 1].map((i) => ({ id: `line ${i}`, from: [6.05, 0.5 + 4 * i], to: [6.05, 1.5 + 4 * i] })),
      crowds: [{ id: "a", area: box(0, 0, 5, 2.5), count: 30 }],
      ...rest,
    });
  const shutAt = (at) => ({ schedule: [{ at, open: false }] });

  test("a door that shuts on a queue sends it to the other", async () => {
    const { summary, points } = await record(twoDoors([shutAt(4), {}]));
    expect(
      points.filter(
        ({ time, x, y, id }, i) => time > 4.1 && y < 3 && x > 6 && points[i - 1].id === id && points[i - 1].x <= 6,
      ),
    ).toEqual([]);
    expect(summary.lines[0].count).toBeGreaterThan(1);
    expect(summary.evacuationSeconds).toBeLessThan(40);
  });

  test("with every door shut nobody vanishes, and all leave once one opens", async () => {
    const simulation = await start(twoDoors([shutAt(3), shutAt(3)]));
    const { people, stuck } = simulation.run();
    expect([people.inside + people.exited, stuck.length, people.inside > 20]).toEqual([30, people.inside, true]);
    expect(stuck[0].reason).toMatch(/while a door is shut/);
    simulation.setOpen("north", true);
    expect(simulation.run().people.exited).toBe(30);
    expect(() => simulation.setOpen("nort", true)).toThrow(/did you mean "north"/);
  });

  test("a run waits for a door that is due to open", async () => {
    expect(
      (await run(twoDoors([{ open: false, schedule: [{ at: 100, open: true }] }, { open: false }]))).evacuationSeconds,
    ).toBeGreaterThan(110);
  });

  test("an exit just behind a shut door cannot be touched", async () => {
    const level = twoDoors([{ open: false }, { open: false }], {
      duration: 5,
      exits: [{ id: "out", polygon: box(6.01, 0.5, 7, 1.5) }],
      crowds: [standing("a", [[5.8, 1]])],
    });
    expect((await run(level)).people.exited).toBe(0);
  });

  test("a one-way door is passed from its left to its right only", async () => {
    const counts = async (south) =>
      (await run(twoDoors([{ oneWay: true, ...south }, { open: south.from !== undefined }]))).lines.map(
        ({ count }) => count,
      );
    expect([await counts({}), await counts({ from: [6, 1.5], to: [6, 0.5] })]).toEqual([
      [30, 0],
      [0, 30],
    ]);
  });

  test("a turnstile lets one through in each service time", async () => {
    const level = scene({
      walls: doorOf(0.6),
      doors: [{ id: "gate", from: [6, 2.7], to: [6, 3.3], serviceTime: 2.5 }],
      lines: [{ id: "line", from: [6.3, 0], to: [6.3, 6] }],
    });
    expect((await run(level)).lines).toMatchObject([{ count: 20, flow: expect.closeTo(0.4, 1.7) }]);
  });

  test("a door in open floor gets a warning", () => {
    expect(checkLevel(scene({ doors: [{ id: "d", from: [6, 2], to: [6, 3] }] })).problems).toMatchObject([
      { message: expect.stringMatching(/walk round it/) },
    ]);
  });
});

describe("the access audit", () => {
  const findings = (level) =>
    checkLevel(level).access.map(({ kind, floor, message }) => `${kind} ${floor}: ${message}`);

  test("finds a floor that only stairs serve, until a lift does", () => {
    expect(findings(building())).toEqual(["cannot-leave upper: a wheelchair user cannot get to an exit from 160 m²"]);
    expect(findings(building({ lifts: [lift()] }))).toEqual([]);
  });

  test("finds a room that can be left but not entered", () => {
    const walls = [
      [0, 0.5],
      [1.5, 4.5],
      [5.1, 6],
    ].map(([from, to]) => ({
      points: [
        [6, from],
        [6, to],
      ],
    }));
    expect(findings(scene({ walls, doors: [{ id: "d", from: [6, 0.5], to: [6, 1.5], oneWay: true }] }))[0]).toMatch(
      /^cannot-reach ground: .* into 3\d m²/,
    );
  });

  test.each([
    [0.8, 0.2, ["gap ground: a gap is 0.80 m wide; a door needs 0.815 m"]],
    [0.85, 0.2, []],
    [0.85, 2, Array(2).fill("gap ground: a gap is 0.85 m wide; a route needs 0.915 m")],
    [0.92, 2, []],
  ])("judges a passage %d m wide and %d m long", (width, length, expected) => {
    expect(findings(scene({ obstacles: [box(6, 0, 6 + length, 3), box(6, 3 + width, 6 + length, 6)] }))).toEqual(
      expected,
    );
  });

  test("passes a ramp of 1:12, and not one of 1:10", () => {
    const ramp = (rise) => findings(building({ rise, links: [link("r", "ramp", [1, 3], [6, 12])] }));
    expect([ramp(0.5), ramp(0.6)]).toEqual([[], ['ramp r: ramp "r" rises 1:10.0, more steeply than 1:12']]);
  });
});

test("a station gives the same run after a checkpoint, with its lift, turnstiles and a shut gate", async () => {
  const simulation = await start(shipped("metro-station"), { duration: 55 });
  simulation.step(600);
  simulation.setOpen("out-1", false);
  simulation.step(300);
  const checkpoint = simulation.checkpoint();
  const straight = simulation.run();
  simulation.setOpen("out-1", true);
  simulation.restore(checkpoint);
  expect(simulation.run()).toEqual(straight);
});

test.each(Object.keys(PRESETS))(
  "%s runs a building with stairs and a lift, or names what it cannot model",
  async (preset) => {
    const level = building({
      lifts: [lift()],
      crowds: [{ id: "a", floor: "upper", area: box(0, 13, 12, 19), count: 15, mix: { "manual-wheelchair": 0.07 } }],
    });
    const outcome = await createSimulation(level, { preset }).then(
      (simulation) => simulation.run().people.exited,
      (error) => error.message,
    );
    expect(String(outcome)).toMatch(preset === "mandar" ? /"lattice" cannot model lifts/ : /^15$/);
  },
);
