/** Spreads a computation evenly over the calls that a schedule of costs takes. */

/** A run of steps, each about as long as one addition of points. */
export interface Stage {
  readonly $stepCount: number;
  readonly $runStep: (index: number) => void;
}

export interface Pacer {
  /** Does one call's share of the work, and returns the operations that this counts as. */
  readonly $advance: (maxOps: number) => number;
  readonly $isFinished: () => boolean;
}

export function stage(count: number, step: (index: number) => void): Stage {
  return { $stepCount: count, $runStep: step };
}

/** Where a call that starts at this piece of the schedule stops. It does one piece at least, even over the limit. */
function endOfCall(schedule: number[], start: number, maxOps: number): number {
  let end = start + 1;
  for (let ops = schedule[start]; end < schedule.length && ops + schedule[end] <= maxOps; end++) ops += schedule[end];
  return end;
}

/** Takes over both arrays. Timing: which steps a call runs depends on the schedule and the limits alone. */
export function pace(schedule: number[], stages: Stage[]): Pacer {
  let stepsLeft = stages.reduce((sum, { $stepCount }) => sum + $stepCount, 0);
  let index = 0;
  return {
    $advance(maxOps) {
      // The limit may change between calls, so each call divides what is left anew.
      let callsLeft = 0;
      for (let at = 0; at < schedule.length; at = endOfCall(schedule, at, maxOps)) callsLeft++;
      for (let share = Math.ceil(stepsLeft / callsLeft); share--; stepsLeft--) {
        stages[0].$runStep(index++);
        if (index === stages[0].$stepCount) {
          stages.shift();
          index = 0;
        }
      }
      return schedule.splice(0, endOfCall(schedule, 0, maxOps)).reduce((sum, cost) => sum + cost);
    },
    $isFinished: () => !schedule.length,
  };
}
