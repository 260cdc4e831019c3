import { Stack, Text, UnstyledButton } from "@mantine/core";
import { FileUp } from "lucide-react";
import { type DragEvent, type ReactNode, useEffect, useRef, useState } from "react";
import type { JobProgress } from "../../shared/contract/jobs.ts";
import { BureauError } from "../../shared/errors.ts";
import { describeBytes, type HeldFile } from "../../shared/files.ts";
import { LIMITS } from "../../shared/limits.ts";
import { releaseFile, uploadFile } from "../desk/files.ts";
import { useAction } from "../desk/use-action.ts";
import classes from "./FilePicker.module.css";
import { JobBar } from "./JobBar.tsx";
import { ProblemNotice } from "./ProblemNotice.tsx";

interface FilePickerProps {
  /** "Choose a shareholder table". It also labels the input, for a test's `setInputFiles`. */
  label: string;
  /** What will do: "CSV or XLSX". */
  hint?: string;
  /** What the dialog offers first, such as ".csv,.xlsx". The content is what counts. */
  accept?: string;
  maxBytes?: number;
  multiple?: boolean;
  disabled?: boolean;
  /** The desk holds the files by now: pass their ids to a call, and `releaseFile` them afterwards. */
  onPicked(file: HeldFile, ...more: HeldFile[]): void;
}

function checkChoice(files: File[], { multiple, maxBytes = LIMITS.fileBytes }: FilePickerProps): void {
  if (files.length > 1 && !multiple) throw new BureauError("invalid_input", "Choose one file at a time.");
  const large = files.find(({ size }) => size > maxBytes);
  if (!large) return;
  const sizes = `${describeBytes(large.size)}, and the limit is ${describeBytes(maxBytes)}`;
  throw new BureauError("too_large", `${large.name} has ${sizes}.`);
}

/** Takes files that are chosen or dropped, and carries them to the desk. */
export function FilePicker(props: FilePickerProps): ReactNode {
  const { label, hint, accept, multiple, disabled, onPicked } = props;
  const input = useRef<HTMLInputElement>(null);
  const stop = useRef<AbortController>(undefined);
  const [isOver, setOver] = useState(false);
  const [progress, setProgress] = useState<JobProgress | null>(null);
  useEffect(() => () => stop.current?.abort(), []);

  const upload = useAction(async (files: File[]) => {
    checkChoice(files, props);
    stop.current = new AbortController();
    const { signal } = stop.current;
    const held: HeldFile[] = [];
    try {
      for (const file of files) {
        const onProgress = (done: number) =>
          setProgress({ step: `Taking ${file.name}`, done, total: file.size });
        held.push(await uploadFile(file, { signal, onProgress }));
      }
    } catch (error) {
      held.forEach(releaseFile);
      if (signal.aborted) return;
      throw error;
    }
    const [first, ...more] = held;
    if (first) onPicked(first, ...more);
  });

  function onDrag(event: DragEvent): void {
    event.preventDefault();
    setOver(event.type === "dragover" && !disabled);
    if (event.type === "drop" && !disabled) void upload.run([...event.dataTransfer.files]);
  }

  return (
    <Stack gap="xs">
      <input
        ref={input}
        hidden
        type="file"
        aria-label={label}
        accept={accept}
        multiple={multiple}
        disabled={disabled}
        onChange={({ currentTarget }) => {
          void upload.run([...(currentTarget.files ?? [])]);
          // Or the same file, once corrected, could not be chosen again.
          currentTarget.value = "";
        }}
      />
      <UnstyledButton
        className={classes.zone}
        data-autofocus
        data-over={isOver}
        disabled={disabled || upload.pending}
        onClick={() => input.current?.click()}
        onDragOver={onDrag}
        onDragLeave={onDrag}
        onDrop={onDrag}
      >
        <FileUp size={20} strokeWidth={1.75} />
        <Text span fw={500}>
          {label}
        </Text>
        <Text span c="dimmed" size="xs">
          or drop {multiple ? "them" : "it"} here{hint && ` · ${hint}`}
        </Text>
      </UnstyledButton>
      <JobBar job={{ pending: upload.pending, progress, cancel: () => stop.current?.abort() }} />
      <ProblemNotice problem={upload.problem} />
    </Stack>
  );
}
