/** Generated from server/protocol/schemas.py by `make types`. */

/**
 * @minItems 2
 * @maxItems 2
 */
export type Charge = [string, number];

/**
 * What each socket sends, and what the routes that the page calls answer.
 */
export interface Protocol {
  run: Start | Generations | Optimum | Signal | Failure;
  compare: ComparisonStart | ComparisonRun | Standing | ComparisonResult | Queued | Signal | Failure;
  study: StudyStart | StudyRun | Queued | Signal | Failure;
  learned: LadderStart | LadderRun | Queued | Signal | Failure;
  trial: TrialStart | TrialRun | Queued | Signal | Failure;
  preview: Preview;
  generation: Inside;
  building: Building;
  dispatching: Dispatching;
  path: Drawn;
  drafts: Understood;
  readings: Proposal;
  rota: Rota;
  rota_progress: RotaProgress;
  room: Start | Optimum | Generations | RoomSeat | RoomState | RoomCounts | Signal | Failure;
  rooms: RoomMenu | RoomCode;
}
export interface Start {
  type: "start";
  engine: number;
  problem: Problem;
  ward: Ward | null;
  settings: RunSettings;
  changes: {
    [k: string]: string;
  };
  command: string;
  method: Method;
  period: Period | null;
  rules: Rule[];
  designs: Design[];
}
/**
 * What any problem has. `inapplicable` names the settings that it does not take.
 *
 * `jobs` has a job shop's operations, each a machine and a time. `groups` has the steps of each trap.
 * Both count from 0.
 */
export interface Problem {
  kind: "ward" | "shop" | "string";
  id: string;
  name: string;
  note: string;
  steps: number;
  words: Words;
  inapplicable: string[];
  jobs?: [number, number][][];
  groups?: number[][];
}
/**
 * What the page calls the parts of a problem, such as nurse, rule and roster.
 */
export interface Words {
  step: string;
  choice: string;
  solution: string;
}
export interface Ward {
  id: string;
  name: string;
  note: string;
  shifts: string[];
  nights: string[];
  shift_names: {
    [k: string]: string;
  };
  weekdays: number[];
  penalty: number;
  demand: {
    [k: string]: number[][];
  };
  available: {
    [k: string]: number[][];
  };
  nurses: Nurse[];
}
export interface Nurse {
  name: string;
  grade: number;
  patterns: number;
  leave: number[];
}
/**
 * Every setting of the run.
 */
export interface RunSettings {
  /**
   * Fixes every random choice.
   */
  seed: number;
  /**
   * The EDA, a baseline, or the exact solver.
   */
  method: "eda" | "cp" | "random" | "drift" | "ga" | "exact";
  /**
   * The variant of the EDA.
   */
  preset: "paper" | "explore" | "memetic" | "learner" | "thorough";
  /**
   * Rounds of learning after the first.
   */
  generations: number;
  /**
   * Rule strings in a generation.
   */
  population: number;
  /**
   * The best strings, which live on.
   */
  keep: number;
  /**
   * How many patterns k-cheapest picks from.
   */
  k: number;
  /**
   * The cost of each gap in cover. Left out, the ward's own.
   */
  penalty: number | null;
  /**
   * Contribution's reward for cover, by grade. The last serves any further grades.
   *
   * @minItems 1
   * @maxItems 10
   */
  weights:
    | [number]
    | [number, number]
    | [number, number, number]
    | [number, number, number, number]
    | [number, number, number, number, number]
    | [number, number, number, number, number, number]
    | [number, number, number, number, number, number, number]
    | [number, number, number, number, number, number, number, number]
    | [number, number, number, number, number, number, number, number, number]
    | [number, number, number, number, number, number, number, number, number, number];
  /**
   * Contribution's weight on a week's preference cost.
   */
  preference: number;
  /**
   * 1 Random, 2 k-cheapest, 3 Cover, 4 Contribution, 5 Recall, 6 Foresight, 7 Early week, 8 Late week.
   *
   * @minItems 1
   */
  rules: [number, ...number[]];
  /**
   * Nurses held to one rule, as nurse:rule. For example 9:3,10:4.
   */
  pins: string[];
  /**
   * What the chance of a choice may depend on.
   */
  model: string;
  /**
   * Added to every count, so that no chance falls to 0.
   */
  prior: number;
  /**
   * How the strings to learn from are picked.
   */
  selection: string;
  /**
   * How far the chances move towards the new counts. At 1, they forget the old ones.
   */
  rate: number;
  /**
   * Rules to add, such as 'Night owl:nights=4,among=3'.
   */
  own: string[];
  carry: string;
}
/**
 * `by_nurse` and `by_previous` follow from `depends_on`, which says more.
 */
