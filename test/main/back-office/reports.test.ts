import { expect, test } from "vitest";
import { toInstant } from "../../../src/shared/time.ts";
import { STEP_MS } from "../providers/bitpanda/trading-desk.ts";
import { holderDesk, scriptedAccount } from "./holder-desk.ts";

const exempt = { ruleId: "austrian.crypto.tax", isEligible: false };

async function audited({ call, customerId }, action) {
  const { entries } = await call("customers.timeline", { id: customerId });
  return entries
    .filter((entry) => entry.action === action)
    .map(({ text }) => text)
    .reverse();
}

test("eligibility changes only once confirmed, is audited, and ends the withholding", async () => {
  const desk = await holderDesk();
  const { act, read, quote } = desk;
  await expect(act("tax.setEligibility", exempt)).rejects.toThrow("Confirm it first");
  expect(await read("tax.rules")).toEqual([
    { id: exempt.ruleId, title: "Austrian crypto tax", isEligible: true },
  ]);
  expect((await quote("BTC", "EUR", "0.1")).fees).toMatchObject([{ label: "Tax withheld" }]);

  await act("tax.setEligibility", { ...exempt, confirmed: true });
  expect(await read("tax.rules")).toMatchObject([{ isEligible: false }]);
  expect((await quote("BTC", "EUR", "0.1")).fees).toEqual([]);
  expect(await audited(desk, "account.tax")).toEqual([
    expect.stringMatching(/^Asked Bitpanda .* not eligible/),
    expect.stringMatching(/^Bitpanda now has .* not eligible/),
  ]);
});

test("a change of eligibility whose reply is lost is told and audited as in doubt", async () => {
  const desk = await holderDesk();
  desk.inject("onboard", "dropped_after");
  await expect(desk.act("tax.setEligibility", { ...exempt, confirmed: true })).rejects.toMatchObject({
    code: "outcome_unknown",
  });
  expect((await audited(desk, "account.tax")).at(-1)).toMatch(/may have been done all the same/);
});

test("a statement is requested, followed until it is ready, and holds the trade", async () => {
  const { act, read, quote, place, clock, call } = await holderDesk();
  const bought = await place(await quote("EUR", "LTC", "100"));
  const day = toInstant(clock.nowMs()).slice(0, 10);
  await expect(act("accountReports.request", { from: day, to: "2020-01-01" })).rejects.toThrow(
    "before the first",
  );
  const { id } = await act("accountReports.request", { from: day, to: day });
  const [{ id: type }] = await read("accountReports.types");
  expect((await read("accountReports.list", { type })).reports).toMatchObject([{ id, state: "preparing" }]);
  await expect(act("accountReports.fetch", { id })).rejects.toThrow("still preparing");

  clock.advance(STEP_MS);
  expect((await read("accountReports.list")).reports).toMatchObject([
    { id, state: "ready" },
    { title: "Crypto tax" },
  ]);
  const { file } = await act("accountReports.fetch", { id });
  expect(file.name).toBe(`Sample Trader - Account statement ${day} to ${day}.csv`);
  const { base64 } = await call("files.read", { id: file.id, offset: 0 });
  expect(Buffer.from(base64, "base64").toString()).toContain(`,buy,${bought.receive.amount}`);
});

test("a report's link gets no token, and what is no report is not saved", async () => {
  const { call, script, origin, received } = await scriptedAccount();
  const fetchFrom = (download_url) => {
    script.report = { body: { data: { download_url } } };
    return call("accountReports.fetch", { id: "report" });
  };
  script["file.exe"] = { body: "%PDF-1.7 sample" };
  expect((await fetchFrom(`${origin}/file.exe`)).file.name).toBe("Sample Holder - Report.pdf");
  expect(Object.keys(received("file.exe")[0].headers)).not.toContain("authorization");

  script.expired = { body: "<html>Expired</html>" };
  await expect(fetchFrom(`${origin}/expired`)).rejects.toThrow("led to a web page");
  await expect(fetchFrom(origin.replace("http:", "ftp:"))).rejects.toThrow("not safe to follow");
  await expect(fetchFrom(null)).rejects.toThrow("no link to its file");
});
