import { setNonce } from "get-nonce";
import { z } from "zod";

/** What a style tag must carry to pass the content security policy. */
export const styleNonce: string =
  document.querySelector<HTMLMetaElement>('meta[property="csp-nonce"]')?.nonce ?? "";

// Dialogs lock the page's scrolling with a style tag of their own.
setNonce(styleNonce);
// zod tries `eval` when a schema is declared, so this must run before any is.
z.config({ jitless: true });
