import { Anchor, Button, Stack, Text } from "@mantine/core";
import { CircleCheck, CircleDashed, CircleX } from "lucide-react";
import { type ReactNode, useRef, useState } from "react";
import type { Answers, Form, Question } from "../../../../shared/customers/onboarding.ts";
import {
  answerInWords,
  askedQuestions,
  openQuestions,
  validAnswers,
} from "../../../../shared/customers/questions.ts";
import { bridge } from "../../../bridge.ts";
import { Tag } from "../../../components/Tag.tsx";
import { Time } from "../../../components/Time.tsx";
import type { AccountProps } from "./account.ts";
import classes from "./Providers.module.css";
import { QuestionInput } from "./QuestionInput.tsx";

function Known({ question, onJump }: { question: Question } & Pick<AccountProps, "onJump">): ReactNode {
  const { values = [], ref = null } = question.known ?? {};
  return (
    <div>
      <Text fw={500}>{question.label}</Text>
      <Text>
        {answerInWords(question, values) || "None"}
        {ref && (
          <Anchor component="button" size="xs" ml="xs" onClick={() => onJump(ref)}>
            From the dossier
          </Anchor>
        )}
      </Text>
    </div>
  );
}

/** Shows an answer at once, and saves answers in the order in which they were given. */
function useAnswers({ address, account }: AccountProps, formId: string) {
  const [typed, setTyped] = useState<Answers>({});
  const [errors, setErrors] = useState<Record<string, string | undefined>>({});
  const lastSave = useRef(Promise.resolve());
  const type = (answers: Answers) => setTyped((before) => ({ ...before, ...answers }));
  function save(answers: Answers): void {
    lastSave.current = lastSave.current.then(async () => {
      const result = await bridge.call("onboarding.answer", { ...address, formId, answers });
      const error = result.ok ? undefined : `Not saved. ${result.error.message}`;
      setErrors((before) => ({
        ...before,
        ...Object.fromEntries(Object.keys(answers).map((id) => [id, error])),
      }));
    });
  }
  return { given: { ...account.answers[formId], ...typed }, errors, type, save };
}

function FormPart({ form, ...props }: AccountProps & { form: Form }): ReactNode {
  const { account, onJump } = props;
  const { given, errors, type, save } = useAnswers(props, form.id);
  const saved = account.answers[form.id];
  const openCount = openQuestions(form, saved).length;
  const isBegun = Object.keys(validAnswers(form, saved)).length > 0;
  const objections = [...(account.submission?.findings ?? []), ...account.checklist]
    .filter(({ question }) => question?.formId === form.id)
    .filter(({ message }) => !openQuestions(form, saved).some((open) => open.message === message));
  // Decided once, so that the last answer does not fold the form away under the pointer.
  const [startsOpen] = useState(openCount > 0 && !account.linked);
  // The dossier comes first, since it may answer some of these.
  const isDossierWhole = account.checklist.every(({ question }) => question);

  function clear(): void {
    const asked = form.questions.filter(({ known }) => !known);
    const blank = Object.fromEntries(asked.map(({ id }) => [id, []]));
    type(blank);
    save(blank);
  }

  return (
    <details className={classes.part} open={(startsOpen && isDossierWhole) || objections.length > 0}>
      <summary data-stop>
        {form.title}
        {objections.length > 0 ? (
          <Tag tone="danger" icon={CircleX}>
            Not accepted
          </Tag>
        ) : openCount > 0 ? (
          <Tag tone="warning" icon={CircleDashed}>
            {openCount} open
          </Tag>
        ) : isBegun ? (
          <Tag tone="good" icon={CircleCheck}>
            Complete
          </Tag>
        ) : (
          <Tag>Optional</Tag>
        )}
      </summary>
      <Stack gap="sm" className={classes.form}>
        {form.description && <Text c="dimmed">{form.description}</Text>}
        {askedQuestions(form.questions, given).map(({ question }) => {
          const { id } = question;
          if (question.known) return <Known key={id} question={question} onJump={onJump} />;
          const accepted = account.acceptances.find(
            (each) => each.formId === form.id && each.questionId === id,
          );
          return (
            <QuestionInput
              key={id}
              question={question}
              values={given[id] ?? []}
              error={errors[id] ?? objections.find((each) => each.question?.questionId === id)?.message}
              note={
                accepted && (
                  <>
                    Recorded by {accepted.by}, <Time at={accepted.at} />
                  </>
                )
              }
              onChange={(values) => type({ [id]: values })}
              onSettled={(values) => save({ [id]: values })}
            />
          );
        })}
        {form.optional && isBegun && (
          <Button size="xs" variant="default" w="fit-content" onClick={clear}>
            Clear the answers
          </Button>
        )}
      </Stack>
    </details>
  );
}

export function Forms(props: AccountProps): ReactNode {
  return props.account.forms
    ?.filter(({ questions }) => questions.length > 0)
    .map((form) => <FormPart key={form.id} form={form} {...props} />);
}
