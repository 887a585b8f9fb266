/** What a viewer is told while their work waits its turn on the server. */

/** @param {number} place 1 if it is next. */
export const placeInWords = (place) =>
  `${place === 1 ? "You are next" : `You are number ${place}`} in the queue. Keep this page open.`;
