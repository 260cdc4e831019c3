import { expect, test } from "vitest";
import { refusal } from "../../support/refusal.ts";
import { complianceDesk } from "./desk.ts";

test("a draft is saved as typed, and only what is valid becomes a fact", async () => {
  const { call, customer } = await complianceDesk();
  const id = await customer("person", "Anna Maria Sample");
  const fields = { email: "anna@", birthDate: "31.12.1990", citizenship: "austria", birthPlace: "Graz " };
  await call("parties.patch", { id, fields });
  const { customer: saved } = await call("customers.get", { id });
  expect(saved.fields).toEqual({ firstName: "Anna Maria", lastName: "Sample", ...fields });
  expect(saved.facts).toEqual({
    firstName: "Anna Maria",
    lastName: "Sample",
    birthDate: "1990-12-31",
    citizenship: "AT",
    birthPlace: "Graz",
  });
  expect(Object.keys(saved.problems)).toEqual(["email"]);
});

test("a patch leaves every other field alone, and an empty value clears its own", async () => {
  const { call, customer } = await complianceDesk();
  const id = await customer("company", "Sample Ltd", { legalForm: "Ltd", website: "example.com" });
  const { fields } = await call("parties.patch", { id, fields: { website: "", tradingName: "Sample" } });
  expect(fields).toEqual({ legalName: "Sample Ltd", legalForm: "Ltd", tradingName: "Sample" });
});

test("a patch with an unknown or overlong field saves nothing, and names the field", async () => {
  const { call, customer } = await complianceDesk();
  const id = await customer("person", "Sample");
  const patch = (fields) => call("parties.patch", { id, fields: { birthPlace: "Graz", ...fields } });
  await expect(patch({ lei: "1" })).rejects.toThrow(refusal("invalid_input", /person has no field "lei"/));
  await expect(patch({ firstName: "a".repeat(301) })).rejects.toThrow(refusal("too_large", /First names/));
  expect((await call("parties.get", { id })).fields).toEqual({ lastName: "Sample" });
});

test("a dossier gathers every layer of owners once, also through a cross-holding", async () => {
  const { call, customer, party, hold, names } = await complianceDesk();
  const [company, holding, owner] = [
    await customer("company", "Works"),
    await party("company", "Holding"),
    await party("person", "Olga Owner"),
  ];
  await hold(await party("person", "A Stranger"), await party("company", "Elsewhere"), "10");
  await hold(holding, company, "60,5 %");
  await hold(owner, holding, "90");
  await hold(company, holding, "10");
  await call("roles.set", { companyId: company, partyId: owner, kind: "director" });
  const dossier = await call("customers.get", { id: company });
  expect(dossier.related.map(({ name }) => name).sort()).toEqual(["Holding", "Olga Owner"]);
  expect(dossier.holdings.map(({ percent }) => percent)).toEqual(["60.5", "90", "10"]);
  expect(dossier.roles).toEqual([{ companyId: company, partyId: owner, kind: "director", means: null }]);
  expect(await names({})).toEqual(["Works"]);
  expect(await names({ search: "wor" })).toEqual(["Works"]);
  expect(await names({ search: "olga" })).toEqual([]);
});
