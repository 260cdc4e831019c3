/** The two IPC channels between Electron's main process and its preload. */
export const CALL_CHANNEL = "bureau:call";
export const EVENT_CHANNEL = "bureau:event";
