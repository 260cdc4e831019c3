import { createHash, createHmac, generateKeyPairSync, sign } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:net";

// The providers' side, written from the RFCs and sharing no code with Bureau's.

export function newSigner() {
  const { publicKey, privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  return {
    pem: publicKey.export({ format: "pem", type: "spki" }),
    jwk: publicKey.export({ format: "jwk" }),
    headers({
      url,
      body,
      nowMs,
      covers = ["@method", "@target-uri", "content-digest"],
      terms = `;created=${Math.floor(nowMs / 1000)};keyid="sample";alg="ecdsa-p256-sha256"`,
    }) {
      const digest = `sha-256=:${createHash("sha256").update(body).digest("base64")}:`;
      const values = { "@method": "POST", "@target-uri": url, "content-digest": digest };
      const input = `(${covers.map((name) => `"${name}"`).join(" ")})${terms}`;
      const base = [
        ...covers.map((name) => `"${name}": ${values[name]}`),
        `"@signature-params": ${input}`,
      ].join("\n");
      const signature = sign("sha256", Buffer.from(base), { key: privateKey, dsaEncoding: "ieee-p1363" });
      return {
        "content-digest": digest,
        "signature-input": `sig1=${input}`,
        signature: `sig1=:${signature.toString("base64")}:`,
      };
    },
  };
}

export function coinifyHeaders(body, secret) {
  return { "X-Coinify-Webhook-Signature": createHmac("sha256", secret).update(body).digest("hex") };
}

export async function occupyPort() {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { port: server.address().port, release: () => once(server.close(), "close") };
}

export async function freePort() {
  const { port, release } = await occupyPort();
  await release();
  return port;
}

/** Switches the desk's listener on, as if behind a tunnel, and sends to one connection on loopback. */
export async function listen({ call, clock }, connection, signer = undefined) {
  const port = await freePort();
  await call("webhooks.configure", { enabled: true, port, publicUrl: "https://hooks.desk.example/bureau" });
  const url = `https://hooks.desk.example/bureau/webhooks/${encodeURIComponent(connection)}`;
  async function post(body, headers, path = `/webhooks/${encodeURIComponent(connection)}`) {
    return (await fetch(`http://127.0.0.1:${port}${path}`, { method: "POST", headers, body })).status;
  }
  return {
    port,
    url,
    post,
    deliver(json) {
      const body = JSON.stringify(json);
      return post(body, signer.headers({ url, body, nowMs: clock.nowMs() }));
    },
    outcomes: async () =>
      (await call("webhooks.state", {})).deliveries.map(({ outcome }) => outcome).reverse(),
  };
}
