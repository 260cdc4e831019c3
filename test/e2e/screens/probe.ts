/**
 * Runs in the page, so it stands alone. It stands between the window and the desk as `window.probe`, to know
 * when a screen is at rest, and to hold or fail its calls.
 */
export function installProbe() {
  const REST_TIMEOUT_MS = 20_000;
  const FAILURE = { ok: false, error: { code: "internal", message: "This call fails on purpose." } };
  const realFetch = window.fetch;
  const otherTab = new BroadcastChannel(new URL("events", location.href).href);
  const held = [];
  let mode = "pass";
  let underWay = 0;

  window.fetch = async (url, request) => {
    if (!String(url).endsWith("/call")) return realFetch(url, request);
    if (mode === "hold") await new Promise((resume) => held.push(resume));
    if (mode === "offline") throw new TypeError("Failed to fetch");
    if (mode === "fail") return { json: async () => FAILURE };
    underWay++;
    try {
      const result = await (await realFetch(url, request)).json();
      return { json: async () => result };
    } finally {
      underWay--;
    }
  };

  const isMoving = (animation) =>
    animation.playState === "running" && animation.effect.getTiming().iterations !== Infinity;
  const isBusy = () =>
    underWay > 0 ||
    document.querySelector("[data-awaits=code]") ||
    (mode !== "hold" && document.querySelector("[data-awaits]")?.checkVisibility()) ||
    document.getAnimations().some(isMoving);

  window.probe = {
    /** "pass", "hold", "fail" or "offline". Calls that were held go on in the new way. */
    setCalls(next) {
      if ((next === "offline") !== (mode === "offline"))
        otherTab.postMessage({ type: "link.changed", connected: next !== "offline" });
      mode = next;
      for (const resume of held.splice(0)) resume();
    },
    heldCalls: () => held.length,
    /** False if the screen never came to rest. */
    async rest() {
      const deadline = performance.now() + REST_TIMEOUT_MS;
      for (let quietFrames = 0; quietFrames < 3; quietFrames = isBusy() ? 0 : quietFrames + 1) {
        if (performance.now() > deadline) return false;
        await new Promise(requestAnimationFrame);
      }
      // A practice desk announces its orders as they move, on top of whatever is there.
      for (const close of document.querySelectorAll(".mantine-Notification-closeButton")) close.click();
      return true;
    },
  };
}
