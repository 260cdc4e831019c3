import { Button, Menu, Text, TextInput } from "@mantine/core";
import { Bookmark, BookmarkPlus, Check, Trash2 } from "lucide-react";
import { type ReactNode, useRef, useState } from "react";
import type { OrderFilter } from "../../../../shared/contract/orders.ts";
import { LIMITS } from "../../../../shared/limits.ts";
import { FormDialog } from "../../../components/FormDialog.tsx";
import { May } from "../../../components/May.tsx";
import { call } from "../../../desk/call.ts";
import { useAction } from "../../../desk/use-action.ts";
import { useCall } from "../../../desk/use-call.ts";
import { useKeys } from "../../../desk/use-keys.ts";
import { useMay } from "../../../desk/use-may.ts";
import { useIsBundle } from "../../../desk/workspace.ts";
import { useHistory } from "../store.ts";

function spell(filter: OrderFilter): string {
  const { sort = "created", direction = "desc", search } = filter;
  const whole = { ...filter, sort, direction, search: search?.trim() };
  return JSON.stringify(whole, Object.keys(whole).sort());
}

export function SavedViews({ filter }: { filter: OrderFilter }): ReactNode {
  const loaded = useCall("history.views", {});
  const views = loaded.data?.views ?? [];
  const current = views.find((view) => spell(view.filter) === spell(filter));
  const [dialog, setDialog] = useState<"save" | "remove" | null>(null);
  const [name, setName] = useState("");
  const change = useAction(async () => {
    await (dialog === "save"
      ? call("history.saveView", { name, filter })
      : call("history.removeView", { name }));
    loaded.reload();
    setDialog(null);
  });
  function ask(question: "save" | "remove"): void {
    change.clear();
    setName(current?.name ?? "");
    setDialog(question);
  }
  const form = { pending: change.pending, onSubmit: change.run, onClose: () => setDialog(null) };
  const isTaken = views.some((view) => view.name.toLowerCase() === name.trim().toLowerCase());

  const maySave = useMay("history.saveView");
  const isOffered = !useIsBundle() && (maySave || views.length > 0);
  const button = useRef<HTMLButtonElement>(null);
  useKeys(isOffered ? { v: { does: "Views", run: () => button.current?.click() } } : {});
  if (!isOffered) return null;
  return (
    <>
      <Menu position="bottom-end" width={260}>
        <Menu.Target>
          <Button
            ref={button}
            size="xs"
            variant={current ? "light" : "default"}
            leftSection={<Bookmark size={14} />}
          >
            Views
          </Button>
        </Menu.Target>
        <Menu.Dropdown mah="70vh" style={{ overflowY: "auto" }}>
          {views.map((view) => (
            <Menu.Item
              key={view.name}
              rightSection={view === current && <Check size={14} />}
              onClick={() => useHistory.setState({ filter: view.filter })}
            >
              {view.name}
            </Menu.Item>
          ))}
          {maySave && views.length > 0 && <Menu.Divider />}
          <May call="history.saveView">
            <Menu.Item leftSection={<BookmarkPlus size={14} />} onClick={() => ask("save")}>
              Save this view
            </Menu.Item>
          </May>
          {current && (
            <May call="history.removeView">
              <Menu.Item leftSection={<Trash2 size={14} />} onClick={() => ask("remove")}>
                Remove this view
              </Menu.Item>
            </May>
          )}
        </Menu.Dropdown>
      </Menu>
      {dialog === "save" && (
        <FormDialog {...form} title="Save this view" confirm="Save" problem={change.problemOutside("name")}>
          <TextInput
            data-autofocus
            label="Name"
            description={
              isTaken
                ? "It replaces the view of this name."
                : "The search, the filters and the sorting are kept, for everyone at the desk."
            }
            maxLength={LIMITS.viewNameCharacters}
            value={name}
            error={change.errorAt("name")}
            onChange={({ currentTarget }) => setName(currentTarget.value)}
          />
        </FormDialog>
      )}
      {dialog === "remove" && (
        <FormDialog {...form} title={`Remove "${name}"?`} confirm="Remove" danger problem={change.problem}>
          <Text>The view goes for everyone at the desk. No order is touched.</Text>
        </FormDialog>
      )}
    </>
  );
}
