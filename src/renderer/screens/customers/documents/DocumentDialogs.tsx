import { Select, Text, TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import {
  DOCUMENT_KINDS,
  type DocumentKind,
  documentKindSchema,
  type PartyDocument,
} from "../../../../shared/customers/documents.ts";
import type { Party } from "../../../../shared/customers/party.ts";
import { BureauError } from "../../../../shared/errors.ts";
import type { HeldFile } from "../../../../shared/files.ts";
import { FormDialog } from "../../../components/FormDialog.tsx";
import { call } from "../../../desk/call.ts";
import { useAction } from "../../../desk/use-action.ts";
import { ChoiceInput } from "../ChoiceInput.tsx";

export interface DocumentDialogProps {
  document: PartyDocument;
  onClose(): void;
}

interface DetailsDialogProps {
  title: string;
  confirm: string;
  initial?: PartyDocument;
  /** The expiry that the dossier has for this kind already. */
  knownExpiry?(kind: DocumentKind): string | undefined;
  onSave(details: { kind: DocumentKind; expiresOn: string | null }): Promise<unknown>;
  onClose(): void;
  children?: ReactNode;
}

function DetailsDialog({ initial, knownExpiry, onSave, children, ...dialog }: DetailsDialogProps): ReactNode {
  const [kind, setKind] = useState(initial?.kind ?? null);
  const [typedExpiry, setTypedExpiry] = useState(initial?.expiresOn);
  const expiresOn = typedExpiry ?? (kind && knownExpiry?.(kind)) ?? "";
  const save = useAction(async () => {
    if (!kind) throw new BureauError("invalid_input", "Choose what this document is.", { field: "kind" });
    await onSave({ kind, expiresOn: expiresOn.trim() || null });
    dialog.onClose();
  });
  return (
    <FormDialog
      {...dialog}
      pending={save.pending}
      problem={save.problemOutside("kind", "expiresOn")}
      onSubmit={() => save.run()}
    >
      {children}
      <ChoiceInput
        label="Type"
        data-autofocus
        choices={DOCUMENT_KINDS}
        value={kind ?? ""}
        error={save.errorAt("kind")}
        onChange={(chosen) => setKind(documentKindSchema.safeParse(chosen).data ?? null)}
      />
      <TextInput
        label="Valid until"
        placeholder="YYYY-MM-DD, if it expires"
        value={expiresOn}
        error={save.errorAt("expiresOn")}
        onChange={({ currentTarget }) => setTypedExpiry(currentTarget.value)}
      />
    </FormDialog>
  );
}

function identityExpiry(party: Party | undefined, kind: DocumentKind): string | undefined {
  if (party?.kind !== "person") return undefined;
  const { "identity.type": type, "identity.expiresOn": expiresOn } = party.facts;
  // An identity card may come as two files: `id_card_front` and `id_card_back`.
  return type && kind.startsWith(type) ? expiresOn : undefined;
}

interface AddDialogProps {
  file: HeldFile;
  parties: Party[];
  meantId: string;
  onClose(): void;
}

export function AddDialog({ file, parties, meantId, onClose }: AddDialogProps): ReactNode {
  const [partyId, setPartyId] = useState(meantId);
  const owner = parties.find(({ id }) => id === partyId);
  return (
    <DetailsDialog
      title={`Add ${file.name}`}
      confirm="Add"
      knownExpiry={(kind) => identityExpiry(owner, kind)}
      onSave={(details) => call("documents.add", { partyId, fileId: file.id, ...details })}
      onClose={onClose}
    >
      {parties.length > 1 && (
        <Select
          label="Whose it is"
          searchable
          allowDeselect={false}
          data={parties.map(({ id, name }) => ({ value: id, label: name }))}
          value={partyId}
          onChange={(id) => id && setPartyId(id)}
        />
      )}
    </DetailsDialog>
  );
}

export function ChangeDialog({ document, onClose }: DocumentDialogProps): ReactNode {
  return (
    <DetailsDialog
      title={`Change ${document.fileName}`}
      confirm="Save"
      initial={document}
      onSave={(details) => call("documents.change", { id: document.id, ...details })}
      onClose={onClose}
    />
  );
}

export function RemoveDialog({ document, onClose }: DocumentDialogProps): ReactNode {
  const remove = useAction(async () => {
    await call("documents.remove", { id: document.id });
    onClose();
  });
  return (
    <FormDialog
      danger
      title={`Remove ${document.fileName}?`}
      confirm="Remove"
      dismiss="Keep it"
      pending={remove.pending}
      problem={remove.problem}
      onSubmit={() => remove.run()}
      onClose={onClose}
    >
      <Text>
        The file is deleted from the workspace, and cannot be brought back. The timeline records its removal.
      </Text>
    </FormDialog>
  );
}
