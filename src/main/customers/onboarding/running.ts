import { buffer } from "node:stream/consumers";
import type { Change, Finding } from "../../../shared/customers/onboarding.ts";
import { type ErrorCode, type Problem, toProblem } from "../../../shared/errors.ts";
import { ProviderError } from "../../providers/errors.ts";
import { type StepContext, type StepResult, ValuesRefused } from "../../providers/onboarding.ts";
import { now } from "../../workspace/context.ts";
import { documentBytes } from "../document-bytes.ts";
import { getDocument } from "../documents.ts";
import { readAccount } from "./accounts.ts";
import { afterDelivery } from "./difference.ts";
import { currentAccount, type Filing, refuseAnothersAccount, saveFiling, withIds } from "./filing.ts";
import type { StoredStep, SubmissionRecord } from "./submissions.ts";

/** These say nothing about the step, so the same request may pass later. */
const PASSING_FAULTS: ReadonlySet<ErrorCode> = new Set([
  "provider_unavailable",
  "provider_timeout",
  "rate_limited",
  "unauthorized",
  "bad_reply",
  "cancelled",
]);

const SENT: Record<Change, string> = { create: "Sent to", update: "Updated at", delete: "Deleted at" };

/** A submission, and the position of the step that is next. */
interface Cursor {
  filing: Filing;
  submission: SubmissionRecord;
  index: number;
  step: StoredStep;
}

function cursorOf(filing: Filing, submission: SubmissionRecord): Cursor | null {
  const index = submission.steps.findIndex(({ state }) => state === "pending" || state === "started");
  const step = submission.steps[index];
  return step ? { filing, submission, index, step } : null;
}

function withStep({ submission, index, step }: Cursor, change: Partial<StoredStep>): SubmissionRecord {
  return { ...submission, steps: submission.steps.with(index, { ...step, ...change }) };
}

function stepContext(filing: Filing): StepContext {
  return {
    account: currentAccount(filing),
    async readDocument(documentId) {
      try {
        const { db } = filing.context;
        return await buffer(documentBytes(db, getDocument(db, documentId)));
      } catch (error) {
        const { code, message } = toProblem(error);
        throw new ProviderError(code, message, { mayHaveActed: false });
      }
    },
  };
}

function finish(cursor: Cursor, state: "done" | "found", result: StepResult): SubmissionRecord {
  const { filing, step } = cursor;
  const { connection } = filing.key;
  const submission = { ...withStep(cursor, { state, finishedAt: now(filing.context) }), problem: null };
  const text =
    state === "done"
      ? `${SENT[step.change]} ${connection}: ${step.title}.`
      : `Found done at ${connection}, so not sent again: ${step.title}.`;
  saveFiling(filing, {
    submission,
    account(current) {
      const account = withIds(current, result);
      const ids = Object.entries(account.remoteIds).filter(
        ([key]) => step.change !== "delete" || key !== step.key,
      );
      const deliveries = afterDelivery(account.deliveries, step);
      return { ...account, remoteIds: Object.fromEntries(ids), deliveries, outdated: true };
    },
    events: [{ action: "submission.step", text, detail: { submissionId: submission.id, key: step.key } }],
  });
  return submission;
}

interface Halt {
  state: "interrupted" | "undecided" | "refused";
  stepState: StoredStep["state"];
  problem: Problem;
  findings?: Finding[];
  reply?: string | null | undefined;
}

function halt(cursor: Cursor, { state, stepState, problem, findings = [], reply }: Halt): SubmissionRecord {
  const { filing, step } = cursor;
  const submission = { ...withStep(cursor, { state: stepState }), state, problem, findings };
  const verb = state === "refused" ? "was refused" : "paused";
  const text = `The submission to ${filing.key.connection} ${verb} at "${step.title}". ${problem.message}`;
  const detail = { submissionId: submission.id, key: step.key, findings, ...(reply && { reply }) };
  // An outage of a night is one entry, not one for every try.
  const isNews = state !== "interrupted" || cursor.submission.problem?.code !== problem.code;
  saveFiling(filing, { submission, events: isNews ? [{ action: `submission.${state}`, text, detail }] : [] });
  return submission;
}

