import { z } from "zod";
import type { Access } from "./contract/call.ts";
import { LIMITS } from "./limits.ts";
import { instantSchema } from "./time.ts";

export const staffRoleSchema = z.enum(
  ["administrator", "operator", "compliance", "reviewer"],
  "Choose administrator, operator, compliance or reviewer.",
);
export type StaffRole = z.infer<typeof staffRoleSchema>;

const EVERYONE = ["public", "open", "read", "self"] as const;

const ROLE_ACCESS: Readonly<Record<StaffRole, readonly Access[]>> = {
  administrator: [...EVERYONE, "leave", "work", "operate", "inspect", "comply", "oversee", "administer"],
  operator: [...EVERYONE, "leave", "work", "operate"],
  compliance: [...EVERYONE, "leave", "work", "inspect", "comply"],
  reviewer: [...EVERYONE, "inspect"],
};

export const STAFF_ROLES: Readonly<Record<StaffRole, { title: string; summary: string }>> = {
  administrator: { title: "Administrator", summary: "Everything, with staff, connections and backups." },
  operator: { title: "Operator", summary: "Places orders. Edits no dossier, opens no identity document." },
  compliance: { title: "Compliance", summary: "Keeps dossiers and screens customers. Places no order." },
  reviewer: { title: "Reviewer", summary: "Reads orders, dossiers and the audit log. Changes nothing." },
};

const personSchema = z.object({ id: z.string(), name: z.string(), role: staffRoleSchema });
export type Person = z.infer<typeof personSchema>;

export const staffAccountSchema = personSchema.extend({
  disabled: z.boolean(),
  addedAt: instantSchema,
  signedInAt: instantSchema.nullable(),
});
export type StaffAccount = z.infer<typeof staffAccountSchema>;

/** Who is at the console. */
export const seatSchema = z.discriminatedUnion("phase", [
  /** There are no accounts, so nobody signs in. */
  z.object({ phase: z.literal("free") }),
  z.object({ phase: z.literal("vacant") }),
  z.object({ phase: z.literal("locked"), name: z.string() }),
  z.object({ phase: z.literal("taken"), person: personSchema }),
]);
export type Seat = z.infer<typeof seatSchema>;

export function roleMay(role: StaffRole, access: Access): boolean {
  return ROLE_ACCESS[role].includes(access);
}

export function seatMay(seat: Seat, access: Access): boolean {
  if (seat.phase === "taken") return roleMay(seat.person.role, access);
  return seat.phase === "free" || access === "public";
}

export const staffNameSchema = z
  .string()
  .transform((name) => name.normalize("NFKC").trim().replace(/\s+/g, " "))
  .pipe(
    z
      .string()
      .max(LIMITS.staffNameCharacters, `A name has at most ${LIMITS.staffNameCharacters} characters.`)
      .regex(
        /^\p{L}[\p{L}\p{M}\d .'’@_-]*$/u,
        "Begin the name with a letter, and use letters, digits, spaces and . ' - _ @ only.",
      ),
  );

export const typedPasswordSchema = z
  .string()
  .max(LIMITS.passwordCharacters, `A password has at most ${LIMITS.passwordCharacters} characters.`);
export const newPasswordSchema = typedPasswordSchema.min(
  12,
  "Use at least 12 characters; a few words work well.",
);
