import { expect, test } from "vitest";
import { DAY_MS } from "../../../src/shared/time.ts";
import { deskOn } from "../../support/desk.ts";
import { refusal } from "../../support/refusal.ts";
import { scratchFolder } from "../../support/scratch.ts";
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

test("holdings over 100% in all are refused with what is left, and a share can be changed within it", async () => {
  const { call, customer, party, hold } = await complianceDesk();
  const [company, one, other] = [
    await customer("company", "Works"),
    await party("person", "One"),
    await party("person", "Other"),
  ];
  await hold(one, company, "66.67");
  await expect(hold(other, company, "33.34")).rejects.toThrow(
    refusal("invalid_input", /leaves 33.33% at most/),
  );
  await hold(other, company, "33.33");
  await hold(one, company, "60");
  await call("holdings.remove", { ownerId: other, ownedId: company });
  expect((await call("customers.get", { id: company })).holdings).toEqual([
    { ownerId: one, ownedId: company, percent: "60" },
  ]);
});

test("a link that makes no sense is refused", async () => {
  const { call, customer, party, hold } = await complianceDesk();
  const [company, parent, person] = [
    await customer("company", "Works"),
    await party("company", "Parent"),
    await party("person", "One"),
  ];
  await expect(hold(company, company.toLowerCase(), "5")).rejects.toThrow(/cannot own or direct itself/);
  await expect(hold(company, person, "5")).rejects.toThrow(/One is a person/);
  for (const percent of ["", "0", "-5", "100.01", "1e1", "half"]) {
    await expect(hold(person, company, percent)).rejects.toThrow(/above 0 and up to 100/);
  }
  await expect(
    call("roles.set", { companyId: company, partyId: parent, kind: "authorised" }),
  ).rejects.toThrow(/needs a person/);
});

test("a director of two companies is entered once, and can become a customer too", async () => {
  const { call, customer, party, names } = await complianceDesk();
  const director = await party("person", "Dora Director");
  const companies = [await customer("company", "First"), await customer("company", "Second")];
  for (const companyId of companies)
    await call("roles.set", { companyId, partyId: director, kind: "director" });
  await call("parties.patch", { id: director, fields: { birthPlace: "Linz" } });
  for (const id of companies)
    expect((await call("customers.get", { id })).related[0].facts.birthPlace).toBe("Linz");
  await expect(call("customers.get", { id: director })).rejects.toThrow(
    refusal("not_found", /not a customer/),
  );
  await call("customers.open", { id: director });
  expect(await names({ search: "dora" })).toEqual(["Dora Director"]);
  await call("roles.remove", { companyId: companies[0], partyId: director, kind: "director" });
  expect((await call("customers.get", { id: companies[0] })).related).toEqual([]);
});

test("a likely duplicate is named with its reasons, and a namesake is not", async () => {
  const { call, customer } = await complianceDesk();
  const duplicatesOf = async (...party) =>
    (await call("parties.duplicates", { id: await customer(...party) })).duplicates.map(
      ({ party, reasons }) => [party.name, ...reasons],
    );
  expect(
    await duplicatesOf("person", "Jürgen Müller", { birthDate: "1980-05-01", phone: "+43 664 1234567" }),
  ).toEqual([]);
  expect(await duplicatesOf("person", "Jürgen Müller", { birthDate: "1955-02-03" })).toEqual([]);
  expect(
    await duplicatesOf("person", "MUELLER, Juergen", { birthDate: "1.5.1980", phone: "00436641234567" }),
  ).toEqual([["Jürgen Müller", "Same last name and date of birth", "Same phone", "Same name"]]);
  expect(await duplicatesOf("company", "Nord Handel GmbH")).toEqual([]);
  expect(await duplicatesOf("company", "nord-handel G.m.b.H.")).toEqual([["Nord Handel GmbH", "Same name"]]);
  await customer("person", "");
  expect(await duplicatesOf("person", "")).toEqual([]);
});

test("every autosave is audited and announced, and the timeline shows one line for a sitting", async () => {
  const { call, customer, timeline, clock, events } = await complianceDesk();
  const id = await customer("person", "Anna Sample");
  const before = (await call("audit.verify")).entries;
  events.length = 0;
  for (const fields of [
    { birthPlace: "G" },
    { birthPlace: "Graz" },
    { birthPlace: "Graz" },
    { email: "a" },
  ]) {
    await call("parties.patch", { id, fields });
  }
  expect(events).toEqual(Array(3).fill({ type: "customers.changed", partyIds: [id] }));
  expect(await call("audit.verify")).toMatchObject({ ok: true, entries: before + 3 });
  clock.advance(DAY_MS);
  await call("parties.patch", { id, fields: { email: "anna@example.com" } });
  await call("customers.note", { id, text: "Called her." });
  expect(await timeline(id)).toEqual([
    "Called her.",
    "Edited Anna Sample: E-mail.",
    "Edited Anna Sample: Place of birth, E-mail.",
    "Opened the case.",
    "Entered Anna Sample.",
  ]);
});

test("the practice desk's customers are labelled as samples, valid, and not duplicates", async () => {
  const { call } = deskOn(scratchFolder());
  await call("workspace.create", { kind: "practice" });
  const { parties } = await call("parties.search");
  expect(parties.length).toBeGreaterThan(5);
  for (const { id, name } of parties) {
    expect(name).toContain("Sample");
    expect((await call("parties.get", { id })).problems).toEqual({});
    expect((await call("parties.duplicates", { id })).duplicates).toEqual([]);
  }
  expect((await call("customers.counts")).counts).toMatchObject({ draft: 2, ready: 1, review_due: 1 });
});

test("a party's page has its roles in every company, and the customers above which it stands", async () => {
  const { call, customer, party, hold } = await complianceDesk();
  const trading = await customer("company", "Sample Trading");
  const [holding, anna] = [await party("company", "Sample Holding"), await party("person", "Anna Sample")];
  await hold(holding, trading, "60");
  await call("roles.set", { companyId: holding, partyId: anna, kind: "director" });
  expect(await call("parties.links", { id: anna })).toMatchObject({
    case: null,
    roles: [{ companyId: holding, kind: "director" }],
    holdings: [],
    parties: [{ id: holding }],
    customers: [{ id: trading }],
  });
});

test("a likely duplicate is found before it is entered, and nothing is saved", async () => {
  const { call, party } = await complianceDesk();
  const id = await party("person", "Anna Müller", { birthDate: "1990-12-31" });
  const look = (birthDate) =>
    call("parties.lookalikes", {
      kind: "person",
      fields: { firstName: "anna", lastName: "Mueller", birthDate },
    });
  expect((await look("31.12.1990")).duplicates).toMatchObject([{ party: { id } }]);
  expect((await look("1970-01-01")).duplicates).toEqual([]);
  expect((await call("parties.search", {})).parties).toHaveLength(1);
});