/** `mayHaveArrived` lasts until the step is finished: a request that was given up on may still land. */
async function send(cursor: Cursor, mayHaveArrived: boolean): Promise<SubmissionRecord> {
  const { filing, step } = cursor;
  saveFiling(filing, { submission: withStep(cursor, { state: "started" }) });
  const sent = await filing.onboarding.run(step, stepContext(filing)).then(
    (result) => ({ result }),
    (error: unknown) => ({ error }),
  );
  if ("result" in sent) return finish(cursor, "done", sent.result);

  const { error } = sent;
  const problem = toProblem(error);
  const details = error instanceof ProviderError ? error.details : undefined;
  const isCertain = details?.mayHaveActed === false;
  if (!isCertain || PASSING_FAULTS.has(problem.code)) {
    const stepState = isCertain && !mayHaveArrived ? "pending" : "started";
    return halt(cursor, { state: "interrupted", stepState, problem, reply: details?.reply });
  }
  // The refusal may be of a double.
  const sighting = mayHaveArrived ? await look(cursor) : null;
  if (sighting?.outcome === "found") return finish(cursor, "found", sighting.result);
  if (sighting?.outcome === "failed") return halt(cursor, sighting.halt);
  const findings = error instanceof ValuesRefused ? error.findings : [];
  return halt(cursor, { state: "refused", stepState: "refused", problem, findings, reply: details.reply });
}

async function look({ filing, step }: Cursor) {
  try {
    const sighting = await filing.onboarding.look(step, stepContext(filing));
    if (sighting.outcome === "found") refuseAnothersAccount(filing, sighting.result);
    return sighting;
  } catch (error) {
    const problem = toProblem(error);
    const halt: Halt =
      problem.code === "already_exists"
        ? { state: "refused", stepState: "refused", problem }
        : { state: "interrupted", stepState: step.state, problem };
    return { outcome: "failed", halt, error } as const;
  }
}

/** What a linked account held already was not sent by this desk, so it is brought up to date where it can be. */
function adopt(cursor: Cursor, result: StepResult): SubmissionRecord {
  if (!cursor.step.canUpdate) return finish(cursor, "found", result);
  const submission = withStep(cursor, { change: "update" });
  saveFiling(cursor.filing, { submission, account: (account) => withIds(account, result) });
  return submission;
}

async function advance(cursor: Cursor, sendAgain: boolean): Promise<SubmissionRecord> {
  const { filing, step } = cursor;
  const inDoubt = step.state === "started";
  const mayBeHeld = step.change === "create" && readAccount(filing.context.db, filing.key).linked;
  if (!inDoubt && !mayBeHeld) return send(cursor, false);

  const sighting = await look(cursor);
  if (sighting.outcome === "failed") return halt(cursor, sighting.halt);
  if (sighting.outcome === "found") {
    return inDoubt ? finish(cursor, "found", sighting.result) : adopt(cursor, sighting.result);
  }
  if (sighting.outcome === "cannot_tell" && inDoubt && !sendAgain) {
    const problem: Problem = { code: "outcome_unknown", message: sighting.reason };
    return halt(cursor, { state: "undecided", stepState: "started", problem });
  }
  return send(cursor, inDoubt);
}

/** Runs the steps that are left, until the submission ends or must pause. Call it in the account's turn. */
export async function runSteps(filing: Filing, stored: SubmissionRecord, sendAgain = false): Promise<void> {
  let submission: SubmissionRecord = { ...stored, state: "running" };
  for (let cursor = cursorOf(filing, submission); cursor; cursor = cursorOf(filing, submission)) {
    submission = await advance(cursor, sendAgain);
    if (submission.state !== "running") return;
  }
  const text = `The submission to ${filing.key.connection} is complete.`;
  saveFiling(filing, {
    submission: { ...submission, state: "done" },
    events: [{ action: "submission.done", text, detail: { submissionId: submission.id } }],
  });
}

/** Settles a step in doubt without sending it, so that no later submission can double it. */
export async function settleDoubt(filing: Filing, submission: SubmissionRecord): Promise<SubmissionRecord> {
  const cursor = cursorOf(filing, submission);
  if (cursor?.step.state !== "started") return submission;
  const sighting = await look(cursor);
  if (sighting.outcome === "found") return finish(cursor, "found", sighting.result);
  if (sighting.outcome === "cannot_tell") return submission;
  // What belongs to another customer was not made by this step.
  if (sighting.outcome === "failed" && sighting.halt.state !== "refused") throw sighting.error;
  return withStep(cursor, { state: "pending" });
}
