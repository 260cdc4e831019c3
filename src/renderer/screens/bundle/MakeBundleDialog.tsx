import { Group, PasswordInput, Text, TextInput } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { type ReactNode, useState } from "react";
import { BureauError } from "../../../shared/errors.ts";
import { LIMITS } from "../../../shared/limits.ts";
import type { Period } from "../../../shared/period.ts";
import { FormDialog } from "../../components/FormDialog.tsx";
import { JobBar } from "../../components/JobBar.tsx";
import { call } from "../../desk/call.ts";
import { saveFile } from "../../desk/files.ts";
import { useJob } from "../../desk/use-job.ts";
import { PeriodFields } from "../history/PeriodFields.tsx";
import { useHistory } from "../history/store.ts";
import { checkedPassphrase } from "../welcome/passphrase.ts";

function shownPeriod(): Period {
  const { filter, reportPeriod } = useHistory.getState();
  const { from, to, timeZone } = filter;
  return from || to ? { from, to, timeZone } : reportPeriod;
}

export function MakeBundleDialog({ onClose }: { onClose(): void }): ReactNode {
  const [period, setPeriod] = useState(shownPeriod);
  const [typed, setTyped] = useState({ desk: "", passphrase: "", repeated: "" });
  const making = useJob(async (jobId) => {
    if (typed.desk.trim() === "")
      throw new BureauError("invalid_input", "Name the desk, for the reviewer.", { field: "desk" });
    const passphrase = checkedPassphrase(typed.passphrase, typed.repeated);
    const { file, label, warnings } = await call("bundles.create", {
      ...period,
      desk: typed.desk,
      passphrase,
      jobId,
    });
    if (!(await saveFile(file))) return;
    const message = `Orders in it: ${label.orders.toLocaleString("en")}. Send its passphrase by another way than the file.`;
    const autoClose = warnings.length === 0;
    notifications.show({
      title: "The review bundle is made",
      message: [message, ...warnings].join(" "),
      autoClose,
    });
    onClose();
  });
  const field = (name: keyof typeof typed) => ({
    value: typed[name],
    error: making.errorAt(name),
    onChange: ({ currentTarget }: { currentTarget: HTMLInputElement }) =>
      setTyped({ ...typed, [name]: currentTarget.value }),
  });
  return (
    <FormDialog
      title="Make a review bundle"
      confirm="Save the bundle"
      pending={making.pending}
      problem={making.problemOutside(...Object.keys(typed))}
      onSubmit={making.run}
      onClose={onClose}
    >
      <Text>
        Every order of a period, with its audit trail, notes and customer's name, for another Bureau to read
        and verify. It holds no keys, order tokens or dossiers.
      </Text>
      <Group gap="xs">
        <PeriodFields period={period} onChange={setPeriod} />
      </Group>
      <TextInput data-autofocus label="Desk's name" maxLength={LIMITS.fieldCharacters} {...field("desk")} />
      <PasswordInput
        label="Passphrase"
        description="A new one, for the reviewer. Never the workspace's."
        autoComplete="new-password"
        {...field("passphrase")}
      />
      <PasswordInput label="Type it again" autoComplete="new-password" {...field("repeated")} />
      <JobBar job={making} />
    </FormDialog>
  );
}
