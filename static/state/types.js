/** What the panels are given. The server's own shapes are generated, in protocol.d.ts. */

/** @import { Target } from "../components/inspect/target.js" */
/** @import { Generations, Protocol, Roster, Rule, Schedule, Solution, Start } from "../protocol.js" */
/** @import { Link } from "./link.js" */
/** @import { Recording } from "../api/recording.js" */
/** @import { Timeline } from "./timeline.js" */

/**
 * @typedef {Protocol["run"]} Message
 * @typedef {NonNullable<Generations["best"][number]>} Best A roster, a schedule or a string.
 * @typedef {Uint16Array | Uint32Array} Counts
 *
 * @typedef {object} Frame One generation.
 * @property {number} number
 * @property {Float32Array} probabilities Indexed by `edgeIndex`.
 * @property {Counts} counts The selected strings' edges.
 * @property {Counts} evidence The counts as the model pools them. Read it with `countBehind`.
 * @property {number[]} parents The step that each step depends on, or -1.
 * @property {boolean} isExact False if the model cannot be drawn, and the counts stand in for it.
 * @property {boolean} isCounted Whether the chances follow from the evidence, the prior and the floor alone.
 * @property {string[]} advice The sentences of a model that sees the situation.
 * @property {number} fitness
 * @property {number} meanFitness
 * @property {number} uncertainty NaN if there is no network.
 * @property {Best} best
 * @property {number | null} restarted The last generation in which the network was forgotten.
 *
 * @typedef {object} Shown A run at the generation on screen.
 * @property {Recording} run
 * @property {Start} start
 * @property {Frame} frame
 *
 * @typedef {object} Interim The opened run's network part of the way through a generation, in slow motion.
 * @property {Float32Array} probabilities
 * @property {number[] | null} path The string that has just landed, as rows.
 * @property {string} note
 *
 * @typedef {object} Proposal What is shown in place of run A's best solution, such as a visitor's own.
 * @property {string} title
 * @property {Roster | Schedule | Solution} solution
 *
 * @typedef {object} View Everything that a panel draws from.
 * @property {Link} link
 * @property {Recording} run
 * @property {Shown | null} shown Null until the first generation arrives.
 * @property {Recording | null} versusRun Run B, when two are compared.
 * @property {Shown | null} versus
 * @property {Target | null} target The node or edge being inspected.
 * @property {Interim | null} interim
 * @property {Proposal | null} proposal
 * @property {Timeline} timeline
 * @property {number} position The playhead: a generation, with a fraction while playing.
 * @property {boolean} playing
 * @property {number | null} nurse The nurse being pointed at, from 0.
 *
 * @typedef {(view: View) => void} Panel
 *
 * @typedef {object} Boot What the server writes into the page.
 * @property {Record<string, string>} defaults
 * @property {Record<string, Record<string, string>>} presets The defaults that depend on the preset.
 * @property {Rule[]} rules Those that come with Rotanet.
 * @property {string[]} own The parameters that only this page has.
 * @property {string} opening The run and view to show when the link names no run.
 * @property {string[]} settings
 * @property {number} engine
 * @property {string} fault Why the link that opened the page is bad, if it is.
 */

export {};