export interface Method {
  name: string;
  uses_rules: boolean;
  learns: boolean;
  selects: boolean;
  floor: number;
  cheapest_first: boolean;
  polishes: boolean;
  bounds: boolean;
  uses_experience: boolean;
  patience: number;
  by_nurse: boolean;
  by_previous: boolean;
  prior: number;
  rate: number;
  depends_on: "nothing" | "step" | "previous" | "parents" | "situation";
  model: Model;
  selection: Selection;
}
/**
 * `learns` completes "It learns ...".
 */
export interface Model {
  title: string;
  learns: string;
}
export interface Selection {
  title: string;
  does: string;
}
/**
 * Where a week stands among others. `weeks` has a label for each, and `week` counts from 1.
 */
export interface Period {
  weeks: string[];
  week: number;
  has_original: boolean;
}
/**
 * One row of the network.
 */
export interface Rule {
  number: number;
  name: string;
  colour: string;
  ink: string;
  does: string;
  in_use: boolean;
}
/**
 * A rule of the user's own. `text` is how a link writes it.
 */
export interface Design {
  name: string;
  text: string;
  sliders: {
    [k: string]: number;
  };
}
/**
 * Each list has an item for each generation from `first` onwards.
 *
 * `proven` is sent when the run has itself proven its roster optimal, and so ends with this batch.
 * `evidence` is sent if it differs from the counts, and `advice` if the model sees the situation.
 * In `best`, `parents` and `advice`, null repeats the item before.
 */
export interface Generations {
  type: "generations";
  first: number;
  proven?: true;
  probabilities: number[][];
  counts: number[][];
  evidence?: number[][];
  parents: (number[] | null)[];
  is_exact: boolean[];
  is_counted: boolean[];
  advice?: (string[] | null)[];
  fitness: number[];
  mean_fitness: number[];
  uncertainty: (number | null)[];
  best: (BestRoster | BestSchedule | BestSolution | null)[];
}
export interface BestRoster {
  weeks: string[];
  rules: number[] | null;
  costs: number[];
  cover: {
    [k: string]: number[][];
  };
  cost: number;
  shortfall: number;
  missing: number;
  fitness: number;
  born: number;
}
export interface BestSchedule {
  starts: number[][];
  rules: number[] | null;
  fitness: number;
  born: number;
}
export interface BestSolution {
  string: number[];
  fitness: number;
  born: number;
}
/**
 * A ward has a `roster`, and any other problem a `solution`.
 */
export interface Optimum {
  type: "optimum";
  proven: boolean;
  bound: number;
  coverable: boolean | null;
  obstacle: ("time" | "size" | "failure") | null;
  roster: Roster | null;
  solution?: Schedule | Solution;
}
export interface Roster {
  weeks: string[];
  rules: number[] | null;
  costs: number[];
  cover: {
    [k: string]: number[][];
  };
  cost: number;
  shortfall: number;
  missing: number;
  fitness: number;
}
/**
 * `starts` has the start of each operation of each job, and `fitness` is the makespan.
 */
export interface Schedule {
  starts: number[][];
  rules: number[] | null;
  fitness: number;
}
export interface Solution {
  string: number[];
  fitness: number;
}
export interface Signal {
  type: "warming" | "busy" | "done";
}
export interface Failure {
  type: "error";
  message: string;
}
export interface ComparisonStart {
  type: "start";
  problems: ComparedProblem[];
  variants: ComparedVariant[];
  seeds: number[];
  measure: string;
  command: string;
}
/**
 * `name` is what the tables call it.
 */
export interface ComparedProblem {
  id: string;
  name: string;
  title: string;
}
/**
 * `differences` is how `variant=` writes it. `changes` make the link of its runs, if a link can.
 */
