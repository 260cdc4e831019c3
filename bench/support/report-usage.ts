// Loaded into the program that is measured, which then answers SIGUSR2 with what it has used.
process.on("SIGUSR2", () => {
  const { user, system } = process.cpuUsage();
  console.error(
    JSON.stringify({ coreMs: (user + system) / 1_000, residentBytes: process.memoryUsage.rss() }),
  );
});
