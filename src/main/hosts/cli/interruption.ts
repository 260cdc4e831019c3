/**
 * From now on a request to stop resolves the promise instead of ending the process. Repeats change nothing:
 * one Ctrl-C arrives from the terminal and again from each launcher.
 */
export function interruption(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => resolve());
  });
}
