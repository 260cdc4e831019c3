import { PasswordInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { BureauError } from "../../../shared/errors.ts";

export const NEW_PASSWORD_FIELDS = ["password", "again"];

interface NewPassword {
  /** Throws unless it was typed the same twice. */
  read(): string;
  fields(errorAt: (field: string) => string | undefined): ReactNode;
}

export function useNewPassword(label: string): NewPassword {
  const [password, setPassword] = useState("");
  const [again, setAgain] = useState("");
  return {
    read() {
      if (password === again) return password;
      throw new BureauError("invalid_input", "The two passwords differ.", { field: "again" });
    },
    fields: (errorAt) => (
      <>
        <PasswordInput
          label={label}
          description="At least 12 characters."
          autoComplete="new-password"
          value={password}
          error={errorAt("password")}
          onChange={({ currentTarget }) => setPassword(currentTarget.value)}
        />
        <PasswordInput
          label="Type it again"
          autoComplete="new-password"
          value={again}
          error={errorAt("again")}
          onChange={({ currentTarget }) => setAgain(currentTarget.value)}
        />
      </>
    ),
  };
}
