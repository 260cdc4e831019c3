import type { Picture } from "../screenshots.ts";

const password = "a sample password";

async function customerId(call, search: string): Promise<string> {
  return (await call("customers.list", { search })).customers[0].id;
}

const customerTab =
  (search: string, tab: string): Picture["open"] =>
  async ({ page, call }) =>
    page.evaluate((route) => location.assign(route), `#/customers/${await customerId(call, search)}/${tab}`);

/** One person asks to submit a dossier, and another signs in. */
const awaitApproval: Picture["open"] = async ({ call, goTo }) => {
  await call("staff.add", { name: "Sample Administrator", role: "administrator", password });
  await call("staff.add", { name: "Sample Officer", role: "compliance", password });
  await call("approvals.setRules", { ...(await call("approvals.rules")), submissions: true });
  const account = { customerId: await customerId(call, "Anna Sample"), connection: "Coinify" };
  const { plan } = await call("onboarding.prepare", account);
  await call("onboarding.submit", { ...account, fingerprint: plan.fingerprint }).catch((error) => {
    if (!error.message.includes("waits for approval")) throw error;
  });
  await call("staff.signIn", { name: "Sample Officer", password });
  await goTo("Approvals");
};

export const compliance: Picture[] = [
  { name: "customers", shows: "Hit to review", open: ({ goTo }) => goTo("Customers") },
  { name: "ownership", shows: "All holders known", open: customerTab("Sample Trading", "ownership") },
  { name: "hit", shows: "Why they matched", open: customerTab("Obraztsov", "screening") },
  { name: "approvals", shows: "Approve and submit", isDark: true, open: awaitApproval },
];
