/** Why a source gave no answer, in words for the user. */

export class Refusal extends Error {
  /** @param {{detail?: string, faults?: string[], cells?: Record<string, string>, mayPass?: boolean}} answer */
  constructor({ detail, faults = [], cells = {}, mayPass = false }) {
    super(detail);
    this.faults = faults;
    this.cells = cells;
    /** Whether the same question may be answered in a moment. */
    this.mayPass = mayPass;
  }
}