export interface ComparedVariant {
  name: string;
  differences: string;
  changes: {
    [k: string]: string;
  } | null;
}
/**
 * One seed on one problem, counted from 0. Each list has an item for each variant.
 */
export interface ComparisonRun {
  type: "run";
  problem: number;
  seed: number;
  costs: number[];
  shortfalls: number[];
}
/**
 * The runs so far. A variant's `values` are the evidence for its mean, one for each of `over`.
 */
export interface Standing {
  type: "standing";
  floor: Floor;
  over: "seed" | "problem";
  values: number[][];
  means: (Estimate | null)[];
  charts: Chart[];
}
/**
 * Where an axis starts, such as at the optimum.
 */
export interface Floor {
  value: number;
  name: string;
}
/**
 * A mean over seeds, and its 95% interval.
 */
export interface Estimate {
  mean: number;
  low: number;
  high: number;
}
/**
 * A curve for each variant, on one problem or else on all of them.
 */
export interface Chart {
  problem: string | null;
  measure: string;
  floor: Floor;
  curves: CurvePoint[][];
}
export interface CurvePoint {
  evaluations: number;
  mean: number;
  low: number | null;
  high: number | null;
}
/**
 * `changes` and `networks` have an item for each variant. The first row of `table` has its headings.
 */
export interface ComparisonResult {
  type: "result";
  sentence: string;
  changes: (Estimate | null)[];
  table: string[][];
  notes: string[];
  files: {
    [k: string]: string;
  };
  paper: PaperTable | null;
  networks: (AgreedNetwork | null)[];
}
/**
 * Each heading is in plain words and then the paper's. The last row has the means.
 */
export interface PaperTable {
  headings: [string, string][];
  rows: string[][];
  notes: string[];
}
/**
 * What one variant's seeds selected `early` on, and where they `ended`. `dependent` is as in a rung.
 */
export interface AgreedNetwork {
  rules: Rule[];
  selects: boolean;
  ended: Summary;
  early: number[];
  early_generations: number;
  by_previous: boolean;
  dependent: number[];
}
export interface Summary {
  seeds: number;
  counts: number[];
  probabilities: number[];
  patterns: Pattern[] | null;
  pins: string;
}
export interface Pattern {
  nurse: number;
  rules: string;
  seeds: number;
  p: number;
}
/**
 * The work is waiting its turn. `place` is 1 when it is next, and 0 once the wait is over.
 */
export interface Queued {
  type: "queued";
  place: number;
}
export interface StudyStart {
  type: "start";
  wards: WardName[];
  seeds: number;
  methods: {
    [k: string]: string;
  };
  learners: string[];
  rules: Rule[];
  headings: string[];
  plain_headings: string[];
  command: string;
}
export interface WardName {
  id: string;
  name: string;
  note: string;
}
export interface StudyRun {
  type: "run";
  ward: string;
  outcome: Outcome;
  optimum: Outcome;
  cells: string[];
  tallies: {
    [k: string]: Tally;
  };
  means: Means | null;
  summary: Summary | null;
  verdict: string | null;
}
export interface Outcome {
  method: string;
  seed: number;
  fitness: number;
  cost: number;
  shortfall: number;
  path: string;
  proven: boolean;
}
export interface Tally {
  best: number | null;
  infeasible: number;
  optimal: number;
  near: number;
}
export interface Means {
  cells: string[];
  notes: string[];
}
export interface LadderStart {
  type: "start";
  ward: WardName;
  seeds: number;
  rules: Rule[];
  early: number;
  rungs: Rung[];
  optimum: Outcome;
}
/**
 * `changes` turn the link into this rung's run.
 */
export interface Rung {
  title: string;
  learns: string;
  by_previous: boolean;
  changes: {
    [k: string]: string;
  };
}
/**
 * One seed on every rung. The last has the verdict.
 */
export interface LadderRun {
  type: "run";
  rungs: RungSoFar[];
  verdict: string | null;
}
/**
 * `outcome` is this seed's. `probabilities` come from the early generations of all seeds so far.
 *
 * `dependent` lists the nurses, from 0, whose chances there depend strongly on the rule before.
 */
