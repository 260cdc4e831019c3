import { Kbd, TextInput } from "@mantine/core";
import { Search } from "lucide-react";
import { type ReactNode, useRef } from "react";
import { LIMITS } from "../../shared/limits.ts";
import { useKeys } from "../desk/use-keys.ts";

interface SearchInputProps {
  label: string;
  placeholder: string;
  value: string;
  onChange(text: string): void;
}

/** A list's search. "/" enters it, and Enter or Escape hands the keys back to the list. */
export function SearchInput({ label, placeholder, value, onChange }: SearchInputProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  useKeys({ "/": { does: label, run: () => input.current?.select() } });
  return (
    <TextInput
      ref={input}
      size="xs"
      flex="1 1 180px"
      maw={300}
      aria-label={label}
      placeholder={placeholder}
      maxLength={LIMITS.addressCharacters}
      leftSection={<Search size={14} />}
      rightSection={
        <Kbd size="xs" aria-hidden>
          /
        </Kbd>
      }
      value={value}
      onChange={(event) => onChange(event.currentTarget.value)}
      onKeyDown={({ key, currentTarget }) => (key === "Escape" || key === "Enter") && currentTarget.blur()}
    />
  );
}
