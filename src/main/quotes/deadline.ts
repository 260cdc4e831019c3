/** Settles as `work` does, or with `late` once the time is up. `work` goes on by itself. */
export function within<Value>(timeoutMs: number, work: Promise<Value>, late: Value): Promise<Value> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, timeoutMs, late);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