export interface RungSoFar {
  outcome: Outcome;
  probabilities: number[];
  dependent: number[];
  cost: Estimate | null;
}
export interface TrialStart {
  type: "start";
  seeds: number;
  optimum: Outcome;
}
/**
 * One seed's two runs. The last has the verdict, and the second run's cost less the first's.
 */
export interface TrialRun {
  type: "run";
  outcomes: Outcome[];
  costs: (Estimate | null)[];
  change: Estimate | null;
  verdict: string | null;
}
/**
 * What a designed rule would do for one nurse.
 */
export interface Preview {
  nurse: number;
  nurses: number;
  rule: Rule;
  turn: Turn;
}
export interface Turn {
  rule: number;
  words: string;
  need: {
    [k: string]: number[][];
  };
  grades: number[];
  seen: Seen | null;
  weighed: number;
  tied: number;
  candidates: Candidate[];
  week: string;
  charges: Charge[];
}
export interface Seen {
  caption: string;
  need: {
    [k: string]: number[][];
  };
}
/**
 * Under a scoring rule, `score` is `base` plus the seven days' `gains`. A lottery has none of them.
 */
export interface Candidate {
  week: string;
  cost: number;
  score?: number | null;
  base?: number | null;
  gains?: number[] | null;
}
/**
 * One generation in full. Its strings are ranked with each gap at `gap_price`.
 */
export interface Inside {
  number: number;
  gap_price: number;
  strings: RankedString[];
  spins: number[];
  next: NextGeneration | null;
}
/**
 * `share` is its slice of the roulette wheel, and null under any other selection.
 */
export interface RankedString {
  rules: string;
  fitness: number;
  born: number;
  index: number;
  retired: boolean;
  share: number | null;
  drawn: number;
  kept: boolean;
}
export interface NextGeneration {
  strings: RuleString[];
  sample: Sample;
}
export interface RuleString {
  rules: string;
  fitness: number;
  born: number;
  index: number;
  retired: boolean;
}
/**
 * `turns` is there only if a rule of the run uses what the population has learned.
 */
export interface Sample {
  rank: number;
  spins: number[];
  turns: Turn[] | null;
}
/**
 * `roster` is as the rules built it, and `polished` as a local search left it, if that changed it.
 */
export interface Building {
  number: number;
  rank: number;
  born: number;
  again: number;
  roster: Roster;
  polished: Roster | null;
  shortages: Shortage[];
  turns: Turn[];
}
export interface Shortage {
  shift: string;
  grade: number;
  day: number;
  missing: number;
}
/**
 * `turns` are in the order of building, which is not that of the steps.
 */
export interface Dispatching {
  number: number;
  rank: number;
  again: number;
  schedule: Schedule;
  turns: Dispatch[];
}
/**
 * A turn on a machine. `operations` are the leading ones of those `competing`, with the pick first.
 */
export interface Dispatch {
  step: number;
  rule: number;
  competing: number;
  operations: Operation[];
}
/**
 * A job's next operation. Jobs and machines count from 0, and `work_after` is the rest of its job.
 */
export interface Operation {
  job: number;
  machine: number;
  ready: number;
  start: number;
  time: number;
  work_after: number;
}
/**
 * What a visitor's own path built.
 */
export interface Drawn {
  mine: string;
  rebuilt: number;
  solution: Roster | Schedule | Solution;
}
/**
 * A ward that has been read and not yet saved.
 */
