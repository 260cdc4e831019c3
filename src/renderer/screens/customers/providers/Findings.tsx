import { ArrowRight } from "lucide-react";
import type { ReactNode } from "react";
import type { Finding } from "../../../../shared/customers/onboarding.ts";
import type { AccountProps } from "./account.ts";
import classes from "./Providers.module.css";

/** Each leads to its field, where it has one. */
export function Findings({
  findings,
  onJump,
}: { findings: Finding[] } & Pick<AccountProps, "onJump">): ReactNode {
  const distinct = new Map(findings.map((finding) => [JSON.stringify(finding), finding]));
  return (
    <ul className={classes.findings}>
      {[...distinct].map(([key, { message, ref }]) => (
        <li key={key}>
          {ref ? (
            <button type="button" data-stop onClick={() => onJump(ref)}>
              <ArrowRight size={13} />
              {message}
            </button>
          ) : (
            <span>{message}</span>
          )}
        </li>
      ))}
    </ul>
  );
}
