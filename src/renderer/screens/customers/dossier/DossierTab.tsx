import { Button, Group } from "@mantine/core";
import { ArrowLeft, ArrowRight, Plus } from "lucide-react";
import { type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import { Link, useLocation } from "wouter";
import { useStore } from "zustand";
import { choicesFor, FIELDS, type Field, type FieldPath } from "../../../../shared/customers/fields.ts";
import type { Values } from "../../../../shared/customers/party.ts";
import { Section } from "../../../components/Section.tsx";
import { focusFirst } from "../../../desk/focus.ts";
import { useCall } from "../../../desk/use-call.ts";
import { useKeys } from "../../../desk/use-keys.ts";
import classes from "../Customer.module.css";
import { Duplicates } from "../Duplicates.tsx";
import { partyRoute } from "../routes.ts";
import type { TabProps } from "../tabs.ts";
import { FieldInput } from "./FieldInput.tsx";
import { firstOpenPath, rowOf, STEPS, type Step, shownPaths, stepAt } from "./steps.ts";

const NAMES = new Intl.ListFormat("en-GB");

function StepForm({ step, party, place, needs, draft }: TabProps & { step: Step }): ReactNode {
  const unsaved = useStore(draft.store, (state) => state.unsaved);
  const form = useRef<HTMLDivElement>(null);
  // Half an IBAN is no error yet: a field that is being typed in keeps quiet until it is left.
  const [typingPath, setTypingPath] = useState<FieldPath | null>(null);
  const [leastRows, setLeastRows] = useState(1);
  const [focusPath, setFocusPath] = useState(place);
  useEffect(() => setFocusPath(place), [place]);
  useEffect(() => {
    const inputs = [...(form.current?.querySelectorAll<HTMLElement>("[data-path]") ?? [])];
    inputs.find(({ dataset }) => dataset.path === focusPath)?.focus();
  }, [focusPath]);

  const facts: Values = party.facts;
  // biome-ignore lint/correctness/useExhaustiveDependencies: these are the facts as they stood when the needs came
  const judged = useMemo(() => facts, [needs]);
  const isInUse = (path: FieldPath) =>
    path === place || path === typingPath || Boolean(unsaved[path] ?? party.fields[path]);
  const paths = shownPaths(step, isInUse, leastRows);
  const nextRowPath = step.paths.find((path) => !paths.includes(path));

  function input(path: FieldPath): ReactNode {
    const field = FIELDS[party.kind][path] as Field;
    const row = rowOf(path);
    const startsRow = row !== undefined && step.paths.find((each) => rowOf(each) === row) === path;
    const saved = choicesFor(field) ? facts[path] : undefined;
    const wanted = needs?.get(path) ?? [];
    const askers = new Set(wanted.map(({ connection }) => connection));
    // What a provider said of a field that was filled since then is no objection to the new value.
    const objection = facts[path] && facts[path] === judged[path] ? wanted[0]?.message : undefined;
    return (
      <div
        key={path}
        data-wide={field.type === "paragraph" || undefined}
        data-starts-row={startsRow || undefined}
      >
        <FieldInput
          kind={party.kind}
          path={path}
          value={unsaved[path] ?? saved ?? party.fields[path] ?? ""}
          error={path === typingPath || path in unsaved ? undefined : (party.problems[path] ?? objection)}
          note={askers.size > 0 ? `Needed by ${NAMES.format(askers)}` : undefined}
          onChange={(text) => {
            setTypingPath(choicesFor(field) ? null : path);
            draft.type(path, text);
          }}
          onBlur={() => {
            setTypingPath(null);
            void draft.save();
          }}
        />
      </div>
    );
  }

  return (
    <Section title={step.title}>
      <div ref={form} className={classes.fields}>
        {paths.map(input)}
      </div>
      {nextRowPath && (
        <Button
          size="xs"
          variant="subtle"
          mt="sm"
          leftSection={<Plus size={14} />}
          onClick={() => {
            setLeastRows((rowOf(nextRowPath) ?? 0) + 1);
            setFocusPath(nextRowPath);
          }}
        >
          {step.section === "bank" ? "Add an account" : "Add a tax residence"}
        </Button>
      )}
    </Section>
  );
}

export function DossierTab(props: TabProps): ReactNode {
  const { id, kind } = props.party;
  const { data } = useCall("parties.duplicates", { id }, { refreshOn: ["customers.changed"] });
  const step = stepAt(kind, props.place);
  const position = STEPS[kind].indexOf(step);
  const [previous, next] = [STEPS[kind][position - 1], STEPS[kind][position + 1]];
  const [, navigate] = useLocation();
  const turnTo = (to: Step | undefined) => () => to && navigate(partyRoute(id, "dossier", to.section));
  const edit = () =>
    focusFirst(`[data-path="${firstOpenPath(step, props.party)}"]`) ?? focusFirst("[data-path]");
  useKeys({
    j: { does: "Next step", run: turnTo(next) },
    k: { does: "Previous step", run: turnTo(previous) },
    e: { does: "Fill in this step", run: edit },
  });
  const onward = next
    ? { title: next.title, route: partyRoute(id, "dossier", next.paths[0]) }
    : kind === "company"
      ? { title: "People", route: partyRoute(id, "people") }
      : { title: "Documents", route: partyRoute(id, "documents") };
  return (
    <div className={classes.narrow}>
      <StepForm key={step.section} step={step} {...props} />
      <Group justify="space-between" className={classes.onward}>
        <Button
          component={Link}
          href={onward.route}
          variant="default"
          rightSection={<ArrowRight size={14} />}
        >
          Next: {onward.title}
        </Button>
        {previous && (
          <Button
            component={Link}
            href={partyRoute(id, "dossier", previous.section)}
            variant="subtle"
            color="gray"
            leftSection={<ArrowLeft size={14} />}
          >
            Previous
          </Button>
        )}
      </Group>
      <Duplicates
        duplicates={data?.duplicates}
        action={(other) => (
          <Button component={Link} href={partyRoute(other.id)} size="xs" variant="default" flex="none">
            Open
          </Button>
        )}
      />
    </div>
  );
}
