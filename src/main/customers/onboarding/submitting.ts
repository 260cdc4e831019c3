import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { isUnfinished } from "../../../shared/customers/onboarding.ts";
import { BureauError, toProblem } from "../../../shared/errors.ts";
import type { Grant } from "../../approvals/asking.ts";
import { holdSubmission } from "../../approvals/holding.ts";
import type { Priority } from "../../providers/wire.ts";
import { requireNoHits, screenDossier } from "../../screening/guards.ts";
import { now } from "../../workspace/context.ts";
import { applicantOf } from "./applicant.ts";
import { type Filing, inTurn, saveFiling } from "./filing.ts";
import { fetchForms } from "./forms.ts";
import { runSteps, settleDoubt } from "./running.ts";
import { tryReadStanding } from "./standing.ts";
import { latestSubmission, type StoredStep, type SubmissionRecord } from "./submissions.ts";
import { reviewOf } from "./view.ts";

function reviewedSteps(filing: Filing, fingerprint: string): StoredStep[] {
  const { context, key } = filing;
  const { checklist, plan } = reviewOf(filing, applicantOf(context, key.customerId));
  if (!plan) {
    const message = `${key.connection} needs more first. ${checklist[0]?.message} Nothing was sent.`;
    throw new BureauError("not_allowed", message);
  }
  if (plan.fingerprint !== fingerprint) {
    const message =
      "What would be sent has changed since it was reviewed. Nothing was sent. Review it again.";
    throw new BureauError("plan_changed", message);
  }
  if (plan.steps.length === 0) {
    throw new BureauError("not_allowed", `${key.connection} is up to date. Nothing was sent.`);
  }
  return plan.steps;
}

/** A submission may be stopped at a step of which nobody can tell whether it arrived. That doubt outlives it. */
function withDoubtOf(last: SubmissionRecord | null, steps: StoredStep[]): StoredStep[] {
  const doubted = last?.steps.find(({ state }) => state === "started");
  const isSame = ({ key, payload }: StoredStep) =>
    key === doubted?.key && isDeepStrictEqual(payload, doubted.payload);
  return steps.map((step) => (isSame(step) ? { ...step, state: "started" } : step));
}

async function carryOut(filing: Filing, submission: SubmissionRecord, priority: Priority, sendAgain = false) {
  await runSteps(filing, submission, sendAgain);
  if (latestSubmission(filing.context.db, filing.key)?.state === "interrupted") return;
  await tryReadStanding(filing, priority);
}

/** The only way in which a submission begins, and so the place for whatever must allow one. */
export function submit(filing: Filing, fingerprint: string, grant?: Grant): Promise<void> {
  const { context, key } = filing;
  return inTurn(filing, async () => {
    const latest = latestSubmission(context.db, key);
    // The second click of a double click.
    if (latest?.fingerprint === fingerprint) return;
    if (latest && isUnfinished(latest)) {
      const message = `A submission to ${key.connection} is not finished. Resume it or stop it first. Nothing was sent.`;
      throw new BureauError("not_allowed", message);
    }
    // The terms may have changed since the review.
    await fetchForms(filing).catch((error: unknown) => {
      const { code, message } = toProblem(error);
      throw new BureauError(code, `${message} Nothing was submitted.`);
    });
    await screenDossier(context, key.customerId);
    requireNoHits(context, key.customerId);
    // No wait between the review and the save, so that no edit can come between them.
    const steps = withDoubtOf(latest, reviewedSteps(filing, fingerprint));
    if (!grant) holdSubmission(filing, fingerprint, steps);
    const id = randomUUID();
    const origin = { id, fingerprint, by: context.actor, at: now(context) };
    const submission: SubmissionRecord = { ...origin, state: "running", steps, problem: null, findings: [] };
    const text = `Submitted to ${key.connection}, in ${steps.length} ${steps.length === 1 ? "step" : "steps"}.`;
    const sent = steps.map(({ key, change, title, values }) => ({ key, change, title, values }));
    const detail = { submissionId: id, fingerprint, steps: sent };
    saveFiling(filing, {
      submission,
      events: [{ action: "submission.started", text, detail }],
      alongside: grant,
    });
    await carryOut(filing, submission, "person");
  });
}

/** Goes on with the steps as they were reviewed, whatever the dossier has become. Call it in the account's turn. */
export async function resume(filing: Filing, priority: Priority, sendAgain = false): Promise<void> {
  const submission = latestSubmission(filing.context.db, filing.key);
  if (!submission || !isUnfinished(submission)) return;
  await screenDossier(filing.context, filing.key.customerId);
  requireNoHits(filing.context, filing.key.customerId);
  const isDecision = sendAgain && submission.state === "undecided";
  if (isDecision) {
    const text = `Chose to send a step to ${filing.key.connection} again, although it may have arrived.`;
    saveFiling(filing, {
      events: [{ action: "submission.decided", text, detail: { submissionId: submission.id } }],
    });
  }
  await carryOut(filing, submission, priority, isDecision);
}

/** Call it in the account's turn. */
export async function stop(filing: Filing): Promise<void> {
  const { context, key } = filing;
  const latest = latestSubmission(context.db, key);
  if (!latest || !isUnfinished(latest)) return;
  const settled = await settleDoubt(filing, latest).catch((error: unknown) => {
    const { code, message } = toProblem(error);
    throw new BureauError(
      code,
      `${message} The submission cannot stop until it is known whether its last step arrived.`,
    );
  });
  const text = `Stopped the submission to ${key.connection}. What had been sent stays there.`;
  saveFiling(filing, {
    submission: { ...settled, state: "stopped", problem: null },
    events: [{ action: "submission.stopped", text, detail: { submissionId: latest.id } }],
  });
}
