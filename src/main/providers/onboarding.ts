import type { Dossier } from "../../shared/customers/dossier.ts";
import type {
  Acceptance,
  AccountAction,
  ActionReport,
  Answers,
  Change,
  Finding,
  Form,
  Question,
  SentValue,
  Standing,
} from "../../shared/customers/onboarding.ts";
import type { Ownership } from "../../shared/customers/ownership.ts";
import type { Instant } from "../../shared/time.ts";
import { ProviderError } from "./errors.ts";
import type { Priority } from "./wire.ts";

/** All that the desk knows of a customer. */
export interface Applicant {
  dossier: Dossier;
  /** Null for a person. The beneficial owners are those of `owners` that are marked so. */
  ownership: Ownership | null;
  /** For ages and expiry. */
  now: Instant;
}

/** One secret of one account, in the vault. */
export interface SecretSlot {
  get(): Promise<string | null>;
  /** Await it before the secret is used, and before the step that got it returns. */
  set(value: string): Promise<void>;
}

/** A customer as one connection knows them. */
export interface Account {
  customerId: string;
  connection: string;
  /** The id that calls are made for: a trader, a user. Null until a step or a link has given it. */
  remoteId: string | null;
  /** Every other id: of a related person or a file under its step's key, and any more under names of your own. */
  remoteIds: Readonly<Record<string, string>>;
  /** It was made elsewhere, so the provider may hold what Bureau never sent. */
  linked: boolean;
  /** The payload that each step last delivered, by key. It tells, say, which e-mail address signed up. */
  sent: Readonly<Record<string, unknown>>;
  /** As last read. */
  standing: Standing | null;
  secret: SecretSlot;
}

/** What `prepare` fetched. It is stored, so that the checklist and the plan need no network. */
export interface Preparation {
  forms: Form[];
  /** Anything else that they need, as plain JSON: tax number rules, account levels. */
  reference: unknown;
}

export interface Application extends Applicant, Preparation {
  account: Account;
  /** By form id. Only valid answers to questions that apply, with the `known` ones filled in. */
  answers: Readonly<Record<string, Answers>>;
  acceptances: readonly Acceptance[];
}

/** One thing that the provider should hold. It takes at most one request that acts. */
export interface PlannedStep {
  /** Names the thing for good, whatever its facts become: `address`, `director/<person id>`, `file/<document id>`. */
  key: string;
  /** A noun, since it also heads an update or a delete: "Managing director Ana Ruiz". */
  title: string;
  /** Everything in the payload, in words. The officer approves this. */
  values: SentValue[];
  /**
   * What `run` and `look` need, as plain JSON. It is stored, and a different payload is what makes an update. So it
   * holds no secret, no time of day, and no id that a step yields: take those from the account in `run`.
   */
  payload: unknown;
  /** Without it, a later change is shown as one that this provider cannot be sent. */
  canUpdate?: boolean;
  /** Without it, a step that leaves the plan stays at the provider, and the officer is told so. */
  canDelete?: boolean;
}

/** A stored step. A delete carries the payload that was last sent. */
export interface Step extends Pick<PlannedStep, "key" | "title" | "values" | "payload"> {
  change: Change;
  /** For an update, the payload that was last sent. Null otherwise, and for what a linked account held already. */
  previous: unknown;
}

/** An account for which something is about to be sent. */
export interface FiledAccount extends Account {
  /** Throws `already_exists` if another customer's account at this connection is the one that is meant. */
  refuseAnothers(isMeant: (other: Account) => boolean): void;
}

export interface StepContext {
  /** With the results of every earlier step. */
  account: FiledAccount;
  /** A stored document's content. */
  readDocument(documentId: string): Promise<Uint8Array>;
}

/** Saved with the step, in one transaction. */
export interface StepResult {
  /** From the step that makes the account. */
  remoteId?: string;
  /** Merged into the account's. A delete drops the id under its key by itself. */
  remoteIds?: Record<string, string>;
}

