import { Checkbox, PasswordInput, Radio, Select, Stack, TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import { ACCEPTED, type Answers, type Question } from "../../../../shared/customers/onboarding.ts";
import { askedQuestions } from "../../../../shared/customers/questions.ts";
import { ExternalLink } from "../../../components/ExternalLink.tsx";

/** More than this many are searched, not read. */
const MOST_RADIOS = 8;

interface QuestionInputProps {
  question: Question;
  values: string[];
  error: string | undefined;
  /** Stands in for the question's help. */
  note?: ReactNode;
  onChange(values: string[]): void;
  /** The answer is whole: a choice was made, or a text was left. */
  onSettled?(values: string[]): void;
}

function Control({ question, values, error, note, onChange, onSettled }: QuestionInputProps): ReactNode {
  const { kind, choices = [], optional } = question;
  const label = optional ? `${question.label} (optional)` : question.label;
  const shared = { label, description: note ?? question.help, error };
  const value = values[0] ?? "";
  const choose = (chosen: string[]) => {
    onChange(chosen);
    onSettled?.(chosen);
  };
  if (kind === "accept") {
    const toggle = () => choose(value ? [] : [ACCEPTED]);
    return <Checkbox {...shared} checked={value === ACCEPTED} onChange={toggle} />;
  }
  if (kind === "multiple") {
    return (
      <Checkbox.Group {...shared} value={values} onChange={choose}>
        <Stack gap={6} my={6}>
          {choices.map((choice) => (
            <Checkbox key={choice.value} {...choice} />
          ))}
        </Stack>
      </Checkbox.Group>
    );
  }
  if (kind === "single" && choices.length > MOST_RADIOS) {
    const pick = (chosen: string | null) => choose(chosen === null ? [] : [chosen]);
    return <Select {...shared} searchable clearable data={choices} value={value || null} onChange={pick} />;
  }
  if (kind === "single") {
    return (
      <Radio.Group {...shared} value={value} onChange={(chosen) => choose([chosen])}>
        <Stack gap={6} my={6}>
          {choices.map((choice) => (
            <Radio key={choice.value} {...choice} />
          ))}
        </Stack>
      </Radio.Group>
    );
  }
  const Input = kind === "secret" ? PasswordInput : TextInput;
  return (
    <Input
      {...shared}
      autoComplete="off"
      placeholder={kind === "date" ? "YYYY-MM-DD" : undefined}
      value={value}
      onChange={(event) => onChange([event.currentTarget.value].filter(Boolean))}
      onBlur={() => onSettled?.(values)}
    />
  );
}

export function QuestionInput(props: QuestionInputProps): ReactNode {
  const { kind, links = [] } = props.question;
  return (
    <div>
      <Control {...props} />
      <Stack gap={0} pl={kind === "accept" ? 30 : 0}>
        {links.map(({ label, url }) => (
          <ExternalLink key={label + url} url={url}>
            {label}
          </ExternalLink>
        ))}
      </Stack>
    </div>
  );
}

interface DialogFieldsProps {
  fields: Question[];
  typed: Answers;
  errorAt(field: string): string | undefined;
  onChange(typed: Answers): void;
}

/** The fields of a link or an action. */
export function DialogFields({ fields, typed, errorAt, onChange }: DialogFieldsProps): ReactNode {
  return askedQuestions(fields, typed)
    .filter(({ question }) => !question.known)
    .map(({ question }) => (
      <QuestionInput
        key={question.id}
        question={question}
        values={typed[question.id] ?? []}
        error={errorAt(question.id)}
        onChange={(values) => onChange({ ...typed, [question.id]: values })}
      />
    ));
}

export function firstValues(typed: Answers): Record<string, string> {
  return Object.fromEntries(Object.entries(typed).map(([id, values]) => [id, values[0] ?? ""]));
}