export interface Understood {
  draft: Draft;
  shifts: string[];
  nights: string[];
  shift_names: {
    [k: string]: string;
  };
  days: [string, string][];
  weeks: number;
  has_original: boolean;
  legend: [string, string][];
  patterns: number;
  tightness: number;
  hopeless: Shortage[];
  notices: string[];
}
export interface Draft {
  name: string;
  /**
   * @maxItems 1000
   */
  nurses: DraftNurse[];
  demand: {
    [k: string]: [string, ...string[]][];
  };
  /**
   * For a period: rules that give way to fixed days.
   */
  relax?:
    | []
    | ["rest" | "contract"]
    | ["rest" | "contract", "rest" | "contract"]
    | ["rest" | "contract", "rest" | "contract", "rest" | "contract"]
    | ["rest" | "contract", "rest" | "contract", "rest" | "contract", "rest" | "contract"]
    | ["rest" | "contract", "rest" | "contract", "rest" | "contract", "rest" | "contract", "rest" | "contract"]
    | [
        "rest" | "contract",
        "rest" | "contract",
        "rest" | "contract",
        "rest" | "contract",
        "rest" | "contract",
        "rest" | "contract"
      ]
    | [
        "rest" | "contract",
        "rest" | "contract",
        "rest" | "contract",
        "rest" | "contract",
        "rest" | "contract",
        "rest" | "contract",
        "rest" | "contract"
      ]
    | [
        "rest" | "contract",
        "rest" | "contract",
        "rest" | "contract",
        "rest" | "contract",
        "rest" | "contract",
        "rest" | "contract",
        "rest" | "contract",
        "rest" | "contract"
      ]
    | [
        "rest" | "contract",
        "rest" | "contract",
        "rest" | "contract",
        "rest" | "contract",
        "rest" | "contract",
        "rest" | "contract",
        "rest" | "contract",
        "rest" | "contract",
        "rest" | "contract"
      ]
    | [
        "rest" | "contract",
        "rest" | "contract",
        "rest" | "contract",
        "rest" | "contract",
        "rest" | "contract",
        "rest" | "contract",
        "rest" | "contract",
        "rest" | "contract",
        "rest" | "contract",
        "rest" | "contract"
      ]
    | null;
  /**
   * Working limits: none, usual, or such as usual,days=5. Left out, they stay.
   */
  limits?: string | null;
}
export interface DraftNurse {
  /**
   * The nurse's place in the ward being edited, from 0.
   */
  source?: number | null;
  /**
   * By field: name, grade, contract, prefers, last_week, and then Mon to Sun, or 1 onwards for a longer period.
   */
  cells: {
    [k: string]: string;
  };
}
/**
 * With `is_plain`, there is nothing to confirm. `staff` is digests of the names, to know the ward
 * again.
 */
export interface Proposal {
  reading: {
    [k: string]: unknown;
  };
  is_plain: boolean;
  sheets: MarkedSheet[];
  uses: CellUse[];
  counts: KindCount[];
  questions: Asked[];
  notices: string[];
  faults: string[];
  staff: string[];
}
/**
 * `uses` has the shape of `rows`: a place in the proposal's `uses`, or null for an empty cell.
 */
export interface MarkedSheet {
  name: string;
  layout: string;
  is_turned: boolean;
  rows: string[][];
  uses: (number | null)[][];
  more_rows: number;
  lines: MarkedLine[];
  tables: MarkedField[][];
}
/**
 * A row, or a column where the days run down the side. `key` is what a reading calls it. Tables may
 * stand side by side, so `span` has the places of its first and last filled cells.
 */
export interface MarkedLine {
  number: number;
  key: string;
  role: string;
  table: number | null;
  /**
   * @minItems 2
   * @maxItems 2
   */
  span: [number, number];
}
export interface MarkedField {
  key: string;
  role: string;
}
/**
 * `reason` says why a cell was left out.
 */
export interface CellUse {
  kind: string;
  reason: string;
  is_night: boolean;
}
/**
 * `words` suit the count, and `one` names a single cell.
 */
export interface KindCount {
  kind: string;
  count: number;
  words: string;
  one: string;
}
/**
 * `topic` and `subject` say where its answer goes in the reading. A cell is a sheet, a row and a
 * column.
 */
export interface Asked {
  topic: string;
  subject: string | null;
  text: string;
  answer: unknown;
  words: string;
  is_open: boolean;
  options: [unknown, string][];
  cells: [number, number, number][];
}
export interface Rota {
  name: string;
  note: string;
  caption: string;
  caveat: string;
  command: string;
  shifts: string[];
  nights: string[];
  shift_names: {
    [k: string]: string;
  };
  grades: number;
  penalty: number;
  cost: number;
  shortfall: number;
  fitness: number;
  days: RotaDay[];
  weeks: RotaWeek[];
  nurses: RotaNurse[];
  cover: RotaCover[];
  compared: Compared | null;
  missing: number;
  gaps: string[];
  has_limits: boolean;
  breaches: string[];
  keeping: Keeping;
  mended: Mended | null;
}
export interface RotaDay {
  label: string;
  weekday: number;
  day_of_month: number | null;
}
export interface RotaWeek {
  label: string;
  days: number;
  fitness: number;
}
export interface RotaNurse {
  name: string;
  grade: number;
  rota: string;
  earlier: string | null;
  leave: number[];
  sick: number[];
  shifts: number;
  nights: number;
  weekends: number;
  cost: number;
  refused: Refused[];
}
export interface Refused {
  day: number;
  words: string;
}
export interface RotaCover {
  shift: string;
  grade: number;
  at_work: number[];
  earlier: number[] | null;
  wanted: number[];
}
/**
 * With the ward's own finished rota, or with ours before an edit.
 */
