/** The shapes of the server's messages, and of what the panels are given. */

/** @import { Target } from "./inspect/target.js" */
/** @import { Link } from "./state/link.js" */
/** @import { Recording } from "./run/recording.js" */
/** @import { Timeline } from "./state/timeline.js" */

/**
 * @typedef {Record<string, number[][]>} ByShift A row a grade and a column a day, for each shift.
 *
 * @typedef {object} Ward
 * @property {string} id
 * @property {string} name
 * @property {string} note
 * @property {string[]} shifts
 * @property {string[]} nights
 * @property {number} penalty
 * @property {ByShift} demand
 * @property {ByShift} available The nurses who could work each shift.
 * @property {{name: string, grade: number, patterns: number, leave: number[]}[]} nurses
 *
 * @typedef {object} Roster
 * @property {string[]} weeks
 * @property {number[] | null} rules
 * @property {number[]} costs
 * @property {ByShift} cover
 * @property {number} cost
 * @property {number} shortfall
 * @property {number} fitness
 *
 * @typedef {{shift: string, grade: number, day: number, missing: number}} Shortage
 * @typedef {Roster & {born: number}} Best
 * @typedef {{proven: boolean, bound: number, coverable: boolean | null, roster: Roster}} Optimum
 * @typedef {{name: string, learns: boolean, selects: boolean, uses_rules: boolean, floor: number,
 *   cheapest_first: boolean, polishes: boolean}} Method
 * @typedef {{seed: number, method: string, preset: string, generations: number, population: number,
 *   keep: number, rules: number[], pins: string[], carry: string}} Settings
 * @typedef {{engine: number, ward: Ward, settings: Settings, method: Method,
 *   changes: Record<string, string>, command: string}} Start
 *
 * @typedef {object} Batch
 * @property {number} first
 * @property {number[][]} probabilities
 * @property {number[][]} counts
 * @property {number[]} fitness
 * @property {number[]} mean_fitness
 * @property {(number | null)[]} uncertainty
 * @property {(Best | null)[]} best
 *
 * @typedef {({type: "start"} & Start) | ({type: "generations"} & Batch) | ({type: "optimum"} & Optimum)
 *   | {type: "warming"} | {type: "busy"} | {type: "done"} | {type: "error", message: string}} Message
 *
 * @typedef {object} Frame One generation.
 * @property {number} number
 * @property {Float32Array} probabilities Indexed by `edgeIndex`.
 * @property {Uint16Array} counts
 * @property {number} fitness
 * @property {number} meanFitness
 * @property {number} uncertainty NaN if there is no network.
 * @property {Best} best
 *
 * @typedef {object} Shown A run at the generation on screen.
 * @property {Recording} run
 * @property {Start} start
 * @property {Frame} frame
 *
 * @typedef {object} View Everything that a panel draws from.
 * @property {Link} link
 * @property {Recording} run
 * @property {Shown | null} shown Null until the first generation arrives.
 * @property {Recording | null} versusRun Run B, when two are compared.
 * @property {Shown | null} versus
 * @property {Target | null} target The node or edge being inspected.
 * @property {Timeline} timeline
 * @property {number} position The playhead: a generation, with a fraction while playing.
 * @property {boolean} playing
 * @property {number | null} nurse The nurse being pointed at, from 0.
 *
 * @typedef {(view: View) => void} Panel
 *
 * @typedef {object} Boot What the server writes into the page.
 * @property {Record<string, string>} defaults
 * @property {string[]} own The parameters that only this page has.
 * @property {string} opening The view to show when the link gives none.
 * @property {string[]} settings
 * @property {number} engine
 * @property {string} fault Why the link that opened the page is bad, if it is.
 */

export {};
