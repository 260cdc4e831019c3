/** Work on one thing, one piece at a time: a poll's stale answer must not land on top of an action's. */
export interface Turns {
  take<Value>(key: string, work: () => Promise<Value>): Promise<Value>;
}

export function createTurns(): Turns {
  const lastInLine = new Map<string, Promise<unknown>>();
  return {
    take(key, work) {
      const result = (lastInLine.get(key) ?? Promise.resolve()).then(work);
      const leave = () => lastInLine.get(key) === finished && lastInLine.delete(key);
      const finished: Promise<unknown> = result.then(leave, leave);
      lastInLine.set(key, finished);
      return result;
    },
  };
}
