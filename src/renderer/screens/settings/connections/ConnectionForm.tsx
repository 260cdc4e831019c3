import { Button, Checkbox, Group, NativeSelect, PasswordInput, Stack, TextInput } from "@mantine/core";
import { type ChangeEvent, type ReactNode, useState } from "react";
import { useLocation } from "wouter";
import type { Connection, ConnectionField, ProviderInfo } from "../../../../shared/connections.ts";
import { Dialog } from "../../../components/Dialog.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { ProblemNotice } from "../../../components/ProblemNotice.tsx";
import { call } from "../../../desk/call.ts";
import { useAction } from "../../../desk/use-action.ts";
import { useFocusOnError } from "../../../desk/use-focus-on-error.ts";
import { checkConnection } from "../store.ts";
import classes from "./Connections.module.css";
import { KeyInput } from "./KeyInput.tsx";
import { connectionRoute } from "./route.ts";

type Values = Readonly<Record<string, string>>;
type Branch = Record<string, unknown>;

function typedValue(field: ConnectionField, values: Values): string {
  return values[field.path] ?? field.choices?.[0]?.value ?? "";
}

/** `urls.rates` becomes `{urls: {rates}}`. A blank is left out, but not its branch, so that an error names the leaf. */
function toInput({ id, fields }: ProviderInfo, values: Values): Branch {
  const input: Branch = { provider: id };
  for (const field of fields) {
    const keys = field.path.split(".");
    const leaf = keys.pop() ?? "";
    let branch = input;
    for (const key of keys) {
      branch[key] ??= {};
      branch = branch[key] as Branch;
    }
    const value = typedValue(field, values).trim();
    if (value) branch[leaf] = value;
  }
  return input;
}

/** What is on record for a private key is its public half, which is not for sending back. */
function savedValues(provider: ProviderInfo | undefined, connection: Connection | undefined): Values {
  const isKey = (path: string) =>
    provider?.fields.some((field) => field.path === path && field.kind === "private_key");
  return Object.fromEntries(Object.entries(connection?.settings ?? {}).filter(([path]) => !isKey(path)));
}

interface FieldInputProps {
  field: ConnectionField;
  value: string;
  error: string | undefined;
  editing: boolean;
  onChange(event: ChangeEvent<HTMLInputElement | HTMLSelectElement>): void;
}

function FieldInput({ field, editing, ...input }: FieldInputProps): ReactNode {
  const label = field.optional && field.kind !== "choice" ? `${field.label} (optional)` : field.label;
  const shared = { ...input, label, description: field.help };
  if (field.kind === "choice") return <NativeSelect {...shared} data={field.choices} />;
  if (field.kind === "secret") {
    const placeholder = editing ? "Leave blank to keep the saved one" : field.placeholder;
    return <PasswordInput {...shared} placeholder={placeholder} autoComplete="new-password" />;
  }
  return <TextInput {...shared} placeholder={field.placeholder} autoComplete="off" spellCheck={false} />;
}

interface ConnectionFormProps {
  providers: readonly ProviderInfo[];
  /** The one to change. Without it, the form adds one. */
  connection?: Connection;
  onClose(): void;
}

export function ConnectionForm({ providers, connection, onClose }: ConnectionFormProps): ReactNode {
  const [, navigate] = useLocation();
  const [provider, setProvider] = useState(providers[0]);
  const [name, setName] = useState(connection?.name ?? "");
  const [values, setValues] = useState(savedValues(provider, connection));
  const [makeKeys, setMakeKeys] = useState<string[]>([]);
  const [acceptHost, setAcceptHost] = useState(false);
  const [touched, setTouched] = useState(false);
  const saving = useAction(async (chosen: ProviderInfo) => {
    const described = { name, input: toInput(chosen, values), makeKeys, acceptHost };
    const saved = await call(connection ? "connections.update" : "connections.add", described);
    void checkConnection(saved.name);
    onClose();
    navigate(connectionRoute(saved.name));
  });
  const form = useFocusOnError(saving.problem);
  if (!provider) return null;

  const hostWarning = saving.problem?.code === "unfamiliar_host" ? saving.problem.message : null;
  /** Consent was to one host, so it does not outlive a change. */
  const edit = (next: Values) => {
    setValues(next);
    setAcceptHost(false);
    saving.clear();
  };
  return (
    <Dialog
      size={760}
      title={connection ? `Edit ${connection.name}` : "Add a connection"}
      closeOnClickOutside={!touched}
      closeOnEscape={!touched}
      onClose={onClose}
    >
      <form
        ref={form}
        className={classes.form}
        onChange={() => setTouched(true)}
        onSubmit={(event) => {
          event.preventDefault();
          void saving.run(provider);
        }}
      >
        <Stack gap="sm">
          {!connection && (
            <>
              <NativeSelect
                label="Provider"
                description={provider.description}
                data-autofocus
                data={providers.map(({ id, name: label }) => ({ value: id, label }))}
                value={provider.id}
                onChange={({ currentTarget }) => {
                  setProvider(providers.find(({ id }) => id === currentTarget.value));
                  setMakeKeys([]);
                  edit({});
                }}
              />
              <TextInput
                label="Name"
                description="What the desk calls it, in quotes and on the board."
                autoComplete="off"
                value={name}
                error={saving.errorAt("name")}
                onChange={({ currentTarget }) => setName(currentTarget.value)}
              />
            </>
          )}
          {provider.fields.map((field) => {
            const { path } = field;
            const input = {
              field,
              value: typedValue(field, values),
              error: hostWarning ? undefined : saving.errorAt(path),
              onChange: ({ currentTarget }: ChangeEvent<{ value: string }>) =>
                edit({ ...values, [path]: currentTarget.value }),
            };
            return field.kind === "private_key" ? (
              <KeyInput
                key={path}
                {...input}
                saved={connection?.settings[path] !== undefined}
                making={makeKeys.includes(path)}
                onMake={(making) =>
                  setMakeKeys(making ? [...makeKeys, path] : makeKeys.filter((each) => each !== path))
                }
              />
            ) : (
              <FieldInput key={path} {...input} editing={connection !== undefined} />
            );
          })}
          <Stack gap="sm" className={classes.footer}>
            {hostWarning ? (
              <Notice tone="warning" title="This is not the provider's own host">
                {hostWarning}
                <Checkbox
                  mt="xs"
                  autoFocus
                  label="I trust this host with these keys"
                  checked={acceptHost}
                  onChange={({ currentTarget }) => setAcceptHost(currentTarget.checked)}
                />
              </Notice>
            ) : (
              <ProblemNotice
                problem={saving.problemOutside("name", ...provider.fields.map(({ path }) => path))}
              />
            )}
            <Group justify="flex-end" gap="xs">
              <Button variant="default" onClick={onClose}>
                Cancel
              </Button>
              <Button type="submit" loading={saving.pending} disabled={hostWarning !== null && !acceptHost}>
                Save and check
              </Button>
            </Group>
          </Stack>
        </Stack>
      </form>
    </Dialog>
  );
}
