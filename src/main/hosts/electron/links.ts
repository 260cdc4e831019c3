import { BrowserWindow, dialog, shell, type WebContents } from "electron";
import { NETWORKS } from "../../../shared/networks.ts";

const SHOWN_CHARACTERS = 300;
/** Pages that are being asked about, so that one cannot pile up questions. */
const asking = new WeakSet<WebContents>();

function isExplorerLink({ href }: URL): boolean {
  return Object.values(NETWORKS).some(({ explorer }) => explorer && href.startsWith(explorer));
}

async function personAgrees(contents: WebContents, { host, href }: URL): Promise<boolean> {
  const window = BrowserWindow.fromWebContents(contents);
  if (!window?.isVisible() || asking.has(contents)) return false;
  asking.add(contents);
  const shown = href.length > SHOWN_CHARACTERS ? `${href.slice(0, SHOWN_CHARACTERS)}…` : href;
  const { response } = await dialog
    .showMessageBox(window, {
      type: "question",
      title: "Bureau",
      // The parser has spelled a look-alike letter in the host as xn--.
      message: `Open ${host} in your browser?`,
      detail: `This link came from outside Bureau. Open it only if you know the site.\n\n${shown}`,
      buttons: ["Cancel", "Open"],
      defaultId: 0,
      cancelId: 0,
      noLink: true,
    })
    .finally(() => asking.delete(contents));
  return response === 1;
}

/** Only https leaves. A link to one of Bureau's own block explorers opens at once; any other is a provider's word. */
export async function openInBrowser(contents: WebContents, url: string): Promise<void> {
  const link = URL.parse(url);
  if (link?.protocol !== "https:" || link.username || link.password) return;
  if (isExplorerLink(link) || (await personAgrees(contents, link))) await shell.openExternal(link.href);
}
