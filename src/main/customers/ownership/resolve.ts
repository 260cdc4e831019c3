import { CONTROL_MEANS } from "../../../shared/customers/choices.ts";
import type { Role } from "../../../shared/customers/links.ts";
import {
  describePercent,
  type Ground,
  listNames,
  type Owner,
  type Ownership,
} from "../../../shared/customers/ownership.ts";
import { type Amount, Decimal } from "../../../shared/money.ts";
import { controlOf } from "./control.ts";
import {
  exceeds,
  type Fraction,
  fromPercent,
  minus,
  NOTHING,
  sum,
  times,
  toPercent,
  WHOLE,
} from "./fraction.ts";
import { buildGraph, type Entity, heldShare, type Shareholding } from "./graph.ts";
import { weigh } from "./weights.ts";

export interface OwnershipQuestion extends Shareholding {
  companyId: string;
  thresholdPercent: Amount;
}

interface Resolved {
  company: Entity;
  entities: Map<string, Entity>;
  weights: Map<Entity, Fraction>;
  thresholdPercent: Amount;
}

function describeHolding(percent: Amount, routes: Owner["routes"], { company, entities }: Resolved): string {
  if (routes.length === 0) return "Holds no shares";
  const ways = routes.map(({ companyId, percent: part }) => {
    const way = companyId === company.id ? "directly" : `through ${entities.get(companyId)?.name}`;
    return routes.length > 1 ? `${describePercent(part)} ${way}` : way;
  });
  // Where the company is in a loop, a direct holding counts for more than its face.
  const isRaised = routes.some(
    (route) => route.companyId === company.id && route.percent !== route.heldPercent,
  );
  const how = routes.length > 1 ? `(${listNames(ways)})` : ways[0];
  const holding = `${describePercent(percent)} ${how}`;
  return isRaised ? `Once the cross-holdings are resolved, holds ${holding}` : `Holds ${holding}`;
}

function judge(person: Entity, controllerRoles: Role[], resolved: Resolved): Owner {
  const { company, entities, weights, thresholdPercent } = resolved;
  const threshold = fromPercent(thresholdPercent);
  const share = weights.get(person) ?? NOTHING;
  const percent = toPercent(share);
  const routes = person.stakes.flatMap(({ owned, share: held }) => {
    const weight = weights.get(owned);
    if (!weight) return [];
    return { companyId: owned.id, heldPercent: toPercent(held), percent: toPercent(times(weight, held)) };
  });
  const controlledOtherwise = controllerRoles.flatMap(({ companyId }) => entities.get(companyId) ?? []);
  const control = controlOf(person, controlledOtherwise, company);
  const controlledPercent = toPercent(control.share);
  const means = controllerRoles.find(({ companyId }) => companyId === company.id)?.means;

  const grounds: Ground[] = exceeds(share, threshold) ? ["share"] : [];
  const verdict = `${grounds.length > 0 ? "more" : "not more"} than ${thresholdPercent}%`;
  const sentences = [
    `${describeHolding(percent, routes, resolved)}${routes.length > 0 ? `, which is ${verdict}` : ""}.`,
  ];
  if (control.through.length > 0 && exceeds(control.share, threshold)) {
    grounds.push("majority");
    const names = listNames(control.through.map(({ name }) => name));
    sentences.push(`Controls ${names}, and so commands ${describePercent(controlledPercent)} in all.`);
  }
  if (means !== undefined) {
    grounds.push("other_means");
    sentences.push(
      `Controls the company in another way: ${CONTROL_MEANS[means ?? "other_means"].toLowerCase()}.`,
    );
  }
  return {
    partyId: person.id,
    name: person.name,
    percent,
    directPercent: routes.find(({ companyId }) => companyId === company.id)?.heldPercent ?? "0",
    controlledPercent,
    routes,
    beneficial: grounds.length > 0,
    grounds,
    reason: sentences.join(" "),
  };
}

function asSeniorOfficial(owner: Owner): Owner {
  const reason = `${owner.reason} Stands in as the senior managing official, since nobody else is a beneficial owner.`;
  return { ...owner, beneficial: true, grounds: ["senior_official"], reason };
}

function largestFirst<Item extends { percent: Amount }>(items: Item[]): Item[] {
  const sized = items.map((item) => ({ item, size: new Decimal(item.percent) }));
  return sized.sort((a, b) => b.size.comparedTo(a.size)).map(({ item }) => item);
}

/** Who owns a company, and why. Pure. It lists every person that it is given, whether or not they hold any of it. */
export function resolveOwnership(question: OwnershipQuestion): Ownership {
  const { companyId, thresholdPercent, roles } = question;
  const entities = buildGraph(question);
  const company = entities.get(companyId);
  if (!company) throw new Error("The company is not among the parties.");
  const { weights, loops, trapped } = weigh(company);

  const controllers = Map.groupBy(
    roles.filter(({ kind }) => kind === "controller"),
    ({ partyId }) => partyId,
  );
  const judged = [...entities.values()]
    .filter(({ kind }) => kind === "person")
    .map((person) =>
      judge(person, controllers.get(person.id) ?? [], { company, entities, weights, thresholdPercent }),
    );
  const officials = judged.some(({ beneficial }) => beneficial)
    ? []
    : roles.filter((role) => role.kind === "senior_official" && role.companyId === companyId);
  const owners = judged.map((owner) =>
    officials.some(({ partyId }) => partyId === owner.partyId) ? asSeniorOfficial(owner) : owner,
  );

  const gaps = [...weights].flatMap(([{ id, kind, name, holders }, weight]) => {
    const missing = minus(WHOLE, heldShare(holders));
    return kind === "company" && missing.top > 0n ? { id, name, missing, share: times(weight, missing) } : [];
  });
  return {
    companyId,
    thresholdPercent,
    owners: largestFirst(owners).sort((a, b) => Number(b.beneficial) - Number(a.beneficial)),
    needsSeniorOfficial: !owners.some(({ beneficial }) => beneficial),
    unexplainedPercent: toPercent(sum([trapped, ...gaps.map(({ share }) => share)])),
    gaps: largestFirst(
      gaps.map(({ id, name, missing, share }) => ({
        companyId: id,
        name,
        missingPercent: toPercent(missing),
        percent: toPercent(share),
      })),
    ),
    loops: loops.map(({ members, inflow, hasPersonOwner }) => ({
      companyIds: members.map(({ id }) => id),
      names: members.map(({ name }) => name),
      percent: toPercent(inflow),
      hasPersonOwner,
    })),
  };
}
