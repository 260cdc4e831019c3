import { Argument, type Command, Option } from "commander";
import { BureauError } from "../../../../shared/errors.ts";
import { STAFF_ROLES, type StaffAccount, type StaffRole, staffRoleSchema } from "../../../../shared/staff.ts";
import { askHidden, canPrompt } from "../prompt.ts";
import type { Report } from "../report.ts";
import { perform, type Session } from "../session.ts";
import { currentPassword } from "../sign-in.ts";
import { readObject } from "../standard-input.ts";
import { table } from "../table.ts";
import { moment } from "../wording.ts";

async function newPassword(): Promise<string> {
  if (!canPrompt()) {
    const { password } = (await readObject('{"password": "…"}')) ?? {};
    if (typeof password === "string") return password;
    throw new BureauError("invalid_input", 'Give the new password on standard input, as {"password": "…"}.', {
      field: "password",
    });
  }
  const password = await askHidden("New password: ");
  if (password === (await askHidden("Once more: "))) return password;
  throw new BureauError("invalid_input", "The two passwords differ. Nothing was changed.");
}

async function idOf({ ask }: Session, name: string): Promise<string> {
  const { accounts } = await ask("staff.list", {});
  const found = accounts.find(
    (account) => account.name.localeCompare(name.trim(), "en", { sensitivity: "base" }) === 0,
  );
  if (found) return found.id;
  throw new BureauError("not_found", `${name} has no account. \`bureau staff list\` shows who has.`);
}

function described(account: StaffAccount): Report {
  const { name, role, disabled } = account;
  return { json: account, lines: [`${name}: ${STAFF_ROLES[role].title}${disabled ? ", disabled" : ""}`] };
}

function list(_options: unknown, command: Command): Promise<void> {
  return perform(command, "read", async ({ ask }) => {
    const { accounts } = await ask("staff.list", {});
    const lines = table(accounts, [
      { title: "Name", cell: ({ name }) => name },
      { title: "Role", cell: ({ role }) => STAFF_ROLES[role].title },
      { title: "State", cell: ({ disabled }) => (disabled ? "Disabled" : "Active") },
      { title: "Last sign-in", cell: ({ signedInAt }) => (signedInAt ? moment(signedInAt) : "Never") },
    ]);
    return {
      json: { accounts },
      lines: lines.length > 0 ? lines : ["There are no accounts, so nobody signs in."],
    };
  });
}

function add(name: string, options: { role?: StaffRole }, command: Command): Promise<void> {
  return perform(command, "write", async ({ ask }) => {
    const isFirst = (await ask("staff.list", {})).accounts.length === 0;
    const role = options.role ?? (isFirst ? "administrator" : undefined);
    if (!role) throw new BureauError("usage", `Give --role: ${staffRoleSchema.options.join(", ")}.`);
    const report = described(await ask("staff.add", { name, role, password: await newPassword() }));
    const warnings = isFirst
      ? ["From now on every command signs in: set BUREAU_USER and BUREAU_PASSWORD in scripts."]
      : [];
    return { ...report, warnings };
  });
}

function change(
  command: Command,
  name: string,
  changes: { role?: StaffRole; disabled?: boolean },
): Promise<void> {
  return perform(command, "write", async (session) =>
    described(await session.ask("staff.change", { id: await idOf(session, name), ...changes })),
  );
}

function remove(name: string, _options: unknown, command: Command): Promise<void> {
  return perform(command, "write", async (session) => {
    await session.ask("staff.remove", { id: await idOf(session, name) });
    return { json: { removed: name }, lines: [`Removed the account of ${name}.`] };
  });
}

function setPassword(name: string | undefined, _options: unknown, command: Command): Promise<void> {
  return perform(command, "write", async (session) => {
    if (name)
      await session.ask("staff.resetPassword", {
        id: await idOf(session, name),
        password: await newPassword(),
      });
    else
      await session.ask("staff.changePassword", {
        current: await currentPassword("Current password: "),
        password: await newPassword(),
      });
    return { json: { changed: true }, lines: ["The password was changed."] };
  });
}

export function addStaffCommands(program: Command): void {
  const roles = staffRoleSchema.options;
  const staff = program.command("staff").description("keep the accounts of those who sign in");
  staff.command("list").description("list the accounts").action(list);
  staff
    .command("add <name>")
    .description(
      'add an account; its password is asked for, or read as {"password": "…"} from standard input',
    )
    .addOption(new Option("--role <role>", "the first account is an administrator").choices(roles))
    .action(add);
  staff
    .command("role <name>")
    .addArgument(new Argument("<role>").choices(roles))
    .description("change a role")
    .action((name, role, _options, command) => change(command, name, { role }));
  staff
    .command("disable <name>")
    .description("refuse its sign-ins")
    .action((name, _options, command) => change(command, name, { disabled: true }));
  staff
    .command("enable <name>")
    .description("allow them again")
    .action((name, _options, command) => change(command, name, { disabled: false }));
  staff.command("remove <name>").description("remove an account for good").action(remove);
  staff
    .command("password [name]")
    .description("change your own password, or reset someone else's")
    .action(setPassword);
}
