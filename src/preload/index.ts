import { contextBridge, type IpcRendererEvent, ipcRenderer } from "electron";
import { CALL_CHANNEL, EVENT_CHANNEL } from "../shared/contract/channels.ts";
import type { DeskEvent } from "../shared/contract/events.ts";
import type { Bridge } from "../shared/contract/index.ts";

const bridge: Bridge = {
  call: (name, input) =>
    ipcRenderer.invoke(CALL_CHANNEL, name, input).catch((error: Error) => ({
      ok: false,
      error: { code: "internal", message: `The window could not reach Bureau: ${error.message}` },
    })),
  subscribe(listener) {
    // The page is not given Electron's event, which leads back to ipcRenderer.
    const forward = (_: IpcRendererEvent, event: DeskEvent) => listener(event);
    ipcRenderer.on(EVENT_CHANNEL, forward);
    return () => void ipcRenderer.removeListener(EVENT_CHANNEL, forward);
  },
};

contextBridge.exposeInMainWorld("bureau", bridge);
