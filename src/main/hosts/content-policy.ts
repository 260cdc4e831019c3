/** The build writes this into the page, and each response replaces it with a nonce of its own. */
export const NONCE_PLACEHOLDER = "__CSP_NONCE__";

/** The nonce is for the style elements that Mantine makes. Scripts come from files only. */
export function contentPolicy(nonce: string): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    `style-src 'self' 'nonce-${nonce}'`,
    "img-src 'self' data:",
    "font-src 'self'",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join("; ");
}
