import { ipcMain } from "electron";
import { CALL_CHANNEL } from "../../../shared/contract/channels.ts";
import type { Result } from "../../../shared/contract/index.ts";
import type { HostedDesk } from "../hosted-desk.ts";
import { isConsoleUrl } from "./scheme.ts";

const FOREIGN_SENDER: Result<never> = {
  ok: false,
  error: { code: "not_allowed", message: "Only Bureau's own window may make calls." },
};

export function answerCalls(desk: HostedDesk): void {
  ipcMain.handle(CALL_CHANNEL, ({ senderFrame }, name: unknown, input: unknown) => {
    // The frame is null once it has navigated away or is gone.
    const isConsole = senderFrame !== null && senderFrame.parent === null && isConsoleUrl(senderFrame.url);
    return isConsole ? desk.dispatch(String(name), input) : FOREIGN_SENDER;
  });
}
