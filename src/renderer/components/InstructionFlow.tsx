import { Button, Group, Stack } from "@mantine/core";
import { type ReactNode, useRef, useState } from "react";
import type { CallInput } from "../../shared/contract/index.ts";
import { toProblem } from "../../shared/errors.ts";
import type { Instruction } from "../../shared/instructions.ts";
import { call } from "../desk/call.ts";
import { useAction } from "../desk/use-action.ts";
import { useFocusOnError } from "../desk/use-focus-on-error.ts";
import { FormDialog } from "./FormDialog.tsx";
import { OrderConfirmation, type Review, reviewOrder } from "./OrderConfirmation.tsx";
import { ProblemNotice } from "./ProblemNotice.tsx";

interface InstructionFlowProps {
  connection: string;
  customerId?: string | null;
  /** What the form says now. A function may throw a `BureauError` for a field that is not filled in. */
  instruction: Instruction | (() => Instruction);
  /** The desk's own reference for the order. */
  reference?: string;
  /** The words on the button that leads to the confirmation. */
  reviewLabel?: string;
  /** Draws the form as a dialog, open for as long as it is drawn. */
  dialog?: { title: string; onClose(): void };
  /** Called as the order's page opens, to clear a draft. */
  onPlaced?(): void;
  /** The form's fields. A problem that none of them asks for with `errorAt` is shown below them. */
  children(errorAt: (field: string) => string | undefined): ReactNode;
}

/** Takes a form through the provider's terms and a confirmation to the order's page. The caller keeps its values. */
export function InstructionFlow(props: InstructionFlowProps): ReactNode {
  const { connection, customerId, instruction, reviewLabel = "Review order", dialog } = props;
  const [review, setReview] = useState<Review | null>(null);
  const quoted = useRef<{ question: string; quoteId: string }>(undefined);
  const reviewQuote = (quoteId: string) =>
    reviewOrder({ quoteId, reference: props.reference?.trim() || undefined });

  async function reviewTerms(input: CallInput<"quotes.prepare">): Promise<Review> {
    const question = JSON.stringify(input);
    // A quote is used once, so asking about the same one keeps a lost answer from becoming a second order.
    if (quoted.current?.question === question) {
      try {
        return await reviewQuote(quoted.current.quoteId);
      } catch (error) {
        if (toProblem(error).code === "quote_used") throw error;
      }
    }
    const { id } = await call("quotes.prepare", input);
    quoted.current = { question, quoteId: id };
    return reviewQuote(id);
  }

  const reviewing = useAction(async () => {
    try {
      const given = typeof instruction === "function" ? instruction() : instruction;
      setReview(await reviewTerms({ connection, customerId: customerId ?? undefined, instruction: given }));
    } catch (error) {
      setReview(null);
      throw error;
    }
  });
  const form = useFocusOnError(reviewing.problem);

  let isAtField = false;
  const fields = props.children((field) => {
    const error = reviewing.errorAt(field) ?? reviewing.errorAt(`instruction.${field}`);
    isAtField ||= error !== undefined;
    return error;
  });
  const problem = isAtField ? null : reviewing.problem;
  const confirmation = review && (
    <OrderConfirmation
      key={review.quote.id}
      review={review}
      requoting={reviewing.pending}
      onRequote={reviewing.run}
      onPlaced={() => {
        quoted.current = undefined;
        props.onPlaced?.();
        dialog?.onClose();
      }}
      onClose={() => {
        setReview(null);
        form.current?.querySelector<HTMLElement>("[type=submit]")?.focus();
      }}
    />
  );

  if (dialog) {
    return (
      confirmation ?? (
        <FormDialog
          {...dialog}
          confirm={reviewLabel}
          pending={reviewing.pending}
          problem={problem}
          onSubmit={reviewing.run}
        >
          {fields}
        </FormDialog>
      )
    );
  }
  return (
    <>
      <form
        ref={form}
        noValidate
        onSubmit={(event) => {
          event.preventDefault();
          void reviewing.run();
        }}
      >
        <Stack gap="sm">
          {fields}
          <ProblemNotice problem={problem} />
          <Group mt={4}>
            <Button type="submit" loading={reviewing.pending}>
              {reviewLabel}
            </Button>
          </Group>
        </Stack>
      </form>
      {confirmation}
    </>
  );
}
