// Pulls times to the beat.

/**
 * The nearest beat if it is within reach, and else the time itself.
 * @type {(seconds: number, beats: number[], reach: number) => number}
 */
export function snap(seconds, beats, reach) {
  let best = seconds;
  let least = reach;
  for (const beat of beats) {
    if (Math.abs(beat - seconds) <= least) {
      least = Math.abs(beat - seconds);
      best = beat;
    }
  }
  return best;
}