export type Sighting =
  /** The step has had its effect. For a delete: the thing is gone. */
  | { outcome: "found"; result: StepResult }
  /** It has not, or running it again is harmless, as with most updates. */
  | { outcome: "absent" }
  /** The provider offers no way to tell. A person decides, having read `reason`. */
  | { outcome: "cannot_tell"; reason: string };

export interface AccountActionRequest {
  actionId: string;
  /** Set for an action of a listed item. */
  itemId: string | null;
  /** By field id: trimmed, and checked against the action's fields. A blank one is left out. */
  input: Readonly<Record<string, string>>;
}

export interface ActionResult extends ActionReport, StepResult {
  /** Offered to the officer to save. */
  file?: { name: string; bytes: Uint8Array };
}

/** A provider turned down certain values. `values[].ref` of the step says where each came from. */
export class ValuesRefused extends ProviderError {
  readonly findings: Finding[];

  constructor(message: string, findings: Finding[], reply: string | null) {
    super("provider_refused", message, { mayHaveActed: false, reply });
    this.findings = findings;
  }
}

/**
 * How one connection takes customers on. The provider describes and sends; Bureau stores, compares, resumes, polls
 * and audits. Calls for one account never overlap.
 *
 * What reaches the provider fails with a `ProviderError`. In `run`, `mayHaveActed` puts the step in doubt, so it is
 * false only if the acting request surely did nothing. Of those certain failures, an outage, a rate limit or refused
 * keys pause the submission, and any other ends it as refused.
 */
export interface Onboarding {
  /** What `link` asks. The ids are the keys that `bureau customer link` reads: `offlineToken`, `userId`. */
  linkFields: Question[];
  /**
   * Proves with reads that the account exists. `account.secret` starts empty here, and what is put in it reaches the
   * vault only if the link succeeds.
   */
  link(
    input: Readonly<Record<string, string>>,
    applicant: Applicant,
    account: Account,
  ): Promise<StepResult & { remoteId: string }>;

  /**
   * Fetches terms and questionnaires, and marks as `known` what the dossier answers. It is called whenever the
   * officer looks and before each submission, so keep replies in the `cache`. The dossier may be nearly empty: leave
   * out a form that cannot be fetched yet, and let the checklist ask for the country.
   */
  prepare(applicant: Applicant, account: Account): Promise<Preparation>;

  /**
   * Pure. Each fact that is missing or that this provider would refuse. Bureau adds the unanswered questions. Until
   * `prepare` has succeeded there are no forms, and `reference` is null.
   */
  checklist(application: Application): Finding[];

  /**
   * Pure, and called only with an empty checklist. Everything that the provider should hold, in the order in which
   * it must be sent, whether or not it was sent before. Bureau compares it with what was: a new key is a create,
   * another payload an update, and a key that has gone a delete. Deletes run first, last sent first.
   */
  plan(application: Application): PlannedStep[];

  /**
   * Sends once, with `acts` set. An answer such as "already provided" is a success only after the state has been
   * read back. A validation error is a `ValuesRefused`.
   */
  run(step: Step, context: StepContext): Promise<StepResult>;

  /**
   * Finds out whether a step has had its effect, and creates nothing. It may recover what a lost reply held, such as
   * a token. Called before a step in doubt is run again, and before every create on a linked account; there, what is
   * found is then updated if it can be, and `cannot_tell` counts as absent.
   */
  look(step: Step, context: StepContext): Promise<Sighting>;

  /** For an account with a `remoteId`. It is polled until it is approved, rejected or closed, so keep it light. */
  read(account: Account, priority: Priority): Promise<Standing>;

  /**
   * Pure. What can be asked now, beside the actions of listed items. Also called with no `remoteId` or no
   * `standing`, when a lost token may be just what needs an action.
   */
  actions(applicant: Applicant, account: Account): AccountAction[];

  /** Only ever an action on offer, confirmed if it asks for that. Never repeated; the state is read after it. */
  act(request: AccountActionRequest, applicant: Applicant, account: FiledAccount): Promise<ActionResult>;
}
