import type { Bridge, Result } from "../../shared/contract/index.ts";

/** What a console host carries between a page and the core. The page's word is taken for nothing. */
export interface HostedDesk extends Pick<Bridge, "subscribe"> {
  dispatch(name: string, input: unknown): Promise<Result<unknown>>;
}
