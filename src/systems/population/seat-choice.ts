/** Who sits where. */
import { addTo } from "../../base/maps.ts";
import { RandomStream } from "../../base/math/random.ts";
import { defineColumns } from "../../ecs/resource.ts";
import type { World } from "../../ecs/world.ts";
import { needsFrontRow } from "../../level/objects/seated-crowds.ts";
import type { Seat, SeatBlock } from "../../level/venue/seats.ts";

/** An index into the seats of a person's block, which go on with its wheelchair spaces. */
const places = defineColumns("seats", { place: Int32Array });

export function seatOf(world: World, person: number): Seat {
  const { seats, spaces } = world.venue.crowds[world.components.Walker.crowd[person]].block!;
  const place = world.use(places).place[person];
  return seats[place] ?? spaces[place - seats.length];
}

export function isInWheelchairSpace(world: World, person: number): boolean {
  return world.components.Disability.isStepFree[person] === 1;
}

/** Groups sit together, those that need the front row come first, and the empty seats fall between the others. */
function fillBlock(world: World, block: SeatBlock, people: readonly number[], random: RandomStream): void {
  const { Party, Body, Disability } = world.components;
  const { place } = world.use(places);
  const inChairs = people.filter((person) => isInWheelchairSpace(world, person));
  const spaces = [...block.spaces.keys()].toSorted(
    (a, b) => random.uniform(people[0], 1 + 2 * a) - random.uniform(people[0], 1 + 2 * b),
  );
  for (const [k, person] of inChairs.entries()) place[person] = block.seats.length + spaces[k];

  const sitters = people.filter((person) => !isInWheelchairSpace(world, person));
  const lotOf = (person: number): number => {
    const isWithWide = Party.isStepFree[person] === 1 || needsFrontRow(Party.least[person], block);
    return (
      random.uniform(Party.first[person] || person) -
      (needsFrontRow(Body.least[person], block) ? 2 : Number(isWithWide))
    );
  };
  const lots = [
    ...sitters.map((person) => ({ person, lot: lotOf(person) })),
    ...block.seats.slice(sitters.length).map((_, k) => ({ person: 0, lot: random.uniform(people[0], 2 + 2 * k) })),
  ];
  for (const [k, { person }] of lots.toSorted((a, b) => a.lot - b.lot).entries()) {
    if (person === 0) continue;
    place[person] = k;
    // Behind the front row, a companion could not get out by a way that the whole group can use.
    if (block.seats[k].row === 0 || lotOf(person) >= 0) continue;
    Party.least[person] = Body.least[person];
    Party.normal[person] = Body.normal[person];
    Party.isStepFree[person] = Disability.isStepFree[person];
  }
}

export function chooseSeats(world: World): void {
  const { crowd } = world.components.Walker;
  const random = new RandomStream(world.seed, "seats");
  const byBlock = new Map<SeatBlock, number[]>();
  for (let person = 1; person <= world.size; person++) {
    const { block } = world.venue.crowds[crowd[person]];
    if (block) addTo(byBlock, block, person);
  }
  for (const [block, people] of byBlock) fillBlock(world, block, people, random);
}
