/** A profile is a small number for the class of people who can take the same ways. */

/** The narrowest gap that its bodies pass, in `WIDTH_UNIT`s. */
export const WIDTH_BITS = 0xff;
/** Its bodies keep further from walls. */
export const WIDE = 0x100;
/** Its people take no stairs or escalators. */
export const STEP_FREE = 0x200;
/** Every profile is below this. */
export const PROFILES = 0x400;

/** Nobody plans a route through a gap narrower than this, however thin they can make themselves. */
export const NARROWEST_ROUTE = 0.4;
