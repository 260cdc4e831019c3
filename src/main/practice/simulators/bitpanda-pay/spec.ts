import type { GatewaySpec } from "../bitpanda/spec.ts";

export interface CryptoPaySpec extends GatewaySpec {
  provider: "bitpanda-pay";
}