export interface Compared {
  is_edit: boolean;
  sentence: string;
}
/**
 * How a rota stands to the one that is kept with its ward.
 */
export interface Keeping {
  is_kept: boolean;
  has_kept: boolean;
  may_change: boolean;
  can_mend: boolean;
  settings: {
    [k: string]: string;
  };
}
/**
 * What the latest absence changed.
 */
export interface Mended {
  absence: string;
  calls: string[];
  changes: RotaChange[];
  uncovered: string[];
  is_proven: boolean;
  can_undo: boolean;
}
export interface RotaChange {
  nurse: number;
  day: number;
  is_extra: boolean;
}
/**
 * `place` is the rota's place in the queue: 1 if it is next, and 0 if it is not waiting.
 */
export interface RotaProgress {
  done: number;
  weeks: number;
  place: number;
}
/**
 * One phone's own state. Paths are written as `mine` is in a link. `offered` was sampled for it.
 */
export interface RoomSeat {
  type: "seat";
  round: number;
  offered: string;
  entered: string | null;
  before: RoomResult | null;
  vote: number | null;
}
/**
 * How a phone's entry fared in the round before. Equal costs share a `rank`, among `of` entries.
 */
export interface RoomResult {
  mine: string;
  fitness: number;
  rank: number;
  of: number;
  is_selected: boolean;
}
/**
 * `round` is the one that takes entries, unless the room is finished. `caveat` goes under the curves.
 */
export interface RoomState {
  type: "room";
  code: string;
  is_lecturer: boolean;
  round: number;
  last_round: number;
  is_finished: boolean;
  expires: string;
  rounds: RoomRound[];
  caveat: string;
  poll: RoomPoll | null;
}
/**
 * A round that has ended. `evaluations` and `tries` are totals so far.
 *
 * `costs` are the entries', lowest first. `changed` of those were not the path that was offered.
 * The network was counted from the `selected` best paths so far, of which none costs more than `cutoff`.
 */
export interface RoomRound {
  round: number;
  costs: number[];
  changed: number;
  selected: number;
  cutoff: number;
  evaluations: number;
  tries: number;
  people: RoomCosts;
  eda: RoomCosts;
}
/**
 * `best` is the lowest cost so far, and `mean` is that of this round's entries alone.
 */
export interface RoomCosts {
  best: number;
  mean: number;
}
/**
 * Votes are taken until there is a `tally`. `answer` is then the link that plays the class's guess.
 */
export interface RoomPoll {
  number: number;
  question: RoomQuestion;
  tally: number[] | null;
  answer: string | null;
}
/**
 * A guess of the lesson. `link` opens its step without the answer.
 */
export interface RoomQuestion {
  step: number;
  chapter: string;
  title: string;
  question: string;
  choices: string[];
  link: string;
}
/**
 * The phones that have joined, those that have entered this round, and those that voted in this poll.
 */
export interface RoomCounts {
  type: "counts";
  seats: number;
  entered: number;
  voted: number;
}
/**
 * What a lecturer chooses from. `rooms` are those that this browser opened, the newest first.
 */
export interface RoomMenu {
  problems: RoomProblem[];
  questions: RoomQuestion[];
  rooms: OwnRoom[];
  limits: RoomLimits;
}
export interface RoomProblem {
  id: string;
  kind: "ward" | "shop" | "string";
  name: string;
  note: string;
  steps: number;
}
export interface OwnRoom {
  code: string;
  name: string;
  round: number;
  is_finished: boolean;
  expires: string;
}
export interface RoomLimits {
  seats: number;
  rounds: number;
  days: number;
}
export interface RoomCode {
  code: string;
}
